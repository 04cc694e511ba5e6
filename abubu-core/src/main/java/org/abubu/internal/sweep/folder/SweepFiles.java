package org.abubu.internal.sweep.folder;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.abubu.internal.io.Png;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.SweepOutputs;
import org.abubu.internal.spi.support.Version;
import org.abubu.internal.sweep.SweepRecord;
import org.jspecify.annotations.Nullable;

/** Writes every file of a sweep's folder. Any number of processes may share the folder. */
final class SweepFiles {
    private static final int FORMAT = 1;
    private static final int MOST_HEADER = 4 << 20;

    /** The folder's sweep.json. */
    private static final class Header {
        int format;
        String version = "";
        Map<String, String> settings = Map.of();

        /** Whether the user gave no spacing, so that tissue was matched to it. Folders of the first release do not say. */
        @Nullable
        Boolean assumedSpacing;
    }

    final String fingerprint;
    private final Path folder;
    private final SweepOutputs outputs;
    private final Path header;
    private final Map<String, String> settings;
    private final boolean assumedSpacing;
    private boolean claimed;

    SweepFiles(Path folder, Map<String, String> settings, boolean assumedSpacing, List<Path> inputs)
            throws IOException {
        this.assumedSpacing = assumedSpacing;
        this.folder = folder;
        this.settings = new LinkedHashMap<>(settings);
        outputs = new SweepOutputs(folder);
        header = outputs.header;
        outputs.refuseInputs(inputs);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + ": is a file, and a sweep needs a folder");
        }
        check();
        fingerprint = Fingerprints.of(SweepRecord.GSON.toJson(new TreeMap<>(this.settings)));
        try {
            Files.createDirectories(outputs.records);
        } catch (IOException e) {
            throw new IOException(folder + ": cannot make a sweep's folder there (" + e.getMessage() + ")", e);
        }
        if (!Files.isWritable(folder) || !Files.isWritable(outputs.records)) {
            throw new IOException(folder + ": no permission to write there");
        }
    }

    /** Returns whether the first release began the sweep in a folder. */
    static boolean isOfFirstRelease(Path folder) throws IOException {
        Path header = new SweepOutputs(folder).header;
        return Files.exists(header) && read(header).assumedSpacing == null;
    }

    /** Returns whether the folder already belongs to this sweep, and throws if it holds other results. */
    private boolean check() throws IOException {
        boolean used = Files.exists(outputs.results); // Test this first: a shard writes sweep.json before results.csv.
        if (!Files.exists(header)) {
            if (used) {
                throw new IOException(folder + ": has a results.csv but no sweep.json; choose another folder");
            }
            return false;
        }
        Header found = read(header);
        if (found.assumedSpacing == null) {
            // The first release read no tags from a mesh, so a sweep that it began cannot depend on them.
            settings.remove(SweepIdentity.REGIONS);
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

    private static Header read(Path header) throws IOException {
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
        return found;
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
        outputs.writeAlone(header, () -> {
            if (!check()) {
                Header own = new Header();
                own.format = FORMAT;
                own.version = Version.TEXT;
                own.settings = settings;
                own.assumedSpacing = assumedSpacing;
                GsonBuilder pretty = SweepRecord.GSON.newBuilder().setPrettyPrinting();
                String text = pretty.create().toJson(own) + "\n";
                AtomicFiles.writeDurably(header, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            }
        });
        claimed = true;
    }

    /**
     * Writes results.csv if the table has any row, after an action that brings the table up to date under the lock.
     * Returns false if another program keeps the file from being replaced.
     */
    boolean saveTable(SweepTable table, SweepOutputs.Action scan, Consumer<String> report) throws IOException {
        SweepOutputs.Action write = () -> {
            scan.run();
            if (table.size() > 0) {
                AtomicFiles.write(outputs.results, table::write);
            }
        };
        return outputs.refresh(outputs.results, write, report);
    }

    /** Runs an action while no other process writes the table or sets records aside. */
    void alone(SweepOutputs.Action action) throws IOException {
        outputs.writeAlone(outputs.results, action);
    }

    /** The folder to which records of an earlier release go, if they cannot share the table. */
    Path aside() {
        return folder.resolve("earlier");
    }

    boolean isSetAside(Path record) {
        return Files.exists(new SweepOutputs(aside()).records.resolve(record.getFileName()));
    }

    /** Moves records into a whole sweep folder of their own. A record moves last, so a kill loses nothing. */
    void setAside(List<Path> records, SweepTable table) throws IOException {
        SweepOutputs kept = new SweepOutputs(aside());
        if (Files.exists(kept.header) && Files.mismatch(header, kept.header) >= 0) {
            throw new IOException(aside() + ": holds another sweep, but this one needs the name; move it elsewhere");
        }
        Files.createDirectories(kept.records);
        copy(header, kept.header);
        copy(outputs.sheet, kept.sheet);
        if (!Files.exists(kept.results)) {
            AtomicFiles.writeDurably(kept.results, table::write);
        }
        for (Path record : records) {
            String name = String.valueOf(record.getFileName());
            Path picture = outputs.pictures.resolve(name.replace(".json", ".png"));
            copy(picture, kept.pictures.resolve(picture.getFileName()));
            Files.move(record, kept.records.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            Files.deleteIfExists(picture);
        }
    }

    private static void copy(Path file, Path copy) throws IOException {
        if (Files.exists(file)) {
            Files.createDirectories(copy.resolveSibling(""));
            AtomicFiles.writeDurably(copy, out -> Files.copy(file, out));
        }
    }

    Path picture(int point) {
        return outputs.pictures.resolve(SweepRecord.stem(point) + ".png");
    }

    /** Returns the record's file, which is written last because it marks its points as finished. */
    Path save(SweepRecord record, String comment) throws IOException {
        claim();
        int[] pixels = record.pixels;
        Integer width = record.width;
        record.pixels = null;
        record.width = null;
        record.firstDefaults = null;
        record.sweep = fingerprint;
        Path file = outputs.records.resolve(record.fileName());
        outputs.writePoint(() -> {
            if (pixels != null && width != null) {
                savePicture(picture(record.rows.get(0).point), pixels, width, comment);
            }
            AtomicFiles.writeDurably(file, out -> SweepRecord.write(record, out));
        });
        return file;
    }

    /** Waits for the disk, or a power cut could leave a finished point with an empty picture. */
    private void savePicture(Path file, int[] pixels, int width, String comment) throws IOException {
        Files.createDirectories(outputs.pictures);
        Png.write(file, pixels, width, pixels.length / width, comment);
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
            written.force(false);
        } catch (IOException e) {
            throw AtomicFiles.failure(file, e);
        }
    }

    List<Path> recordFiles() throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(outputs.records)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(outputs.records, "[0-9]*.json")) {
                found.forEach(files::add);
            }
        }
        Collections.sort(files);
        return files;
    }

    void removeDrafts() throws IOException {
        outputs.removePointDrafts();
    }
}
