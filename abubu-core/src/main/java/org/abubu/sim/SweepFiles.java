package org.abubu.sim;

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
import org.jspecify.annotations.Nullable;

/** The files of a sweep's folder, which any number of processes may share. */
final class SweepFiles {
    private static final int FORMAT = 1;
    private static final int MOST_HEADER = 4 << 20;

    /** A process holds a file's lock as a whole, so its threads take turns first. */
    private static final Object TURN = new Object();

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

    final Path folder;
    final Path results;
    final String fingerprint;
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

    /** Returns whether the folder is this sweep's already, and throws if it is anything else's. */
    private boolean check() throws IOException {
        boolean used = Files.exists(results); // Asked first, since another shard writes sweep.json before it.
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
                String text = SweepRecord.GSON
                                .newBuilder()
                                .setPrettyPrinting()
                                .create()
                                .toJson(own) + "\n";
                AtomicFiles.removeDrafts(header);
                AtomicFiles.writeDurably(header, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            }
        });
        claimed = true;
    }

    /** The system frees the lock of a killed process. */
    void exclusively(Action action) throws IOException {
        synchronized (TURN) {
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

    Path picture(int point) {
        return pictures.resolve(SweepRecord.stem(point) + ".png");
    }

    /** The record comes last, since it is what marks its points as finished. Returns its file. */
    Path save(SweepRecord record, String comment) throws IOException {
        claim();
        int[] pixels = record.pixels;
        if (pixels != null && record.width != null) {
            int width = record.width;
            Files.createDirectories(pictures);
            twice(() -> Png.write(picture(record.rows.get(0).point), pixels, width, pixels.length / width, comment));
        }
        record.pixels = null;
        record.width = null;
        record.sweep = fingerprint;
        Path file = records.resolve(record.fileName());
        twice(() -> AtomicFiles.writeDurably(file, out -> SweepRecord.write(record, out)));
        return file;
    }

    /** Another process that finds the sweep complete may take this one's draft for litter. */
    private static void twice(Action write) throws IOException {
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
    void tidy() throws IOException {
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
