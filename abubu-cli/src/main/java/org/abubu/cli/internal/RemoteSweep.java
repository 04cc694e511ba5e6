package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import picocli.CommandLine;

/** A sweep's command line with the contents of all the files that it reads, for a machine that has none of them. */
public final class RemoteSweep implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long MOST_BYTES = 1L << 30;

    /** Computes the missing points on other machines, and updates the folder. */
    @FunctionalInterface
    public interface Scheduler {
        void run(RemoteSweep sweep, SweepFolder folder) throws IOException;
    }

    private final String[] arguments;

    /** For each name in the options, its place in a tree that mirrors the sender's, so that imports still resolve. */
    private final HashMap<String, String> places = new HashMap<>();

    private final HashMap<String, byte[]> contents = new HashMap<>();

    private RemoteSweep(List<String> arguments) {
        this.arguments = arguments.toArray(String[]::new);
    }

    /** Carries out {@code abubu sweep} with a scheduler, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, Scheduler scheduler, String... arguments) {
        SweepCommand command = new SweepCommand();
        command.scheduler = scheduler;
        int status = Main.configured(new CommandLine(command))
                .setCommandName("abubu sweep")
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler(Failures::ofUsage)
                .setExecutionExceptionHandler((failure, line, parsed) -> Failures.report(failure, err))
                .execute(arguments);
        return Failures.afterOutput(status, out, err);
    }

    static RemoteSweep of(SweepCommand command) throws IOException {
        RemoteSweep remote =
                new RemoteSweep(command.spec.commandLine().getParseResult().originalArgs());
        long bytes = 0;
        for (String name : SweepInputs.names(remote.parse().options)) {
            if (!Files.exists(Path.of(name))) {
                continue;
            }
            remote.places.put(name, place(Path.of(name)));
            for (Path file : SweepInputs.companions(Path.of(name))) {
                bytes += Files.size(file);
                if (bytes > MOST_BYTES) {
                    throw new IOException(
                            name + ": the files to ship with the job are over " + (MOST_BYTES >> 20) + " MB");
                }
                remote.contents.put(place(file), Files.readAllBytes(file));
            }
        }
        return remote;
    }

    private static String place(Path file) {
        List<String> parts = new ArrayList<>();
        file.toAbsolutePath().normalize().forEach(part -> parts.add(part.toString()));
        return String.join("/", parts);
    }

    private SweepCommand parse() {
        SweepCommand command = new SweepCommand();
        Main.configured(new CommandLine(command)).parseArgs(arguments);
        return command;
    }

    /** Writes the files into an empty folder, and returns the sweep that reads them there. */
    public Sweep unpack(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : contents.entrySet()) {
            Path copy = folder.resolve(file.getKey());
            Files.createDirectories(copy.getParent());
            Files.write(copy, file.getValue());
        }
        SweepOptions options = parse().options;
        SweepInputs.rename(
                options,
                name -> places.containsKey(name)
                        ? folder.resolve(places.get(name)).toString()
                        : name);
        return options.builder(new PrintWriter(Writer.nullWriter())).build();
    }

    /** Returns the choice of --device and --require-hardware. */
    public Gpu.Builder device() {
        return parse().device.builder();
    }
}
