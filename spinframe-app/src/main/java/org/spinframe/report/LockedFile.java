package org.spinframe.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.spinframe.InvalidInputException;

/**
 * An open file under the system's lock, which ends with the process however that ends. POSIX drops a process's lock when
 * any of its handles on the file closes. So all reading and writing goes through this one handle, and a second holder in
 * the same process is turned away before it opens another.
 */
public final class LockedFile implements AutoCloseable {
    private static final Set<Object> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final Object identity;
    private final FileChannel channel;
    private boolean enforced = true;
    private long size;

    private LockedFile(Path file, Object identity, FileChannel channel) {
        this.file = file;
        this.identity = identity;
        this.channel = channel;
    }

    /**
     * Locks a file that exists; empty if another holds it.
     *
     * @param toWrite whether to hold it alone, or only to keep writers away
     */
    static Optional<LockedFile> tryLock(Path file, boolean toWrite) throws IOException {
        Object identity = identity(file);
        if (!HELD_HERE.add(identity)) {
            return Optional.empty();
        }
        LockedFile opened = null;
        boolean held = false;
        try {
            opened = new LockedFile(
                    file,
                    identity,
                    toWrite
                            ? FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)
                            : FileChannel.open(file, StandardOpenOption.READ));
            // The last holder may have deleted the file between the opening and the locking.
            held = opened.lock(toWrite) && opened.isInPlace();
            return held ? Optional.of(opened) : Optional.empty();
        } finally {
            if (opened == null) {
                HELD_HERE.remove(identity);
            } else if (!held) {
                opened.close();
            }
        }
    }

    private static Object identity(Path file) throws IOException {
        return Objects.requireNonNullElse(
                Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file.toRealPath());
    }

    private boolean lock(boolean toWrite) throws IOException {
        try {
            if (channel.tryLock(0, Long.MAX_VALUE, !toWrite) == null) {
                return false;
            }
        } catch (OverlappingFileLockException sameProcess) {
            return false;
        } catch (IOException noLocks) {
            enforced = false;
        }
        size = channel.size();
        return true;
    }

    private boolean isInPlace() throws IOException {
        try {
            return identity(file).equals(identity);
        } catch (NoSuchFileException deleted) {
            return false;
        }
    }

    public Path path() {
        return file;
    }

    /** False on a file system without locks, as some clusters have. A second writer then shows only once it writes. */
    public boolean isEnforced() {
        return enforced;
    }

    /** Refuses to go on with a file that was deleted, replaced or written to by another. */
    void requireUntouched() throws IOException {
        if (!isInPlace() || channel.size() != size) {
            throw new InvalidInputException(
                            "another program changed or deleted this file while the scan ran",
                            "Give each scan an --out folder of its own, and run this one again")
                    .at(file.toString(), 0);
        }
    }

    public byte[] read() throws IOException {
        // Closing the stream would close the channel.
        return Channels.newInputStream(channel.position(0)).readAllBytes();
    }

    public void append(byte[] bytes) {
        try {
            requireUntouched();
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                size += channel.write(buffer, size);
            }
        } catch (IOException failure) {
            throw new WriteFailure(file, failure);
        }
    }

    public void clear() {
        try {
            requireUntouched();
            channel.truncate(0);
            size = 0;
        } catch (IOException failure) {
            throw new WriteFailure(file, failure);
        }
    }

    /** Returns whether it was deleted. */
    boolean deleteIfEmpty() throws IOException {
        return channel.size() == 0 && isInPlace() && Files.deleteIfExists(file);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD_HERE.remove(identity);
        }
    }
}
