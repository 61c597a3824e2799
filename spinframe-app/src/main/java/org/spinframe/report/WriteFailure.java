package org.spinframe.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A write that the system refused. It names the file, which the system's own "No space left on device" does not. */
public final class WriteFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public WriteFailure(Path file, IOException cause) {
        super(
                file + " cannot be written: " + reason(cause)
                        + ". Check the free space and the permissions there, or choose another --out folder.",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "No such file or directory";
        }
        if (cause instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, cause.getClass().getSimpleName());
    }
}
