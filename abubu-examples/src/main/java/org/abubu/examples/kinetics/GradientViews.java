package org.abubu.examples.kinetics;

import java.util.function.DoubleSupplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.internal.CommonViews;
import org.abubu.examples.internal.Length;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;

/** The views of {@link DiffusionDecay}. All but the first are drawn from the formulas of {@link Walls}. */
final class GradientViews {
    private interface Formula {
        double at(double xi, double length, double lambda);
    }

    private static final double[] LAMBDAS = {1, 0.6, 0.2};
    private static final int SURFACE_CELLS = 100;

    /** Against a closed right wall |S| grows without bound, so its plots stop here. */
    private static final double MOST_S = 3;

    private GradientViews() {}

    static void add(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        if (sim.grid().dimensions() == 3) {
            return;
        }
        Formula u =
                (xi, length, lambda) -> DiffusionDecay.walls(run).steady(xi, length, lambda, run.get(DiffusionDecay.Q));
        Formula s = (xi, length, lambda) -> Math.abs(DiffusionDecay.walls(run).scaling(xi, length, lambda));
        DoubleSupplier length = () -> Length.of(run.grid());
        Curve steady = CommonViews.graph(
                () -> 0,
                length,
                x -> u.at(x / length.getAsDouble(), length.getAsDouble(), run.get(DiffusionDecay.LAMBDA)));
        Figure scaling = family(gpu, s).yLabel("|S|");
        Plot2D heights = Plot2D.create(gpu, surface(gpu, run));
        sim.onChange(DiffusionDecay.WALLS, () -> {
            double top = DiffusionDecay.walls(run) == Walls.DIRICHLET ? 1 : MOST_S;
            scaling.yRange(0, top);
            heights.range(0, top);
        });
        sim.view(
                        "profile",
                        CommonViews.profile(sim)
                                .add(steady, Style.dashed().withColor(0x333333).withLabel("steady")))
                .view("steady", family(gpu, u).yLabel("u"))
                .view("scaling", scaling)
                .view(
                        "surface",
                        Figure.surface(heights)
                                .xRange(0, 1)
                                .yRange(0, 1)
                                .xLabel("ξ")
                                .yLabel("λ")
                                .valueLabel("|S|"))
                .view("chi-lambda", chiByLambda(gpu))
                .view("chi-length", chiByLength(gpu));
    }

    /** Draws a formula against ξ, for three decay lengths and two sizes. */
    private static Figure family(Gpu gpu, Formula formula) {
        Figure figure = Figure.create(gpu).xLabel("ξ = x / L").xRange(0, 1);
        for (int i = 0; i < LAMBDAS.length; i++) {
            double lambda = LAMBDAS[i];
            for (int length : new int[] {1, 2}) {
                Style style = (length == 1 ? Style.line() : Style.dashed())
                        .withColor(CommonViews.COLORS.get(i))
                        .withLabel("λ = " + CommonViews.rounded(lambda, 2) + ", L = " + length);
                figure.add(CommonViews.graph(() -> 0, () -> 1, xi -> formula.at(xi, length, lambda)), style);
            }
        }
        return figure;
    }

    /** |S| over ξ and λ, both from 0 to 1, at the present length. A surface's heights are not cut by its range. */
    static Field surface(Gpu gpu, Simulation run) {
        Formula formula = (xi, length, lambda) ->
                Math.min(MOST_S, Math.abs(DiffusionDecay.walls(run).scaling(xi, length, lambda)));
        Grid grid = Grid.of(SURFACE_CELLS, SURFACE_CELLS).withSpacing(1.0 / SURFACE_CELLS);
        Field values = Field.of(gpu, grid, new double[grid.cells()]);
        return values.computedBy(() -> values.fill(
                (x, y) -> formula.at((x + 0.5) / SURFACE_CELLS, Length.of(run.grid()), (y + 0.5) / SURFACE_CELLS)));
    }

    private static Figure chiByLambda(Gpu gpu) {
        Figure figure =
                Figure.create(gpu).xLabel("λ").yLabel("χ").xRange(0, 1.6).yRange(0, 1);
        for (int length : new int[] {1, 2}) {
            figure.add(
                    CommonViews.graph(() -> 0.05 * length, () -> 1.6, lambda -> Walls.chi(length, lambda)),
                    "L = " + length);
        }
        return figure;
    }

    private static Figure chiByLength(Gpu gpu) {
        Figure figure = Figure.create(gpu).xLabel("L").yLabel("χ").xRange(0, 4).yRange(0, 1);
        for (double lambda : LAMBDAS) {
            figure.add(
                    CommonViews.graph(() -> 0.05, () -> 4, length -> Walls.chi(length, lambda)),
                    "λ = " + CommonViews.rounded(lambda, 2));
        }
        return figure;
    }
}
