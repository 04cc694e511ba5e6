package org.abubu.plot.internal.figure;

import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.internal.Box;
import org.jspecify.annotations.Nullable;

/** A finished picture. It keeps its pixels if it fits, and is reduced by averaging if not. */
public final class PictureChart extends Chart {
    private final Gpu scope;
    private final Picture source;
    private @Nullable Reducer reducer;

    private record Reducer(Gpu scope, Picture picture, Solver solver) {}

    public PictureChart(Gpu scope, Picture source) {
        this.scope = scope;
        this.source = source;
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
                context.canvas().overlay(same ? source : reduced(area), area);
                return area;
            }
        };
    }

    /** Returns a solver that averages the picture set as its "source" onto the target. */
    public static Solver resampler(Gpu scope, Picture target) {
        return Solver.builder(scope, Shader.resource(Chart.class, "/org/abubu/shaders/figure/reduce.frag"))
                .target("colour", target)
                .build()
                .set("pixels", target.width(), target.height());
    }

    private Picture reduced(Box area) {
        if (reducer == null
                || reducer.picture().width() != area.width()
                || reducer.picture().height() != area.height()) {
            Gpu own = scope.scope();
            Picture picture = Picture.create(own, area.width(), area.height());
            Solver solver = resampler(own, picture).set("source", source);
            if (reducer != null) {
                reducer.scope().close();
            }
            reducer = new Reducer(own, picture, solver);
        }
        reducer.solver().render();
        return reducer.picture();
    }
}
