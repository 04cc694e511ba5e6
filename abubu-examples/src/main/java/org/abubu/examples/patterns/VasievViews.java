package org.abubu.examples.patterns;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.internal.CommonViews;
import org.abubu.examples.internal.Length;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;

/** The views of {@link Vasiev}, which depend on whether it is a cable, a radius or a sheet. */
final class VasievViews {
    private static final double LOW = -0.4;
    private static final double HIGH = 1.1;

    /** Cells across the picture of a disc. */
    private static final int DISC = 400;

    private VasievViews() {}

    static void add(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        double window = run.get(Vasiev.WINDOW);
        if (run.get(Vasiev.RADIAL) != 0) {
            sim.view("profile", CommonViews.profile(sim).xLabel("r").yRange(LOW, HIGH))
                    .view("disc", disc(gpu, run))
                    .view("space-time", CommonViews.spaceTime(sim, "r", window));
        } else if (sim.grid().dimensions() == 1) {
            CommonViews.ofCable(sim, window, LOW, HIGH);
            sim.view("estimate", estimate(sim));
        } else if (sim.grid().dimensions() == 2) {
            sim.view("channels", ChannelPlot.create(run.plot("u"), run.plot("v")))
                    .view("profile", CommonViews.profile(sim).yRange(LOW, HIGH))
                    .view("space-time", CommonViews.spaceTime(sim, "x", window));
        }
    }

    /** Turns the radius about its axis. */
    private static Figure disc(Gpu gpu, Simulation run) {
        double radius = Length.of(run.grid());
        Grid grid = Grid.of(DISC, DISC).withMask((x, y) -> distance(x, y) < 1);
        double[] values = new double[DISC * DISC];
        Field turned = Field.of(gpu, grid, values).computedBy(() -> {
            double[] u = run.field("u").readDoubles();
            Arrays.setAll(values, i -> u[Math.min(u.length - 1, (int) (distance(i % DISC, i / DISC) * u.length))]);
        });
        Plot2D plot = Plot2D.create(gpu, turned).range(-0.3, 1);
        Axes axes = Axes.of(Scale.of(-radius, radius, "x"), Scale.of(-radius, radius, "y"))
                .withAspect(1)
                .withColorBar(plot.colormap(), Scale.of(-0.3, 1, "u"));
        return Figure.of(plot, () -> axes).title(() -> CommonViews.time(run));
    }

    /** From the disc's centre, as a share of its radius. */
    private static double distance(int x, int y) {
        return Math.hypot(2 * (x + 0.5) / DISC - 1, 2 * (y + 0.5) / DISC - 1);
    }

    private static Figure estimate(Simulation.Builder sim) {
        Simulation run = sim.simulation();
        double length = Length.of(sim.grid());
        DoubleUnaryOperator u = x -> {
            double width = SpotEstimate.of(run).width();
            return Double.isNaN(width) ? Double.NaN : Math.abs(x - length / 2) < width / 2 ? 1 : 0;
        };
        DoubleUnaryOperator v = x -> SpotEstimate.of(run).v(x - length / 2);
        Style dashed = Style.dashed();
        return CommonViews.profile(sim)
                .add(
                        CommonViews.graph(() -> 0, () -> length, u),
                        dashed.withColor(CommonViews.COLORS.get(0)).withLabel("u, estimate"))
                .add(
                        CommonViews.graph(() -> 0, () -> length, v),
                        dashed.withColor(CommonViews.COLORS.get(1)).withLabel("v, estimate"))
                .yRange(LOW, HIGH)
                .title(() -> verdict(SpotEstimate.of(run)));
    }

    private static String verdict(SpotEstimate estimate) {
        return Double.isNaN(estimate.width())
                ? "Estimate: no spot, as v_{0} is not between 0 and ½"
                : "Estimate: width " + CommonViews.rounded(estimate.width(), 3) + ", stable for D_{v} > "
                        + CommonViews.rounded(estimate.leastDv(), 3);
    }
}
