package org.spinframe.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A whole command, measured from outside.
 *
 * @param seconds its wall time, start-up included
 * @param megabytes the most memory that it held; 0 where the system does not say
 * @param output what it printed
 */
record Timed(double seconds, long megabytes, String output) {
    private static final int RUNS = 3;

    /** The median of three runs of a Spinframe command with JSON output. */
    static Timed spinframe(Path root, Path folder, String arguments) throws IOException, InterruptedException {
        return median(folder, command(root, arguments));
    }

    /** A Spinframe command with JSON output. */
    static List<String> command(Path root, String arguments) {
        List<String> command = new ArrayList<>(List.of(root.resolve("spinframe").toString()));
        command.addAll(List.of((arguments + (arguments.startsWith("--") ? "" : " --json --quiet")).split(" ", -1)));
        return command;
    }

    /** The median of three runs. */
    static Timed median(Path folder, List<String> command) throws IOException, InterruptedException {
        List<Timed> runs = new ArrayList<>();
        while (runs.size() < RUNS) {
            runs.add(once(folder, command));
        }
        runs.sort(Comparator.comparingDouble(Timed::seconds));
        return runs.get(RUNS / 2);
    }

    static Timed once(Path folder, List<String> command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("spinframe", ".out");
        Path errors = Files.createTempFile("spinframe", ".err");
        try {
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile());
            // SIMPSON gets a thread for each core that Spinframe may use, and a threaded BLAS would compete with those.
            builder.environment()
                    .put(
                            "SIMPSON_NUM_CORES",
                            Integer.toString(Runtime.getRuntime().availableProcessors()));
            for (String blas : List.of("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")) {
                builder.environment().put(blas, "1");
            }
            long start = System.nanoTime();
            Process process = builder.start();
            long kilobytes = 0;
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                kilobytes = Math.max(kilobytes, peakKilobytes(process));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new IOException(command + " failed: " + Files.readString(errors));
            }
            return new Timed(seconds, kilobytes / 1024, Files.readString(output));
        } finally {
            Files.delete(output);
            Files.delete(errors);
        }
    }

    private static long peakKilobytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException unavailable) {
            return 0;
        }
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(output);
    }
}
