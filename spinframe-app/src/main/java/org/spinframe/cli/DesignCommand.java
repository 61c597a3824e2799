package org.spinframe.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.operation.Designs;
import org.spinframe.report.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinframe design}. */
@Command(
        name = "design",
        description =
                "Design an AM-MIRROR proton shape that recouples chosen shift differences, and check it by exact simulation.")
final class DesignCommand extends Task {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A YAML file with these options for keys. Options given here replace its own.")
    @Nullable
    String file;

    @Option(names = "--spinning", order = 10, paramLabel = "FREQ", description = "The spinning rate, such as 50kHz.")
    @Nullable
    String spinning;

    @Option(names = "--duration", order = 11, paramLabel = "TIME", description = "The mixing time, such as 20ms.")
    @Nullable
    String duration;

    @Option(
            names = "--band",
            order = 12,
            paramLabel = "FROM..TO",
            description = "Recouple these shift differences, such as 7.5kHz..12.5kHz. Add @2 for a weight. Repeatable.")
    @Nullable
    List<String> band;

    @Option(
            names = "--line",
            order = 13,
            paramLabel = "FREQ",
            description = "Recouple one difference, such as 10kHz. Add @2 for a weight. Repeatable.")
    @Nullable
    List<String> line;

    @Option(
            names = "--avoid",
            order = 14,
            paramLabel = "FROM..TO",
            description = "Hold the transfer down at these differences. Repeatable.")
    @Nullable
    List<String> avoid;

    @Option(
            names = "--between",
            order = 15,
            paramLabel = "FROM..TO",
            description = "Recouple this spectral region, such as 50ppm..65ppm, with the one after --and. Repeatable.")
    @Nullable
    List<String> between;

    @Option(names = "--and", order = 16, paramLabel = "FROM..TO", description = "The other region of a --between.")
    @Nullable
    List<String> and;

    @Option(
            names = "--profile",
            order = 17,
            paramLabel = "FILE",
            description = "Recouple the profile in a CSV file with the header difference_hz,weight.")
    @Nullable
    String profile;

    @Option(
            names = "--peaks",
            order = 18,
            paramLabel = "FILE",
            description =
                    "Recouple a pair of atoms in every residue of an NMR-STAR, NEF or TALOS table, or a Sparky or TopSpin list. The atoms give the isotope and the group.")
    @Nullable
    String peaks;

    @Option(
            names = "--atoms",
            order = 19,
            paramLabel = "A,B",
            description = "The atoms for --peaks (default CA,CO). N,N pairs each residue with the next.")
    @Nullable
    String atoms;

    @Option(
            names = "--field",
            order = 20,
            paramLabel = "FIELD",
            description = "The field, such as 600MHz or 14.1T; needed for ppm, and for a group's CSAs.")
    @Nullable
    String field;

    @Option(
            names = "--method",
            order = 21,
            paramLabel = "NAME",
            description = "tuned (default), or analytic for the paper's recipe.")
    @Nullable
    String method;

    @Option(
            names = "--max-amplitude",
            order = 22,
            paramLabel = "FREQ",
            description = "The strongest rf allowed. Farther targets are reached through a spinning sideband.")
    @Nullable
    String maxAmplitude;

    @Option(
            names = "--rf-spread",
            order = 23,
            paramLabel = "PERCENT",
            description = "The rf's standard deviation over the sample, such as 5%%.")
    @Nullable
    String rfSpread;

    @Option(
            names = "--slices",
            order = 24,
            paramLabel = "N",
            description = "The number of slices (default: about 250, on the raster).")
    @Nullable
    String slices;

    @Option(
            names = "--raster",
            order = 25,
            paramLabel = "TIME",
            description = "The spectrometer's time step (default 50ns).")
    @Nullable
    String raster;

    @Option(
            names = "--repetitions",
            order = 26,
            paramLabel = "N",
            description = "Play the sweep so many times within the duration (default 1).")
    @Nullable
    String repetitions;

    @Option(
            names = "--group",
            order = 27,
            paramLabel = "NAME",
            description =
                    "The spins, with typical CSAs: CH, CH2 or CH3 next to a carbonyl, two carbons such as CH-CH2, or NH for 15N amides (default: CH2 without CSAs).")
    @Nullable
    String group;

    @Option(
            names = "--system",
            order = 28,
            paramLabel = "FILE",
            description = "Your own spins in place of a group: an experiment or spin-system file.")
    @Nullable
    String system;

    @Option(
            names = "--pair",
            order = 29,
            paramLabel = "A,B",
            description = "The spins to transfer from and to (default: the file's start and detected spins).")
    @Nullable
    String pair;

    @Override
    Result run(Context context) {
        DesignSettings.Request request =
                Designs.request(Optional.ofNullable(file).map(context.files()), context.options(), context.files());
        context.folder()
                .ifPresent(folder ->
                        folder.requireFree(Designs.FILES, context.inputs().get()));
        return Designs.run(request, context.terminal());
    }
}
