package org.abubu.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;

/**
 * Causes the faults that this machine cannot be made to have: a full disk, a file that another program holds open, a
 * reset of the driver, and a device without memory. The product runs unchanged, on the real driver and file system.
 *
 * <p>A test calls {@link #inChild}, which starts a JVM with faults.c loaded. The other methods are for that JVM, which
 * may run any number of rounds:
 *
 * <pre>{@code
 * for (int n = 1; ; n++) {
 *     Faults.failWrite(folder, n);
 *     Result result = Abubu.run(...);
 *     if (!Faults.clear()) break; // The run has fewer than n writes.
 *     ...
 * }
 * }</pre>
 *
 * <p>Each count starts at 1, from the call that sets the fault, and covers all threads. The faults of the device reach
 * only contexts that EGL opens, so not windows.
 */
public final class Faults {
    private static final String LIBRARY = "abubu.faults";

    /** The variables of faults.c, in its order. */
    private enum Slot {
        WRITES,
        FAILED_WRITE,
        STAYS_FULL,
        CALLS,
        LOSING_CALL,
        READS,
        LOSING_READ,
        ALLOCATIONS,
        FAILED_ALLOCATION,
        NO_NOTIFICATION,
        STRUCK,
        RESETS,
        FOLDER,
        HELD_NAME,
        DRAWS,
        SLOW_DEVICE,
        DRAINS;

        static {
            System.load(System.getProperty(LIBRARY, "only a JVM that Faults started can have faults"));
        }

        @SuppressWarnings("EnumOrdinal")
        long value() {
            return get(ordinal());
        }

        @SuppressWarnings("EnumOrdinal")
        void become(long value) {
            set(ordinal(), value);
        }

        /** The text is never freed, since another thread may still be reading it. */
        void become(String text) {
            become(MemoryUtil.memAddress(MemoryUtil.memUTF8(text)));
        }
    }

    private static Path library;

    private Faults() {}

    /** Runs a class's {@code main} in a JVM that can have faults, requires status 0, and returns what it printed. */
    public static String inChild(Class<?> main, Object... arguments) {
        Outside.Result result = Outside.run(java(main, arguments));
        assertThat(result.status()).as("%s%n%s", result.out(), result.err()).isZero();
        return result.out();
    }

    /** The command that {@link #inChild} runs. Skips the test without Linux and gcc. */
    public static ProcessBuilder java(Class<?> main, Object... arguments) {
        String path = library().toString();
        ProcessBuilder builder = Outside.java(main);
        builder.command()
                .addAll(
                        1,
                        List.of(
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-D" + LIBRARY + "=" + path,
                                "-Dorg.lwjgl.egl.libname=" + path));
        for (Object argument : arguments) {
            builder.command().add(argument.toString());
        }
        builder.environment().put("LD_PRELOAD", path);
        builder.environment().put("LANGUAGE", "C"); // Tests match the words of the system's errors.
        return builder;
    }

    private static synchronized Path library() {
        if (library == null) {
            Outside.need(Platform.get() == Platform.LINUX, "needs Linux");
            String gcc = Outside.program("gcc");
            try (InputStream text = Faults.class.getResourceAsStream("faults.c")) {
                Path folder = Files.createTempDirectory("abubu-faults");
                Path source = folder.resolve("faults.c");
                Path built = folder.resolve("libfaults.so");
                List.of(folder, source, built).forEach(file -> file.toFile().deleteOnExit());
                Files.copy(text, source);
                Outside.Result result =
                        Outside.run(gcc, "-shared", "-fPIC", "-o", built.toString(), source.toString(), "-ldl");
                assertThat(result.status()).as(result.err()).isZero();
                library = built;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return library;
    }

    /**
     * Counts the writes under a folder, which must exist, and must be named without links. A write is a call that
     * creates a file or a folder, adds data, waits for the disk, renames or links.
     */
    public static void countWrites(Path folder) {
        failWrite(folder, 0);
    }

    /** Fails the nth write under a folder with "No space left on device". Half of its data is written first. */
    public static void failWrite(Path folder, long n) {
        Slot.WRITES.become(0);
        Slot.STAYS_FULL.become(0);
        Slot.FAILED_WRITE.become(n);
        Slot.FOLDER.become(folder.toAbsolutePath() + "/");
    }

    /** As {@link #failWrite}, and every later write under the folder fails too. */
    public static void failWritesFrom(Path folder, long n) {
        failWrite(folder, n);
        Slot.STAYS_FULL.become(1);
    }

    /** Returns the number of writes since the folder was named. */
    public static long writes() {
        return Slot.WRITES.value();
    }

    /** Denies replacing or deleting an existing file of this name, in any folder, as Windows does for an open file. */
    public static void holdOpen(String name) {
        Slot.HELD_NAME.become(name);
    }

    /**
     * Resets the driver at the nth draw or read. On the contexts that exist then, calls do nothing from then on, and
     * reads leave their buffers as they were. Only a context that asked for notification is told. New contexts work.
     */
    public static void loseContext(long n) {
        Slot.CALLS.become(0);
        Slot.LOSING_CALL.become(n);
    }

    /** As {@link #loseContext}, but counts only reads. */
    public static void loseContextAtRead(long n) {
        Slot.READS.become(0);
        Slot.LOSING_READ.become(n);
    }

    /** As {@link #loseContext}, at once. */
    public static void loseContextNow() {
        Slot.RESETS.become(Slot.RESETS.value() + 1);
        Slot.STRUCK.become(1);
    }

    /** Returns the number of draws and reads since {@link #loseContext} or {@link #clear}. */
    public static long drawsAndReads() {
        return Slot.CALLS.value();
    }

    /** Makes the device lag as far behind the host as it may: it passes a fence only when the host waits for that. */
    public static void slowDevice() {
        Slot.SLOW_DEVICE.become(1);
    }

    /** Returns how many calls so far have made the host wait until a slow device had nothing left to draw. */
    public static long drains() {
        return Slot.DRAINS.value();
    }

    /** Returns the number of draws so far. */
    public static long draws() {
        return Slot.DRAWS.value();
    }

    /** Sets whether new contexts can ask for reset notification, as they can at first. {@link #clear} keeps this. */
    public static void offerResetNotification(boolean offered) {
        Slot.NO_NOTIFICATION.become(offered ? 0 : 1);
    }

    /** Fails the nth allocation of a texture with GL_OUT_OF_MEMORY. */
    public static void failAllocation(long n) {
        Slot.ALLOCATIONS.become(0);
        Slot.FAILED_ALLOCATION.become(n);
    }

    /** Ends all faults, and returns whether any has struck since the last call. Lost contexts stay lost. */
    public static boolean clear() {
        boolean struck = Slot.STRUCK.value() != 0;
        List.of(Slot.FOLDER, Slot.FAILED_WRITE, Slot.HELD_NAME, Slot.LOSING_READ, Slot.STRUCK)
                .forEach(slot -> slot.become(0));
        loseContext(0);
        failAllocation(0);
        return struck;
    }

    private static native long get(int slot);

    private static native void set(int slot, long value);
}
