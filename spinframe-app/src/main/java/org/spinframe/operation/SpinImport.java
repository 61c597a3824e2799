package org.spinframe.operation;

import java.util.List;
import java.util.Map;
import org.spinframe.formats.Source;
import org.spinframe.formats.spins.ImportOptions;
import org.spinframe.formats.spins.SpinFile;
import org.spinframe.formats.text.Names;
import org.spinframe.report.Result;
import org.spinframe.spin.Isotope;

/** The {@code import} operation: another program's spin system as experiment YAML. */
public final class SpinImport {
    private SpinImport() {}

    public static Result run(Source source, Options options) {
        ImportOptions choices = ImportOptions.DEFAULTS.selecting(options.each("select", Names::list).stream()
                .flatMap(List::stream)
                .toList());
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
                .note("A " + file.format() + " file, written as experiment.yaml.")
                .file("experiment.yaml", file::yaml)
                .printing("experiment.yaml");
    }
}
