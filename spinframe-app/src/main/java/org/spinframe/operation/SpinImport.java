package org.spinframe.operation;

import java.util.List;
import java.util.Map;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.formats.spins.ImportOptions;
import org.spinframe.formats.spins.SpinFile;
import org.spinframe.formats.text.Distance;
import org.spinframe.formats.text.Names;
import org.spinframe.report.Result;
import org.spinframe.spin.Isotope;

/** The {@code import} operation: another program's spin system as experiment YAML. */
public final class SpinImport {
    private SpinImport() {}

    public static Result run(Source source, Options options) {
        ImportOptions choices = ImportOptions.DEFAULTS.selecting(names(options, "select"));
        if (options.has("radius")) {
            ImportOptions before = choices;
            List<String> kinds = names(options, "neighbours");
            choices = options.text("radius", radius -> before.withNeighbours(Distance.angstrom(radius), kinds))
                    .orElseThrow();
        } else if (options.has("neighbours")) {
            throw new InvalidInputException("it needs a radius", "Add one, such as --radius 3").at("--neighbours", 0);
        }
        for (List<Isotope> isotopes : options.each(
                "isotope", text -> Names.list(text).stream().map(Isotope::named).toList())) {
            for (Isotope isotope : isotopes) {
                choices = choices.withIsotope(isotope);
            }
        }
        for (Map.Entry<String, String> reference : options.assignments("reference")) {
            ImportOptions before = choices;
            choices = Options.of("reference", reference.getValue())
                    .quantity("reference", quantity -> before.withReferencePpm(reference.getKey(), quantity.ppm()))
                    .orElseThrow();
        }
        SpinFile read = SpinFile.read(source, choices);
        SpinFile file = options.quantity("field", quantity -> read.withProtonFrequencyHz(quantity.protonHz()))
                .orElse(read);
        Result result =
                new Result("Import: " + source.fileName()).warn(file.warnings()).put("format", file.format());
        file.keys().forEach(result::put);
        return result.put("yaml", file.yaml())
                .note("Read as " + file.format() + ", and written as experiment.yaml.")
                .file("experiment.yaml", file::yaml)
                .printing("experiment.yaml");
    }

    private static List<String> names(Options options, String option) {
        return options.each(option, Names::list).stream().flatMap(List::stream).toList();
    }
}
