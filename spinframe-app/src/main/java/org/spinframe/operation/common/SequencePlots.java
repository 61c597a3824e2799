package org.spinframe.operation.common;

import java.util.Arrays;
import java.util.List;
import org.spinframe.Text;
import org.spinframe.experiment.Spinning;
import org.spinframe.report.Plot;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.RfWaveform;
import org.spinframe.spin.Isotope;

/** Plots of a sequence's rf, and marks for its spinning. */
public final class SequencePlots {
    private static final int MAX_PIECES = 1500;
    private static final int MAX_REPEATING_PIECES = 150;

    private SequencePlots() {}

    /** Each channel's amplitude, and its phase if that changes. A long sequence is shown as far as its pulses can be told apart. */
    public static List<Plot> timeline(PulseSequence sequence) {
        RfWaveform rf = new RfWaveform(sequence, MAX_PIECES, MAX_REPEATING_PIECES);
        String caption = rf.isComplete()
                ? ""
                : "The first " + Text.duration(rf.endS()) + " of " + Text.duration(sequence.durationS()) + ".";
        Plot amplitudes = Plot.lines("Rf amplitude", Plot.Axis.TIME, new Plot.Axis("Amplitude", "Hz"))
                .caption(caption);
        Plot phases = Plot.lines("Rf phase", Plot.Axis.TIME, new Plot.Axis("Phase", "deg"))
                .caption(caption);
        double[] times = rf.timesS();
        boolean phased = false;
        for (Isotope channel : sequence.channels()) {
            double[] degrees = rf.phasesDeg(channel);
            amplitudes.curve(channel.name(), times, rf.amplitudesHz(channel));
            phases.curve(channel.name(), times, degrees);
            phased |= Arrays.stream(degrees).filter(Double::isFinite).distinct().count() > 1;
        }
        return phased ? List.of(amplitudes, phases) : List.of(amplitudes);
    }

    /** Marks the frequencies n ν_r at which a spin's trajectory recouples its anisotropic interactions. */
    public static Plot markSpinning(Plot plot, Spinning spinning, double from, double to) {
        for (int n = -2; n <= 2 && !spinning.isStatic(); n++) {
            double frequency = n * spinning.rateHz();
            if (n != 0 && frequency >= from && frequency <= to) {
                plot.mark(frequency, (Math.abs(n) == 1 ? (n < 0 ? "-" : "") : Integer.toString(n)) + "νᵣ");
            }
        }
        return plot;
    }
}
