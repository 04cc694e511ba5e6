package org.abubu.plot.internal.viewer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.abubu.Picture;
import org.abubu.plot.internal.video.Mp4Writer;
import org.abubu.plot.internal.viewer.Notices.Topic;
import org.jspecify.annotations.Nullable;

/** Screenshots, recordings and checkpoints, in the working folder, under names that overwrite nothing. */
final class Capture {
    private static final double FRAMES_PER_SECOND = 30;

    /** The file that Load reads: the last one saved, or one that the user has named. */
    String checkpoint = "";

    private final String stem;
    private final Notices notices;
    private @Nullable Mp4Writer film;
    private CompletableFuture<Void> encoding = CompletableFuture.completedFuture(null);
    private int frames;
    private int width;
    private int height;

    Capture(String title, Notices notices) {
        String plain = title.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
        stem = plain.isEmpty() ? "abubu" : plain.substring(0, Math.min(plain.length(), 60));
        this.notices = notices;
    }

    private Path freeName(Path folder, String ending) {
        for (int number = 1; ; number++) {
            Path file = folder.resolve(String.format(Locale.ROOT, "%s-%03d.%s", stem, number, ending));
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                return file;
            }
        }
    }

    void screenshot(Picture picture, String comment) {
        notices.attempt(Topic.CAPTURE, () -> {
            Path file = freeName(Path.of(""), "png");
            picture.savePng(file, comment);
            notices.tell("wrote " + file);
        });
    }

    void save(ViewerSession session) {
        notices.attempt(Topic.CAPTURE, () -> {
            Path file = freeName(Path.of(""), "ckpt");
            session.save(file);
            checkpoint = file.toString();
        });
    }

    void load(ViewerSession session) {
        if (checkpoint.isBlank()) {
            notices.flash("Save a checkpoint first, or type the name of one beside Load");
        } else {
            session.load(checkpoint);
        }
    }

    boolean isRecording() {
        return film != null;
    }

    int frames() {
        return frames;
    }

    void start(Picture first) {
        frames = 0;
        width = first.width();
        height = first.height();
        if (notices.attempt(Topic.CAPTURE, () -> film = new Mp4Writer(FRAMES_PER_SECOND))) {
            add(first);
        }
    }

    /** Appends a frame, and compresses it in the background. A frame of another size ends the recording. */
    void add(Picture picture) {
        Mp4Writer writer = film;
        if (writer == null) {
            return;
        }
        if (picture.width() != width || picture.height() != height || !notices.attempt(Topic.CAPTURE, this::await)) {
            stop();
            return;
        }
        int[] pixels = picture.read();
        frames++;
        encoding = CompletableFuture.runAsync(() -> {
            try {
                writer.add(pixels, width, height);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void await() throws IOException {
        try {
            encoding.join();
        } catch (CompletionException e) {
            throw new IOException("the recording failed: " + e.getCause(), e);
        }
    }

    /** Saves any recording. It goes to the temporary folder if the working folder cannot be written. */
    void stop() {
        Mp4Writer writer = film;
        if (writer == null) {
            return;
        }
        film = null;
        notices.attempt(Topic.CAPTURE, () -> {
            try (writer) {
                await();
                Path file = freeName(Path.of(""), "mp4");
                try {
                    writer.save(file, "");
                } catch (IOException e) {
                    notices.tell(String.valueOf(e.getMessage()));
                    file = freeName(Path.of(System.getProperty("java.io.tmpdir")), "mp4");
                    writer.save(file, "");
                }
                notices.tell("wrote " + file + ", " + frames + (frames == 1 ? " frame" : " frames"));
            } finally {
                encoding = CompletableFuture.completedFuture(null);
            }
        });
    }
}
