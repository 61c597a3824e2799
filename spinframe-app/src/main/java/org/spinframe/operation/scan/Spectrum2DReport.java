package org.spinframe.operation.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.formats.csdm.CsdmFile;
import org.spinframe.formats.text.Csv;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.simulate.Spectrum2D;
import org.spinframe.simulate.SpectrumAxis;

/**
 * 2D spectra as fields, a table of peaks, files and contour plots.
 *
 * @param spectra one for each detected operator
 */
record Spectrum2DReport(List<Spectrum2D> spectra) {
    private static final int MAX_PEAKS = 8;

    /** A local maximum is listed from this share of the largest. */
    private static final double LEAST_PEAK = 0.1;

    void addTo(Report report) {
        report.put("spectra", spectra.stream().map(Spectrum2DReport::json).toList());
        for (int index = 0; index < spectra.size(); index++) {
            Spectrum2D spectrum = spectra.get(index);
            String title = "Spectrum of " + spectrum.detect();
            String name = "spectrum" + (spectra.size() > 1 ? "-" + (index + 1) : "");
            report.note(title + ": the " + (spectrum.isMagnitude() ? "magnitude" : "absorption") + " on "
                    + spectrum.indirect().size() + " × " + spectrum.direct().size() + " points; the indirect axis is "
                    + spectrum.indirect().label()
                    + (spectrum.shear() == 0 ? "." : ", sheared by " + Text.number(spectrum.shear()) + "."));
            report.table(peaks(spectrum))
                    .file(name + ".csv", () -> csv(spectrum))
                    .file(name + ".csdf", () -> CsdmFile.write(spectrum, title))
                    .plots(() -> plots(spectrum, title));
        }
    }

    private static Map<String, Object> json(Spectrum2D spectrum) {
        return Json.object(
                "detect", spectrum.detect(),
                "indirect", json(spectrum.indirect()),
                "direct", json(spectrum.direct()),
                "mode", spectrum.isMagnitude() ? "magnitude" : "absorption",
                "coherence_orders", spectrum.coherenceOrders(),
                "shear", spectrum.shear(),
                "values", spectrum.values());
    }

    private static Map<String, Object> json(SpectrumAxis axis) {
        Map<String, Object> fields =
                Json.object("label", axis.label(), "isotope", axis.isotope(), "frequency_hz", axis.offsetsHz());
        axis.shiftsPpm().ifPresent(ppm -> fields.put("shift_ppm", ppm));
        return fields;
    }

    private static List<Plot> plots(Spectrum2D spectrum, String title) {
        SpectrumAxis direct = spectrum.direct();
        SpectrumAxis indirect = spectrum.indirect();
        List<Plot> plots = new ArrayList<>();
        direct.shiftsPpm()
                .ifPresent(ppm -> plots.add(Plot.contour(
                        title,
                        new Plot.Axis(direct.label(), "ppm"),
                        ppm,
                        new Plot.Axis(indirect.label(), "ppm"),
                        indirect.shiftsPpm().orElseThrow(),
                        spectrum.values())));
        plots.add(Plot.contour(
                title + ", from the carrier",
                new Plot.Axis(direct.label(), "Hz"),
                direct.offsetsHz(),
                new Plot.Axis(indirect.label(), "Hz"),
                indirect.offsetsHz(),
                spectrum.values()));
        return plots;
    }

    private static String csv(Spectrum2D spectrum) {
        double[] values = spectrum.values();
        int columns = spectrum.direct().size();
        UnaryOperator<double[]> byRow = axis -> IntStream.range(0, values.length)
                .mapToDouble(i -> axis[i / columns])
                .toArray();
        UnaryOperator<double[]> byColumn = axis -> IntStream.range(0, values.length)
                .mapToDouble(i -> axis[i % columns])
                .toArray();
        Csv csv = new Csv()
                .numbers("indirect_hz", byRow.apply(spectrum.indirect().offsetsHz()))
                .numbers("direct_hz", byColumn.apply(spectrum.direct().offsetsHz()));
        spectrum.indirect().shiftsPpm().ifPresent(ppm -> csv.numbers("indirect_ppm", byRow.apply(ppm)));
        spectrum.direct().shiftsPpm().ifPresent(ppm -> csv.numbers("direct_ppm", byColumn.apply(ppm)));
        return csv.numbers("intensity", values).toString();
    }

    /** The strongest points that none of their eight neighbours exceeds in size. */
    private static Table peaks(Spectrum2D spectrum) {
        double[] values = spectrum.values();
        int columns = spectrum.direct().size();
        double largest = Math.abs(values[ScanPlots.strongest(values)]);
        List<List<String>> rows = IntStream.range(0, values.length)
                .filter(i -> largest > 0 && Math.abs(values[i]) >= LEAST_PEAK * largest)
                .filter(i -> IntStream.range(0, 9)
                        .map(near -> Math.floorMod(i + (near / 3 - 1) * columns + near % 3 - 1, values.length))
                        .allMatch(other -> Math.abs(values[other]) <= Math.abs(values[i])))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
                .limit(MAX_PEAKS)
                .map(i -> List.of(
                        position(spectrum.indirect(), i / columns),
                        position(spectrum.direct(), i % columns),
                        Table.fixed(values[i] / largest, 3)))
                .toList();
        return new Table(
                "Peaks of " + spectrum.detect(),
                List.of(spectrum.indirect().label(), spectrum.direct().label(), "height"),
                rows);
    }

    private static String position(SpectrumAxis axis, int index) {
        return axis.shiftsPpm()
                .map(ppm -> Table.fixed(ppm[index], 2) + " ppm")
                .orElseGet(() -> Text.frequency(axis.offsetsHz()[index]));
    }
}
