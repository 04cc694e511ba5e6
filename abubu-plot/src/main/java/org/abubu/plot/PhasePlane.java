package org.abubu.plot;

import java.util.function.DoubleBinaryOperator;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.sim.Simulation;
import org.abubu.sim.Trajectory;
import org.abubu.view.Curve;

/**
 * Ready-made views of a single cell with two variables, for a scenario's {@code define}. The view {@code phase-plane}
 * has the direction field, both nullclines and the orbit, and a click in it starts a new orbit. The view
 * {@code signals} has both variables against time.
 *
 * <pre>{@code
 * PhasePlane.add(sim, Trajectory.of(sim, "x", "y"), (x, y) -> y, (x, y) -> -x).ranges(-2, 2, -2, 2);
 * }</pre>
 *
 * <p>It belongs to its simulation, and is confined to the simulation's thread.
 */
public final class PhasePlane {
    private final Figure plane;
    private final Figure signals;
    private double[] ranges = {0, 1, 0, 1};

    private PhasePlane(Gpu gpu) {
        plane = Figure.create(gpu);
        signals = Figure.create(gpu);
    }

    /**
     * Adds both views and the handler of the mouse. Both axes run from 0 to 1 until {@link #ranges} is called.
     *
     * @param orbit records two fields: that of the horizontal axis, and then that of the vertical axis
     * @param firstRate the time derivative of the first field, as a function of both
     * @param secondRate the time derivative of the second field
     */
    public static PhasePlane add(
            Simulation.Builder sim, Trajectory orbit, DoubleBinaryOperator firstRate, DoubleBinaryOperator secondRate) {
        if (orbit.names().size() != 2) {
            throw new IllegalArgumentException("a phase plane needs two fields, not " + orbit.names());
        }
        String x = orbit.names().get(0);
        String y = orbit.names().get(1);
        Field first = sim.simulation().field(x);
        Field second = sim.simulation().field(y);
        Style red = Style.line().withColor(CableViews.RED);
        Style green = Style.line().withColor(CableViews.GREEN);
        PhasePlane views = new PhasePlane(sim.simulation().gpu()).ranges(0, 1, 0, 1);
        views.plane
                .xLabel(x)
                .yLabel(y)
                .arrows(firstRate, secondRate)
                .nullcline(firstRate, red.withLabel(x + "′ = 0"))
                .nullcline(secondRate, green.withLabel(y + "′ = 0"))
                .add(orbit.curve(x, y), Style.line().withColor(CableViews.BLUE).withLabel("orbit"))
                .add(
                        Curve.of(first::readDoubles, second::readDoubles),
                        Style.markers().withColor(CableViews.BLUE));
        views.signals
                .xLabel("t")
                .yLabel(x + ", " + y)
                .add(orbit.curve("t", x), red.withLabel(x))
                .add(orbit.curve("t", y), green.withLabel(y));
        sim.view("phase-plane", views.plane).view("signals", views.signals).onPointer(p -> {
            first.fill(views.ranges[0] + p.x() * (views.ranges[1] - views.ranges[0]));
            second.fill(views.ranges[2] + p.y() * (views.ranges[3] - views.ranges[2]));
            orbit.recordJump();
        });
        return views;
    }

    /** Chooses the part of the plane that is shown. It may be changed during a run. */
    public PhasePlane ranges(double left, double right, double bottom, double top) {
        plane.xRange(left, right).yRange(bottom, top);
        ranges = new double[] {left, right, bottom, top};
        return this;
    }

    /** Returns the figure of the view {@code signals}, so that you can give it a title or other labels. */
    public Figure signals() {
        return signals;
    }
}
