package org.spinframe.operation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Spinning;
import org.spinframe.formats.Source;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.text.Csv;
import org.spinframe.formats.trajectory.TrajectoryFile;
import org.spinframe.frame.FieldSlices;
import org.spinframe.frame.Frame;
import org.spinframe.frame.SampledTrajectory;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.SpinSystem;

/** From a sequence to a spin's trajectory and its spectrum, and from those back to the rf. */
public final class Trajectories {
    /** A spectrum is cut at its highest frequency, which leaves a(t) this far from a rotation without anything being wrong. */
    private static final double CUT_SPECTRUM = 0.1;

    private static final int MAX_TIMES = 200_001;
    private static final int SPHERE_POINTS = 3000;

    private Trajectories() {}

    public static Result forward(Input input, Options options, Progress progress) {
        return input.run("Trajectory", (experiment, result) -> {
            SpinSystem system = experiment.system();
            String spin = system.spins()
                    .get(options.text("spin", system::indexOf).orElse(0))
                    .name();
            Frame frame = options.frame();
            EulerAngles crystallite = options.orientation()
                    .orElse(experiment
                            .powder()
                            .map(powder -> powder.crystallite(0).orientation())
                            .orElse(EulerAngles.ZERO));
            Trajectory trajectory = Trajectory.of(experiment, spin, frame, crystallite);
            double duration = trajectory.durationS();
            double whole = Math.max(
                    Math.max(
                            1.5 * trajectory.bandwidthHz(),
                            2.2 * experiment.spinning().rateHz()),
                    16 / duration);
            double[] grid = options.has("whole")
                    ? options.frequencies(Input.units(experiment), whole, (int)
                            Math.min(20_001, 1 + 2 * Math.max(200, Math.ceil(3 * whole * duration))))
                    : options.frequencies(Input.units(experiment), 20e3, 401);
            TrajectorySpectrum spectrum = trajectory.spectrum(grid, progress);
            Map<String, Object> elements = new LinkedHashMap<>();
            TrajectoryFile.ELEMENTS.stream()
                    .map(name -> TrajectoryFile.element(spectrum, name))
                    .forEach(each -> elements.put(each.detect(), Json.object("re", each.re(), "im", each.im())));
            result.put(
                    "spin",
                    spin,
                    "frame",
                    frame.label(),
                    "duration_s",
                    duration,
                    "frequency_hz",
                    grid,
                    "elements",
                    elements);
            Vector3 net = trajectory.at(duration).vector();
            result.note("Spin " + spin + " in the " + frame.label() + " frame; over " + Text.duration(duration)
                    + " it turns by " + Table.fixed(Math.toDegrees(net.norm()), 2) + "° net.");
            if (frame == Frame.RF_SHIFT_AND_CSA && !options.has("orientation")) {
                result.warn("This frame depends on the crystallite; the one used is ("
                        + Text.number(crystallite.alphaDeg()) + ", " + Text.number(crystallite.betaDeg()) + ", "
                        + Text.number(crystallite.gammaDeg()) + "). Choose another with --orientation.");
            }
            if (frame != Frame.RF_SHIFT_AND_CSA && options.has("orientation")) {
                result.warn("--orientation has no effect in this frame, which holds no CSA.");
            }
            if (!experiment.rfProfile().equals(RfProfile.UNIFORM)) {
                result.warn("The trajectory is that of the nominal rf: 'rf_profile' has no effect on it.");
            }
            if (grid.length > 1 && (grid[1] - grid[0]) * duration > 1 + 1e-9) {
                result.warn("The frequencies lie " + Text.frequency(grid[1] - grid[0]) + " apart and lines are "
                        + Text.frequency(1 / duration)
                        + " wide, so lines may fall between them. --whole chooses a grid that fits.");
            } else if (grid.length > 1 && spectrum.powerShare() < 0.9) {
                result.warn("These frequencies hold " + Math.round(100 * spectrum.powerShare())
                        + " % of the trajectory's power. --whole chooses a grid that fits.");
            }
            describe(result, spectrum, experiment.spinning());
            result.file("trajectory.csv", () -> {
                double[] times = trajectory.sampleTimesS(20, MAX_TIMES);
                return TrajectoryFile.write(times, trajectory.at(times));
            });
            result.file("spectrum.csv", () -> TrajectoryFile.write(spectrum))
                    .plots(() -> motion(trajectory, spin))
                    .plots(() -> SequencePlots.timeline(experiment.sequence()));
        });
    }

    private static void describe(Result result, TrajectorySpectrum spectrum, Spinning spinning) {
        double[] grid = spectrum.frequenciesHz();
        double[] power = SequencePlots.zPower(spectrum);
        double[] plus = SequencePlots.plusPower(spectrum);
        List<List<String>> peaks = IntStream.range(0, grid.length)
                .filter(k -> (k == 0 || power[k] > power[k - 1]) && (k == grid.length - 1 || power[k] >= power[k + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power[k]))
                .limit(10)
                .sorted()
                .map(k -> Stream.concat(
                                Stream.of(Table.fixed(grid[k] / 1e3, 3)),
                                Stream.concat(
                                                IntStream.range(0, 3).mapToObj(nu -> spectrum.at(k)
                                                        .get(2, nu)
                                                        .abs()),
                                                Stream.of(plus[k]))
                                        .map(value -> Table.fixed(value, 6)))
                        .toList())
                .toList();
        result.table(new Table(
                "Highest peaks of Iz's spectrum",
                List.of("frequency (kHz)", "|A_zx|", "|A_zy|", "|A_zz|", "|A+|²"),
                peaks));
        result.plot(() -> SequencePlots.markSpinning(
                        Plot.lines(
                                "Spectrum of the trajectory",
                                new Plot.Axis("Frequency", "Hz"),
                                Plot.Axis.plain("Power")),
                        spinning,
                        grid[0],
                        grid[grid.length - 1])
                .caption(
                        "Power of Iz on a marked line n ν_r recouples the spin's CSA and its couplings to unlike spins.")
                .curve("Σ |A_zν|²", grid, power)
                .curve("|A₊|²", grid, plus, Plot.Style.DASHED));
    }

    /** As much of the start as can be drawn with 8° between points. */
    private static List<Plot> motion(Trajectory trajectory, String spin) {
        double shown = Math.min(trajectory.durationS(), SPHERE_POINTS / (45 * trajectory.bandwidthHz()));
        double[] times = Grids.even(0, shown, SPHERE_POINTS);
        List<Vector3> path = trajectory.at(times).stream()
                .map(rotation -> rotation.inverse().apply(Vector3.Z))
                .toList();
        String part = shown < trajectory.durationS()
                ? " The first " + Text.duration(Double.parseDouble(Text.number(shown, 3))) + " of "
                        + Text.duration(trajectory.durationS()) + "."
                : "";
        Plot curves = Plot.lines("Iz of " + spin + " in the frame", Plot.Axis.TIME, Plot.Axis.plain("Component"))
                .caption(part.strip());
        int count = shown < trajectory.durationS() ? SPHERE_POINTS / 5 : SPHERE_POINTS;
        for (int nu = 0; nu < 3; nu++) {
            int axis = nu;
            curves.curve(
                    "a_z" + "xyz".charAt(nu),
                    Arrays.copyOf(times, count),
                    path.stream()
                            .limit(count)
                            .mapToDouble(point -> point.component(axis))
                            .toArray());
        }
        return List.of(
                Plot.sphere("Trajectory of " + spin + "'s Iz", path)
                        .caption("Drag, or use the arrow keys, to turn the sphere." + part),
                curves.caption(""));
    }

    public static Result invert(Source source, Options options) {
        TrajectoryFile file = TrajectoryFile.read(source);
        SampledTrajectory given = file.trajectory();
        double distance = given.distanceFromRotation();
        if (distance > (file.isSpectrum() ? CUT_SPECTRUM : SampledTrajectory.ROTATION_TOLERANCE)
                && !options.has("project")) {
            throw new InvalidInputException(
                            "this is not a rotation, so no rf can make it: at "
                                    + Text.duration(given.timesS()[given.farthest()])
                                    + " its distance from the nearest one is " + Text.number(distance, 3),
                            "Add --project to use the nearest rotations"
                                    + (file.isSpectrum() ? ", or give the spectrum over a wider range" : "")
                                    + "; for a wanted profile use 'design'")
                    .at(source.name(), file.farthestLine());
        }
        FieldSlices slices = given.projected().invert();
        Shape shape = slices.equivalentShape();
        double[] durations = slices.durationsS();
        double[] amplitudes = slices.amplitudesHz();
        double[] phases = slices.phasesDeg();
        double[] fields = slices.zFieldsHz();
        double[] times = given.timesS();
        Result result = new Result("Inversion: " + source.fileName()).warn(file.warnings());
        result.put(
                "slices",
                Json.object(
                        "duration_s", durations, "amplitude_hz", amplitudes, "phase_deg", phases, "z_field_hz", fields),
                "distance_from_rotation",
                distance);
        result.put(
                "equivalent_shape",
                Json.object(
                        "duration_s",
                        durations,
                        "amplitude_hz",
                        shape.amplitudesHz(),
                        "phase_deg",
                        shape.phasesDeg(),
                        "remaining_turn_deg",
                        slices.remainingTurnDeg()));
        result.note(durations.length + " slices over " + Text.duration(shape.durationS()) + "; the input lies within "
                + Text.number(distance, 2) + " of a rotation.");
        result.note("The equivalent shape has no z field. Its full scale is " + Text.frequency(shape.peakHz())
                + ", and it leaves a turn of " + Table.fixed(slices.remainingTurnDeg(), 2) + "° about z.");
        if (distance > SampledTrajectory.ROTATION_TOLERANCE) {
            result.warn(
                    file.isSpectrum() && distance <= CUT_SPECTRUM
                            ? "The spectrum ends at a finite frequency, which blurs pulse edges and leaves a(t) up to "
                                    + Text.number(distance, 2)
                                    + " from a rotation. A wider range or a(t) itself does better."
                            : "The input was projected by up to " + Text.number(distance, 2)
                                    + ", so this rf makes a different trajectory.");
        }
        if (slices.largestTurnDeg() > 150) {
            result.warn("A step turns by " + Math.round(slices.largestTurnDeg())
                    + "°. From 180° on the rf cannot be told from the samples; sample more finely.");
        }
        result.table(Table.sampled(
                "Slices",
                List.of("start (us)", "duration (us)", "amplitude (Hz)", "phase (deg)", "z field (Hz)"),
                durations.length,
                i -> List.of(
                        Table.fixed(1e6 * times[i], 3),
                        Table.fixed(1e6 * durations[i], 3),
                        Table.fixed(amplitudes[i], 1),
                        Table.fixed(phases[i], 2),
                        Table.fixed(fields[i], 1))));
        result.file("slices.csv", () -> new Csv()
                .numbers("duration_s", durations)
                .numbers("amplitude_hz", amplitudes)
                .numbers("phase_deg", phases)
                .numbers("z_field_hz", fields)
                .toString());
        result.file("shape.csv", () -> ShapeFile.of(shape).write(ShapeFormat.CSV, ""))
                .file("inverted.shape", () -> ShapeFile.of(shape).write(ShapeFormat.BRUKER, result.title()));
        double[] starts = Arrays.copyOf(times, durations.length);
        result.plot(() -> Plot.lines("Fields", Plot.Axis.TIME, new Plot.Axis("Field", "Hz"))
                .curve("amplitude", starts, amplitudes, Plot.Style.STEPS)
                .curve("z field", starts, fields, Plot.Style.STEPS));
        return result.plot(() -> Plot.lines("Phase", Plot.Axis.TIME, new Plot.Axis("Phase", "deg"))
                .curve("with the z field", starts, phases, Plot.Style.STEPS)
                .curve("equivalent shape", starts, shape.phasesDeg(), Plot.Style.STEPS));
    }
}
