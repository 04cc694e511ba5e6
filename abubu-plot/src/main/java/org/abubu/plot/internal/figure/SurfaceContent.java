package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/**
 * A {@link SurfaceChart} at one moment: the floor and two back walls, the surface, and three axes on the near edges.
 */
final class SurfaceContent implements ChartContent {
    private final RenderContext context;
    private final SurfaceChart chart;
    private final Scale[] scales;
    private final Scale colors;
    private final SurfaceProjection view;
    private final boolean heightsOnLeft;

    /** Text with its place, which is known before it is drawn so that margins can be made for it. */
    private record Placed(TextBlock text, Box box, boolean upwards) {}

    SurfaceContent(RenderContext context, SurfaceChart chart) {
        this.context = context;
        this.chart = chart;
        Axes own = chart.plot.axes();
        colors = chart.value.apply(own.colorBars().get(0).getValue());
        // Cutting heights off at a fixed range of colours would show a plateau that is not there.
        ValueRange heights = new ValueRange();
        heights.add(colors.from());
        heights.add(colors.to());
        if (!chart.plot.hasAutoRange()) {
            chart.plot
                    .field()
                    .finiteRange()
                    .ifPresent(ends -> Arrays.stream(ends).forEach(heights::add));
        }
        scales = new Scale[] {
            chart.x.apply(own.x().orElseThrow()), chart.y.apply(own.y().orElseThrow()), heights.tight(colors.label())
        };
        view = new SurfaceProjection(
                chart.azimuth, chart.elevation, own.aspect().orElse(1));
        // A base axis that is nearly upright would look like a part of the height axis.
        heightsOnLeft = !view.isSteepOnLeft();
    }

    @Override
    public double aspect() {
        return view.aspect();
    }

    @Override
    public List<Map.Entry<Colormap, Scale>> colorBars() {
        return List.of(Map.entry(chart.plot.colormap(), colors));
    }

    /** Returns the pixel at a place along the edge that carries an axis. */
    private double[] onEdge(Box area, int axis, double place) {
        double[] point = axis == 2
                ? new double[] {view.outermost(0, heightsOnLeft), view.outermost(1, heightsOnLeft), 0}
                : new double[] {1 - view.far(0), 1 - view.far(1), 0};
        point[axis] = place;
        return view.pixel(area, point);
    }

    /** Returns the unit vector from an axis's edge away from the box. */
    private double[] outwards(Box area, int axis) {
        if (axis == 2) {
            return new double[] {heightsOnLeft ? -1 : 1, 0};
        }
        double[] from = onEdge(area, axis, 0);
        double[] to = onEdge(area, axis, 1);
        double length = Math.max(1e-9, Math.hypot(to[0] - from[0], to[1] - from[1]));
        double[] middle = view.pixel(area, 0.5, 0.5, 0);
        double sign =
                Math.signum((to[0] - from[0]) * (from[1] - middle[1]) - (to[1] - from[1]) * (from[0] - middle[0]));
        return new double[] {-sign * (to[1] - from[1]) / length, sign * (to[0] - from[0]) / length};
    }

    private Ticks ticks(Box area, int axis) {
        double[] from = onEdge(area, axis, 0);
        double[] to = onEdge(area, axis, 1);
        double dx = Math.abs(to[0] - from[0]);
        double dy = Math.abs(to[1] - from[1]);
        double length = Math.hypot(dx, dy);
        return Ticks.of(
                scales[axis],
                length,
                label -> {
                    TextBlock number = Axis.number(context, label);
                    return length * Math.min(number.width() / dx, number.height() / dy);
                },
                context.px(1.3));
    }

    private List<Placed> labels(Box area) {
        List<Placed> placed = new ArrayList<>();
        for (int axis = 2; axis >= 0; axis--) {
            Ticks ticks = ticks(area, axis);
            double[] out = outwards(area, axis);
            double depth = 0;
            for (Ticks.Tick tick : ticks.marks()) {
                TextBlock number = Axis.number(context, tick.label());
                Box box =
                        beyond(onEdge(area, axis, tick.place()), out, context.px(0.5), number.width(), number.height());
                depth = Math.max(depth, Math.abs(out[0]) * box.width() + Math.abs(out[1]) * box.height());
                // Where two axes meet, their end numbers may collide. The later number is then left out.
                if (placed.stream().noneMatch(other -> touch(other.box(), box))) {
                    placed.add(new Placed(number, box, false));
                }
            }
            TextBlock caption =
                    TextBlock.wrapped(context, ticks.caption(), 1, axis == 2 ? area.height() / 2 : area.width() / 3);
            boolean upwards = axis == 2 && !caption.isSymbol();
            Box box = beyond(
                    onEdge(area, axis, 0.5),
                    out,
                    context.px(0.8) + depth,
                    upwards ? caption.height() : caption.width(),
                    upwards ? caption.width() : caption.height());
            placed.add(new Placed(caption, box, upwards));
        }
        return placed;
    }

    private boolean touch(Box a, Box b) {
        int gap = context.px(0.3);
        return a.left() < b.right() + gap && b.left() < a.right() + gap && a.top() < b.bottom() && b.top() < a.bottom();
    }

    /** Returns a box whose nearest corner or side is some distance from a point, in a direction. */
    private static Box beyond(double[] point, double[] out, double distance, int width, int height) {
        double reach = distance + (Math.abs(out[0]) * width + Math.abs(out[1]) * height) / 2;
        return new Box(
                (int) Math.round(point[0] + out[0] * reach - width / 2.0),
                (int) Math.round(point[1] + out[1] * reach - height / 2.0),
                width,
                height);
    }

    @Override
    public Margins needs(Box area, Box bounds) {
        Margins needs = Margins.NONE;
        for (Placed label : labels(area)) {
            Box box = label.box();
            needs = needs.max(new Margins(
                    area.left() - box.left() + 1,
                    area.top() - box.top() + 1,
                    box.right() - area.right() + 1,
                    box.bottom() - area.bottom() + 1));
        }
        return needs;
    }

    @Override
    public boolean keepsBarsAway() {
        return true;
    }

    @Override
    public Box draw(Box area) {
        for (int normal = 0; normal < 3 && !context.plain(); normal++) {
            wall(area, normal);
        }
        context.canvas().overlay(chart.render(view, scales[2], colors, area), area);
        return area;
    }

    private void wall(Box area, int normal) {
        Canvas canvas = context.canvas();
        canvas.beginPath();
        for (int corner = 0; corner < 4; corner++) {
            double[] at = onWall(area, normal, corner == 1 || corner == 2 ? 1 : 0, corner >= 2 ? 1 : 0);
            if (corner == 0) {
                canvas.moveTo(at[0], at[1]);
            } else {
                canvas.lineTo(at[0], at[1]);
            }
        }
        canvas.fill(context.ink(0.03 + 0.012 * normal));
        for (int turn = 1; turn <= 2; turn++) {
            for (Ticks.Tick tick : ticks(area, (normal + turn) % 3).marks()) {
                double[] from = onWall(area, normal, turn == 1 ? tick.place() : 0, turn == 1 ? 0 : tick.place());
                double[] to = onWall(area, normal, turn == 1 ? tick.place() : 1, turn == 1 ? 1 : tick.place());
                canvas.line(from[0], from[1], to[0], to[1], context.rule(), context.ink(0.18));
            }
        }
    }

    private double[] onWall(Box area, int normal, double first, double second) {
        double[] point = new double[3];
        point[normal] = normal == 2 ? 0 : view.far(normal);
        point[(normal + 1) % 3] = first;
        point[(normal + 2) % 3] = second;
        return view.pixel(area, point);
    }

    @Override
    public void drawAxes(Box area, Box bounds) {
        double thickness = 1.2 * context.rule();
        for (int axis = 0; axis < 3; axis++) {
            double[] from = onEdge(area, axis, 0);
            double[] to = onEdge(area, axis, 1);
            context.canvas().line(from[0], from[1], to[0], to[1], thickness, context.ink());
            double[] out = outwards(area, axis);
            double length = 0.3 * context.em();
            for (Ticks.Tick tick : ticks(area, axis).marks()) {
                double[] at = onEdge(area, axis, tick.place());
                context.canvas()
                        .line(at[0], at[1], at[0] + length * out[0], at[1] + length * out[1], thickness, context.ink());
            }
        }
        for (Placed label : labels(area)) {
            if (label.upwards()) {
                label.text().drawUpwards(label.box().left(), label.box().top());
            } else {
                label.text().draw(label.box().left(), label.box().top());
            }
        }
    }
}
