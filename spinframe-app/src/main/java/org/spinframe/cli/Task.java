package org.spinframe.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.operation.Options;
import org.spinframe.report.HtmlReport;
import org.spinframe.report.Json;
import org.spinframe.report.OutputFolder;
import org.spinframe.report.Result;
import org.spinframe.report.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command that ends in a result: the options that all such share, and how the result is shown and written. */
@Command(sortOptions = false, sortSynopsis = false, abbreviateSynopsis = true)
@SuppressWarnings({"NullAway.Init", "UnusedVariable"
}) // picocli sets the fields, and most are read through its parse result
abstract class Task implements Callable<Integer> {
    @Option(names = "--json", order = 100, description = "Print only JSON.")
    boolean json;

    @Option(
            names = "--out",
            order = 101,
            paramLabel = "DIR",
            description = "Write the files, and a report.html with plots, into this folder.")
    @Nullable
    Path out;

    @Option(
            names = "--threads",
            order = 102,
            paramLabel = "N",
            description = "Use so many threads (default: all cores). The numbers do not depend on it.")
    @Nullable
    String threads;

    @Option(names = "--quiet", order = 103, description = "Show no progress.")
    boolean quiet;

    @Option(
            names = {"-h", "--help"},
            order = 104,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    private final List<Source> sources = new ArrayList<>();

    /** What a command works with. */
    record Context(
            Options options,
            Function<String, Source> files,
            Terminal terminal,
            Optional<OutputFolder> folder,
            Supplier<List<Path>> inputs) {}

    abstract Result run(Context context);

    /** Whether {@code --out} gets a report beside the files. */
    boolean reports() {
        return true;
    }

    /** The options that were given, as they were written. */
    static Options options(CommandLine.ParseResult parsed) {
        Map<String, List<String>> values = new HashMap<>();
        for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
            if (!Boolean.FALSE.equals(option.getValue())) {
                values.put(
                        option.longestName().substring(2),
                        option.originalStringValues().isEmpty() ? List.of("true") : option.originalStringValues());
            }
        }
        return new Options(values);
    }

    private Source open(String name) {
        try {
            sources.add(Source.of(Path.of(name)));
            return sources.get(sources.size() - 1);
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(
                    "'" + name + "' is not a file name here", "Correct it, or use a UTF-8 locale");
        }
    }

    private List<Path> inputs() {
        return sources.stream().flatMap(source -> source.opened().stream()).toList();
    }

    @Override
    @SuppressWarnings("try") // the folder is there only to be closed
    public Integer call() throws InterruptedException, ExecutionException {
        Options options = options(spec.commandLine().getParseResult());
        Context context = new Context(
                options,
                this::open,
                new Terminal(spec.commandLine().getErr(), quiet),
                Optional.ofNullable(out).map(OutputFolder::new),
                this::inputs);
        ForkJoinPool pool = new ForkJoinPool(
                options.whole("threads", 1, 4096, Runtime.getRuntime().availableProcessors()));
        // A plain future, because waiting on the pool's own task could run it on this thread, outside the pool.
        FutureTask<Integer> work = new FutureTask<>(() -> {
            // A scan's lock on the folder lasts until its files are written.
            try (OutputFolder unused = context.folder.orElse(null)) {
                return finish(run(context), context);
            }
        });
        try {
            pool.execute(work);
            return work.get();
        } finally {
            context.terminal.clear();
            pool.shutdownNow();
        }
    }

    private int finish(Result result, Context context) {
        String written = "";
        if (context.folder.isPresent()) {
            Map<String, String> files = new LinkedHashMap<>();
            result.files().forEach((name, content) -> files.put(name, content.get()));
            if (reports()) {
                files.put(
                        HtmlReport.NAME,
                        HtmlReport.of(
                                result,
                                result.plots(),
                                Shell.command(spec.root()
                                        .commandLine()
                                        .getParseResult()
                                        .originalArgs())));
            }
            context.folder.get().write(files, inputs());
            written = "Wrote " + (files.size() > 8 ? files.size() + " files" : String.join(", ", files.keySet()))
                    + " to " + context.folder.get().path() + ".";
        }
        context.terminal.clear();
        PrintWriter stdout = spec.commandLine().getOut();
        stdout.print(json ? Json.write(result.json()) + "\n" : result.text());
        stdout.flush();
        result.warnings().forEach(warning -> context.terminal.say("Warning: " + warning));
        if (!written.isEmpty() && !quiet) {
            context.terminal.say(written);
        }
        return 0;
    }
}
