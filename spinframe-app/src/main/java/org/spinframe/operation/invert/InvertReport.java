package org.spinframe.operation.invert;

import java.util.Arrays;
import java.util.List;
import org.spinframe.Text;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.text.Csv;
import org.spinframe.frame.FieldSlices;
import org.spinframe.frame.SampledTrajectory;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.sequence.Shape;

/**
 * The rf of a trajectory as fields, sentences, a table, files and plots.
 *
 * @param request what was asked for
 * @param result what came of it
 */
record InvertReport(InvertRequest request, InvertResult result) {

    Report create() {
        Report report = new Report("Inversion: " + request.source().fileName())
                .warn(request.file().warnings());
        addSummary(report, result.slices(), result.shape(), result.distance());
        addWarnings(report, result.slices(), result.distance());
        return addSlices(report, result.slices(), result.shape(), result.given().timesS());
    }

    private static void addSummary(Report report, FieldSlices slices, Shape shape, double distance) {
        double[] durations = slices.durationsS();
        double[] amplitudes = slices.amplitudesHz();
        double[] phases = slices.phasesDeg();
        double[] fields = slices.zFieldsHz();
        report.put(
                "slices",
                Json.object(
                        "duration_s", durations, "amplitude_hz", amplitudes, "phase_deg", phases, "z_field_hz", fields),
                "distance_from_rotation",
                distance);
        report.put(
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
        report.note(durations.length + " slices over " + Text.duration(shape.durationS()) + "; the input lies within "
                + Text.number(distance, 2) + " of a rotation.");
        report.note("The equivalent shape has no z field. Its full scale is " + Text.frequency(shape.peakHz())
                + ", and it leaves a turn of " + Table.fixed(slices.remainingTurnDeg(), 2) + "° about z.");
    }

    private void addWarnings(Report report, FieldSlices slices, double distance) {
        if (distance > SampledTrajectory.ROTATION_TOLERANCE) {
            report.warn(
                    request.file().isSpectrum() && distance <= InvertResult.CUT_SPECTRUM
                            ? "The spectrum ends at a finite frequency, which blurs pulse edges and leaves a(t) up to "
                                    + Text.number(distance, 2)
                                    + " from a rotation. A wider range or a(t) itself does better."
                            : "The input was projected by up to " + Text.number(distance, 2)
                                    + ", so this rf makes a different trajectory.");
        }
        if (slices.largestTurnDeg() > 150) {
            report.warn("A step turns by " + Math.round(slices.largestTurnDeg())
                    + "°. From 180° on the rf cannot be told from the samples; sample more finely.");
        }
    }

    private static Report addSlices(Report report, FieldSlices slices, Shape shape, double[] times) {
        double[] durations = slices.durationsS();
        double[] amplitudes = slices.amplitudesHz();
        double[] phases = slices.phasesDeg();
        double[] fields = slices.zFieldsHz();
        report.table(Table.sampled(
                "Slices",
                List.of("start (us)", "duration (us)", "amplitude (Hz)", "phase (deg)", "z field (Hz)"),
                durations.length,
                i -> List.of(
                        Table.fixed(1e6 * times[i], 3),
                        Table.fixed(1e6 * durations[i], 3),
                        Table.fixed(amplitudes[i], 1),
                        Table.fixed(phases[i], 2),
                        Table.fixed(fields[i], 1))));
        report.file("slices.csv", () -> new Csv()
                .numbers("duration_s", durations)
                .numbers("amplitude_hz", amplitudes)
                .numbers("phase_deg", phases)
                .numbers("z_field_hz", fields)
                .toString());
        report.file("shape.csv", () -> ShapeFile.of(shape).write(ShapeFormat.CSV, ""))
                .file("inverted.shape", () -> ShapeFile.of(shape).write(ShapeFormat.BRUKER, report.title()));
        double[] starts = Arrays.copyOf(times, durations.length);
        report.plot(() -> Plot.lines("Fields", Plot.Axis.TIME, new Plot.Axis("Field", "Hz"))
                .curve("amplitude", starts, amplitudes, Plot.Style.STEPS)
                .curve("z field", starts, fields, Plot.Style.STEPS));
        return report.plot(() -> Plot.lines("Phase", Plot.Axis.TIME, new Plot.Axis("Phase", "deg"))
                .curve("with the z field", starts, phases, Plot.Style.STEPS)
                .curve("equivalent shape", starts, shape.phasesDeg(), Plot.Style.STEPS));
    }
}
