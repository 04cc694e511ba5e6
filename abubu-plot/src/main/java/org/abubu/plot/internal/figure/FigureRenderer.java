package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.plot.internal.PictureCanvas;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;

/** Draws a chart on a whole picture, and owns what that needs on the GPU. Each public Figure has one renderer. */
public final class FigureRenderer {
    /** Larger glyphs would soon fill NanoVG's atlas. */
    public static final int LARGEST_EM = 300;

    public static final int SMALLEST_EM = 6;

    private static final int SMALLEST_USUAL_EM = 12;

    public int paper = 0xffffff;

    /** The size of text in pixels, or 0 to follow the picture. */
    public int em;

    public boolean plain;
    public Runnable beforeDraw = () -> {};

    public final Gpu gpu;
    public final Chart chart;

    private final Gpu scope;
    private final List<Runnable> closers = new ArrayList<>();
    private boolean closed;
    private @Nullable PictureCanvas canvas;
    private List<RenderContext.Written> written = List.of();

    /** The size of text in pixels: a fixed one unless that is 0, and else the least. */
    record TextSize(int fixed, int least) {}

    private FigureRenderer(Gpu gpu, Gpu scope, Chart chart) {
        this.gpu = gpu;
        this.scope = scope;
        this.chart = chart;
        Core.onClose(scope, () -> closed = true);
    }

    /** {@code chart} makes the chart in a scope that closes with the figure. */
    public static FigureRenderer of(Gpu gpu, Function<Gpu, Chart> chart) {
        Gpu scope = gpu.scope();
        return new FigureRenderer(gpu, scope, chart.apply(scope));
    }

    public static FigureRenderer of(Plot plot) {
        return of(plot.gpu(), scope -> new FlatChart(scope, plot));
    }

    public static FigureRenderer empty(Gpu gpu) {
        return of(gpu, scope -> new FlatChart(scope, null));
    }

    /** Returns a second renderer of the same chart. Closing the second leaves this one open. */
    public FigureRenderer share() {
        FigureRenderer second = new FigureRenderer(gpu, scope.scope(), chart);
        second.paper = paper;
        second.em = em;
        second.plain = plain;
        return second;
    }

    public FigureRenderer alsoClosing(Runnable action) {
        closers.add(0, action);
        return this;
    }

    /** Returns the chart if it is flat, and otherwise refuses {@code feature}, such as "a curve". */
    public FlatChart flat(String feature) {
        if (chart instanceof FlatChart flat) {
            return flat;
        }
        throw new IllegalStateException("a surface, a picture or a grid of panels cannot take " + feature);
    }

    public Box dataArea() {
        if (chart.dataArea == null) {
            throw new IllegalStateException("a figure has no layout until it is rendered");
        }
        return chart.dataArea;
    }

    public void checkOpen() {
        if (closed) {
            throw new IllegalStateException("this Figure is closed, or its Gpu is, or its Simulation was rebuilt");
        }
    }

    public void close() {
        if (!closed) {
            scope.close();
            closers.forEach(Runnable::run);
        }
    }

    public void draw(Picture picture) {
        draw(picture, new TextSize(em, SMALLEST_USUAL_EM));
    }

    void draw(Picture picture, TextSize text) {
        beforeDraw.run();
        PictureCanvas onPicture = canvas();
        RenderContext context = context(onPicture, picture.width(), picture.height(), picture, text);
        PanelLayout panel = panel(context);
        onPicture.draw(picture, () -> {
            picture.clear((paper >> 16 & 0xff) / 255.0, (paper >> 8 & 0xff) / 255.0, (paper & 0xff) / 255.0, 1);
            draw(panel, context, picture.width(), picture.height());
        });
    }

    void draw(Canvas page, int width, int height, TextSize text) {
        beforeDraw.run();
        RenderContext context = context(page, width, height, page, text);
        page.rectangle(0, 0, width, height, Canvas.OPAQUE | paper);
        draw(panel(context), context, width, height);
    }

    private void draw(PanelLayout panel, RenderContext context, int width, int height) {
        if (plain) {
            panel.drawBare(new Box(0, 0, width, height));
        } else {
            Box box = padded(context, width, height);
            panel.draw(box, panel.settle(box));
        }
        written = context.written();
    }

    /** Returns the largest size within the limits that leaves no paper unused. */
    public int[] fit(int mostWidth, int mostHeight) {
        return fit(mostWidth, mostHeight, new TextSize(em, SMALLEST_USUAL_EM));
    }

    int[] fit(int mostWidth, int mostHeight, TextSize text) {
        int[] size = {mostWidth, mostHeight};
        // The size of text depends on the picture's size, so the answer takes a few rounds to settle.
        for (int round = 0; round < 3; round++) {
            RenderContext context = context(canvas(), size[0], size[1], new Object(), text);
            PanelLayout panel = panel(context);
            if (plain) {
                Box wanted = panel.wantedBare(new Box(0, 0, mostWidth, mostHeight));
                return new int[] {wanted.width(), wanted.height()};
            }
            Box box = padded(context, mostWidth, mostHeight);
            Box room = panel.settle(box).inside(box);
            Box wanted = panel.wanted(room);
            int width = mostWidth - Math.max(0, room.width() - wanted.width());
            size[0] = Math.max(width, Math.min(mostWidth, context.px(18)));
            size[1] = mostHeight - Math.max(0, room.height() - wanted.height());
        }
        return size;
    }

    private PanelLayout panel(RenderContext context) {
        PanelLayout panel = new PanelLayout(context, chart, chart.content(context), "");
        // Reading the data may have made another Gpu's context current.
        Core.makeCurrent(scope);
        return panel;
    }

    /** Returns the text of the last rendering. */
    public List<RenderContext.Written> written() {
        return written;
    }

    private static Box padded(RenderContext context, int width, int height) {
        int pad = Math.min(context.px(0.6), Math.min(width, height) / 16);
        return new Box(pad, pad, width - 2 * pad, height - 2 * pad);
    }

    private PictureCanvas canvas() {
        checkOpen(); // No call may reach NanoVG's freed context.
        Core.makeCurrent(scope);
        if (canvas == null) {
            canvas = new PictureCanvas(scope);
        }
        return canvas;
    }

    private RenderContext context(Canvas on, int width, int height, Object target, TextSize text) {
        int size = text.fixed > 0 ? text.fixed : Math.max(text.least, em(width, height));
        return new RenderContext(on, size, paper, plain, target, new ArrayList<>());
    }

    /** Text is about 10 points when a single panel is printed 13 cm wide. */
    private int em(int width, int height) {
        double longer = Math.max(width, height);
        double shorter = Math.min(width, height);
        double size = Math.sqrt(longer * Math.max(shorter, longer / 2.5)) / 38 / Math.pow(chart.panels(), 0.25);
        return (int) Math.round(Math.min(LARGEST_EM, Math.min(size, shorter / 10)));
    }
}
