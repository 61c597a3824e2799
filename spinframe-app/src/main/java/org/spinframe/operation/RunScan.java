package org.spinframe.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.report.HtmlReport;
import org.spinframe.report.LockedFile;
import org.spinframe.report.OutputFolder;
import org.spinframe.report.Result;
import org.spinframe.simulate.ChunkResult;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.ScanChunks;
import org.spinframe.simulate.ScanResult;

/** Runs the scan of an experiment file: here or on a cluster, from the start or from where it was interrupted. */
public final class RunScan {
    private final Input input;
    private final Options options;
    private final Progress progress;
    private final Consumer<String> notice;

    /** Takes where to say at once that a scan is being resumed. */
    public RunScan(Input input, Options options, Progress progress, Consumer<String> notice) {
        this.input = input;
        this.options = options;
        this.progress = progress;
        this.notice = notice;
    }

    /** Runs it, keeping its journal in a folder if one is given. */
    public Result run(Optional<OutputFolder> folder) {
        return input.located(() -> {
            Engine engine = Engines.of(options);
            ScanGrid grid = input.file().scan();
            Result result = new Result("Scan: " + input.file().title())
                    .warn(input.file().warnings());
            if (!input.file().hasScan()) {
                result.warn("The file has no axis under 'scan', so there is one point.");
            }
            ScanResult scan = folder.isPresent()
                    ? journalled(grid, engine, folder.get(), result)
                    : complete(ScanChunks.plan(grid, engine, progress), List.of(), finished -> {});
            Optional<List<Signal>> exact = Optional.empty();
            if (options.has("compare")) {
                ScanChunks chunks = new ScanChunks(grid, new ExactEngine(options.tolerance()), scan.powder());
                exact = Optional.of(here(chunks).signals());
            }
            new ScanReport(grid, scan, exact).addTo(result, options);
            return result;
        });
    }

    private ScanResult here(ScanChunks chunks) {
        Map<Integer, ChunkResult> done = new TreeMap<>();
        chunks.compute(
                IntStream.range(0, chunks.count()).boxed().toList(), progress, chunk -> done.put(chunk.chunk(), chunk));
        return chunks.assemble(List.copyOf(done.values()));
    }

    private ScanRecipe recipe(ScanChunks chunks) {
        return ScanRecipe.of(input, options)
                .withPowder(chunks.powder().orientations(), chunks.powder().gammaAngles());
    }

    private ScanResult journalled(ScanGrid grid, Engine engine, OutputFolder folder, Result result) {
        folder.requireFree(
                List.of(OutputFolder.JOURNAL, ScanReport.CSV, HtmlReport.NAME),
                input.source().opened());
        LockedFile file = folder.claim();
        if (!file.isEnforced()) {
            result.warn("The file system of " + folder.path()
                    + " has no locks, so a second scan into this folder is noticed only once it writes.");
        }
        ScanJournal journal =
                new ScanJournal(file, ScanRecipe.of(input, options), ScanFingerprint.of(grid, options, progress));
        ScanChunks chunks = journal.resumed()
                .map(known -> new ScanChunks(grid, engine, known.powder()))
                .orElseGet(() -> ScanChunks.plan(grid, engine, progress));
        List<ChunkResult> finished = proven(journal, chunks);
        int points = finished.stream()
                .mapToInt(chunk -> chunks.points(chunk.chunk()))
                .sum();
        if (points > 0) {
            notice.accept("Resuming: " + points + " of " + grid.points() + " points are in " + file.path() + ".");
        }
        result.put("resumed_points", points);
        return complete(chunks, finished, chunk -> journal.append(chunks, chunk));
    }

    /** The journal's chunks. Where its first line leaves a doubt whose they are, they must come out the same again. */
    private List<ChunkResult> proven(ScanJournal journal, ScanChunks chunks) {
        List<ChunkResult> stored = journal.finished(chunks);
        if (journal.proof() == ScanJournal.Proof.NONE) {
            return stored;
        }
        boolean all = journal.proof() == ScanJournal.Proof.ALL;
        Map<Integer, ChunkResult> doubted = new TreeMap<>();
        IntStream.range(0, stored.size())
                .filter(index -> all || index == stored.size() / 2 || index == stored.size() - 1)
                .forEach(index -> doubted.put(stored.get(index).chunk(), stored.get(index)));
        List<ChunkResult> fresh = new ArrayList<>();
        compute(chunks, List.copyOf(doubted.keySet()), chunk -> {
            if (!agree(chunk, Objects.requireNonNull(doubted.get(chunk.chunk())))) {
                throw all
                        ? journal.anotherScan()
                        : journal.refusal(
                                "the release that began this scan got other numbers from the same files, so it ran a different experiment");
            }
            fresh.add(chunk);
        });
        if (!all) {
            return stored;
        }
        journal.startAnew();
        fresh.forEach(chunk -> journal.append(chunks, chunk));
        return fresh;
    }

    /** Each may be off by the tolerance, or by the error that it owns to. */
    private boolean agree(ChunkResult one, ChunkResult other) {
        double allowed = 2 * Math.max(options.tolerance(), Math.max(one.error(), other.error()));
        return IntStream.range(0, one.values().size())
                .allMatch(i -> Math.abs(one.values().get(i) - other.values().get(i)) <= allowed);
    }

    private ScanResult complete(ScanChunks chunks, List<ChunkResult> finished, Consumer<ChunkResult> keep) {
        Map<Integer, ChunkResult> done = new TreeMap<>();
        finished.forEach(chunk -> done.put(chunk.chunk(), chunk));
        List<Integer> open = IntStream.range(0, chunks.count())
                .filter(chunk -> !done.containsKey(chunk))
                .boxed()
                .toList();
        compute(chunks, open, keep.andThen(chunk -> done.put(chunk.chunk(), chunk)));
        return chunks.assemble(List.copyOf(done.values()));
    }

    private void compute(ScanChunks chunks, List<Integer> open, Consumer<ChunkResult> sink) {
        if (options.has("spark") && !open.isEmpty()) {
            Cluster cluster = ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                                    "this installation has no Spark module",
                                    "Use ./spinframe in a clone of the sources, which builds it, or spark-submit as docs/cluster.md shows")
                            .at("--spark", 0));
            cluster.compute(options.all("spark").get(0), recipe(chunks), open, progress, sink);
        } else {
            chunks.compute(open, progress, sink);
        }
    }
}
