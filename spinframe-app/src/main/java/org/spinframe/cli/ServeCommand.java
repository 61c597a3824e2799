package org.spinframe.cli;

import java.io.IOException;
import java.net.BindException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.spinframe.operation.Option;
import org.spinframe.web.Server;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code spinframe serve}. */
@Command(
        name = "serve",
        sortOptions = false,
        description = "Serve a page for designing and analysing sequences, on this machine only.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ServeCommand implements Callable<Integer> {
    private static final int USUAL_PORT = 8047;

    private static final Option<Integer> PORT =
            Option.whole("port", "N", "The port (default 8047; 0 takes any free one).", 0, 65_535);

    @CommandLine.Option(
            names = {"-h", "--help"},
            order = 1,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @CommandLine.Spec
    CommandSpec spec;

    static CommandSpec create() {
        return CommandSpec.forAnnotatedObject(new ServeCommand()).addOption(Arguments.declare(PORT, 0));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        int number =
                Arguments.options(spec.commandLine().getParseResult()).get(PORT).orElse(USUAL_PORT);
        try (Server server = new Server(number)) {
            spec.commandLine().getOut().println("Spinframe is at " + server.url() + " (Ctrl+C stops it)");
            spec.commandLine().getOut().flush();
            server.warmUp();
            new CountDownLatch(1).await();
            return 0;
        } catch (BindException taken) {
            throw PORT.invalid(
                    "port " + number + " is busy or not allowed (" + taken.getMessage() + ")",
                    "Stop the program that is using it, or choose another; --port 0 takes any free one");
        }
    }
}
