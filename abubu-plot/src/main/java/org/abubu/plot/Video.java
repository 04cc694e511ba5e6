package org.abubu.plot;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.Picture;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.plot.internal.video.Mp4Writer;

/**
 * A film made of pictures, saved as H.264 in an MP4 file with no outside program:
 *
 * <pre>{@code
 * try (Video video = Video.create(30)) {
 *   for (int frame = 0; frame < 300; frame++) {
 *     sim.advance(20);
 *     plot.renderTo(picture);
 *     video.add(picture);
 *   }
 *   video.saveMp4(Path.of("run.mp4"));
 * }
 * }</pre>
 *
 * <p>Frames wait, compressed, in a temporary file. A video is for one thread at a time.
 */
public final class Video implements AutoCloseable {
    private final Mp4Writer writer;

    private Video(Mp4Writer writer) {
        this.writer = writer;
    }

    /** Starts an empty video that plays at 1 to 240 frames a second. */
    public static Video create(double framesPerSecond) throws IOException {
        return new Video(new Mp4Writer(framesPerSecond));
    }

    /**
     * Appends a picture, laid over white. H.264 needs even sides, so an odd one grows by a copy of the right column or
     * the bottom row.
     *
     * @throws IllegalArgumentException if its size is not that of the first frame
     * @throws IllegalStateException if the video is already saved or closed
     */
    public Video add(Picture picture) throws IOException {
        writer.add(picture.read(), picture.width(), picture.height());
        return this;
    }

    /**
     * Ends the video and writes it, whole or not at all. If that fails, it can still be saved elsewhere.
     *
     * @throws IllegalArgumentException if the name has another format's ending, such as .gif
     * @throws IllegalStateException if there is no frame, or the video is closed
     */
    public void saveMp4(Path file) throws IOException {
        saveMp4(file, "");
    }

    /** As {@link #saveMp4(Path)}, with a text such as {@code sim.describe()} as the file's comment. */
    public void saveMp4(Path file, String comment) throws IOException {
        writer.save(FileEndings.require(file, "mp4"), comment);
    }

    /** Deletes the temporary file. It saves nothing. */
    @Override
    public void close() throws IOException {
        writer.close();
    }
}
