package org.spinframe.web;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ForkJoinPool;

/** The background runs, or jobs, that are at work, and the latest that have ended. Each has threads of its own, so a short one never waits for a long one. */
final class RunRegistry implements AutoCloseable {
    static final int MAX_RUNNING = 4;

    private static final int MAX_KEPT = 24;

    private final Map<String, BackgroundRun> jobs = new LinkedHashMap<>();

    /** Starts a job, and returns its name, which cannot be guessed. */
    synchronized String start(OperationCall request) {
        if (jobs.values().stream().filter(BackgroundRun::isRunning).count() >= MAX_RUNNING) {
            throw new Refusal(
                    429, MAX_RUNNING + " calculations are running already. Wait for one to end, or cancel one.");
        }
        if (jobs.size() >= MAX_KEPT) {
            jobs.entrySet().stream()
                    .filter(entry -> !entry.getValue().isRunning())
                    .findFirst()
                    .map(Map.Entry::getKey)
                    .ifPresent(jobs::remove);
        }
        String id = UUID.randomUUID().toString();
        BackgroundRun job = new BackgroundRun(request);
        jobs.put(id, job);
        ForkJoinPool pool = new ForkJoinPool();
        pool.execute(() -> {
            try {
                job.run();
            } finally {
                pool.shutdown();
            }
        });
        return id;
    }

    /** Asking for a job keeps it among the latest. */
    synchronized BackgroundRun get(String id) {
        BackgroundRun job = jobs.remove(id);
        if (job == null) {
            throw new Refusal(404, "That calculation is no longer kept. Run it again.");
        }
        jobs.put(id, job);
        return job;
    }

    @Override
    public synchronized void close() {
        jobs.values().forEach(BackgroundRun::cancel);
    }
}
