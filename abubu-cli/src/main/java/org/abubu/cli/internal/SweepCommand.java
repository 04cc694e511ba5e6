package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Picture;
import org.abubu.internal.spi.support.SweepOutputs;
import org.abubu.plot.ContactSheet;
import org.abubu.plot.Figure;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = {
            "Run a target at many values of its parameters, into DIR/results.csv and DIR/contact-sheet.png.",
            "Running it again does only what is missing. --measure also takes the names of fields."
        })
final class SweepCommand extends Subcommand {
    private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");
    private static final int SHEET_PIXELS = 1600;
    private static final int MAP_PIXELS = 900;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The sweep's folder.")
    Path folder = Path.of("");

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Do points I, I + N, I + 2N and so on. I counts from 1.")
    @Nullable
    String shard;

    @Option(names = "--map", paramLabel = "COLUMN", description = "Draw this column of results.csv as the sheet.")
    @Nullable
    String column;

    @Mixin
    SweepOptions options = new SweepOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    /** If set, computes the points in place of the local devices. */
    RemoteSweep.@Nullable Scheduler scheduler;

    @Override
    public Integer call() throws IOException {
        try {
            return sweep();
        } catch (SweepOutputs.FailedWrite e) {
            say("abubu: " + e.getMessage());
            return Failures.FAILED_RUN;
        }
    }

    private int sweep() throws IOException {
        Matcher part = SHARD.matcher(shard == null ? "1/1" : shard.strip());
        if (!part.matches()) {
            throw new IllegalArgumentException("--shard takes a form such as 3/8, not '" + shard + "'");
        }
        SweepOutputs outputs = new SweepOutputs(folder);
        if (Files.isDirectory(folder)) {
            outputs.refuseInputs(SweepInputs.files(options));
        }
        Sweep.Builder builder = options.builder(err()).report(this::say);
        SweepInputs.note(builder, spec.commandLine().getParseResult(), options.pictured);
        Sweep sweep = builder.build();
        SweepFolder done;
        if (scheduler == null) {
            done = sweep.run(folder, Integer.parseInt(part.group(1)), Integer.parseInt(part.group(2)), devices());
        } else if (shard == null) {
            done = sweep.open(folder);
            scheduler.run(RemoteSweep.of(this), done);
        } else {
            throw new IllegalArgumentException("--shard is for job arrays; a cluster shares out the points by itself");
        }
        Map<Integer, String> failures = done.failures();
        failures.entrySet().stream()
                .limit(3)
                .forEach(failure -> err().println("point " + failure.getKey() + " " + done.parameters(failure.getKey())
                        + " failed: " + failure.getValue()));
        out().println(done.finished() + " of " + done.points() + " points finished"
                + (failures.isEmpty() ? "" : ", of which " + failures.size() + " failed")
                + (done.finished() == 0 ? "" : ": " + outputs.results));
        boolean staleSheet = done.finished() == done.points() && !drawSheet(done, outputs);
        return staleSheet || done.isTableStale() || failures.size() == done.points() ? Failures.FAILED_RUN : 0;
    }

    private void say(String line) {
        err().println(line);
        err().flush();
    }

    /** Several numbers in --device give a worker each. */
    private List<Gpu.Builder> devices() {
        if (device.device == null) {
            if (device.requireHardware) {
                device.open().close();
            }
            return List.of();
        }
        List<Gpu.Builder> all = Arrays.stream(
                        device.device.matches("\\d+(,\\d+)+")
                                ? device.device.split(",", -1)
                                : new String[] {device.device})
                .map(name -> device.builder().device(name))
                .toList();
        all.forEach(each -> each.headless().close());
        return all;
    }

    /** Returns false if another program keeps the old sheet from being replaced. */
    private boolean drawSheet(SweepFolder done, SweepOutputs outputs) throws IOException {
        Path file = outputs.sheet;
        try (Gpu gpu = devices().stream().findFirst().orElseGet(Gpu::builder).headless()) {
            Optional<Figure> figure = column == null ? ContactSheet.ofPictures(gpu, done) : Optional.empty();
            int side = Math.min(gpu.maxTextureSize(), figure.isPresent() ? SHEET_PIXELS : MAP_PIXELS);
            if (figure.isEmpty() && !done.columns().isEmpty()) {
                String shown = column != null ? column : done.columns().get(0);
                figure = Optional.of(ContactSheet.ofColumn(gpu, done, shown, options.picture::style));
            }
            if (figure.isPresent()) {
                int[] size = figure.get().sizeWithin(side, side);
                Picture sheet = figure.get().render(size[0], size[1]);
                if (!outputs.refresh(file, () -> sheet.savePng(file), this::say)) {
                    return false;
                }
                err().println("wrote " + file);
            }
        } catch (GpuUnavailableException e) {
            err().println("note: there is no device here to draw the contact sheet; run the same sweep where there is");
        }
        return true;
    }
}
