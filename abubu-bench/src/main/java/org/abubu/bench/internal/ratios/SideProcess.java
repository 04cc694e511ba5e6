package org.abubu.bench.internal.ratios;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A running side. It reads one request from each line, and answers each with a line that starts with "= ", as it also
 * does once it is ready. Its other output goes to a log.
 *
 * <ul>
 *   <li>{@code reset} goes back to the starting state.
 *   <li>{@code advance TIME} runs for that much of the model's time. The answer is the seconds that this took, followed by
 *       a word if a compiler was at work.
 *   <li>{@code save FILE} writes the compared field as {@link SavedState} does.
 *   <li>{@code match ERROR} chooses the fastest method that makes no greater error, and describes it.
 * </ul>
 */
final class SideProcess implements Turns.Player, AutoCloseable {
    static final String ANSWER = "= ";

    /** Starts the last line of a driver whose program is not installed. */
    private static final String MISSING = "missing: ";

    final Side side;
    private final Workload workload;
    private final Process process;
    private final Path log;
    private final BufferedReader answers;
    private final PrintWriter requests;

    /** The program's own words on its version, precision and method. */
    String about = "";

    /** A side has ended or cannot be started. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** Whether the side only lacks something that is not installed. */
        final boolean missing;

        Failure(String message, boolean missing) {
            super(message);
            this.missing = missing;
        }
    }

    SideProcess(Side side, Workload workload, ProcessBuilder command, Path log) throws IOException {
        this.side = side;
        this.workload = workload;
        this.log = log;
        process = command.redirectError(log.toFile()).start();
        answers = process.inputReader(StandardCharsets.UTF_8);
        requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
    }

    void awaitReady() {
        about = answer();
    }

    String ask(String request) {
        requests.println(request);
        return answer();
    }

    private String answer() {
        try {
            for (String line = answers.readLine(); line != null; line = answers.readLine()) {
                if (line.startsWith(ANSWER)) {
                    return line.substring(ANSWER.length());
                }
                Files.writeString(log, line + "\n", StandardOpenOption.APPEND);
            }
            List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String last = lines.isEmpty() ? "it said nothing" : lines.get(lines.size() - 1);
            throw last.startsWith(MISSING)
                    ? new Failure(last.substring(MISSING.length()), true)
                    : new Failure(side.label() + " has stopped: " + last + "; see " + log, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int stride() {
        return switch (side.program()) {
            case OURS -> workload.stride();
            case ABUBU_JS -> 2;
            default -> 1;
        };
    }

    @Override
    public Turns.Turn play(long steps) {
        long runs = workload.matchesAccuracy() ? steps : 1;
        double time = (double) steps / runs * (side.program() == Program.MACHINE ? 1 : workload.step());
        double seconds = 0;
        boolean compiling = false;
        for (long run = 0; run < runs; run++) {
            ask("reset");
            String[] answer = ask("advance " + time).split(" ", -1);
            seconds += Double.parseDouble(answer[0]);
            compiling |= answer.length > 1;
        }
        return new Turns.Turn(seconds, compiling);
    }

    double[] field() throws IOException {
        Path file = Path.of(log + ".f64");
        ask("save " + file);
        double[] values = SavedState.read(file);
        Files.delete(file);
        return values;
    }

    /** A side ends with its input. */
    @Override
    public void close() {
        requests.close();
        if (process.onExit()
                .completeOnTimeout(process, 10, TimeUnit.SECONDS)
                .join()
                .isAlive()) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
