package org.spinframe.simulate.exact.run;

import java.util.concurrent.atomic.AtomicLong;
import org.spinframe.Progress;

/**
 * Counts the floating-point operations done on all threads, and reports them as progress: a share of those expected.
 */
public final class FlopCounter {
    /** Reports come about once a millisecond, which is also how soon work can be cancelled. */
    private static final long REPORT_FLOPS = 1 << 24;

    private final Progress progress;
    private final String task;
    private final double total;
    private final AtomicLong done;
    private double unreported;

    public FlopCounter(Progress progress, String task, double total) {
        this(progress, task, total, new AtomicLong());
    }

    private FlopCounter(Progress progress, String task, double total, AtomicLong done) {
        this.progress = progress;
        this.task = task;
        this.total = total;
        this.done = done;
    }

    /** A counter for one thread, which adds to the same count. */
    public FlopCounter fork() {
        return new FlopCounter(progress, task, total, done);
    }

    public void advance(double flops) {
        unreported += flops;
        if (unreported >= REPORT_FLOPS) {
            flush();
        }
    }

    public void flush() {
        double sum = (double) done.addAndGet((long) unreported);
        unreported = 0;
        progress.report(task, total > 0 ? Math.min(1, sum / total) : 1);
    }
}
