package org.spinframe.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.report.HtmlReport;
import org.spinframe.report.Json;
import org.spinframe.report.Report;

/** One operation at work in the background. Cancelling it makes its next report of progress throw, on every thread. */
final class BackgroundRun implements Progress, Runnable {
    private final OperationCall request;
    private volatile Map<String, Object> state = Json.object("state", "running", "task", "starting", "fraction", 0.0);
    private volatile Map<String, Supplier<String>> files = Map.of();
    private volatile boolean cancelled;
    private volatile boolean ended;

    BackgroundRun(OperationCall request) {
        this.request = request;
    }

    @Override
    public void run() {
        try {
            Report report = request.run(this);
            report("drawing", 1);
            List<Map<String, Object>> plots = report.plots();
            Map<String, Supplier<String>> all = new HashMap<>(report.files());
            all.put(HtmlReport.NAME, () -> HtmlReport.of(report, plots, request.command()));
            files = all;
            end(Json.object("state", "done", "result", request.view(report, plots)));
        } catch (CancellationException stopped) {
            end(Json.object("state", "cancelled"));
        } catch (InvalidInputException invalid) {
            Map<String, Object> failed = request.view(invalid);
            failed.put("state", "failed");
            end(failed);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            end(Json.object(
                    "state",
                    "failed",
                    "error",
                    "Spinframe failed: " + failure + ". The command line gives the details.",
                    "line",
                    0));
        }
    }

    private synchronized void end(Map<String, Object> last) {
        ended = true;
        state = last;
    }

    @Override
    public synchronized void report(String task, double fraction) {
        checkCancelled();
        if (!ended) {
            state = Json.object("state", "running", "task", task, "fraction", fraction);
        }
    }

    @Override
    public void checkCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    void cancel() {
        cancelled = true;
    }

    /** Whether its threads still work; a cancelled job counts until they have stopped. */
    boolean isRunning() {
        return !ended;
    }

    Map<String, Object> state() {
        return state;
    }

    synchronized String file(String name) {
        Supplier<String> content = files.get(name);
        if (content == null) {
            throw new Refusal(404, "The job has no such file.");
        }
        return content.get();
    }
}
