package org.spinframe.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinframe.operation.SpinImport;
import org.spinframe.report.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinframe import}. */
@Command(name = "import", description = "Print another program's spin system as an experiment file.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ImportCommand extends Task {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A SIMPSON spinsys or input; a magres, CIF, mmCIF, PDB or XYZ file; or ORCA or Gaussian output.")
    String file;

    @Option(
            names = "--select",
            order = 10,
            paramLabel = "SPINS",
            description = "Keep only these spins: names, patterns such as CA_*, isotopes or numbers.")
    @Nullable
    List<String> select;

    @Option(
            names = "--isotope",
            order = 11,
            paramLabel = "ISOTOPES",
            description = "Take an element's atoms as this isotope, such as 14N or 2H.")
    @Nullable
    List<String> isotope;

    @Option(
            names = "--reference",
            order = 12,
            paramLabel = "EL=PPM",
            description = "The shielding of 0 ppm for an element, such as C=170ppm. Repeatable.")
    @Nullable
    List<String> reference;

    @Option(names = "--field", order = 13, paramLabel = "FIELD", description = "The field to write, such as 600MHz.")
    @Nullable
    String field;

    @Option(
            names = "--radius",
            order = 14,
            paramLabel = "ANGSTROM",
            description = "Add the atoms within this distance of a selected one, across symmetry and cell boundaries.")
    @Nullable
    String radius;

    @Option(
            names = "--neighbours",
            order = 15,
            paramLabel = "SPINS",
            description = "With --radius, add only these atoms, such as H,N.")
    @Nullable
    List<String> neighbours;

    @Override
    Result run(Context context) {
        return SpinImport.run(context.files().apply(file), context.options());
    }
}
