package org.abubu.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Numbers;

/**
 * ParaView's collection file, and the folder of its frames, each of which is named for its step. The collection is always
 * replaced whole, and never lists a frame that is not there.
 */
public final class Pvd {
    private static final Pattern FRAME = Pattern.compile("(\\d{8}|[1-9]\\d{8,17})\\.vti");
    private static final Pattern DRAFT = Pattern.compile("\\.abubu-\\p{XDigit}+-\\p{XDigit}+\\.tmp");

    /** A collection of more frames is rewritten only when it has grown by one part in this many, which bounds the work. */
    private static final int ALWAYS_LISTED = 1000;

    public final Path file;

    private final Path folder;
    private final byte[] head;
    private final double dt;
    private final NavigableSet<Long> steps = new TreeSet<>();
    private int listed;

    /** @param identity a fingerprint of the run and of what the frames show, by which a resumed run knows its series */
    public Pvd(Path file, String identity, double dt) {
        this.file = file;
        this.dt = dt;
        folder = folderOf(file);
        head = ("<?xml version=\"1.0\"?>\n<!-- Abubu series " + identity + " -->\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the folder of a collection's frames. */
    public static Path folderOf(Path file) {
        String name = String.valueOf(file.getFileName());
        if (!Vti.fitsXml(name)) {
            throw new IllegalArgumentException(file + ": the name of a series cannot have control characters");
        }
        return file.resolveSibling(name.replaceFirst("(?i)\\.pvd$", "") + "-frames");
    }

    /** Returns whether the collection exists, and was written with this identity. */
    public boolean isSame() throws IOException {
        if (!Files.exists(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(head, in.readNBytes(head.length));
        }
    }

    /** Returns whether the folder has a frame from before a step. */
    public boolean startsBefore(long step) throws IOException {
        return Files.isDirectory(folder) && frames().lower(step) != null;
    }

    private NavigableSet<Long> frames() throws IOException {
        NavigableSet<Long> found = new TreeSet<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                Matcher name = FRAME.matcher(String.valueOf(entry.getFileName()));
                if (name.matches()) {
                    found.add(Long.parseLong(name.group(1)));
                }
            }
        }
        return found;
    }

    /** Puts the frames of a whole series in the place of this one's, and deletes that series. */
    public void replaceBy(Pvd part) throws IOException {
        open(-1);
        // One rename leaves the new frames together, whenever the process is killed. The user's own files stay.
        if (!Files.isSymbolicLink(folder) && folder.toFile().delete()) {
            Files.move(part.folder, folder);
        } else {
            for (long step : part.steps) {
                Files.move(part.frame(step), frame(step));
            }
            part.folder.toFile().delete();
        }
        steps.addAll(part.steps);
        list();
        Files.delete(part.file);
    }

    /** Takes over the frames in the folder up to a step, and deletes the later ones. */
    public void open(long lastKept) throws IOException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectory(folder);
            }
        } catch (IOException e) {
            throw Files.exists(folder)
                    ? new IOException(folder + ": is a file, but " + file + " needs a folder of that name", e)
                    : AtomicFiles.failure(folder, e);
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (DRAFT.matcher(String.valueOf(entry.getFileName())).matches()) {
                    Files.deleteIfExists(entry);
                }
            }
        }
        steps.addAll(frames());
        dropAfter(lastKept);
    }

    private void dropAfter(long step) throws IOException {
        List<Long> dropped = List.copyOf(steps.tailSet(step, false));
        steps.tailSet(step, false).clear();
        list();
        for (long each : dropped) {
            Files.deleteIfExists(frame(each));
        }
    }

    public Path frame(long step) {
        return folder.resolve(String.format(Locale.ROOT, "%08d.vti", step));
    }

    public int size() {
        return steps.size();
    }

    /** Lists a frame that has been written. Later frames are from before a reset, and are deleted. */
    public void add(long step) throws IOException {
        steps.add(step);
        if (steps.last() > step) {
            dropAfter(step);
        } else if (steps.size() - listed > listed / ALWAYS_LISTED) {
            list();
        }
    }

    /** Lists the frames that the collection lacks. */
    public void flush() throws IOException {
        if (listed != steps.size()) {
            list();
        }
    }

    private void list() throws IOException {
        AtomicFiles.write(file, out -> {
            out.write(head);
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            text.write("<VTKFile type=\"Collection\" version=\"0.1\" byte_order=\"LittleEndian\">\n  <Collection>\n");
            for (long step : steps) {
                String path =
                        Vti.quoted(folder.getFileName() + "/" + frame(step).getFileName());
                text.write("    <DataSet timestep=\"" + Numbers.text(Numbers.tidy(step * dt)) + "\" part=\"0\" file=\""
                        + path + "\"/>\n");
            }
            text.write("  </Collection>\n</VTKFile>\n");
            text.flush();
        });
        listed = steps.size();
    }
}
