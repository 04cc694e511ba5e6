package org.abubu.examples.fractals.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.abubu.Grid;
import org.abubu.sim.Parameter;
import org.abubu.sim.Pointer;
import org.abubu.sim.Preset;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Scale;

/**
 * The part of the plane that a grid shows, with square pixels: its centre and its width. The centre is decimal text,
 * because a deep zoom needs more digits than a double has.
 */
public final class Viewport {
    public static final double NARROWEST = 1e-300;

    /** Where zooming stops for a shader in plain float32, whose picture has long turned blocky by then. */
    public static final double NARROWEST_IN_FLOAT32 = 1e-6;

    private static final double WIDEST = 1e30;
    private static final int MAX_DIGITS = 2000;
    private static final double ZOOM_PER_NOTCH = 0.8;

    public final Parameter x;
    public final Parameter y;
    public final Parameter span;

    public Viewport(double x, double y, double span) {
        this.x = inView(Parameter.text("x", decimal(BigDecimal.valueOf(x))), "the view's centre, to any digits");
        this.y = inView(Parameter.text("y", decimal(BigDecimal.valueOf(y))), "the view's centre, to any digits");
        this.span = inView(Parameter.real("span", span), span == 0 ? "the view's width; 0 fits" : "the view's width");
    }

    private static Parameter inView(Parameter parameter, String description) {
        return parameter.resets().description(description).group("View");
    }

    /** Returns the grid, unless it is a volume or has a geometry. A 1D grid counts as one row of pixels. */
    public static Grid require2D(Grid grid) {
        if (grid.dimensions() > 2 || grid.cells() != grid.width() * grid.height()) {
            throw new IllegalArgumentException("a fractal needs a plain 2D grid such as 512x512, with no geometry");
        }
        return grid;
    }

    public List<Parameter> parameters() {
        return List.of(x, y, span);
    }

    /** Returns the preset with this view. The centre may be given as numbers or as decimal text. */
    public Preset at(Preset preset, Object centreX, Object centreY, double width) {
        return preset.with(x, centreX).with(y, centreY).with(span, width);
    }

    /** Makes the simulation refuse a bad centre or width, so that the old picture stays. */
    public void check(Simulation.Builder sim) {
        Simulation run = sim.simulation();
        sim.onChange(x, () -> exact(run, x)).onChange(y, () -> exact(run, y)).onChange(span, () -> {
            double width = run.get(span);
            if ((width < NARROWEST || width > WIDEST) && !span.defaultValue().equals(width)) {
                throw new IllegalArgumentException(
                        "parameter 'span' must be from 1e-300 to 1e30, not '" + run.text(span) + "'");
            }
        });
    }

    /** Returns x or y with all its digits. */
    public static BigDecimal exact(Simulation run, Parameter coordinate) {
        String text = run.text(coordinate).strip().replace('−', '-');
        String wanted = "parameter '" + coordinate + "' must be a decimal number";
        if (text.length() > MAX_DIGITS) {
            throw new IllegalArgumentException(wanted + " of at most " + MAX_DIGITS + " characters");
        }
        BigDecimal value;
        try {
            value = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(wanted + " such as -0.75, not '" + text + "'", e);
        }
        if (Math.abs((long) value.scale()) > MAX_DIGITS || Math.abs(value.doubleValue()) > WIDEST) {
            throw new IllegalArgumentException(
                    wanted + " within ±1e30, to at most " + MAX_DIGITS + " places, not '" + text + "'");
        }
        return value;
    }

    /** Returns the centre and the width, to the digits of a double. */
    public ViewRegion region(Simulation run) {
        return new ViewRegion(exact(run, x).doubleValue(), exact(run, y).doubleValue(), run.get(span));
    }

    public Axes axes(Simulation run, String across, String up) {
        return axes(run.grid(), exact(run, x), exact(run, y), run.get(span), across, up);
    }

    public static Axes axes(Grid grid, BigDecimal x, BigDecimal y, double span, String across, String up) {
        double aspect = (double) grid.width() / grid.height();
        return Axes.of(
                        Scale.of(-span / 2, span / 2, across).withOrigin(x),
                        Scale.of(-span / 2 / aspect, span / 2 / aspect, up).withOrigin(y))
                .withAspect(aspect);
    }

    public void drag(Simulation run, Pointer pointer) {
        if (pointer.dx() != 0 || pointer.dy() != 0) {
            move(run, -pointer.dx(), -pointer.dy(), run.get(span));
        }
    }

    /** Returns a point after a drag. It moves at a quarter of the pointer's pace, as a Julia set changes fast with c. */
    public double[] dragged(Simulation run, Pointer pointer, double... point) {
        double pace = run.get(span) / 4;
        Grid grid = run.grid();
        return new double[] {
            point[0] + pace * pointer.dx(), point[1] + pace * pointer.dy() * grid.height() / grid.width()
        };
    }

    /** Zooms about the point under the pointer, but not below the width that the example can resolve. */
    public void zoom(Simulation run, Pointer pointer, double narrowest) {
        double old = run.get(span);
        double wanted = old * Math.pow(ZOOM_PER_NOTCH, pointer.scroll());
        double width = BigDecimal.valueOf(Math.min(WIDEST, Math.max(Math.min(old, narrowest), wanted)))
                .round(new MathContext(6))
                .doubleValue();
        double share = 1 - width / old;
        move(run, (pointer.x() - 0.5) * share, (pointer.y() - 0.5) * share, width);
    }

    /** Moves the centre by fractions of the present view, and rounds it to 8 digits below the new width. */
    private void move(Simulation run, double across, double up, double width) {
        double old = run.get(span);
        int places = 8 - (int) Math.floor(Math.log10(width));
        shift(run, x, across * old, places);
        shift(run, y, up * old * run.grid().height() / run.grid().width(), places);
        run.set(span, width);
    }

    private static void shift(Simulation run, Parameter coordinate, double distance, int places) {
        if (distance != 0) {
            BigDecimal moved = exact(run, coordinate).add(BigDecimal.valueOf(distance));
            run.set(coordinate, decimal(moved.setScale(places, RoundingMode.HALF_EVEN)));
        }
    }

    private static String decimal(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
