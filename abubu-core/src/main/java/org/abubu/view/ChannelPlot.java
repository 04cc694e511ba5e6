package org.abubu.view;

import java.util.Arrays;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.PicturePass;

/**
 * Two fields in one picture, each as the brightness of a colour of its own. Where both are high, the colours add.
 *
 * <p>It belongs to the first plot's Gpu, and is confined to that Gpu's thread. Closing it leaves both plots open.
 */
public final class ChannelPlot implements Plot {
    private final Gpu scope;
    private final Plot2D first;
    private final Plot2D second;
    private final PicturePass pass;
    private Colormap firstRamp = ramp(0xff0000);
    private Colormap secondRamp = ramp(0x00ff00);

    private ChannelPlot(Plot2D first, Plot2D second) {
        if (!Arrays.equals(first.field().grid().size(), second.field().grid().size())) {
            throw new IllegalArgumentException("two channels need grids of one size, not "
                    + first.field().grid() + " and " + second.field().grid());
        }
        this.first = first;
        this.second = second;
        scope = first.gpu().scope();
        pass = new PicturePass(() -> Solver.builder(scope, Core.libraryShader("channels.frag"))
                .field("source", first.field())
                .field("other", second.field()));
    }

    /**
     * Shows the field of one plot in red and that of another in green, with the ranges and labels of those plots. Cells
     * that are masked or not finite in either field get the first plot's colours for such cells.
     */
    public static ChannelPlot create(Plot2D first, Plot2D second) {
        return new ChannelPlot(first, second);
    }

    /** Sets the two 0xRRGGBB colours. Orange 0xff8000 and blue 0x007fff suit readers who confuse red and green. */
    public ChannelPlot colors(int first, int second) {
        firstRamp = ramp(first);
        secondRamp = ramp(second);
        return this;
    }

    private static Colormap ramp(int color) {
        return Colormap.of("channel", 0, color);
    }

    @Override
    public Axes axes() {
        return first.frame().withColorBar(firstRamp, first.scale()).withColorBar(secondRamp, second.scale());
    }

    @Override
    public Gpu gpu() {
        return first.gpu();
    }

    @Override
    public void renderTo(Picture picture) {

        double[] a = first.range();
        double[] b = second.range();
        first.sample(pass, picture)
                .set("ranges", a[0], 1 / (a[1] - a[0]), b[0], 1 / (b[1] - b[0]))
                .set("firstColour", ColorTable.components(firstRamp.color(1)))
                .set("secondColour", ColorTable.components(secondRamp.color(1)))
                .render();
    }

    @Override
    public void close() {
        scope.close();
    }
}
