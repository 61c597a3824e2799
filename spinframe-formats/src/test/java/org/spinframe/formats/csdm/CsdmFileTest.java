package org.spinframe.formats.csdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.spinframe.Progress;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Processing2D;
import org.spinframe.simulate.Scan;
import org.spinframe.simulate.Spectrum;
import org.spinframe.simulate.Spectrum2D;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/** Files are read back by the model's rules, and their lines must lie at the spin's shift. */
class CsdmFileTest {
    private static final Isotope NITROGEN = Isotope.named("15N");
    private static final double HZ_PER_PPM = 1e-6 * NITROGEN.larmorHz(400e6);

    private static Experiment line(SpinSystem.Builder builder, double t1, double dwell) {
        SpinSystem system = builder.spin("N", NITROGEN)
                .add(new Interaction.Shift(0, 20 * HZ_PER_PPM))
                .build();
        return Experiment.of(system, Spinning.STATIC, PulseSequence.EMPTY)
                .withCarrierHz(NITROGEN, 100 * HZ_PER_PPM)
                .observing("N.m", "N.p")
                .withStages(Transient.of(new Stage.Delay(t1)).acquiring(Acquisition.withDwellS(32, dwell)));
    }

    private static Map<?, ?> read(String text) {
        return (Map<?, ?>) ((Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(text)).get("csdm");
    }

    private static Map<?, ?> item(Map<?, ?> file, String list, int index) {
        return (Map<?, ?>) ((List<?>) file.get(list)).get(index);
    }

    private static double hertz(Map<?, ?> dimension, String key) {
        return Double.parseDouble(((String) dimension.get(key)).replace(" Hz", ""));
    }

    private static double ppm(Map<?, ?> dimension, int index) {
        double offset = hertz(dimension, "coordinates_offset");
        int centre = (Integer) dimension.get("count") / 2;
        return 1e6
                * (offset + (index - centre) * hertz(dimension, "increment"))
                / (hertz(dimension, "origin_offset") - offset);
    }

    /** The place of the highest of every so many numbers. */
    private static int highest(Map<?, ?> file, int stride, int count) {
        String text = (String) ((List<?>) item(file, "dependent_variables", 0).get("components")).get(0);
        DoubleBuffer values = ByteBuffer.wrap(Base64.getDecoder().decode(text))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        assertThat(values.limit()).isEqualTo(stride * count);
        return IntStream.range(0, count)
                .reduce((a, b) -> values.get(stride * a) >= values.get(stride * b) ? a : b)
                .orElseThrow();
    }

    private static Map<?, ?> oneDimension(SpinSystem.Builder builder, String title) {
        Experiment experiment = line(builder, 0, 2e-4);
        return read(CsdmFile.write(
                Spectrum.of(experiment, new ExactEngine(1e-6).simulate(experiment), 200)
                        .get(0),
                title));
    }

    @Test
    void oneDimensionIsComplexAndKeepsAnyTitle() {
        String title = "a \"¹⁵N\" line\n\\ 100 %s";
        Map<?, ?> file = oneDimension(SpinSystem.builder().protonFrequencyHz(400e6), title);
        assertThat(file.get("description")).isEqualTo(title);
        assertThat(ppm(item(file, "dimensions", 0), highest(file, 2, 1024))).isCloseTo(120, within(0.1));
    }

    @Test
    void withoutAFieldThereIsNoOrigin() {
        Map<?, ?> dimension = item(oneDimension(SpinSystem.builder(), ""), "dimensions", 0);
        assertThat(dimension.get("origin_offset")).isNull();
        assertThat(hertz(dimension, "increment")).isCloseTo(5000.0 / 1024, within(1e-9));
    }

    @Test
    void theDirectAxisIsTheFirstAndFastest() {
        ScanGrid grid = ScanGrid.along(
                new ScanAxis(
                        "t1",
                        "s",
                        IntStream.range(0, 16).mapToObj(i -> i * 4e-4).toList()),
                t -> line(SpinSystem.builder().protonFrequencyHz(400e6), t, 1e-4));
        Spectrum2D spectrum = Spectrum2D.of(
                        grid,
                        Scan.run(grid, new ExactEngine(1e-6), Progress.NONE),
                        Processing2D.DEFAULT.withZeroFilling(8).withShear(0.5))
                .get(0);
        Map<?, ?> file = read(CsdmFile.write(spectrum, ""));
        int top = highest(file, 1, 128 * 256);
        assertThat(ppm(item(file, "dimensions", 0), top % 256)).isCloseTo(120, within(0.7));
        assertThat(ppm(item(file, "dimensions", 1), top / 256)).isCloseTo(60, within(0.5));
    }
}
