package org.abubu.cli.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.abubu.Picture;
import org.abubu.plot.Video;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a run becomes a video. */
final class VideoOptions {
    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "The frames of a video, at most one a step. Default 300.")
    int frames = 300;

    @Option(
            names = "--fps",
            paramLabel = "F",
            description = "Frames a second: of a video (default 30), or of the window, which fills them with steps.")
    @Nullable
    Double framesPerSecond;

    /** Films the run from now on. An unfinished video is never saved, and its temporary file goes with the process. */
    Outputs.Writer prepare(Simulation sim, PictureOptions.Drawing drawing, long lastStep, Supplier<String> origin)
            throws IOException {
        if (frames < 2) {
            throw new IllegalArgumentException("--frames must be 2 or more, not " + frames);
        }
        Video video = Video.create(Objects.requireNonNullElse(framesPerSecond, 30.0));
        int[] size = drawing.size();
        Film film = new Film(video, drawing.plot, Picture.create(sim.gpu(), size[0], size[1]), sim.steps(), lastStep);
        film.shoot(sim.steps());
        sim.observe(observation -> observation.afterStep(film::offer));
        return file -> {
            try (video) {
                if (film.shotAt != sim.steps()) {
                    film.shoot(sim.steps());
                }
                if (film.failure != null) {
                    throw new IOException(
                            file + ": the frame of step " + film.shotAt + " failed: " + Failures.reason(film.failure),
                            film.failure);
                }
                video.saveMp4(file, origin.get());
            }
        };
    }

    /** Frames at even intervals, from the first step to the last. */
    private final class Film {
        private final Video video;
        private final Plot plot;
        private final Picture picture;
        private final long firstStep;
        private final long lastStep;
        private long shotAt;
        private int taken;

        /** Ends the filming, but not the run. */
        private @Nullable Throwable failure;

        Film(Video video, Plot plot, Picture picture, long firstStep, long lastStep) {
            this.video = video;
            this.plot = plot;
            this.picture = picture;
            this.firstStep = firstStep;
            this.lastStep = lastStep;
        }

        /** A run of unknown length gets a frame a step at first, and then ever fewer. */
        private double due() {
            if (lastStep == Progress.UNTIL_FINISHED) {
                return shotAt + Math.max(1, Math.pow(2, 6.0 * taken / frames - 3));
            }
            return firstStep + Math.rint((double) (lastStep - firstStep) * taken / (frames - 1));
        }

        void offer(long step) {
            if (step >= due() && (taken < frames - 1 || step == lastStep)) {
                shoot(step);
            }
        }

        void shoot(long step) {
            if (failure != null) {
                return;
            }
            try {
                plot.renderTo(picture);
                video.add(picture);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                failure = e;
            }
            shotAt = step;
            taken++;
        }
    }
}
