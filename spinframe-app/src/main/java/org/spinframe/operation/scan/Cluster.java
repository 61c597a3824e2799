package org.spinframe.operation.scan;

import java.util.List;
import java.util.function.Consumer;
import org.spinframe.Progress;
import org.spinframe.simulate.ChunkResult;

/** Computes a scan's chunks elsewhere. The optional Spark module provides it as a service. */
public interface Cluster {
    /** Hands over each of these chunks as it is finished, one at a time. */
    void compute(String master, ScanRecipe recipe, List<Integer> chunks, Progress progress, Consumer<ChunkResult> sink);
}
