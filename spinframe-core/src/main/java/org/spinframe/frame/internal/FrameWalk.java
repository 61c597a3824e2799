package org.spinframe.frame.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.GaussPanel;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.sequence.internal.Schedule;

/**
 * Follows the interaction frames of several spins through time, and samples functions of their rotations at the nodes
 * of Gauss–Legendre quadrature. It is fed with pieces, stretches in which the rf's amplitude and phase are linear, and
 * cuts each into panels short enough for one quadrature rule.
 */
public final class FrameWalk {
    /** More panels than this in one piece would take hours. */
    private static final double MAX_PANELS = 2e7;

    /** Gives the values of some functions at a time, from the frames' rotations then. */
    @FunctionalInterface
    public interface Sampler {
        double[] at(double time, Rotation[] frames);
    }

    private final List<SpinField> fields;
    private final Rotation[] frames;

    public FrameWalk(List<SpinField> fields) {
        this.fields = fields;
        frames = new Rotation[fields.size()];
        Arrays.fill(frames, Rotation.IDENTITY);
    }

    /** Each frame's rotation since the walk began. */
    public List<Rotation> frames() {
        return List.of(frames);
    }

    /** Walks through a piece in panels fine enough for functions of a bandwidth in rad/s. */
    public void through(Schedule.Piece piece, double bandwidth, Sampler sampler, Consumer<Waveforms.Panel> sink) {
        if (piece.isIdealPulse()) {
            Arrays.setAll(frames, spin -> fields.get(spin).turn(piece).after(frames[spin]));
            return;
        }
        long panels = GaussPanel.panels(bandwidth * piece.duration());
        if (panels > MAX_PANELS) {
            throw new InvalidInputException(
                    "a stretch of " + Text.duration(piece.duration()) + " holds motions at "
                            + Text.frequency(bandwidth / 2 / Math.PI) + ", too many turns to follow",
                    "Check the durations, amplitudes and shifts, and their units");
        }
        double length = piece.duration() / panels;
        GaussPanel rule = GaussPanel.forPhase(bandwidth * length);
        double reached = piece.start();
        for (long panel = 0; panel < panels; panel++) {
            double start = piece.start() + panel * length;
            double[][] values = new double[rule.nodes()][];
            for (int node = 0; node < values.length; node++) {
                double time = start + rule.position(node) * length;
                advance(piece, reached, time);
                reached = time;
                values[node] = sampler.at(time, frames);
            }
            sink.accept(new Waveforms.Panel(start, length, rule, values));
        }
        advance(piece, reached, piece.end());
        Arrays.setAll(frames, spin -> frames[spin].normalised());
    }

    private void advance(Schedule.Piece piece, double from, double to) {
        for (int spin = 0; spin < frames.length; spin++) {
            SpinField field = fields.get(spin);
            frames[spin] = field.turn(field.rf(piece), from, to).after(frames[spin]);
        }
    }
}
