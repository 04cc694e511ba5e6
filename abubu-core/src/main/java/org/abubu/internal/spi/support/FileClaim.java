package org.abubu.internal.spi.support;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other processes and threads from writing a file. It locks a hidden file beside it, since the file itself is
 * replaced at each write. The system releases the lock of a killed process.
 */
public final class FileClaim implements Closeable {
    /** A process loses its lock when it closes any channel to the file, so each lock file is opened only once. */
    private static final Map<Path, Thread> OWNERS = new HashMap<>();

    private final Path lockFile;
    private @Nullable FileChannel channel;

    private FileClaim(Path lockFile) {
        this.lockFile = lockFile;
    }

    /** Claims a file, or throws if another run has it. A thread may claim a file again; a pipe needs no claim. */
    public static FileClaim take(Path file) throws IOException {
        FileClaim claim = new FileClaim(AtomicFiles.hiddenBeside(file, "in-use.lock"));
        synchronized (OWNERS) {
            Thread owner = OWNERS.get(claim.lockFile);
            if (owner == Thread.currentThread() || AtomicFiles.isStream(file)) {
                return claim;
            }
            try {
                claim.channel = owner == null ? claim.lock() : null;
            } catch (IOException e) {
                throw AtomicFiles.failure(file, e);
            }
            if (claim.channel == null) {
                throw new IOException(file + ": another run is writing it; wait for that run, or use another name");
            }
            OWNERS.put(claim.lockFile, Thread.currentThread());
        }
        return claim;
    }

    private @Nullable FileChannel lock() throws IOException {
        while (true) {
            Optional<Object> before = identity();
            FileChannel opened = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isLockedElsewhere(opened)) {
                opened.close();
                return null;
            }
            // The last owner may have deleted the file that we opened, and then our lock keeps nobody out.
            if (before.isPresent() && before.equals(identity())) {
                return opened;
            }
            opened.close();
        }
    }

    private static boolean isLockedElsewhere(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    private Optional<Object> identity() throws IOException {
        try {
            Object key =
                    Files.readAttributes(lockFile, BasicFileAttributes.class).fileKey();
            return Optional.of(key == null ? lockFile : key);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Releases the claim. Any thread may call this, and more than once. */
    @Override
    public void close() throws IOException {
        synchronized (OWNERS) {
            if (channel != null) {
                OWNERS.remove(lockFile);
                lockFile.toFile().delete(); // A lock file that stays does no harm.
                channel.close();
                channel = null;
            }
        }
    }
}
