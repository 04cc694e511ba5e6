package org.abubu.view;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;

/**
 * One row of a field against time, with x across and time upwards. Rows gather on the device, so recording does not wait
 * for it. Once the plot is full it scrolls. Times that are not recorded yet have the colour of masked cells.
 */
public final class SpaceTimePlot implements Plot {
    /** OpenGL 3.3 promises textures of this height. */
    private static final int ROWS = 1024;

    private final Gpu gpu;
    private final Gpu scope;
    private final Plot2D style;
    private final double duration;
    private final Float32Texture ring;
    private final Solver recorder;
    private final Plot2D picture;
    private String timeLabel = "t";

    private double start = Double.NaN;
    private double latest = Double.NaN;
    private long rows;

    private SpaceTimePlot(Plot2D style, int row, double duration) {
        gpu = style.gpu();
        this.style = style;
        Field field = style.field();
        this.duration = duration;
        if (row < 0 || row >= field.grid().height()) {
            throw new IllegalArgumentException("the " + field.grid() + " grid has no row " + row);
        }
        if (!(duration > 0 && Double.isFinite(duration))) {
            throw new IllegalArgumentException("the duration must be positive, not " + duration);
        }
        scope = gpu.scope();
        ring = Float32Texture.create(scope, field.grid().width(), ROWS, 1);
        recorder = Solver.builder(scope, Core.libraryShader("space-time-record.frag"))
                .vertexShader(Core.libraryShader("space-time-record.vert"))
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
                .computedBy(() -> unroll.set("oldest", rows > ROWS ? (int) (rows % ROWS) : 0)
                        .set("filled", (int) Math.min(rows, ROWS))
                        .render());
        picture = style.ofHistory(scope, history);
    }

    /**
     * Makes an empty plot of the field of another plot, with the colours, range and labels which that has now.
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
     * Offers the field's present values. Call it at the start and after each step: it draws only when the next of the
     * plot's 1024 rows is due. A time before the last one, as after a reset, starts the plot afresh.
     */
    public void record(double time) {
        if (!Double.isFinite(time)) {
            throw new IllegalArgumentException("cannot record at time " + time);
        }
        if (!(time >= latest)) {
            start = time;
            rows = 0;
        }
        // A row is due once the time passes its middle; a step longer than a row fills several.
        long due = Math.round((time - start) / duration * ROWS);
        latest = time;
        for (rows = Math.max(rows, due - ROWS); rows < due; ) {
            int first = (int) (rows % ROWS);
            int count = (int) Math.min(due - rows, ROWS - first);
            recorder.set("band", first / (double) ROWS, count / (double) ROWS).render();
            rows += count;
        }
    }

    /** Forgets what was recorded. */
    public void clear() {
        start = Double.NaN;
        latest = Double.NaN;
        rows = 0;
    }

    /** Returns the plot of the recorded rows, oldest first, whose colormap and range may be changed. */
    public Plot2D history() {
        return picture;
    }

    @Override
    public Axes axes() {
        double bottom = Double.isNaN(start) ? 0 : rows > ROWS ? latest - duration : start;
        return Axes.of(style.frame().x().orElseThrow(), Scale.of(bottom, bottom + duration, timeLabel))
                .withColorBar(picture.colormap(), picture.scale());
    }

    @Override
    public Gpu gpu() {
        return gpu;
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
