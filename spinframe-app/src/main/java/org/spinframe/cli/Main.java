package org.spinframe.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.spinframe.report.Resources;

/** The program's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = writer(FileDescriptor.out);
        int status = 0;
        // Answered before the command line's classes are loaded, which takes longer than all else here.
        if (arguments.length == 1 && arguments[0].equals("--version")) {
            out.println("spinframe " + Resources.version());
        } else {
            status = Spinframe.run(arguments, out, writer(FileDescriptor.err));
        }
        // A full disk or a closed pipe shows only here.
        if (out.checkError() && status == 0) {
            writer(FileDescriptor.err).println(Spinframe.OUTPUT_FAILURE);
            status = 1;
        }
        System.exit(status);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
    }
}
