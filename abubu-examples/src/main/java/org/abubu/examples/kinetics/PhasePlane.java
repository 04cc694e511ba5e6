package org.abubu.examples.kinetics;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.examples.internal.CommonViews;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;

/** The views of a flask with the variables u and v, in whose plane a click starts an orbit. */
final class PhasePlane {
    /** The part of the plane that is shown. */
    record Frame(double left, double right, double bottom, double top) {}

    private PhasePlane() {}

    /** Adds the plane and the signals, and returns the signals. */
    static Figure add(Simulation.Builder sim, Flask flask, Supplier<Frame> frame, String time) {
        Gpu gpu = sim.simulation().gpu();
        DoubleBinaryOperator du = (u, v) -> flask.rates(u, v)[0];
        DoubleBinaryOperator dv = (u, v) -> flask.rates(u, v)[1];
        Style red = Style.line().withColor(CommonViews.COLORS.get(0));
        Style green = Style.line().withColor(CommonViews.COLORS.get(1));
        Curve now = Curve.of(() -> new double[] {flask.state()[0]}, () -> new double[] {flask.state()[1]});
        Figure plane = Figure.create(gpu)
                .xLabel("u")
                .yLabel("v")
                .arrows(du, dv)
                .nullcline(du, red.withLabel("u′ = 0"))
                .nullcline(dv, green.withLabel("v′ = 0"))
                .add(
                        flask.curve("u", "v"),
                        Style.line().withColor(CommonViews.COLORS.get(2)).withLabel("orbit"))
                .add(now, Style.markers().withColor(CommonViews.COLORS.get(2)));
        Figure signals = Figure.create(gpu)
                .xLabel(time)
                .yLabel("u, v")
                .add(flask.curve("t", "u"), red.withLabel("u"))
                .add(flask.curve("t", "v"), green.withLabel("v"));
        CommonViews.onAnyChange(sim, () -> {
            Frame shown = frame.get();
            plane.xRange(shown.left, shown.right).yRange(shown.bottom, shown.top);
        });
        sim.view("phase-plane", plane).view("signals", signals).onPointer(p -> {
            Frame shown = frame.get();
            flask.jumpTo(
                    shown.left + p.x() * (shown.right - shown.left), shown.bottom + p.y() * (shown.top - shown.bottom));
        });
        return signals;
    }
}
