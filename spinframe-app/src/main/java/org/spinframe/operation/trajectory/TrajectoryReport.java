package org.spinframe.operation.trajectory;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Text;
import org.spinframe.experiment.RfProfile;
import org.spinframe.formats.trajectory.TrajectoryFile;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.Vector3;
import org.spinframe.operation.common.NominalRf;
import org.spinframe.operation.common.SequencePlots;
import org.spinframe.report.Json;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.spin.EulerAngles;

/**
 * A trajectory and its spectrum as fields, sentences, a table, files and plots.
 *
 * @param request what was asked for
 * @param result what came of it
 */
record TrajectoryReport(TrajectoryRequest request, TrajectoryResult result) {
    private static final int MAX_TIMES = 200_001;

    void addTo(Report report) {
        Trajectory trajectory = result.trajectory();
        TrajectorySpectrum spectrum = result.spectrum();
        double duration = trajectory.durationS();
        Map<String, Object> elements = new LinkedHashMap<>();
        TrajectoryFile.ELEMENTS.stream()
                .map(name -> TrajectoryFile.element(spectrum, name))
                .forEach(each -> elements.put(each.detect(), Json.object("re", each.re(), "im", each.im())));
        report.put(
                "spin",
                request.spin(),
                "frame",
                request.frame().label(),
                "duration_s",
                duration,
                "frequency_hz",
                spectrum.frequenciesHz(),
                "elements",
                elements);
        Vector3 net = trajectory.at(duration).vector();
        report.note("Spin " + request.spin() + " in the " + request.frame().label() + " frame; over "
                + Text.duration(duration) + " it turns by " + Table.fixed(Math.toDegrees(net.norm()), 2) + "° net.");
        warnOfRequest(report);
        warnOfGrid(report, spectrum, duration);
        report.table(peaks(spectrum))
                .plot(() ->
                        TrajectoryPlots.spectrum(spectrum, request.experiment().spinning()));
        report.file("trajectory.csv", () -> {
            double[] times = trajectory.sampleTimesS(20, MAX_TIMES);
            return TrajectoryFile.write(times, trajectory.at(times));
        });
        report.file("spectrum.csv", () -> TrajectoryFile.write(spectrum))
                .plots(() -> TrajectoryPlots.motion(trajectory, request.spin()))
                .plots(() -> SequencePlots.timeline(request.experiment()));
    }

    private void warnOfRequest(Report report) {
        Frame frame = request.frame();
        EulerAngles crystallite = request.crystallite();
        if (frame == Frame.RF_SHIFT_AND_CSA && request.orientation().isEmpty()) {
            report.warn("This frame depends on the crystallite; the one used is ("
                    + Text.number(crystallite.alphaDeg()) + ", " + Text.number(crystallite.betaDeg()) + ", "
                    + Text.number(crystallite.gammaDeg()) + "). Choose another with --orientation.");
        }
        if (frame != Frame.RF_SHIFT_AND_CSA && request.orientation().isPresent()) {
            report.warn("--orientation has no effect in this frame, which holds no CSA.");
        }
        if (!request.experiment().rfProfile().equals(RfProfile.UNIFORM)) {
            report.warn("The trajectory is that of the nominal rf: 'rf_profile' has no effect on it.");
        }
        NominalRf.warnOfProbe(report, request.experiment());
    }

    private static void warnOfGrid(Report report, TrajectorySpectrum spectrum, double duration) {
        double[] grid = spectrum.frequenciesHz();
        if (grid.length > 1 && (grid[1] - grid[0]) * duration > 1 + 1e-9) {
            report.warn("The frequencies lie " + Text.frequency(grid[1] - grid[0]) + " apart and lines are "
                    + Text.frequency(1 / duration)
                    + " wide, so lines may fall between them. --whole chooses a grid that fits.");
        } else if (grid.length > 1 && spectrum.powerShare() < 0.9) {
            report.warn("These frequencies hold " + Math.round(100 * spectrum.powerShare())
                    + " % of the trajectory's power. --whole chooses a grid that fits.");
        }
    }

    private static Table peaks(TrajectorySpectrum spectrum) {
        double[] grid = spectrum.frequenciesHz();
        double[] power = spectrum.zPower();
        double[] plus = spectrum.plusPower();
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
        return new Table(
                "Highest peaks of Iz's spectrum",
                List.of("frequency (kHz)", "|A_zx|", "|A_zy|", "|A_zz|", "|A+|²"),
                peaks);
    }
}
