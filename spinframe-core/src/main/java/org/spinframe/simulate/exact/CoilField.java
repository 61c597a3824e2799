package org.spinframe.simulate.exact;

import java.util.List;
import java.util.Optional;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.simulate.exact.model.StepDensity;

/**
 * The rf y that a tuned circuit makes during one segment of programmed rf u, in rad/s: the solution of dy/dt = λ(u − y). At the
 * age s since the segment began it is (a + bs)e^(iws) + ce^(−λs), a steady part and a transient.
 */
final class CoilField {
    /** A transient is over when what is left of it would turn a spin by fewer radians than this. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A slice's error goes as its length to the fifth power, so slices may grow as e^(s/5τ). */
    private static final double GRADING = 5;

    /** The radians that the slicing counts for each of the transient's. */
    private static final double TRANSIENT_SHARE = 1.25;

    /** Below this |z|, the closed forms of ∫xᵏe^(zx) cancel, and their series serve. */
    private static final double SERIES_BELOW = 0.5;

    private static final int SERIES_TERMS = 14;

    private final Segment programmed;
    private final Complex rate;
    private final Complex a;
    private final Complex b;
    private final Complex c;

    /** The age at which the transient is over. */
    final double settledS;

    /** Takes λ, and y at the segment's start. */
    CoilField(Segment programmed, Complex rate, Complex initial) {
        this.programmed = programmed;
        this.rate = rate;
        Complex pole = rate.plus(new Complex(0, programmed.phaseRate()));
        Complex gain = Complex.phasor(programmed.phase()).times(rate).dividedBy(pole);
        b = gain.times(programmed.slope());
        a = gain.times(programmed.amplitude()).minus(b.dividedBy(pole));
        c = initial.minus(a);
        settledS = ringingS(c, rate);
    }

    /** How long a transient of this size lasts. */
    static double ringingS(Complex size, Complex rate) {
        return Math.log(Math.max(1, size.abs() / rate.re() / NEGLIGIBLE)) / rate.re();
    }

    Complex at(double ageS) {
        Complex steady = a.plus(b.times(ageS)).times(Complex.phasor(programmed.phaseRate() * ageS));
        return ageS >= settledS ? steady : steady.plus(c.times(exp(rate.times(-ageS))));
    }

    /** The steady part as a segment, unless its phase is not linear in time, as on a ramp through a detuned circuit. */
    Optional<Segment> steady() {
        if (programmed.slope() == 0) {
            return Optional.of(new Segment(
                    programmed.start(), programmed.end(), a.abs(), 0, a.argument(), programmed.phaseRate()));
        }
        return rate.im() != 0
                ? Optional.empty()
                : Optional.of(new Segment(
                        programmed.start(),
                        programmed.end(),
                        programmed.amplitude() - programmed.slope() / rate.re(),
                        programmed.slope(),
                        programmed.phase(),
                        0));
    }

    /** The ends of the intervals into which the stretch between two ages is cut. They are short where the transient is large. */
    double[] intervalEnds(double fromS, double toS, StepDensity density) {
        double first = radians(fromS);
        double span = radians(toS) - first;
        double count = Math.max(1, Math.ceil(span * density.perRadian())) * density.split();
        double[] ends = new double[FeltChannel.requireFewSlices(count)];
        double age = fromS;
        for (int index = 0; index < ends.length - 1; index++) {
            double goal = first + span * (index + 1) / count;
            // Newton's method, which on a concave function rises to the root without passing it.
            for (int tries = 0; tries < 100 && goal - radians(age) > 1e-6 * span / count; tries++) {
                age += (goal - radians(age))
                        / (steadyRate() + TRANSIENT_SHARE * rate.abs() * Math.exp(-rate.re() * age / GRADING));
            }
            ends[index] = Math.min(age, toS);
        }
        ends[ends.length - 1] = toS;
        return ends;
    }

    /** A measure of how much the rf changes up to an age, of which every interval takes an equal share. */
    private double radians(double ageS) {
        return steadyRate() * ageS
                - TRANSIENT_SHARE * GRADING * rate.abs() / rate.re() * Math.expm1(-rate.re() * ageS / GRADING);
    }

    private double steadyRate() {
        return Math.abs(programmed.phaseRate())
                + (programmed.slope() == 0 ? 0 : programmed.peak() + 1 / programmed.duration());
    }

    /**
     * Constant rf for each half of an interval, with the same integral and first moment as y. The two then give the first two terms
     * of y's Magnus expansion, and an error of fourth order in the intervals' length.
     */
    List<Complex> halves(double fromS, double toS) {
        double length = toS - fromS;
        Complex turned = Complex.phasor(programmed.phaseRate() * fromS);
        Complex level = a.plus(b.times(fromS)).times(turned);
        Complex rise = b.times(length).times(turned);
        Complex decaying = c.times(exp(rate.times(-fromS)));
        Complex[] steady = moments(new Complex(0, programmed.phaseRate() * length));
        Complex[] decay = moments(rate.times(-length));
        Complex mean = level.times(steady[0]).plus(rise.times(steady[1])).plus(decaying.times(decay[0]));
        Complex moment = level.times(steady[1]).plus(rise.times(steady[2])).plus(decaying.times(decay[1]));
        Complex step = moment.times(4).minus(mean.times(2));
        return List.of(mean.minus(step), mean.plus(step));
    }

    /** ∫xᵏe^(zx)dx from 0 to 1, for k = 0, 1 and 2. */
    private static Complex[] moments(Complex z) {
        if (z.abs() >= SERIES_BELOW) {
            Complex end = exp(z);
            Complex zeroth = end.minus(Complex.ONE).dividedBy(z);
            Complex first = end.minus(zeroth).dividedBy(z);
            return new Complex[] {zeroth, first, end.minus(first.times(2)).dividedBy(z)};
        }
        Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
        Complex term = Complex.ONE;
        for (int n = 0; n < SERIES_TERMS && term.absSquared() > 0; n++) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] = sums[k].plus(term.times(1.0 / (n + k + 1)));
            }
            term = term.times(z).times(1.0 / (n + 1));
        }
        return sums;
    }

    private static Complex exp(Complex z) {
        return Complex.phasor(z.im()).times(Math.exp(z.re()));
    }
}
