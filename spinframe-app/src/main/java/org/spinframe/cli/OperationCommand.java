package org.spinframe.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.operation.Invocation;
import org.spinframe.operation.Operation;
import org.spinframe.operation.Option;
import org.spinframe.operation.Options;
import org.spinframe.operation.Synopsis;
import org.spinframe.report.HtmlReport;
import org.spinframe.report.Json;
import org.spinframe.report.OutputFolder;
import org.spinframe.report.Report;
import org.spinframe.report.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The command of any operation: the options that all share, and how the report is printed and written. */
@Command(sortOptions = false, sortSynopsis = false, abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class OperationCommand implements Callable<Integer> {
    private static final Option<Integer> THREADS = Option.whole(
            "threads", "N", "Use so many threads (default: all cores). The numbers do not depend on it.", 1, 4096);

    @CommandLine.Option(names = "--json", order = 100, description = "Print only JSON.")
    boolean json;

    @CommandLine.Option(
            names = "--out",
            order = 101,
            paramLabel = "DIR",
            description = "Write the files, and a report.html with plots, into this folder.")
    @Nullable
    Path out;

    @CommandLine.Option(names = "--quiet", order = 103, description = "Show no progress.")
    boolean quiet;

    @CommandLine.Option(
            names = {"-h", "--help"},
            order = 104,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @CommandLine.Spec
    CommandSpec spec;

    private final Operation operation;
    private final List<Source> sources = new ArrayList<>();

    private OperationCommand(Operation operation) {
        this.operation = operation;
    }

    /** The command of an operation, with the operand and the options of its synopsis. */
    static CommandSpec of(Operation operation) {
        Synopsis synopsis = operation.synopsis();
        CommandSpec command = CommandSpec.forAnnotatedObject(new OperationCommand(operation));
        command.usageMessage().description(Arguments.escaped(synopsis.description()));
        command.addPositional(Arguments.declare(synopsis.operand()));
        for (int place = 0; place < synopsis.options().size(); place++) {
            command.addOption(Arguments.declare(synopsis.options().get(place), place));
        }
        return command.addOption(Arguments.declare(THREADS, 102));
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
    @SuppressWarnings("try") // they are there only to be closed
    public Integer call() throws InterruptedException, ExecutionException {
        CommandLine.ParseResult parsed = spec.commandLine().getParseResult();
        Options options = Arguments.options(parsed);
        Terminal terminal = new Terminal(spec.commandLine().getErr(), quiet);
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::new);
        Invocation invocation = new Invocation(
                Arguments.operand(parsed), options, this::open, terminal, terminal::say, folder, this::inputs);
        ForkJoinPool pool = new ForkJoinPool(
                options.get(THREADS).orElse(Runtime.getRuntime().availableProcessors()));

        // A plain future, because waiting on the pool's own task could run it on this thread, outside the pool.
        FutureTask<Integer> work = new FutureTask<>(() -> {
            // A scan's lock on the folder lasts until its files are written.
            try (EarlyStop unusedStop = operation.stopsEarly() ? new EarlyStop(terminal) : null;
                    OutputFolder unused = folder.orElse(null)) {
                return finish(operation.run(invocation), terminal, folder);
            }
        });
        try {
            pool.execute(work);
            return work.get();
        } finally {
            terminal.clear();
            pool.shutdownNow();
        }
    }

    private int finish(Report report, Terminal terminal, Optional<OutputFolder> folder) {
        String written = "";
        if (folder.isPresent()) {
            Map<String, String> files = new LinkedHashMap<>();
            report.files().forEach((name, content) -> files.put(name, content.get()));
            if (report.hasHtml()) {
                files.put(
                        HtmlReport.NAME,
                        HtmlReport.of(
                                report,
                                report.plots(),
                                Shell.command(spec.root()
                                        .commandLine()
                                        .getParseResult()
                                        .originalArgs())));
            }
            folder.get().write(files, inputs());
            written = "Wrote " + (files.size() > 8 ? files.size() + " files" : String.join(", ", files.keySet()))
                    + " to " + folder.get().path() + ".";
        }
        terminal.clear();
        PrintWriter stdout = spec.commandLine().getOut();
        stdout.print(json ? Json.write(report.json()) + "\n" : report.text());
        stdout.flush();
        report.warnings().forEach(warning -> terminal.say("Warning: " + warning));
        if (!written.isEmpty() && !quiet) {
            terminal.say(written);
        }
        return 0;
    }
}
