package org.abubu.plot.internal.sweep;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.PicturePass;
import org.abubu.plot.internal.figure.PictureChart;
import org.abubu.sim.SweepFolder;
import org.abubu.view.Plot;

/** The pictures of a sweep's points side by side. A point with no picture is grey. */
public final class Mosaic implements Plot {
    public static final int ABSENT = 0x999999;
    private static final int MOST_PIXELS = 2048;
    private static final int LEAST_FRAMED = 16;

    public final Picture whole;
    private final Gpu gpu;

    /** @param points by place, row by row from the bottom, with 0 for an empty place */
    public Mosaic(Gpu gpu, SweepFolder sweep, int[] points, int columns, int[] tile) throws IOException {
        this.gpu = gpu;
        int rows = points.length / columns;
        double most = Math.min(MOST_PIXELS, gpu.maxTextureSize());
        double shrink = Math.min(1, Math.min(most / columns / tile[0], most / rows / tile[1]));
        int width = (int) Math.max(1, tile[0] * shrink);
        int height = (int) Math.max(1, tile[1] * shrink);
        int frame = Math.min(width, height) >= LEAST_FRAMED ? 1 : 0;
        whole = Picture.create(gpu, columns * width, rows * height);
        int[] pixels = new int[whole.width() * whole.height()];
        Arrays.fill(pixels, 0xffffffff);
        try (Gpu work = gpu.scope()) {
            Picture small = Picture.create(work, width - 2 * frame, height - 2 * frame);
            PicturePass reducer = PictureChart.reducer(work);
            for (int place = 0; place < points.length; place++) {
                if (points[place] > 0) {
                    int[] own = tile(sweep, points[place], reducer, small);
                    int corner = (place / columns * height + frame) * whole.width() + place % columns * width + frame;
                    for (int y = 0; y < small.height(); y++) {
                        System.arraycopy(own, y * small.width(), pixels, corner + y * whole.width(), small.width());
                    }
                }
            }
        }
        Core.writeWords(whole, pixels);
    }

    private int[] tile(SweepFolder sweep, int point, PicturePass reducer, Picture small) throws IOException {
        try (Gpu scope = gpu.scope()) {
            Optional<Picture> picture = sweep.picture(scope, point);
            if (picture.isPresent()) {
                return PictureChart.reduce(reducer, picture.get(), small).read();
            }
        }
        int[] blank = new int[small.width() * small.height()];
        Arrays.fill(blank, 0xff000000 | ABSENT);
        return blank;
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public void renderTo(Picture picture) {
        try (Gpu scope = gpu.scope()) {
            PictureChart.reduce(PictureChart.reducer(scope), whole, picture);
        }
    }

    @Override
    public void close() {
        whole.close();
    }
}
