package org.abubu.view;

import java.util.function.BiConsumer;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.internal.spi.Core;

/**
 * One row of a field against time, with x across and time upwards. Rows are kept on the device, so recording does not
 * wait for it. Once the plot is full it scrolls. Times that are not recorded yet have the colour of masked cells.
 *
 * <p>It belongs to the Gpu of the plot that it was made from, and is confined to that Gpu's thread. Closing it leaves
 * that plot open. Times are in any one unit.
 */
public final class SpaceTimePlot implements Plot {
    /** OpenGL 3.3 promises textures of this height. */
    private static final int ROWS = 1024;

    private final Gpu scope;
    private final Plot2D style;
    private final double duration;
    private final Float32Texture ring;
    private final Solver recorder;
    private final Plot2D picture;
    private String timeLabel = "t";

    /** The times of the first and the latest call of {@link #record}, and the number of rows recorded. */
    private final double[] clock = {Double.NaN, Double.NaN, 0};

    private SpaceTimePlot(Plot2D style, int row, double duration) {

        this.style = style;
        Field field = style.field();
        this.duration = duration;
        if (row < 0 || row >= field.grid().height()) {
            throw new IllegalArgumentException("the " + field.grid() + " grid has no row " + row);
        }
        if (!(duration > 0 && Double.isFinite(duration))) {
            throw new IllegalArgumentException("the duration must be positive, not " + duration);
        }
        scope = style.gpu().scope();
        ring = Float32Texture.create(scope, field.grid().width(), ROWS, 1);
        recorder = Solver.builder(scope, Core.libraryShader("space-time-record.frag"))
                .vertexShader(Core.libraryShader("band.vert"))
                .field("source", field)
                .target("value", ring)
                .build()
                .set("row", row);
        Float32Texture ordered = Float32Texture.create(scope, ring.width(), ROWS, 1);
        Solver unroll = Solver.builder(scope, Core.libraryShader("space-time-unroll.frag"))
                .target("value", ordered)
                .build()
                .set("ring", ring);
        Field history = ordered.field(Channel.R)
                .computedBy(() -> unroll.set("oldest", rows() > ROWS ? (int) (rows() % ROWS) : 0)
                        .set("filled", (int) Math.min(rows(), ROWS))
                        .render());
        picture = style.ofHistory(scope, history);
    }

    /**
     * Makes an empty plot of the field of another plot, with that plot's present colours, range and labels.
     *
     * @param row counted from the bottom; a cable has only row 0
     * @param duration the stretch of time that is shown
     */
    public static SpaceTimePlot create(Plot2D style, int row, double duration) {
        return new SpaceTimePlot(style, row, duration);
    }

    /** Sets the label of the time axis. The default is {@code t}. */
    public SpaceTimePlot timeLabel(String label) {
        timeLabel = label;
        return this;
    }

    /**
     * Records the field's present values if the next of the plot's 1024 rows is due. Call it at the start and after
     * each step. A time before that of the last call, as after a reset, clears the plot.
     */
    public void record(double time) {
        if (!Double.isFinite(time)) {
            throw new IllegalArgumentException("cannot record at time " + time);
        }
        if (!(time >= clock[1])) {
            clock[0] = time;
            clock[2] = 0;
        }
        // A row is due once the time passes its middle; a step longer than a row fills several.
        long due = Math.round((time - clock[0]) / duration * ROWS);
        clock[1] = time;
        for (long rows = Math.max(rows(), due - ROWS); rows < due; ) {
            int first = (int) (rows % ROWS);
            int count = (int) Math.min(due - rows, ROWS - first);
            recorder.set("band", first, count, ROWS).render();
            rows += count;
            clock[2] = (double) rows;
        }
    }

    /** Forgets what was recorded. */
    public void clear() {
        clock[1] = Double.NaN;
        clock[2] = 0;
    }

    private long rows() {
        return (long) clock[2];
    }

    /**
     * Passes on the texture and the array that hold the recorded rows, each with a name. Code that saves and restores
     * both, as a simulation's checkpoint does, restores the plot.
     */
    public void declareState(BiConsumer<String, Texture> textures, BiConsumer<String, double[]> arrays) {
        textures.accept("rows_over_" + duration, ring);
        arrays.accept("clock", clock);
    }

    /** Returns the plot of the recorded rows, oldest first, whose colormap and range may be changed. */
    public Plot2D history() {
        return picture;
    }

    @Override
    public Axes axes() {
        double bottom = Double.isNaN(clock[1]) ? 0 : rows() > ROWS ? clock[1] - duration : clock[0];
        return Axes.of(style.frame().x().orElseThrow(), Scale.of(bottom, bottom + duration, timeLabel))
                .withColorBar(picture.colormap(), picture.scale());
    }

    @Override
    public Gpu gpu() {
        return style.gpu();
    }

    @Override
    public void renderTo(Picture target) {
        picture.renderTo(target);
    }

    @Override
    public void close() {
        scope.close();
    }
}
