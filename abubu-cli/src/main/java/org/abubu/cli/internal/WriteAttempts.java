package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Carries out a run's writes, so that a failure is reported with its file and the run goes on. */
final class WriteAttempts {
    @FunctionalInterface
    interface Write {
        void run() throws IOException;
    }

    private final PrintWriter messages;

    /** The outputs whose last write failed. A disk that stays full gets one message for each, and not thousands. */
    private final Set<Path> failing = new HashSet<>();

    private boolean failed;

    WriteAttempts(PrintWriter messages) {
        this.messages = messages;
    }

    /** Tries a write that a later one can make up for, such as a checkpoint in mid-run. */
    void tryForNow(Path file, Write write) {
        attempt(file, file, write, "warning: ", "; the run goes on, and tries again");
    }

    /**
     * Tries a write whose failure makes the run's status 1, and returns whether it succeeded.
     *
     * @param output the name that the user gave, which differs from the file's for a snapshot
     */
    boolean tryOnce(Path output, Path file, Write write) {
        if (output.equals(file)) {
            failing.remove(output);
        }
        boolean done = attempt(
                output, file, write, "abubu: ", output.equals(file) ? "" : "; later snapshots may be missing too");
        failed |= !done;
        return done;
    }

    /** Tries a write whose failure may have been reported already. */
    void tryAgain(Path file, Write write) {
        attempt(file, file, write, "abubu: ", "");
    }

    private boolean attempt(Path output, Path file, Write write, String before, String after) {
        try {
            write.run();
            failing.remove(output);
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (failing.add(output)) {
                String reason = Failures.reason(e);
                messages.println(
                        before + (reason.startsWith(file.toString()) ? "" : file + ": not written: ") + reason + after);
            }
            return false;
        }
    }

    boolean anyFailed() {
        return failed;
    }
}
