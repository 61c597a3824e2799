package org.spinframe.operation.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.spinframe.experiment.Signal;
import org.spinframe.simulate.ScanResult;

/**
 * What {@code scan} computes.
 *
 * @param scan the chosen engine's signals
 * @param exact the exact engine's signals on the same powder, if they were asked for
 * @param journal what there is to say of the journal, if one was kept
 */
record ScanOutcome(ScanResult scan, Optional<List<Signal>> exact, Optional<Journal> journal) {
    /**
     * The journal of a scan into a folder.
     *
     * @param folder where it is
     * @param locked whether the file system keeps a second scan out
     * @param resumedPoints how many points it held already
     */
    record Journal(Path folder, boolean locked, int resumedPoints) {}
}
