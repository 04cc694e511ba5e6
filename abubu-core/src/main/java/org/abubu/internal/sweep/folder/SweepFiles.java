package org.abubu.internal.sweep.folder;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.abubu.internal.io.Png;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Version;
import org.abubu.internal.sweep.SweepRecord;
import org.jspecify.annotations.Nullable;

/** Writes every file of a sweep's folder. Any number of processes may share the folder. */
final class SweepFiles {
    private static final int FORMAT = 1;
    private static final int MOST_HEADER = 4 << 20;

    /** A file lock belongs to the whole process, so the process's threads need a lock of their own. */
    private static final Object THREAD_LOCK = new Object();

    /** The folder's sweep.json. */
    private static final class Header {
        int format;
        String version = "";
        Map<String, String> settings = Map.of();

        /** Whether the user gave no spacing, so that tissue was matched to it. Folders of the first release do not say. */
        @Nullable
        Boolean assumedSpacing;
    }

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    final String fingerprint;
    private final Path folder;
    private final Path results;
    private final Path header;
    private final Path records;
    private final Path pictures;
    private final Map<String, String> settings;
    private final boolean assumedSpacing;
    private boolean claimed;

    SweepFiles(Path folder, Map<String, String> settings, boolean assumedSpacing) throws IOException {
        this.assumedSpacing = assumedSpacing;
        this.folder = folder;
        this.settings = settings;
        fingerprint = Fingerprints.of(SweepRecord.GSON.toJson(new TreeMap<>(settings)));
        header = folder.resolve("sweep.json");
        results = folder.resolve("results.csv");
        records = folder.resolve("points");
        pictures = folder.resolve("pictures");
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + ": is a file, and a sweep needs a folder");
        }
        check();
        try {
            Files.createDirectories(records);
        } catch (IOException e) {
            throw new IOException(folder + ": cannot make a sweep's folder there (" + e.getMessage() + ")", e);
        }
        if (!Files.isWritable(folder) || !Files.isWritable(records)) {
            throw new IOException(folder + ": no permission to write there");
        }
    }

    /** Returns whether the folder already belongs to this sweep, and throws if it holds other results. */
    private boolean check() throws IOException {
        boolean used = Files.exists(results); // Test this first: a shard writes sweep.json before results.csv.
        if (!Files.exists(header)) {
            if (used) {
                throw new IOException(folder + ": has a results.csv but no sweep.json; choose another folder");
            }
            return false;
        }
        if (Files.size(header) > MOST_HEADER) {
            throw new IOException(
                    header + ": is over the limit of " + (MOST_HEADER >> 20) + " MB; choose another folder");
        }
        Header found;
        try (InputStream in = Files.newInputStream(header)) {
            found = SweepRecord.read(in, Header.class);
            found.settings.values().forEach(Objects::requireNonNull);
        } catch (RuntimeException e) {
            throw new IOException(header + ": is damaged, or is not a sweep's; choose another folder", e);
        }
        if (found.format != FORMAT) {
            throw new IOException(header + ": has format " + found.format + ", from version " + found.version
                    + ", and this version (" + Version.TEXT + ") reads format " + FORMAT);
        }
        List<String> differences = SweepIdentity.differences(found.settings, settings);
        if (!differences.isEmpty()) {
            throw otherSettings(String.join("; ", differences));
        }
        if (found.assumedSpacing != null && found.assumedSpacing != assumedSpacing) {
            throw otherSettings(
                    assumedSpacing ? "a spacing was given, and now is not" : "no spacing was given, and now one is");
        }
        return true;
    }

    IOException otherSettings(String difference) {
        return new IOException(folder + " holds a sweep with other settings: " + difference
                + ". Choose another folder, or delete it.");
    }

    /** The folder is claimed with the first result, so that a sweep that cannot start leaves it free. */
    private void claim() throws IOException {
        if (claimed) {
            return;
        }
        exclusively(() -> {
            if (!check()) {
                Header own = new Header();
                own.format = FORMAT;
                own.version = Version.TEXT;
                own.settings = settings;
                own.assumedSpacing = assumedSpacing;
                GsonBuilder pretty = SweepRecord.GSON.newBuilder().setPrettyPrinting();
                String text = pretty.create().toJson(own) + "\n";
                AtomicFiles.removeDrafts(header);
                AtomicFiles.writeDurably(header, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            }
        });
        claimed = true;
    }

    /** Runs an action under the folder's lock. The system frees the lock of a killed process. */
    private void exclusively(Action action) throws IOException {
        synchronized (THREAD_LOCK) {
            try (FileChannel lock =
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                try {
                    lock.lock();
                } catch (IOException e) {
                    // Some cluster file systems have no locks. The table may then lag until the next run.
                    System.getLogger("org.abubu").log(System.Logger.Level.DEBUG, "no lock on " + folder, e);
                }
                action.run();
            }
        }
    }

    /** Writes results.csv if the table has any row, after an action that brings the table up to date under the lock. */
    void saveTable(SweepTable table, Action refresh) throws IOException {
        exclusively(() -> {
            refresh.run();
            if (table.size() > 0) {
                AtomicFiles.removeDrafts(results);
                AtomicFiles.write(results, table::write);
            }
        });
    }

    Path picture(int point) {
        return pictures.resolve(SweepRecord.stem(point) + ".png");
    }

    /** Returns the record's file, which is written last because it marks its points as finished. */
    Path save(SweepRecord record, String comment) throws IOException {
        claim();
        int[] pixels = record.pixels;
        if (pixels != null && record.width != null) {
            int width = record.width;
            Files.createDirectories(pictures);
            withRetry(
                    () -> Png.write(picture(record.rows.get(0).point), pixels, width, pixels.length / width, comment));
        }
        record.pixels = null;
        record.width = null;
        record.sweep = fingerprint;
        Path file = records.resolve(record.fileName());
        withRetry(() -> AtomicFiles.writeDurably(file, out -> SweepRecord.write(record, out)));
        return file;
    }

    /** Tries again after a failure, since another process that finds the sweep complete deletes all drafts. */
    private static void withRetry(Action write) throws IOException {
        try {
            write.run();
        } catch (IOException e) {
            write.run();
        }
    }

    List<Path> recordFiles() throws IOException {
        return list(records, "[0-9]*.json");
    }

    /** Deletes the drafts of killed processes. */
    void removeDrafts() throws IOException {
        for (Path place : List.of(records, pictures)) {
            for (Path draft : list(place, ".abubu-*.tmp")) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static List<Path> list(Path place, String pattern) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(place)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(place, pattern)) {
                found.forEach(files::add);
            }
        }
        Collections.sort(files);
        return files;
    }
}
