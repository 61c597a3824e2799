package org.spinframe.cli;

import org.jspecify.annotations.Nullable;
import org.spinframe.operation.ShapeConversion;
import org.spinframe.report.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinframe shape}. */
@Command(name = "shape", description = "Show an rf shape, or convert it.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ShapeCommand extends Task {
    @Parameters(paramLabel = "FILE", description = "A Bruker, Varian, SIMPSON or CSV shape, told by its content.")
    String file;

    @Option(
            names = "--to",
            order = 10,
            paramLabel = "FORMAT",
            description = "Print it as bruker, varian, simpson or csv.")
    @Nullable
    String to;

    @Option(
            names = "--amplitude",
            order = 11,
            paramLabel = "FREQ",
            description = "The amplitude of the file's full scale, for formats in Hz.")
    @Nullable
    String amplitude;

    @Option(
            names = "--duration",
            order = 12,
            paramLabel = "TIME",
            description = "Its duration. With the full scale, a Bruker header then gives the right power.")
    @Nullable
    String duration;

    @Option(
            names = "--points",
            order = 13,
            paramLabel = "N",
            description = "Resample the complex rf to so many equal slices.")
    @Nullable
    String points;

    @Option(names = "--mirror", order = 14, description = "Negate every phase.")
    boolean mirror;

    @Override
    Result run(Context context) {
        return ShapeConversion.run(context.files().apply(file), context.options());
    }
}
