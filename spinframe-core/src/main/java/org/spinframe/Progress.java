package org.spinframe;

/**
 * Hears how far long work has come. It may be called from any worker thread, and often, so it must be cheap. It stops
 * the work by throwing {@link java.util.concurrent.CancellationException}.
 */
@FunctionalInterface
public interface Progress {
    /** Ignores progress and never cancels. */
    Progress NONE = (task, fraction) -> {};

    /**
     * Reports progress.
     *
     * @param task what is being done, in a few words
     * @param fraction how much of that task is done, from 0 to 1
     */
    void report(String task, double fraction);

    /** The progress of a part of a task, which takes that task from one fraction to another. */
    default Progress part(String task, double from, double to) {
        Progress whole = this;
        return new Progress() {
            @Override
            public void report(String ignored, double fraction) {
                whole.report(task, from + (to - from) * fraction);
            }

            @Override
            public void checkCancelled() {
                whole.checkCancelled();
            }

            @Override
            public boolean isAskedToStop() {
                return whole.isAskedToStop();
            }
        };
    }

    /** Whether work that has a useful result so far, such as a search, is to end early and give that. */
    default boolean isAskedToStop() {
        return false;
    }

    /** Gives a chance to cancel, in work that cannot say how far it has come. */
    default void checkCancelled() {}
}
