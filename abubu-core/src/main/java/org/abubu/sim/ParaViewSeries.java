package org.abubu.sim;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.io.Pvd;
import org.abubu.internal.io.Vti;
import org.abubu.internal.io.VtiArray;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileClaim;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A time series for ParaView: {@code NAME.pvd}, and beside it a folder {@code NAME-frames} of compressed VTK images. Each
 * image has some of a simulation's fields, and the grid's mask, regions and fibres. The series can be opened at any
 * moment, and after the process has been killed.
 *
 * <p>A series is confined to its simulation's thread. Until it is closed, no other run can write to its name.
 */
public final class ParaViewSeries implements Closeable {
    private final Simulation sim;
    private final List<String> fields;
    private final String run;
    private final Pvd named;

    /** The series that takes the frames, which is another than the named one while it waits to replace that. */
    private Pvd collection;

    private final FileClaim claim;
    private @Nullable Vti images;
    private String comment = "";
    private int unwritten;
    private boolean closed;

    private ParaViewSeries(Simulation sim, Path file, List<String> names, boolean resumed) throws IOException {
        this.sim = sim;
        fields = (names.isEmpty() ? sim.fieldNames().subList(0, 1) : names)
                .stream()
                        .map(name -> sim.engine().definition.published(name).name)
                        .distinct()
                        .toList();
        fields.stream()
                .filter(name -> !sim.field(name)
                        .grid()
                        .toString()
                        .equals(sim.field(fields.get(0)).grid().toString()))
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalArgumentException("'" + name + "' has another size than '" + fields.get(0)
                            + "', so they cannot share a series");
                });
        Map<String, String> choices = sim.engine().definition.choices;
        boolean continued = resumed && choices.containsKey(Definition.SERIES);
        run = choices.getOrDefault(Definition.SERIES, UUID.randomUUID().toString());
        String identity =
                Fingerprints.of(List.of(run, sim.grid(), sim.timeStep(), fields).toString());
        named = new Pvd(FileEndings.require(file, "pvd"), identity, sim.timeStep());
        Pvd part = new Pvd(AtomicFiles.partOfSeries(file), identity, sim.timeStep());
        claim = FileClaim.take(file);
        try {
            if (continued && part.isSame() && Files.isDirectory(Pvd.folderOf(part.file))) {
                collection = part;
                collection.open(sim.steps());
            } else if (resumed && (named.isSame() || !Files.exists(file))) {
                collection = named;
                collection.open(sim.steps());
            } else if (continued || (resumed && named.startsBefore(sim.steps()))) {
                throw new IOException(file + ": is a series of another run, or of other fields, and so cannot be"
                        + " continued; give the new frames another name");
            } else {
                collection = Files.isRegularFile(file) ? part : named;
                collection.open(-1);
            }
            choices.put(Definition.SERIES, run);
        } catch (IOException | RuntimeException e) {
            claim.close();
            throw e;
        }
    }

    /**
     * Starts a series of these fields, or of the main one, with no frames yet. If the file exists already, the frames go to
     * {@code NAME.part.pvd} until {@link #finish}.
     */
    public static ParaViewSeries create(Simulation sim, Path file, String... fields) throws IOException {
        return new ParaViewSeries(sim, file, List.of(fields), false);
    }

    /**
     * Continues the series of a run that has been restored from a {@link Checkpoint}, or starts it if there is none.
     * Frames after the present step are deleted.
     *
     * @throws IOException if the series is of another run, or has other fields
     */
    public static ParaViewSeries resume(Simulation sim, Path file, String... fields) throws IOException {
        return new ParaViewSeries(sim, file, List.of(fields), true);
    }

    /** Adds a line, such as a command, to the settings that each later frame records. Returns this series. */
    public ParaViewSeries comment(String line) {
        comment += "\n" + line;
        return this;
    }

    /** Writes the present values as a frame. This waits for the device, so do not call it from a step. */
    public void add() throws IOException {
        if (closed) {
            throw new IllegalStateException("this series is closed");
        }
        List<VtiArray> arrays = fields.stream()
                .map(name -> Core.vtiArray(name, sim.field(name)))
                .toList();
        Vti present = Core.compressedVti(sim.field(fields.get(0)).grid());
        images = images != null && images.grid == present.grid ? images : present;
        unwritten++;
        images.write(
                collection.frame(sim.steps()),
                arrays,
                sim.describe() + comment,
                OptionalDouble.of(Numbers.tidy(sim.time())));
        unwritten--;
        collection.add(sim.steps());
        sim.engine().definition.choices.put(Definition.SERIES, run); // A rebuild of the run has forgotten it.
    }

    /** Returns the file that lists the frames written so far. */
    public Path file() {
        return collection.file;
    }

    /**
     * Replaces any earlier series of this name by the frames written so far, and closes this series.
     *
     * @throws IOException if that fails, or if a frame could not be written and so the earlier series is kept
     */
    public void finish() throws IOException {
        if (!closed && !collection.equals(named)) {
            if (unwritten > 0) {
                throw new IOException(named.file + ": is not replaced, since the new series lacks some frames");
            }
            named.replaceBy(collection);
            collection = named;
        }
        close();
    }

    /** Returns the number of frames. */
    public int size() {
        return collection.size();
    }

    /** Ends the series, and lets other runs write to its name. Without {@link #finish}, an earlier series stays as it was. */
    @Override
    public void close() throws IOException {
        try (claim) {
            if (!closed) {
                closed = true;
                collection.flush();
            }
        }
    }
}
