package org.abubu.sim;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.sweep.SweepRecord;
import org.abubu.internal.sweep.folder.SweepStore;

/**
 * The folder of a {@link Sweep}, and the results in it. Points count from 1. A folder needs no closing, and threads may
 * share it. Other processes' results show after {@link #update}.
 */
public final class SweepFolder {
    private final SweepStore store;

    SweepFolder(SweepStore store) {
        this.store = store;
    }

    /** Returns the number of points in the whole sweep. */
    public int points() {
        return store.points.count;
    }

    /** Returns the number of points that have a result or have failed. */
    public int finished() {
        return store.table.size();
    }

    /** Returns a point's values of the parameters that vary, as text. */
    public Map<String, String> parameters(int point) {
        return Collections.unmodifiableMap(store.points.texts(point));
    }

    /** Returns a point's remarks from the file of points, by their columns' names. */
    public Map<String, String> remarks(int point) {
        return Collections.unmodifiableMap(store.points.remarks(point));
    }

    /** Returns the names of the measured columns. */
    public List<String> columns() {
        return store.table.columns();
    }

    /** Returns a measured column, with point 1 first. It is NaN where a point is missing, failed or has no value. */
    public double[] column(String name) {
        return store.table.column(name);
    }

    /** Returns the reason of each point that failed, in order. */
    public Map<Integer, String> failures() {
        return store.table.failures();
    }

    /** Loads a point's picture, if the point has a picture. */
    public Optional<Picture> picture(Gpu gpu, int point) throws IOException {
        return store.picture(gpu, point);
    }

    /**
     * Returns the points still to do, in batches for {@link Sweep#compute} that will keep this many workers busy. Call it
     * again when they are stored, until there are none.
     *
     * <p>In a folder that the first release began, the numbers are negated, which asks for that release's defaults. They
     * then include up to two finished points. If those come out otherwise, all that release's points are done again.
     */
    public List<int[]> missing(int workers) {
        if (workers < 1) {
            throw new IllegalArgumentException("there must be a worker, not " + workers);
        }
        int[] missing = store.missing(1, 1);
        int sign = store.plan.firstDefaults ? -1 : 1;
        IntStream checks = missing.length == 0 ? IntStream.empty() : IntStream.of(store.unchecked());
        return store.batches(
                IntStream.concat(checks, IntStream.of(missing))
                        .map(point -> sign * point)
                        .toArray(),
                workers);
    }

    /** Stores what {@link Sweep#compute} returned for this same sweep. Storing the same bytes twice does no harm. */
    public void add(byte[] computed) throws IOException {
        for (SweepRecord record : SweepRecord.unpack(computed)) {
            if (!Boolean.valueOf(store.plan.firstDefaults).equals(record.firstDefaults)) {
                throw new IllegalArgumentException(
                        "these points were computed with the defaults of another release than"
                                + " this folder's; compute the batches that SweepFolder.missing gives");
            }
            store.add(record);
        }
    }

    /** Returns whether results.csv was last left as it was, because another program had it open. */
    public boolean isTableStale() {
        return store.isTableStale();
    }

    /** Reads what other processes have finished, and writes results.csv if there is any row. */
    public void update() throws IOException {
        store.update();
    }
}
