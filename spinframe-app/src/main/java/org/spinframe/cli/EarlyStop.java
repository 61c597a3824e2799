package org.spinframe.cli;

import java.util.concurrent.CountDownLatch;

/** While it is open, Ctrl-C asks the work to stop, and the program ends only once that has handed over its result. */
final class EarlyStop implements AutoCloseable {
    private final CountDownLatch done = new CountDownLatch(1);
    private final Thread hook;

    EarlyStop(Terminal terminal) {
        hook = new Thread(() -> {
            terminal.askToStop();
            terminal.say("Stopping. The best result so far is being verified and kept.");
            try {
                done.await();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        done.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyEnding) {
            // The hook is running, and has just been let go.
        }
    }
}
