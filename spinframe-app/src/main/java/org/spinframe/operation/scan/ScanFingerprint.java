package org.spinframe.operation.scan;

import org.spinframe.Progress;
import org.spinframe.experiment.Fingerprint;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.operation.common.EngineRequest;

/**
 * A hash of the engine's settings and of the values in force at every point of a scan, however they were written. Journals
 * store it, so a change to what it covers must leave the hash of every earlier scan as it is.
 */
final class ScanFingerprint {
    private ScanFingerprint() {}

    static String of(ScanGrid grid, EngineRequest engine, Progress progress) {
        Fingerprint whole = new Fingerprint().text(engine.name()).number(engine.tolerance());
        if (engine.kind() == EngineRequest.Kind.EFFECTIVE) {
            whole.count(engine.order()).text(engine.frame().name());
        }
        return whole.points(
                        grid,
                        (hash, experiment) -> hash.number(
                                        engine.windowS(experiment).orElse(0.0))
                                .experiment(experiment),
                        progress)
                .finish();
    }
}
