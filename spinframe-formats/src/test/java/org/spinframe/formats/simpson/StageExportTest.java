package org.spinframe.formats.simpson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/** The text that stages become. {@link ExportInSimpsonTest} runs such texts. */
class StageExportTest {
    private static final Isotope CARBON = Isotope.CARBON_13;
    private static final Isotope NITROGEN = Isotope.named("15N");
    private static final Experiment BASE = Experiment.of(
                    SpinSystem.builder()
                            .spin("A", CARBON)
                            .spin("B", CARBON)
                            .spin("N", NITROGEN)
                            .spin("D", Isotope.named("2H"))
                            .build(),
                    Spinning.STATIC,
                    PulseSequence.EMPTY)
            .observing("A.z", "A.p")
            .withPowder(Powder.single(new EulerAngles(10, 20, 30)));

    private static Stage turn(double flip, double phase, Integer... spins) {
        return new Stage.Rotate(new IdealPulse(List.of(spins), flip, phase));
    }

    private static String export(Stage... stages) {
        return SimpsonExport.write(BASE.withStages(Transient.of(stages)), "");
    }

    @Test
    void onlyPartOfAnIsotopeIsSelected() {
        assertThat(export(turn(90, 30, 0, 1), turn(-180, 30, 1), turn(90, 0, 2)))
                .contains(
                        "channels 13C 15N\n",
                        "par\n  pulseid 1 250000 30 0 0\n  select 2\n  pulseid 1 500000 210 0 0\n"
                                + "  pulseid 1 0 0 250000 0\n  acq\n}");
    }

    @Test
    void eachKeyOfAFilterIsAMaskOfItsOwn() {
        assertThat(export(new Stage.Filter(
                        new CoherenceOrders(List.of(0, 1), List.of(2, -2)),
                        new CoherenceOrders(List.of(3), List.of(0)))))
                .contains("foreach levels {2 2 2 3}", "  keep {1 2} {-2 2}\n  keep {4} {0}\n", "channels 13C\n");
        assertThat(export(new Stage.Delay(1e-6))).doesNotContain("keep");
    }

    /** 10 kHz for 10 µs is 36°, which runs backwards for a positive γ. */
    @Test
    void laterPulsesKeepThePhaseThatAnOffsetGained() {
        Stage offset = new Stage.Sequence(PulseSequence.on(CARBON, new Element.Pulse(0, 0, 10e-6, 10e3)));
        Stage pulse = new Stage.Sequence(PulseSequence.on(CARBON, new Element.Pulse(5e4, 100, 2e-6)));
        assertThat(export(new Stage.Repeat(2, List.of(offset, pulse)), turn(90, 100, 0, 1, 2)))
                .contains(
                        "  pulse 2 50000 64 0 0\n  delay 10\n  pulse 2 50000 28 0 0\n  pulseid 1 250000 28 250000 100\n");
    }

    @Test
    void aPhaseCycleIsTheMeanOfItsTransients() {
        Acquisition sampling = Acquisition.withDwellS(2, 25e-6);
        String text = SimpsonExport.write(
                BASE.withPhaseCycle(List.of(
                        Transient.of(turn(90, 0, 0, 1)).acquiring(sampling),
                        Transient.of(turn(90, 90, 0, 1)).acquiring(sampling).withReceiverDeg(90))),
                "");
        assertThat(text)
                .contains(
                        "variable transients 2\n",
                        "  sw 40000\n",
                        "proc transient1 {} {\n  pulseid 1 250000 0\n  acq\n  delay 25\n  acq\n}",
                        "proc transient2 {} {\n  pulseid 1 250000 90\n  acq 90\n  delay 25\n  acq 90\n}")
                .doesNotContain("set times");
    }

    @Test
    void withoutAnAcquisitionTheOneTimeIsTheEnd() {
        assertThat(export(new Stage.Delay(2e-4))).contains("  np 1\n", "set times {0.0002}");
    }

    @Test
    void theRotorsPhaseIsAddedToGamma() {
        assertThat(SimpsonExport.write(BASE.withStages(Transient.of()).withRotorPhaseDeg(45), ""))
                .contains("\n10 20 75 1\n");
    }

    @Test
    void whatSimpsonCannotRunIsRefused() {
        Stage endless = new Stage.Repeat(1_000_000_000, List.of(new Stage.Repeat(1_000_000_000, List.of())));
        assertThatThrownBy(() -> export(endless)).hasMessageContaining("pulses and points to export");
        Experiment dark = BASE.withStages(Transient.of(turn(90, 0, 2)))
                .withRfProfile(new RfProfile(List.of(new RfProfile.Part(Map.of(NITROGEN, 0.0), 1))));
        assertThatThrownBy(() -> SimpsonExport.write(dark, "")).hasMessageContaining("'rotate' on 15N");
    }
}
