package org.spinframe.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Progress;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.Cycles;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.StageTimelines;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.spin.Component;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/**
 * Finds what an experiment's sampling folds into its spectrum. Samples a dwell time apart cannot tell a frequency from
 * those a multiple of 1/dwell away, so whatever lies outside ±1/(2 dwell) appears inside.
 */
public final class Aliasing {
    /**
     * A detected spin whose isotropic line lies outside the window.
     *
     * @param spin its place in the system
     * @param offsetHz where the line is, from the carrier, with any second-order quadrupolar shift
     * @param apparentHz where the spectrum shows it
     */
    public record FoldedLine(int spin, double offsetHz, double apparentHz) {}

    /** Rf that is on for more of the time than this scales or refocuses the shifts, so that they no longer say where a line is. */
    private static final double MAX_DUTY = 0.1;

    /** The samples from which {@link #foldedShare} is measured: too few resolve nothing, and more add nothing. */
    private static final int MIN_SAMPLES = 16;

    private static final int MAX_SAMPLES = 256;

    /** Far from every simple fraction of the dwell time, so that each order of folding shows. */
    private static final double DELAY = 0.382;

    private Aliasing() {}

    /** The folded lines of the detected spins, as far as they precess freely. */
    public static List<FoldedLine> foldedLines(Experiment experiment) {
        double width = 1 / Spectrum.dwellS(experiment);
        SpinSystem system = experiment.system();
        return experiment.detect().stream()
                .flatMap(operator -> operator.products().stream())
                .map(product -> product.factors().stream()
                        .filter(factor ->
                                factor.component() != Component.Z && factor.component() != Component.CENTRAL_Z)
                        .toList())
                .filter(transverse -> transverse.size() == 1)
                .map(transverse -> transverse.get(0).spin())
                .distinct()
                .filter(spin -> experiment.hasStages()
                        ? isFree(experiment.acquisition().orElseThrow(), spin, system)
                        : isFree(experiment.sequence(), system.isotope(spin)))
                .map(spin -> {
                    double offset = system.offsetHz(spin) + secondOrderShiftHz(system, spin);
                    return new FoldedLine(spin, offset, Math.IEEEremainder(offset, width));
                })
                .filter(line -> Math.abs(line.offsetHz) >= width / 2)
                .toList();
    }

    /** Neither rf nor an ideal pulse reaches the spin between two samples. */
    private static boolean isFree(Acquisition acquisition, int spin, SpinSystem system) {
        return !StageTimelines.rf(acquisition.each(), system).irradiates(system.isotope(spin))
                && new Transient(acquisition.each(), Optional.empty(), 0)
                        .leaves().stream()
                                .noneMatch(stage -> stage instanceof Stage.Rotate rotate
                                        && rotate.pulses().stream()
                                                .anyMatch(pulse -> pulse.spins().contains(spin)));
    }

    /** Silent, but for pulses at the very start. */
    private static boolean isFree(PulseSequence sequence, Isotope isotope) {
        double time = 0;
        for (Element element : sequence.timeline(isotope)) {
            time += element.durationS();
            if (time > MAX_DUTY * sequence.durationS()
                    && new Timeline(PulseSequence.on(isotope, element), isotope).peak() > 0) {
                return false;
            }
        }
        return true;
    }

    /** The central transition's mean shift, −(3/40) (C_Q/I(2I−1))² (1 + η²/3) (I(I+1) − 3/4) / ν₀. */
    private static double secondOrderShiftHz(SpinSystem system, int spin) {
        Isotope isotope = system.isotope(spin);
        double number = isotope.spin();
        double shift = 0;
        for (Interaction interaction : system.interactions()) {
            if (interaction instanceof Interaction.Quadrupole quadrupole
                    && quadrupole.spin() == spin
                    && quadrupole.order() == 2
                    && isotope.levels() % 2 == 0) {
                double size = quadrupole.tensor().anisotropyHz() / (number * (2 * number - 1));
                shift -= 0.075
                        * size
                        * size
                        * (1 + Math.pow(quadrupole.tensor().eta(), 2) / 3)
                        * (number * (number + 1) - 0.75)
                        / isotope.larmorHz(system.protonFrequencyHz().orElseThrow());
            }
        }
        return shift;
    }

    /**
     * About what share of a signal's power lies outside the window, whatever put it there: anisotropies, couplings,
     * sidebands or rf. It is measured on a few crystallites, by sampling again a little later: a line inside the window
     * gains the phase that its apparent frequency predicts, and a folded one does not.
     *
     * <p>Where the dwell time is whole rotor periods or cycles, their sidebands fold onto the centre bands on purpose, and
     * do not count. Nothing is returned if the points are too few, or one period apart, so that it cannot be told.
     */
    public static OptionalDouble foldedShare(Experiment experiment, Progress progress) {
        double dwell = Spectrum.dwellS(experiment);
        int samples = Math.min(MAX_SAMPLES, experiment.points() - 1);
        long periods = periodsIn(dwell, experiment);
        if (samples < MIN_SAMPLES || periods == 1) {
            return OptionalDouble.empty();
        }
        double delay = periods == 0 ? DELAY : Math.max(1, Math.rint(DELAY * (double) periods)) / (double) periods;

        Powder whole = experiment.powder().orElse(Powder.spiral(55));
        int count = Math.min(whole.size(), experiment.system().dimension() > 64 ? 1 : 8);
        Powder sample = Powder.of(IntStream.range(0, count)
                .mapToObj(i -> new Crystallite(
                        whole.crystallite((int) ((i + 0.37) * whole.size() / count))
                                .orientation(),
                        1))
                .toList());
        List<Experiment> probes = DoubleStream.of(0, delay)
                .mapToObj(late -> sampledLate(experiment.withPowder(sample), samples, late))
                .flatMap(Optional::stream)
                .toList();
        if (probes.isEmpty()) {
            return OptionalDouble.empty();
        }
        List<Simulation> results = PreparedExperiment.of(probes::get, List.of(0, 1), new ExactEngine(1e-2), progress)
                .evaluate(List.of(0, 1), progress);
        return IntStream.range(0, experiment.detect().size())
                .mapToDouble(index -> share(
                        results.get(0).signals().get(index),
                        results.get(1).signals().get(index),
                        delay))
                .max();
    }

    /** The first samples, each later by a part of the dwell time; nothing if a cycle of stages or pulses lies between two. */
    private static Optional<Experiment> sampledLate(Experiment experiment, int samples, double late) {
        double dwell = Spectrum.dwellS(experiment);
        if (!experiment.hasStages()) {
            return Optional.of(experiment.withTimesS(IntStream.range(0, samples)
                    .mapToDouble(i -> dwell * (i + late))
                    .toArray()));
        }
        List<Transient> cycle = new ArrayList<>();
        for (Transient step : experiment.transients()) {
            List<Stage> each = step.acquisition().orElseThrow().each();
            PulseSequence rf = StageTimelines.rf(each, experiment.system());
            PulseSequence part = PulseSequence.EMPTY;
            for (Isotope channel : rf.channels()) {
                List<Element> timeline = rf.timeline(channel);
                if (each.size() == 1 && timeline.size() == 1 && timeline.get(0) instanceof Element.Pulse pulse) {
                    part = part.with(
                            channel,
                            List.of(new Element.Pulse(
                                    pulse.amplitudeHz(), pulse.phaseDeg(), late * dwell, pulse.offsetHz())));
                } else if (each.get(0) instanceof Stage.Delay && each.size() == 1) {
                    part = part.with(channel, List.of(new Element.Delay(late * dwell)));
                } else {
                    return Optional.empty();
                }
            }
            List<Stage> stages = Stream.concat(step.stages().stream(), Stream.of(new Stage.Sequence(part)))
                    .toList();
            cycle.add(new Transient(stages, Optional.of(new Acquisition(samples, each)), step.receiverDeg()));
        }
        return Optional.of(experiment.withPhaseCycle(cycle));
    }

    /** How many of the sequence's cycles, or else rotor periods, make the dwell time; 0 if no whole number does. */
    private static long periodsIn(double dwell, Experiment experiment) {
        return DoubleStream.concat(
                        Cycles.of(experiment).stream().mapToDouble(Cycles::periodS),
                        DoubleStream.of(SampleMotion.of(experiment).periodS()))
                .map(period -> dwell / period)
                .filter(ratio -> Math.abs(ratio - Math.rint(ratio)) <= 1e-9 * ratio)
                .mapToLong(Math::round)
                .findFirst()
                .orElse(0);
    }

    /** Takes a signal, and the same sampled later by a part of the dwell time. */
    private static double share(Signal onTime, Signal late, double delay) {
        int samples = onTime.size();
        double power = 0;
        double mismatch = 0;
        for (int bin = -samples / 2; bin < samples - samples / 2; bin++) {
            Complex[] spectra = {Complex.ZERO, Complex.ZERO};
            for (int i = 0; i < 2 * samples; i++) {
                double turns = ((i >> 1) + delay * (i & 1)) / samples;
                // Hann's window, without which the ends of the signal would spread over all frequencies.
                double window = Math.pow(Math.sin(Math.PI * turns), 2);
                spectra[i & 1] = spectra[i & 1].plus((i % 2 == 0 ? onTime : late)
                        .at(i >> 1)
                        .times(Complex.phasor(-2 * Math.PI * bin * turns))
                        .times(window));
            }
            power += (spectra[0].absSquared() + spectra[1].absSquared()) / 2;
            mismatch += spectra[0].minus(spectra[1]).absSquared();
        }
        // A signal that is zero but for rounding and the steps' error has nothing to fold.
        double floor = 1e-7 * samples * samples;
        return Math.min(1, mismatch / Math.pow(2 * Math.sin(Math.PI * delay), 2) / (power + floor));
    }
}
