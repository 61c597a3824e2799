package org.spinframe.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;

/**
 * The folder behind {@code --out}. Files appear whole or not at all, and never in place of an input. A scan keeps the
 * folder to itself by a lock on its journal, from before it reads that until this is closed.
 */
public final class OutputFolder implements AutoCloseable {
    public static final String JOURNAL = "scan.journal";

    /** Other commands hold the journal for a moment only, so it is tried for half a second. */
    private static final int TRIES = 20;

    private static final long PAUSE_NANOSECONDS = 25_000_000;

    private final Path folder;
    private final Path journalPath;

    /** The folder and those above it that did not exist at first, the innermost first. */
    private final List<Path> missing = new ArrayList<>();

    private @Nullable LockedFile journal;

    /** Checks, before any work is done, that the folder can be written to and holds no running scan. It is not made yet. */
    public OutputFolder(Path folder) {
        this.folder = folder;
        journalPath = folder.resolve(JOURNAL);
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            missing.add(existing);
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InvalidInputException(
                            "'" + existing + "' is not a folder that can be written to", "Choose another")
                    .at("--out", 0);
        }
        whileNoScanRuns(() -> {});
    }

    public Path path() {
        return folder;
    }

    /** Makes the folder and its journal if need be, and locks them against every other command. */
    public LockedFile claim() {
        if (journal == null) {
            journal = lock(true).orElseThrow();
        }
        return journal;
    }

    /** The journal under lock; empty if there is none and none is to be written. */
    private Optional<LockedFile> lock(boolean toWrite) {
        for (int tries = 1; tries <= TRIES; tries++) {
            if (!toWrite && !(Files.isRegularFile(journalPath) && Files.isReadable(journalPath))) {
                return Optional.empty();
            }
            try {
                if (toWrite) {
                    createJournal();
                }
                Optional<LockedFile> locked = LockedFile.tryLock(journalPath, toWrite);
                if (locked.isPresent()) {
                    return locked;
                }
            } catch (IOException failure) {
                // A scan that fails at its start takes its empty journal and folder away again.
                if (!(failure instanceof NoSuchFileException) || tries == TRIES) {
                    throw new WriteFailure(journalPath, failure);
                }
            }
            LockSupport.parkNanos(PAUSE_NANOSECONDS);
        }
        throw new InvalidInputException(
                        "another scan is writing to this folder", "Wait for it, or choose another --out folder")
                .at(journalPath.toString(), 0);
    }

    private void createJournal() throws IOException {
        Files.createDirectories(folder);
        try {
            Files.createFile(journalPath);
        } catch (FileAlreadyExistsException earlier) {
            // The lock decides whose it is.
        }
    }

    @SuppressWarnings("try") // the lock is there only to be held
    private void whileNoScanRuns(Runnable action) {
        try (LockedFile unused = journal == null ? lock(false).orElse(null) : null) {
            if (journal != null) {
                journal.requireUntouched();
            }
            action.run();
        } catch (IOException failure) {
            throw new WriteFailure(journalPath, failure);
        }
    }

    /** Refuses names that would replace one of some inputs, or a folder. */
    public void requireFree(Collection<String> names, Collection<Path> inputs) {
        try {
            for (String name : names) {
                Path target = folder.resolve(name);
                for (Path input : Files.exists(target) ? inputs : List.<Path>of()) {
                    // An input may have been moved away during a long run.
                    if (Files.exists(input) && Files.isSameFile(target, input)) {
                        throw new InvalidInputException(
                                        "writing " + target + " would overwrite an input", "Choose another folder")
                                .at("--out", 0);
                    }
                }
                if (Files.isDirectory(target)) {
                    throw new InvalidInputException(target + " is a folder", "Move it, or choose another folder")
                            .at("--out", 0);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Writes all files under other names first, and then renames them. */
    public void write(Map<String, String> files, Collection<Path> inputs) {
        requireFree(files.keySet(), inputs);
        whileNoScanRuns(() -> replace(files));
    }

    private void replace(Map<String, String> files) {
        Map<Path, Path> staged = new LinkedHashMap<>();
        Path target = folder;
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, String> file : files.entrySet()) {
                target = folder.resolve(file.getKey());
                Path temporary = folder.resolve(
                        "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
                staged.put(temporary, target);
                Files.write(temporary, file.getValue().getBytes(StandardCharsets.UTF_8));
            }
            for (Map.Entry<Path, Path> move : staged.entrySet()) {
                target = move.getValue();
                Files.move(move.getKey(), target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            for (Path temporary : staged.keySet()) {
                try {
                    Files.deleteIfExists(temporary);
                } catch (IOException left) {
                    failure.addSuppressed(left);
                }
            }
            throw new WriteFailure(target, failure);
        }
    }

    /** Lets the folder go. A scan that finished no point leaves nothing behind. */
    @Override
    public void close() {
        if (journal == null) {
            return;
        }
        try (LockedFile held = journal) {
            journal = null;
            for (Path made : held.deleteIfEmpty() ? missing : List.<Path>of()) {
                Files.deleteIfExists(made);
            }
        } catch (DirectoryNotEmptyException inUse) {
            // Another command has put its files there meanwhile.
        } catch (IOException failure) {
            throw new WriteFailure(journalPath, failure);
        }
    }
}
