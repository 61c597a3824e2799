package org.spinframe.formats.simpson;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The SIMPSON binary that {@code -Dspinframe.simpson=PATH} names. */
public final class Simpson {
    public static final String PROPERTY = "spinframe.simpson";

    private Simpson() {}

    /** Writes an input to a file, runs it there, and gives the rows of numbers that it prints. */
    public static List<double[]> run(Path file, String input) throws IOException, InterruptedException {
        Files.writeString(file, input);
        Path output = file.resolveSibling("output.txt");
        ProcessBuilder builder = new ProcessBuilder(
                        System.getProperty(PROPERTY), file.getFileName().toString())
                .directory(file.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().put("SIMPSON_NUM_CORES", "1");
        Process process = builder.start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new IOException("SIMPSON did not finish");
        }
        List<String> lines = Files.readAllLines(output).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        // Some of SIMPSON's errors end it with the status 0.
        if (process.exitValue() != 0 || !lines.stream().allMatch(line -> line.matches("[-+.e\\d ]+"))) {
            throw new IOException("SIMPSON ended with " + process.exitValue() + ": " + Files.readString(output));
        }
        return lines.stream()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
