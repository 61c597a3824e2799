package org.spinframe.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the built jars against a master and two workers that the test starts on loopback. */
@Timeout(400)
class ClusterIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String OWN_JAR = TARGET.resolve("spinframe-spark.jar").toString();

    /** The shape's file is on the driver alone. */
    private static final String EXPERIMENT = """
            spinning: 50 kHz
            spins:
              - {name: CA, isotope: 13C, position: [0, 0, 0]}
              - {name: CO, isotope: 13C, shift: $shift, position: [0, 0, 1.53]}
              - {name: H1, isotope: 1H, position: [1.028, 0, -0.363]}
              - {name: H2, isotope: 1H, position: [-0.514, 0.89, -0.363]}
            sequence: {1H: [{shape: {file: rf.dat, duration: 4 ms}}]}
            start: CA.z
            detect: [CO.z]
            powder: {orientations: 300}
            scan: {shift: {from: 8 kHz, to: 11 kHz, points: POINTS}}
            """;

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void stop() {
        started.forEach(ClusterIT::kill);
    }

    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private Process java(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.executor.memory=512m"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_HOME",
                        folder.resolve("spark").toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private Process scan(String name, String... more) throws IOException {
        return java(
                name,
                Stream.concat(Stream.of("-jar", OWN_JAR, "scan", "e.yaml", "--json"), Arrays.stream(more))
                        .toArray(String[]::new));
    }

    private JsonNode result(String name, Process process) throws IOException, InterruptedException {
        assertThat(process.waitFor())
                .as(() -> name + ": " + text(name + ".err"))
                .isZero();
        return new ObjectMapper().readTree(folder.resolve(name + ".out").toFile());
    }

    private String text(String file) {
        try {
            return Files.exists(folder.resolve(file))
                    ? Files.readString(folder.resolve(file), StandardCharsets.ISO_8859_1)
                    : "";
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private double[] oneMachine(int points) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("e.yaml"), EXPERIMENT.replace("POINTS", Integer.toString(points)));
        Files.write(
                folder.resolve("rf.dat"),
                IntStream.range(0, 40).mapToObj(i -> (9000 + 50 * i) + " 0").toList());
        double[] values = values(result("alone", scan("alone")));
        assertThat(Arrays.stream(values).max().orElseThrow()).isGreaterThan(0.05);
        return values;
    }

    private static double[] values(JsonNode result) {
        JsonNode values = result.requiredAt("/signals/0/re");
        assertThat(values).isNotEmpty().allMatch(JsonNode::isNumber);
        return values.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(20);
        }
    }

    /** A Spark installation with none of Spinframe's own jars. */
    private String installSpark() throws IOException {
        Path jars = Files.createDirectories(folder.resolve("spark/jars"));
        Files.createFile(folder.resolve("spark/RELEASE"));
        try (Stream<Path> built = Files.list(TARGET.resolve("lib"))) {
            for (Path jar : built.filter(jar -> !jar.getFileName()
                            .toString()
                            .matches("(spinframe|picocli|snakeyaml-engine|commons-csv|echarts).*"))
                    .toList()) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
        return jars + "/*";
    }

    @Test
    void localSparkGivesOneMachinesNumbersAndResumes() throws IOException, InterruptedException {
        double[] expected = oneMachine(120);
        assertThat(values(result("local", scan("local", "--spark", "local[2]", "--out", "out"))))
                .containsExactly(expected, within(1e-12));
        Path journal = folder.resolve("out/scan.journal");
        Files.write(journal, Files.readAllLines(journal).subList(0, 2));
        JsonNode resumed = result("again", scan("again", "--spark", "local[2]", "--out", "out"));
        assertThat(resumed.get("resumed_points").asInt()).isBetween(1, 119);
        assertThat(values(resumed)).containsExactly(expected, within(1e-12));
    }

    @Test
    void stagesAndTheirReferenceRunOnSpark() throws IOException, InterruptedException {
        Files.copy(Path.of("../examples/redor-dephasing.yaml"), folder.resolve("e.yaml"));
        JsonNode alone = result("alone", scan("alone"));
        JsonNode spark = result("local", scan("local", "--spark", "local[2]"));
        assertThat(values(spark)).containsExactly(values(alone), within(1e-12));
        assertThat(spark.requiredAt("/dephasing/0/re/7").doubleValue())
                .isGreaterThan(0.9)
                .isCloseTo(alone.requiredAt("/dephasing/0/re/7").doubleValue(), within(1e-9));
    }

    @Test
    void aClusterOutlivesAWorkerAndTakesASubmittedJar() throws Exception {
        double[] expected = oneMachine(400);
        String spark = installSpark();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String master = "spark://127.0.0.1:" + port;
        java(
                "master",
                "-cp",
                spark,
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                Integer.toString(port),
                "--webui-port",
                "0");
        List<Process> workers = new ArrayList<>();
        for (String name : List.of("first", "second")) {
            await(() -> text("master.err").contains("ALIVE"));
            workers.add(java(
                    name,
                    "-cp",
                    spark,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    "0",
                    "--cores",
                    "1",
                    "--memory",
                    "600m",
                    "--work-dir",
                    folder.resolve(name).toString(),
                    master));
            await(() -> text(name + ".err").contains("Successfully registered"));
        }
        Process driver = scan("cluster", "--spark", master, "--out", "out");
        await(() -> !driver.isAlive() || (text("out/scan.journal").lines().count() > 1 && hasRunATask("first")));
        kill(workers.get(0));
        long finishedAtTheKill = text("out/scan.journal").lines().count();
        assertThat(values(result("cluster", driver))).containsExactly(expected, within(1e-12));
        assertThat(text("out/scan.journal").lines().count()).isGreaterThan(finishedAtTheKill);

        expected = oneMachine(12);
        Process submitted = java(
                "submit",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                spark,
                "org.apache.spark.deploy.SparkSubmit",
                "--class",
                "org.spinframe.cli.Main",
                TARGET.resolve("spinframe-submit.jar").toString(),
                "scan",
                "e.yaml",
                "--json",
                "--spark",
                master,
                "--out",
                "submitted");
        assertThat(values(result("submit", submitted))).containsExactly(expected, within(1e-12));
    }

    private boolean hasRunATask(String worker) throws IOException {
        try (Stream<Path> applications = Files.list(folder.resolve(worker))) {
            return applications.anyMatch(application -> IntStream.range(0, 2)
                    .anyMatch(executor ->
                            text(application + "/" + executor + "/stderr").contains("Finished task")));
        }
    }
}
