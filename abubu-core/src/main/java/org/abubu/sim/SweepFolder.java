package org.abubu.sim;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.io.Png;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Names;

/**
 * The folder of a {@link Sweep}, and the results in it. Points count from 1. It needs no closing, and threads may share
 * it. Other processes' results show after {@link #update}.
 */
public final class SweepFolder {
    private static final long NANOS_BETWEEN_TABLES = 5_000_000_000L;

    /** Writing the table takes at most the reciprocal of this of the time. */
    private static final int TABLE_SHARE = 100;

    /** The limit for a file of results, and what each point that an ensemble may put in it adds. */
    private static final long RECORD_BYTES = 4 << 20;

    private static final long POINT_BYTES = 16 << 10;

    private final Sweep sweep;
    private final SweepPoints points;
    private final SweepFiles files;
    private final SweepTable table;
    private final Set<String> seen = new HashSet<>();
    private final Set<Map.Entry<String, String>> shaders = new HashSet<>();
    private boolean older;
    private boolean olderMeasurements;
    private long nextTable = System.nanoTime() + NANOS_BETWEEN_TABLES;

    SweepFolder(Sweep sweep, Path folder) throws IOException {
        this.sweep = sweep;
        points = sweep.plan.points;
        table = new SweepTable(points);
        Map<String, String> identity = SweepIdentity.of(sweep);
        files = new SweepFiles(
                folder, identity, Core.isSpacingAssumed(sweep.plan.settings.gridFor(sweep.plan.scenario)));
        scan();
        if (older && "chosen".equals(identity.get("model's dt")) && "own".equals(identity.get("dt"))) {
            sweep.plan.report.accept(
                    "warning: an earlier version computed points of " + folder + " with no control of their"
                            + " error, and they stay as they are. Use a new folder to compute them again.");
        }
        if (olderMeasurements) {
            sweep.plan.report.accept("warning: an earlier version measured points of " + folder + ", and they stay as"
                    + " they are: their durations in mV are the time above -70 mV unless levels were given, and their"
                    + " velocities include the stimulated cells. Use a new folder to measure all points alike.");
        }
        for (Map.Entry<String, String> shader : shaders) {
            Optional<Path> file = Fingerprints.fileNamed(shader.getKey());
            if (file.isPresent() && !Fingerprints.of(file.get()).equals(shader.getValue())) {
                throw files.otherSettings(file.get() + " has been edited");
            }
        }
    }

    private void scan() throws IOException {
        for (Path file : files.recordFiles()) {
            if (!seen.add(String.valueOf(file.getFileName()))) {
                continue;
            }
            long most = RECORD_BYTES + (sweep.packs ? POINT_BYTES * Math.min(points.count, Ensemble.MOST_CELLS) : 0);
            if (!Files.isRegularFile(file) || Files.size(file) > most) {
                sweep.plan.report.accept(
                        file + " is no file within the limit of " + most + " bytes, and counts as missing");
                continue;
            }
            try (InputStream in = Files.newInputStream(file)) {
                SweepRecord record = SweepRecord.read(in, SweepRecord.class);
                if (record.rows.isEmpty()) {
                    throw new IllegalArgumentException("no rows");
                }
                if (!record.sweep.equals(files.fingerprint)) {
                    throw files.otherSettings(file + " comes from another");
                }
                Map.copyOf(record.shaders).forEach((path, hash) -> shaders.add(Map.entry(path, hash)));
                table.add(record);
                older |= record.definitions < SweepRecord.DEFINITIONS;
                olderMeasurements |= record.hasOlderMeasurements();
            } catch (RuntimeException e) {
                sweep.plan.report.accept(file + " is damaged, and counts as missing");
            }
        }
    }

    /** Returns the number of points in the whole sweep. */
    public int points() {
        return points.count;
    }

    /** Returns the number of points that have a result or have failed. */
    public synchronized int finished() {
        return table.size();
    }

    /** Returns a point's values of the parameters that vary, as text. */
    public Map<String, String> parameters(int point) {
        return Collections.unmodifiableMap(points.texts(point));
    }

    /** Returns the names of the measured columns. */
    public synchronized List<String> columns() {
        return table.columns();
    }

    /** Returns a measured column, with point 1 first. It is NaN where a point is missing, failed or has no value. */
    public synchronized double[] column(String name) {
        String exact = Names.require("column", name, columns());
        return IntStream.rangeClosed(1, points.count)
                .mapToDouble(point -> table.value(point, exact))
                .toArray();
    }

    /** Returns the reason of each point that failed, in order. */
    public synchronized Map<Integer, String> failures() {
        return table.failures();
    }

    /** Loads a point's picture, if it has one. */
    public Optional<Picture> picture(Gpu gpu, int point) throws IOException {
        if (!Files.exists(files.picture(point))) {
            return Optional.empty();
        }
        Png.Pixels pixels = Png.read(files.picture(point));
        Picture picture = Picture.create(gpu, pixels.width, pixels.height);
        Core.writeWords(picture, pixels.argb);
        return Optional.of(picture);
    }

    /** Returns the points still to do, in batches for {@link Sweep#compute} that will keep so many workers busy. */
    public List<int[]> missing(int workers) {
        if (workers < 1) {
            throw new IllegalArgumentException("there must be a worker, not " + workers);
        }
        return missing(1, 1, workers);
    }

    synchronized List<int[]> missing(int shard, int shards, int workers) {
        int[] open = IntStream.rangeClosed(1, points.count)
                .filter(point -> (point - 1) % shards == shard - 1 && !table.has(point))
                .toArray();
        int size = sweep.packs ? Math.min(Ensemble.MOST_CELLS, 1 + (open.length - 1) / workers) : 1;
        List<int[]> batches = new ArrayList<>();
        for (int from = 0; from < open.length; from += size) {
            batches.add(Arrays.copyOfRange(open, from, Math.min(open.length, from + size)));
        }
        return batches;
    }

    /** Stores what {@link Sweep#compute} returned for this same sweep. Storing it twice does no harm. */
    public void add(byte[] computed) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(computed))) {
            for (SweepRecord record : SweepRecord.read(in, SweepRecord[].class)) {
                add(record);
            }
        }
    }

    synchronized void add(SweepRecord record) throws IOException {
        record.definitions = SweepRecord.DEFINITIONS;
        int first = record.rows.get(0).point;
        Path file = files.save(record, "point " + first + ": " + points.texts(first));
        seen.add(String.valueOf(file.getFileName()));
        table.add(record);
        long start = System.nanoTime();
        if (start - nextTable > 0) {
            update();
            long end = System.nanoTime();
            nextTable = end + Math.max(NANOS_BETWEEN_TABLES, TABLE_SHARE * (end - start));
            sweep.plan.report.accept(table.size() + " of " + points.count + " points finished");
        }
    }

    /** Reads what other processes have finished, and writes results.csv if there is any row. */
    public synchronized void update() throws IOException {
        scan(); // Most of the reading needs no lock.
        files.exclusively(() -> {
            scan();
            if (table.size() > 0) {
                AtomicFiles.removeDrafts(files.results);
                AtomicFiles.write(files.results, table::write);
            }
        });
        if (table.size() == points.count) {
            files.tidy();
        }
    }
}
