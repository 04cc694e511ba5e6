package org.abubu.plot.internal.figure;

import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.draw.PicturePass;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.KeptPicture;

/** A finished picture. It keeps its pixels if it fits, and is reduced by averaging if not. */
public final class PictureChart extends Chart {
    private final Picture source;
    private final KeptPicture kept;
    private final PicturePass reducer;

    public PictureChart(Gpu scope, Picture source) {
        this.source = source;
        kept = new KeptPicture(scope);
        reducer = reducer(scope);
    }

    @Override
    ChartContent content(RenderContext context) {
        return new ChartContent() {
            @Override
            public double aspect() {
                return source.width() / (double) source.height();
            }

            @Override
            public Box area(Box room, int leastSide) {
                boolean fits = source.width() <= room.width() && source.height() <= room.height();
                return fits ? room.centred(source.width(), source.height()) : ChartContent.super.area(room, 1);
            }

            @Override
            public Box draw(Box area) {
                boolean same = area.width() == source.width() && area.height() == source.height();
                Picture shown = same ? source : reduce(reducer, source, kept.sized(area.width(), area.height()));
                context.canvas().overlay(shown, area);
                return area;
            }
        };
    }

    /** Returns a pass for {@link #reduce}. */
    public static PicturePass reducer(Gpu scope) {
        return new PicturePass(() -> Solver.builder(scope, shader("reduce.frag")));
    }

    /** Averages a picture onto a target, and returns the target. */
    public static Picture reduce(PicturePass reducer, Picture source, Picture target) {
        reducer.into(target)
                .set("pixels", target.width(), target.height())
                .set("source", source)
                .render();
        return target;
    }
}
