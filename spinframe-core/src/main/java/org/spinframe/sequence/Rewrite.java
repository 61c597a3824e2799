package org.spinframe.sequence;

import java.util.Arrays;
import java.util.List;
import org.spinframe.sequence.internal.ElementCases;

/**
 * A change to every element of a timeline.
 *
 * @param amplitude the factor on amplitudes
 * @param time the factor on durations; offsets are divided by it, so that they gain the same phase
 * @param phaseSign −1 to mirror the phases
 * @param phaseDeg what is then added to them
 */
record Rewrite(double amplitude, double time, int phaseSign, double phaseDeg) implements ElementCases<Element> {
    static Rewrite scaled(double amplitude) {
        return new Rewrite(amplitude, 1, 1, 0);
    }

    /** Longer and weaker by one factor, so that every flip angle stays. */
    static Rewrite stretched(double time) {
        return new Rewrite(1 / time, time, 1, 0);
    }

    static Rewrite turned(int phaseSign, double phaseDeg) {
        return new Rewrite(1, 1, phaseSign, phaseDeg);
    }

    List<Element> apply(List<Element> elements) {
        return elements.stream().map(this::of).toList();
    }

    @Override
    public Element pulse(Element.Pulse pulse) {
        return new Element.Pulse(
                amplitude * pulse.amplitudeHz(),
                phase(pulse.phaseDeg()),
                time * pulse.durationS(),
                phaseSign * pulse.offsetHz() / time + 0.0);
    }

    @Override
    public Element ramp(Element.Ramp ramp) {
        return new Element.Ramp(
                amplitude * ramp.fromHz(), amplitude * ramp.toHz(), phase(ramp.phaseDeg()), time * ramp.durationS());
    }

    @Override
    public Element shape(Shape shape) {
        return Shape.of(
                Arrays.stream(shape.durationsS()).map(seconds -> time * seconds).toArray(),
                Arrays.stream(shape.amplitudesHz()).map(hz -> amplitude * hz).toArray(),
                Arrays.stream(shape.phasesDeg()).map(this::phase).toArray());
    }

    @Override
    public Element repeat(Element.Repeat repeat) {
        return new Element.Repeat(repeat.times(), phaseSign * repeat.phaseStepDeg() + 0.0, apply(repeat.body()));
    }

    @Override
    public Element delay(Element.Delay delay) {
        return new Element.Delay(time * delay.durationS());
    }

    private double phase(double degrees) {
        return phaseSign * degrees + phaseDeg;
    }
}
