package org.spinframe.formats.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.formats.Inputs;
import org.spinframe.sequence.Shape;

/** Holds written headers against the relations in Bruker's pulse programs. */
class PowerFieldsTest {
    private static final String OPPOSED = "##XYPOINTS= (XY..XY)\n100, 0\n50, 0\n50, 180\n100, 180\n##END=\n";

    private static String field(String file, String name) {
        String label = "##$SHAPE_" + name + "=";
        return file.lines()
                .filter(line -> line.startsWith(label))
                .findFirst()
                .orElseThrow()
                .substring(label.length())
                .strip();
    }

    private static double number(String file, String name) {
        return Double.parseDouble(field(file, name));
    }

    /** spw = plw1 (p1 totrot / (90 p integfac))², where plw1 turns by 90° in p1. */
    private static double derivedHz(String file, double durationS) {
        return number(file, "TOTROT") / (360 * durationS * number(file, "INTEGFAC"));
    }

    private static String written(String text) {
        return ShapeFile.read(Inputs.text(text)).write(ShapeFormat.BRUKER, "");
    }

    @Test
    void opposedHalvesHaveTheirMeanAmplitudeAndNoRotation() {
        String file = ShapeFile.read(Inputs.text(OPPOSED))
                .withFullScaleHz(1e4)
                .withDurationS(0.02)
                .write(ShapeFormat.BRUKER, "");
        assertThat(number(file, "INTEGFAC")).isEqualTo(0.75);
        assertThat(field(file, "TYPE")).isEqualTo("NoRotation");
        assertThat(derivedHz(file, 0.02)).isCloseTo(1e4, within(0.01));
    }

    @Test
    void aPulseHasItsFlipAngle() {
        String file = written("duration_us,amplitude_khz\n10,50\n");
        assertThat(number(file, "TOTROT")).isEqualTo(180);
        assertThat(number(file, "INTEGFAC")).isEqualTo(1);
        assertThat(field(file, "TYPE")).isEqualTo("Inversion");
    }

    @Test
    void aRotationThatIsNotKnownGivesNoPowerAndIsNamed() {
        String cancelled = "##$SHAPE_EXMODE= Excitation\n##$SHAPE_TOTROT= 90\n##$SHAPE_INTEGFAC= 5E-17\n" + OPPOSED;
        assertThat(number(written(cancelled), "INTEGFAC")).isEqualTo(0.75);
        assertThat(derivedHz(written(cancelled), 1e-3)).isZero();
        assertThat(derivedHz(written("0 0\n0 0\n"), 1e-3)).isZero();
        assertThat(ShapeFile.read(Inputs.text(cancelled)).warningsFor(ShapeFormat.BRUKER))
                .singleElement()
                .asString()
                .contains("states none");
    }

    @Test
    void aSoundHeaderIsKeptUnlessItIsForOtherRows() {
        String adiabatic = "##$SHAPE_EXMODE= Adiabatic\n##$SHAPE_TOTROT= 180\n##$SHAPE_TYPE= <Inversion>\n"
                + "##$SHAPE_BWFAC= 20\n##$SHAPE_INTEGFAC= 0.1\n##NPOINTS= 4\n" + OPPOSED;
        String file =
                ShapeFile.read(Inputs.text(adiabatic)).mirrored().resampled(8).write(ShapeFormat.BRUKER, "");
        assertThat(derivedHz(file, 5e-4)).isCloseTo(1e4, within(0.01));
        assertThat(field(file, "EXMODE") + field(file, "TYPE")).isEqualTo("AdiabaticInversion");
        assertThat(number(file, "BWFAC")).isEqualTo(20);
        assertThat(field(written(adiabatic.replace("= 4", "= 9")), "EXMODE")).isEqualTo("None");
    }

    @Property(tries = 100, seed = "1")
    void everyHeaderGivesTheShapesOwnFullScale(@ForAll long seed) {
        Random random = new Random(seed);
        int half = 1 + random.nextInt(20);
        double[] amplitudes = Arrays.copyOf(random.doubles(half, 1e3, 1e5).toArray(), 2 * half);
        double[] phases = Arrays.copyOf(
                random.doubles(half, 0, random.nextBoolean() ? 1 : 360).toArray(), 2 * half);
        double left = Math.pow(10, -random.nextInt(18));
        for (int i = 0; i < half; i++) {
            amplitudes[half + i] = amplitudes[i] * (left - 1);
            phases[half + i] = phases[i];
        }
        double[] durations = new double[2 * half];
        Arrays.fill(durations, Math.pow(10, -3 - 4 * random.nextDouble()));
        Shape shape = Shape.of(durations, amplitudes, phases);
        String file = ShapeFile.of(shape).write(ShapeFormat.BRUKER, "");
        assertThat(derivedHz(file, shape.durationS())).isCloseTo(shape.peakHz(), withinPercentage(1e-3));
        double mean = Arrays.stream(amplitudes).map(Math::abs).average().orElseThrow() / shape.peakHz();
        assertThat(number(file, "INTEGFAC")).isBetween(0.099 * mean, 1.001 * mean);
        assertThat(derivedHz(file, number(file, "BWFAC") / 5e3)).isLessThan(5001);
    }
}
