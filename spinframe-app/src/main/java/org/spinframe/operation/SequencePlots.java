package org.spinframe.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.report.Plot;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Spin;

/** Plots of a sequence and of what it does to single spins. */
final class SequencePlots {
    private static final int MAX_PIECES = 1500;
    private static final int SPECTRUM_POINTS = 2001;
    private static final int MAX_SPECTRA = 6;

    private SequencePlots() {}

    /** Each channel's amplitude, and its phase if that changes. A long sequence is shown as far as its pulses can be told apart. */
    static List<Plot> timeline(PulseSequence sequence) {
        Schedule schedule = new Schedule(sequence, sequence.channels());
        List<Schedule.Piece> pieces = new ArrayList<>();
        double time = 0;
        int most = schedule.repeats() ? 150 : MAX_PIECES;
        while (time < schedule.duration() - schedule.slack() && pieces.size() < most) {
            pieces.add(schedule.pieceAt(time, schedule.duration()));
            time = pieces.get(pieces.size() - 1).end();
        }
        String caption = time < schedule.duration() - schedule.slack()
                ? "The first " + Text.duration(time) + " of " + Text.duration(schedule.duration()) + "."
                : "";
        Plot amplitudes = Plot.lines("Rf amplitude", Plot.Axis.TIME, new Plot.Axis("Amplitude", "Hz"))
                .caption(caption);
        Plot phases = Plot.lines("Rf phase", Plot.Axis.TIME, new Plot.Axis("Phase", "deg"))
                .caption(caption);
        double[] times = pieces.stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.start(), piece.end()))
                .toArray();
        boolean phased = false;
        for (int index = 0; index < schedule.channels().size(); index++) {
            int channel = index;
            List<Segment> rf =
                    pieces.stream().map(piece -> piece.rf().get(channel)).toList();
            double[] degrees =
                    rf.stream().flatMapToDouble(SequencePlots::phases).toArray();
            String name = schedule.channels().get(channel).name();
            amplitudes.curve(
                    name,
                    times,
                    rf.stream()
                            .flatMapToDouble(each -> DoubleStream.of(each.amplitude(), each.amplitudeAt(each.end())))
                            .map(omega -> omega / (2 * Math.PI))
                            .toArray());
            phases.curve(name, times, degrees);
            phased |= Arrays.stream(degrees).filter(Double::isFinite).distinct().count() > 1;
        }
        return phased ? List.of(amplitudes, phases) : List.of(amplitudes);
    }

    /** Silence has no phase, which leaves a gap in the curve. */
    private static DoubleStream phases(Segment rf) {
        double first = rf.isSilent() ? Double.NaN : (Math.toDegrees(rf.phase()) % 360 + 360 + 1e-7) % 360;
        return DoubleStream.of(first, first + Math.toDegrees(rf.phaseRate() * rf.duration()));
    }

    /** Marks the frequencies n ν_r at which a spin's trajectory recouples its anisotropic interactions. */
    static Plot markSpinning(Plot plot, Spinning spinning, double from, double to) {
        for (int n = -2; n <= 2 && !spinning.isStatic(); n++) {
            double frequency = n * spinning.rateHz();
            if (n != 0 && frequency >= from && frequency <= to) {
                plot.mark(frequency, (Math.abs(n) == 1 ? (n < 0 ? "-" : "") : Integer.toString(n)) + "νᵣ");
            }
        }
        return plot;
    }

    /** Σ_ν |A_zν|²: the power spectrum of the spin's Iz. */
    static double[] zPower(TrajectorySpectrum spectrum) {
        return IntStream.range(0, spectrum.size())
                .mapToDouble(k -> IntStream.range(0, 3)
                        .mapToDouble(nu -> spectrum.at(k).get(2, nu).absSquared())
                        .sum())
                .toArray();
    }

    static double[] plusPower(TrajectorySpectrum spectrum) {
        return IntStream.range(0, spectrum.size())
                .mapToDouble(k -> spectrum.plus(k).absSquared())
                .toArray();
    }

    /** The power spectra of Iz and of I⁺ of the first spins, with the spinning's resonance conditions. */
    static List<Plot> spectra(Experiment experiment, Frame frame, EulerAngles crystallite) {
        List<String> names = experiment.system().spins().stream()
                .map(Spin::name)
                .limit(MAX_SPECTRA)
                .toList();
        List<Trajectory> trajectories = names.stream()
                .map(name -> Trajectory.of(experiment, name, frame, crystallite))
                .toList();
        double reach = Math.max(
                2.3 * experiment.spinning().rateHz(),
                1.2
                        * trajectories.stream()
                                .mapToDouble(Trajectory::bandwidthHz)
                                .max()
                                .orElseThrow());
        double duration = experiment.sequence().durationS();
        reach = Math.max(reach, 4 / duration);
        // A line is 1/T wide, and a coarser grid could step over it.
        double[] grid = Grids.even(
                0, reach, (int) Math.min(4 * SPECTRUM_POINTS, Math.max(SPECTRUM_POINTS, 3 * reach * duration)));
        List<TrajectorySpectrum> spectra =
                Parallel.map(names.size(), spin -> trajectories.get(spin).spectrum(grid));
        Plot.Axis axis = new Plot.Axis("Frequency", "Hz");
        String coarse = grid[1] * duration > 1 ? " The grid is coarser than the lines, so some may be missing." : "";
        Plot along = Plot.lines("Spectrum of Iz in the frame", axis, Plot.Axis.plain("Σ |A_zν|²"))
                .caption("Power on a marked line n ν_r recouples the spin's CSA and its couplings to unlike spins."
                        + coarse);
        Plot across = Plot.lines("Spectrum of Ix and Iy in the frame", axis, Plot.Axis.plain("Σ |A_xν|² + |A_yν|²"))
                .caption(
                        "Like spins are recoupled where sums or differences of their frequencies fall on a marked line."
                                + coarse);
        for (int spin = 0; spin < names.size(); spin++) {
            TrajectorySpectrum spectrum = spectra.get(spin);
            double[] power = zPower(spectrum);
            along.curve(names.get(spin), grid, power);
            across.curve(
                    names.get(spin),
                    grid,
                    IntStream.range(0, grid.length)
                            .mapToDouble(
                                    k -> Math.max(0, Math.pow(spectrum.at(k).norm(), 2) - power[k]))
                            .toArray());
        }
        return List.of(
                markSpinning(along, experiment.spinning(), 0, reach),
                markSpinning(across, experiment.spinning(), 0, reach));
    }
}
