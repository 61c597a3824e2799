package org.spinframe.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.ScanGrid;

/** Runs an engine over a grid of experiments. The exact engine takes many points at once, as lanes of its kernel. */
public final class Scan {
    private Scan() {}

    public static ScanResult run(ScanGrid grid, Engine engine, Progress progress) {
        ScanChunks chunks = ScanChunks.plan(grid, engine, progress);
        List<ChunkResult> results = new ArrayList<>(Collections.nCopies(chunks.count(), null));
        chunks.compute(
                IntStream.range(0, chunks.count()).boxed().toList(),
                progress,
                result -> results.set(result.chunk(), result));

        return chunks.assemble(results);
    }
}
