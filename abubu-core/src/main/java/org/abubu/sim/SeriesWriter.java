package org.abubu.sim;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.abubu.internal.series.GrowingFile;
import org.abubu.internal.series.TableFormat;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileClaim;
import org.jspecify.annotations.Nullable;

/**
 * Writes a series to a file while it grows, so that a run that is killed keeps its rows:
 *
 * <pre>{@code
 * try (SeriesWriter trace = SeriesWriter.open(probe.series(), Path.of("trace.csv"))) {
 *   while (sim.time() < end) {
 *     sim.advance(10_000);
 *     trace.update();
 *   }
 *   trace.finish();
 * }
 * }</pre>
 *
 * <p>If the file exists already, the rows go to {@code trace.csv.part} until {@link #finish}. A pipe gets all its rows
 * at the end. A writer is for the thread that may read its series.
 */
public final class SeriesWriter implements Closeable {
    private final Series series;
    private final TableFormat format;
    private final Path file;
    private final FileClaim claim;

    /** Null for a pipe or a device. */
    private final @Nullable GrowingFile growing;

    private boolean ended;

    private SeriesWriter(Series series, Path file) throws IOException {
        this.series = series;
        this.file = file;
        format = TableFormat.of(file);
        claim = FileClaim.take(file);
        try {
            growing = AtomicFiles.isStream(file) ? null : new GrowingFile(series.rows, format, file);
        } catch (IOException e) {
            claim.close();
            throw e;
        }
    }

    /**
     * Starts a NumPy file if the name ends in {@code .npy}, and otherwise a CSV file. The finished file is the same as
     * from {@link Series#saveNpy} or {@link Series#saveCsv}.
     *
     * @throws IOException if the file cannot be made, or another run is writing it
     */
    public static SeriesWriter open(Series series, Path file) throws IOException {
        return new SeriesWriter(series, file);
    }

    /** Returns the file that holds the rows written so far. */
    public Path file() {
        return growing == null ? file : growing.current();
    }

    /**
     * Writes the new rows. If the series was cleared or the file was deleted, the file starts again with all rows.
     * A last row that may still change, as in a table of beats, waits until it is complete or the writer ends.
     *
     * @throws IOException if that fails. The file keeps its whole rows, and a later call tries again
     */
    public void update() throws IOException {
        update(false);
    }

    private void update(boolean last) throws IOException {
        if (ended) {
            throw new IllegalStateException("the writer of " + file + " is finished or closed");
        }
        if (growing != null) {
            growing.update(last);
        }
    }

    /** Writes the last rows, and replaces any earlier file. */
    public void finish() throws IOException {
        update(true);
        ended = true;
        if (growing == null) {
            format.save(series.rows, file);
        } else {
            growing.replaceEarlier();
        }
    }

    /**
     * Releases the file. Without {@link #finish}, it first writes the last rows, and keeps an earlier file unless the
     * new one starts with the same contents.
     */
    @Override
    public void close() throws IOException {
        try (claim;
                growing) {
            if (!ended && growing == null) {
                finish();
            } else if (!ended) {
                update(true);
            }
        } finally {
            ended = true;
        }
    }
}
