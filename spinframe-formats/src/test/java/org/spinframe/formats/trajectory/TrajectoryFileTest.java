package org.spinframe.formats.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.formats.Inputs;

class TrajectoryFileTest {
    private static final String SPECTRUM = "frequency_khz,"
            + TrajectoryFile.ELEMENTS.stream()
                    .map(name -> name + "_re," + name + "_im,")
                    .collect(Collectors.joining())
            + "duration_ms\n0," + "1,0,0,0,0,0,0,0,".repeat(2) + "1,0,1\n"
            + IntStream.range(1, 30)
                    .mapToObj(k -> k + "," + "0,".repeat(18) + "1\n")
                    .collect(Collectors.joining());

    private static TrajectoryFile read(String text) {
        return TrajectoryFile.read(Inputs.text(text));
    }

    /** A turn about x whose cosine is 0.6, in 10 µs. */
    @Test
    void timesMayHaveAnyUnitAndTheHeaderMayBeAComment() {
        for (String text : List.of(
                "# " + Inputs.TRAJECTORY,
                Inputs.TRAJECTORY.replace("time_s", "t (µs)").replace("1e-5", "10"))) {
            assertThat(read(text).trajectory().invert().amplitudesHz())
                    .containsExactly(new double[] {Math.acos(0.6) / (2 * Math.PI * 1e-5)}, within(1e-6));
            assertThat(read(text).warnings()).isEmpty();
        }
        assertThatThrownBy(() -> read(Inputs.TRAJECTORY.replace("time_s", "time")))
                .hasMessageContaining("no unit");
    }

    @Test
    void whatIsPassedOverIsNamed() {
        assertThat(read(Inputs.TRAJECTORY.replace("\n", ",7\n").replace("zz,7", "zz,xx_im"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'xx_im' is not used");
        assertThat(read(Inputs.TRAJECTORY.replace("0,1,0,0,0,1,0,0,0,1", "0,1,0,0,0,-1,0,0,0,-1"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 2", "not the identity");
    }

    @Test
    void aSpectrumHasOneDuration() {
        double[] times = read(SPECTRUM).trajectory().timesS();
        assertThat(times[times.length - 1]).isEqualTo(1e-3);
        assertThat(read(SPECTRUM).warnings()).isEmpty();
        assertThatThrownBy(() -> read(SPECTRUM.replaceFirst(",1\n$", ",2\n")))
                .hasMessageContaining("different durations");
    }
}
