package org.abubu.internal.sweep.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.io.Png;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweepPoints;
import org.abubu.internal.sweep.SweepRecord;

/** The results in a sweep's folder: which points are finished, and when the table is written. Threads may share it. */
public final class SweepStore {
    private static final long NANOS_BETWEEN_TABLES = 5_000_000_000L;

    /** The pause after writing the table is at least this many times as long as the writing took. */
    private static final int PAUSE_FACTOR = 100;

    /** The table must grow by one part in this many between writes, so all writes add up to a multiple of its size. */
    private static final int GROWTH_PARTS = 100;

    /** The size limit of a record's file. Each point that an ensemble may put in the file adds POINT_BYTES. */
    private static final long RECORD_BYTES = 4 << 20;

    private static final long POINT_BYTES = 16 << 10;

    public final SweepPoints points;
    public final SweepTable table;

    /** The plan by which this folder's points are computed. */
    public final SweepPlan<?> plan;

    private final SweepFiles files;
    private final Set<String> seen = new HashSet<>();
    private final Set<Map.Entry<String, String>> shaders = new HashSet<>();
    private EarlierPoints earlier = new EarlierPoints();
    private long nextTable = System.nanoTime() + NANOS_BETWEEN_TABLES;
    private int rowsWritten;
    private int tenthsReported = -1;
    private boolean stale;
    private boolean warned;

    public SweepStore(SweepPlan<?> asked, Path folder) throws IOException {
        plan = SweepFiles.isOfFirstRelease(folder) ? asked.withFirstDefaults() : asked;
        points = plan.points;
        table = new SweepTable(points);
        Map<String, String> identity = SweepIdentity.of(plan);
        boolean assumedSpacing = Core.isSpacingAssumed(plan.settings.gridFor(plan.scenario));
        files = new SweepFiles(folder, identity, assumedSpacing, SweepIdentity.inputs(plan, identity));
        if (plan.firstDefaults) {
            files.alone(this::scan);
            plan.report.accept(
                    "note: the first release began " + folder + ", which keeps that release's levels, stimuli"
                            + " and diffusion coefficients. A new folder takes the present defaults.");
        } else {
            scan();
        }
        if (table.size() == points.count && earlier.hasColumn("velocity_mean")) {
            plan.report.accept("warning: the velocities in " + folder + " include the stimulated cells, as the first"
                    + " release measured them. Use a new folder to measure them again.");
        }
        for (Map.Entry<String, String> shader : shaders) {
            Optional<Path> file = Fingerprints.fileNamed(shader.getKey());
            if (file.isPresent() && !Fingerprints.of(file.get()).equals(shader.getValue())) {
                throw files.otherSettings(file.get() + " has been edited");
            }
        }
    }

    private void scan() throws IOException {
        if (!earlier.files.isEmpty() && files.isSetAside(earlier.files.get(0))) {
            forget(); // Another process has set them aside.
        }
        for (Path file : files.recordFiles()) {
            if (!seen.add(String.valueOf(file.getFileName()))) {
                continue;
            }
            long most = RECORD_BYTES
                    + (plan.ensemble ? POINT_BYTES * Math.min(points.count, SweepPlan.MOST_ENSEMBLE_CELLS) : 0);
            if (!Files.isRegularFile(file) || Files.size(file) > most) {
                plan.report.accept(file + " is no file within the limit of " + most + " bytes, and counts as missing");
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
                if (record.definitions < SweepRecord.DEFINITIONS) {
                    earlier.add(file, record);
                }
            } catch (RuntimeException e) {
                plan.report.accept(file + " is damaged, and counts as missing");
            }
        }
    }

    private void forget() {
        earlier = new EarlierPoints();
        seen.clear();
        table.clear();
        rowsWritten = 0;
    }

    /** Returns the finished points of an earlier release that must be computed again before any point joins them. */
    public synchronized int[] unchecked() {
        return earlier.unchecked();
    }

    private void setAside(String difference) throws IOException {
        files.alone(() -> {
            scan();
            files.setAside(earlier.files, table);
            forget();
            scan();
        });
        plan.report.accept("warning: " + difference + ", so new points cannot share a table with the first release's."
                + " Those are kept in " + files.aside() + ", and are computed again.");
    }

    public Optional<Picture> picture(Gpu gpu, int point) throws IOException {
        if (!Files.exists(files.picture(point))) {
            return Optional.empty();
        }
        Png.Pixels pixels = Png.read(files.picture(point));
        Picture picture = Picture.create(gpu, pixels.width, pixels.height);
        Core.writeWords(picture, pixels.argb);
        return Optional.of(picture);
    }

    /** Returns the unfinished points of one shard. */
    public int[] missing(int shard, int shards) {
        return IntStream.rangeClosed(1, points.count)
                .filter(point -> (point - 1) % shards == shard - 1 && !table.has(point))
                .toArray();
    }

    public synchronized int[] unfinished(int[] batch) {
        return Arrays.stream(batch)
                .filter(point -> !table.has(point) || earlier.has(point))
                .toArray();
    }

    /** Splits points into a batch for each point, or into about one ensemble for each worker. */
    public List<int[]> batches(int[] open, int workers) {
        int size = plan.ensemble ? Math.min(SweepPlan.MOST_ENSEMBLE_CELLS, 1 + (open.length - 1) / workers) : 1;
        List<int[]> batches = new ArrayList<>();
        for (int from = 0; from < open.length; from += size) {
            batches.add(Arrays.copyOfRange(open, from, Math.min(open.length, from + size)));
        }
        return batches;
    }

    public synchronized void add(SweepRecord record) throws IOException {
        Optional<String> difference = earlier.check(record);
        if (difference.isPresent()) {
            setAside(difference.get());
        }
        record.rows.removeIf(row -> earlier.has(row.point));
        if (record.rows.isEmpty()) {
            return;
        }
        record.definitions = SweepRecord.DEFINITIONS;
        int first = record.rows.get(0).point;
        Path file = files.save(record, "point " + first + ": " + points.texts(first));
        seen.add(String.valueOf(file.getFileName()));
        table.add(record);
        long start = System.nanoTime();
        if (start - nextTable > 0 && table.size() - rowsWritten >= rowsWritten / GROWTH_PARTS) {
            update(warned ? line -> {} : plan.report);
            long end = System.nanoTime();
            nextTable = end + Math.max(NANOS_BETWEEN_TABLES, PAUSE_FACTOR * (end - start));
            int tenths = 10 * table.size() / points.count;
            if (tenths > tenthsReported) {
                tenthsReported = tenths;
                plan.report.accept(table.size() + " of " + points.count + " points finished");
            }
        }
    }

    /** Reads what other processes have finished, and writes results.csv if there is any row. */
    public synchronized void update() throws IOException {
        update(plan.report);
    }

    private void update(Consumer<String> report) throws IOException {
        scan(); // Most of the reading needs no lock.
        stale = !files.saveTable(table, this::scan, report);
        warned |= stale;
        rowsWritten = table.size();
        if (table.size() == points.count) {
            files.removeDrafts();
        }
    }

    public synchronized boolean isTableStale() {
        return stale;
    }

    /** Writes the table of a sweep that a failure has ended, as far as that is still possible, and says what is kept. */
    public void stopped(Throwable failure) {
        if (table.size() > 0) {
            plan.report.accept("the sweep stopped with " + table.size() + " of " + points.count
                    + " points finished and kept; run it again to do the rest");
            try {
                update();
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
        }
    }
}
