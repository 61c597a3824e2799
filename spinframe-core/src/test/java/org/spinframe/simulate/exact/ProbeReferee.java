package org.spinframe.simulate.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Component;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

/**
 * Integrates the coil's equation and the Liouville–von Neumann equation together, in small Runge–Kutta steps, for one crystallite.
 * The state starts as A.z, and A.z, A.p and B.p are detected. It shares nothing with the engine's rewriting of the rf.
 */
final class ProbeReferee {
    private static final double STEP_S = 6e-8;

    private record Slice(double start, double end, double fromHz, double toHz, double phase, double rate) {
        Complex at(double time) {
            return Complex.phasor(phase + rate * (time - start))
                    .times(fromHz + (toHz - fromHz) * (time - start) / (end - start));
        }
    }

    private static final Slice SILENCE = new Slice(0, 1, 0, 0, 0, 0);

    /** The density matrix, and each isotope's rf in the coil in Hz. */
    private record State(ComplexMatrix rho, List<Complex> coil) {
        State plus(double factor, State other) {
            return new State(
                    rho.plus(other.rho.times(factor)),
                    IntStream.range(0, coil.size())
                            .mapToObj(i -> coil.get(i).plus(other.coil.get(i).times(factor)))
                            .toList());
        }
    }

    private final Experiment experiment;
    private final SpinSystem system;
    private final List<Isotope> isotopes;
    private final Dense withoutRf;
    private final EulerAngles crystal;
    private final RfMap.Ring ring;
    private final int start;
    private final RfProfile.Part part;
    private final ComplexMatrix[][] spins = new ComplexMatrix[2][];
    private final double[] gained;
    private final List<Complex> signals = new ArrayList<>();
    private State state;
    private double time;

    private ProbeReferee(Experiment experiment, EulerAngles crystal, RfMap.Ring ring, int start, RfProfile.Part part) {
        this.experiment = experiment;
        this.ring = ring;
        this.start = start;
        this.part = part;
        this.crystal =
                new EulerAngles(crystal.alphaDeg(), crystal.betaDeg(), crystal.gammaDeg() + experiment.rotorPhaseDeg());
        system = experiment.system();
        isotopes = system.isotopes();
        gained = new double[isotopes.size()];
        withoutRf = new Dense(Experiment.of(system, experiment.spinning(), PulseSequence.EMPTY));
        ComplexMatrix one = ComplexMatrix.identity(2);
        List<ComplexMatrix> half = Stream.of(Component.values())
                .limit(3)
                .map(axis -> axis.matrix(2))
                .toList();
        spins[0] = half.stream().map(axis -> axis.kronecker(one)).toArray(ComplexMatrix[]::new);
        spins[1] = half.stream().map(one::kronecker).toArray(ComplexMatrix[]::new);
        state = new State(spins[0][2], Collections.nCopies(isotopes.size(), Complex.ZERO));
    }

    static Experiment observed(Experiment twoSpins) {
        return twoSpins.observing("A.z", "A.z", "A.p", "B.p");
    }

    /** The largest distance of a simulation's values from the referee's. */
    static double distance(Experiment experiment, Simulation simulation) {
        Complex[] sum = new Complex[3 * experiment.points()];
        Arrays.fill(sum, Complex.ZERO);
        Powder powder = experiment.powder().orElseThrow();
        RfMap uniform = new RfMap(List.of(new RfMap.Ring(1, Map.of(Samples.H, List.of(Complex.ONE)), List.of(0))));
        int steps = Math.max(1, experiment.transients().size());
        for (RfMap.Ring ring : experiment.probe().map().orElse(uniform).rings()) {
            for (int start : ring.starts()) {
                for (RfProfile.Part part : experiment.rfProfile().parts()) {
                    for (int run = 0; run < powder.size() * steps; run++) {
                        Crystallite crystal = powder.crystallite(run / steps);
                        double weight = crystal.weight()
                                * part.weight()
                                * ring.weight()
                                / ring.starts().size()
                                / steps;
                        List<Complex> own =
                                new ProbeReferee(experiment, crystal.orientation(), ring, start, part).run(run % steps);
                        Arrays.setAll(sum, i -> sum[i].plus(own.get(i).times(weight)));
                    }
                }
            }
        }
        return IntStream.range(0, sum.length)
                .mapToDouble(i ->
                        simulation.signals().get(i % 3).at(i / 3).minus(sum[i]).abs())
                .max()
                .orElseThrow();
    }

    private List<Complex> run(int cycleStep) {
        if (!experiment.hasStages()) {
            List<List<Slice>> rf = unrolled(experiment.sequence());
            for (double sample : experiment.timesS()) {
                advance(rf, sample);
                read();
            }
            return signals;
        }
        Transient step = experiment.transients().get(cycleStep);
        play(step.stages());
        read();
        for (int point = 1; point < experiment.points(); point++) {
            play(step.acquisition().orElseThrow().each());
            read();
        }
        return signals.stream()
                .map(Complex.phasor(-Math.toRadians(step.receiverDeg()))::times)
                .toList();
    }

    private void read() {
        signals.add(spins[0][2].times(state.rho).trace());
        for (ComplexMatrix[] spin : spins) {
            signals.add(spin[0].plus(spin[1].times(Complex.I)).times(state.rho).trace());
        }
    }

    private void play(List<Stage> stages) {
        for (Stage stage : stages) {
            if (stage instanceof Stage.Repeat repeat) {
                IntStream.range(0, repeat.times()).forEach(pass -> play(repeat.body()));
            } else if (stage instanceof Stage.Rotate rotate) {
                rotate.pulses().forEach(pulse -> pulse.spins().forEach(spin -> rotate(spin, pulse)));
            } else {
                advance(
                        unrolled(stage instanceof Stage.Sequence rf ? rf.sequence() : PulseSequence.EMPTY),
                        time + stage.durationS());
            }
        }
    }

    private void rotate(int spin, IdealPulse pulse) {
        double phase = Math.toRadians(pulse.phaseDeg()) + gained[isotopes.indexOf(system.isotope(spin))];
        double half = Math.toRadians(pulse.flipDeg()) / 2;
        ComplexMatrix diagonal = ComplexMatrix.identity(4).times(Math.cos(half));
        ComplexMatrix across = transverse(spin, Complex.phasor(phase)).times(new Complex(0, 2 * Math.sin(half)));
        state = new State(diagonal.minus(across).times(state.rho).times(diagonal.plus(across)), state.coil);
    }

    private ComplexMatrix transverse(int spin, Complex rf) {
        return spins[spin][0].times(rf.re()).plus(spins[spin][1].times(rf.im()));
    }

    private List<List<Slice>> unrolled(PulseSequence sequence) {
        List<List<Slice>> all = new ArrayList<>();
        for (int channel = 0; channel < isotopes.size(); channel++) {
            all.add(new ArrayList<>());
            unroll(channel, sequence.timeline(isotopes.get(channel)), 0, all.get(channel));
        }
        return all;
    }

    private void unroll(int channel, List<? extends Element> elements, double addedDeg, List<Slice> slices) {
        for (Element element : elements) {
            double from = slices.isEmpty() ? time : slices.get(slices.size() - 1).end;
            double to = from + element.durationS();
            double phase = Math.toRadians(addedDeg) + gained[channel];
            if (element instanceof Element.Repeat repeat) {
                IntStream.range(0, repeat.times())
                        .forEach(k -> unroll(channel, repeat.body(), addedDeg + k * repeat.phaseStepDeg(), slices));
            } else if (element instanceof Shape shape) {
                unroll(
                        channel,
                        IntStream.range(0, shape.slices())
                                .mapToObj(shape::slice)
                                .toList(),
                        addedDeg,
                        slices);
            } else if (element instanceof Element.Pulse pulse) {
                double rate = -Math.signum(isotopes.get(channel).gamma()) * 2 * Math.PI * pulse.offsetHz();
                slices.add(new Slice(
                        from,
                        to,
                        pulse.amplitudeHz(),
                        pulse.amplitudeHz(),
                        phase + Math.toRadians(pulse.phaseDeg()),
                        rate));
                gained[channel] += rate * pulse.durationS();
            } else if (element instanceof Element.Ramp ramp) {
                slices.add(new Slice(from, to, ramp.fromHz(), ramp.toHz(), phase + Math.toRadians(ramp.phaseDeg()), 0));
            } else {
                slices.add(new Slice(from, to, 0, 0, 0, 0));
            }
        }
    }

    private void advance(List<List<Slice>> rf, double until) {
        double sectorsPerS = ring.sectors() * experiment.spinning().rateHz();
        while (time < until - 1e-15) {
            double now = time + 1e-15;
            double place = ring.sectors() * experiment.rotorPhaseDeg() / 360 + sectorsPerS * now;
            List<Slice> playing = rf.stream()
                    .map(slices -> slices.stream()
                            .filter(slice -> slice.end > now)
                            .findFirst()
                            .orElse(SILENCE))
                    .toList();
            double end = Math.min(until, now + (Math.floor(place) + 1 - place) / sectorsPerS);
            end = Math.min(end, playing.stream().mapToDouble(Slice::end).min().orElseThrow());
            int sector = start + (int) Math.floor(place);
            int steps = (int) Math.ceil((end - time) / STEP_S);
            double h = (end - time) / steps;
            for (int step = 0; step < steps; step++) {
                double t = time + step * h;
                State first = slope(t, state, playing, sector);
                State second = slope(t + h / 2, state.plus(h / 2, first), playing, sector);
                State third = slope(t + h / 2, state.plus(h / 2, second), playing, sector);
                State fourth = slope(t + h, state.plus(h, third), playing, sector);
                state = state.plus(h / 6, first)
                        .plus(h / 3, second)
                        .plus(h / 3, third)
                        .plus(h / 6, fourth);
            }
            time = end;
        }
    }

    private State slope(double t, State at, List<Slice> playing, int sector) {
        ComplexMatrix hamiltonian = withoutRf.hamiltonian(crystal, t);
        List<Complex> change = new ArrayList<>();
        for (int channel = 0; channel < isotopes.size(); channel++) {
            Isotope isotope = isotopes.get(channel);
            Complex programmed = playing.get(channel).at(t);
            Optional<Complex> rate = experiment
                    .probe()
                    .response(isotope)
                    .map(response -> new Complex(
                            1 / response.riseTimeS(),
                            Math.signum(isotope.gamma()) * 2 * Math.PI * response.detuningHz()));
            Complex coil = rate.isPresent() ? at.coil.get(channel) : programmed;
            change.add(rate.orElse(Complex.ZERO).times(programmed.minus(coil)));
            Complex felt = coil.times(ring.factor(isotope, sector)).times(2 * Math.PI * part.scale(isotope));
            for (int spin = 0; spin < 2; spin++) {
                if (system.isotope(spin).equals(isotope)) {
                    hamiltonian = hamiltonian.plus(transverse(spin, felt));
                }
            }
        }
        return new State(
                at.rho.times(hamiltonian).minus(hamiltonian.times(at.rho)).times(Complex.I), change);
    }
}
