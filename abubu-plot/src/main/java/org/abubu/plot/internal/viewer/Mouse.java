package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.abubu.Grid;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.ui.InputEvent;
import org.abubu.sim.Pointer;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** What the mouse does on the picture. */
final class Mouse {
    enum Tool {
        TOUCH("Touch", "Does what the scenario says: stimulates, or pans and zooms. Right click: probe (key 1)"),
        PAINT("Paint", "Sets the shown field to a value. The wheel sizes the brush (key 2)"),
        WALL("Wall", "Draws obstacles that pass no flux; the right button erases them (key 3)"),
        PROBE("Probe", "Places a probe, or removes the one under the cursor (key 4)");

        final String label;
        final String hint;

        Tool(String label, String hint) {
            this.label = label;
            this.hint = hint;
        }
    }

    /** A press that strays less than this share of the picture is a click. */
    private static final double SLACK = 0.015;

    private static final double DEGREES_ACROSS = 240;

    final Brush brush = new Brush();
    Tool tool = Tool.TOUCH;

    /** The cursor, in the window's pixels. */
    double x = -1;

    double y = -1;

    private final ViewerSession session;
    private final PictureArea pictureArea;
    private InputEvent.@Nullable Button press;
    private boolean strayed;

    Mouse(ViewerSession session, PictureArea pictureArea) {
        this.session = session;
        this.pictureArea = pictureArea;
    }

    /** {@code covered} says that a control lies over the picture and takes the press. */
    void handle(InputEvent event, boolean covered) {
        if (event instanceof InputEvent.Move move) {
            double fromX = x;
            double fromY = y;
            x = move.x();
            y = move.y();
            if (press != null) {
                drag(press, fromX, fromY);
            }
        } else if (event instanceof InputEvent.Button button && button.down()) {
            if (press == null && !covered && pictureArea.dataArea().contains(x, y)) {
                press = button;
                strayed = false;
                if (pictureArea.solid() == null && !pictureArea.showsSurface()) {
                    click(button.right(), Pointer.press(across(x), up(y)));
                }
            }
        } else if (event instanceof InputEvent.Button button && press != null && press.right() == button.right()) {
            press = null;
            if (pictureArea.solid() != null && !strayed) {
                cell().ifPresent(cell -> click(button.right(), centreOf(cell)));
            }
        } else if (event instanceof InputEvent.Wheel wheel
                && pictureArea.dataArea().contains(x, y)) {
            turn(wheel.notches());
        }
    }

    private double across(double pixel) {
        Box area = pictureArea.dataArea();
        return (pixel + 0.5 - area.left()) / area.width();
    }

    private double up(double pixel) {
        Box area = pictureArea.dataArea();
        return 1 - (pixel + 0.5 - area.top()) / area.height();
    }

    private Pointer centreOf(int[] cell) {
        Grid grid = session.sim().grid();
        int[] at = Arrays.copyOf(cell, 3);
        return Pointer.press((at[0] + 0.5) / grid.width(), (at[1] + 0.5) / grid.height(), (at[2] + 0.5) / grid.depth());
    }

    /** Returns the cell under the cursor, if the picture shows the grid. */
    Optional<int[]> cell() {
        if (!pictureArea.showsGrid() || !pictureArea.dataArea().contains(x, y)) {
            return Optional.empty();
        }
        Plot3D solid = pictureArea.solid();
        if (solid != null) {
            return press != null && strayed ? Optional.empty() : solid.pick(across(x), up(y));
        }
        Grid grid = session.sim().grid();
        int[] cell = {(int) (across(x) * grid.width()), (int) (up(y) * grid.height()), 0};
        cell[0] = Math.min(cell[0], grid.width() - 1);
        cell[1] = Math.min(cell[1], grid.height() - 1);
        return Optional.of(Arrays.copyOf(cell, grid.dimensions()));
    }

    /** Returns whether the brush's outline belongs at the cursor. */
    boolean showsBrush() {
        return (tool == Tool.PAINT || tool == Tool.WALL)
                && pictureArea.showsGrid()
                && pictureArea.solid() == null
                && session.sim().grid().cells() > 1
                && pictureArea.dataArea().contains(x, y);
    }

    private void click(boolean right, Pointer at) {
        session.change(() -> {
            boolean taken = apply(right, List.of(at));
            if (!taken && (right || tool == Tool.PROBE)) {
                cell().ifPresent(this::toggleProbe);
            }
        });
    }

    private void drag(InputEvent.Button from, double fromX, double fromY) {
        Box area = pictureArea.dataArea();
        double dx = (x - fromX) / area.width();
        double dy = (fromY - y) / area.height();
        strayed |= Math.hypot(x - from.x(), y - from.y()) > SLACK * Math.min(area.width(), area.height());
        Plot3D solid = pictureArea.solid();
        if (solid != null) {
            if (strayed) {
                solid.orbit(-DEGREES_ACROSS * dx, -DEGREES_ACROSS * dy);
                pictureArea.cutaway.cameraMoved = true;
                session.redraw();
            }
            return;
        }
        if (pictureArea.showsSurface()) {
            pictureArea.shown.sheet.turn(-DEGREES_ACROSS * dx, -DEGREES_ACROSS * dy);
            session.redraw();
            return;
        }
        // A fast mouse jumps far between frames, and a stroke on a field should have no gaps.
        double gap = tool == Tool.TOUCH ? 0.01 : brush.radius / 2;
        int parts =
                pictureArea.shown.isField() ? (int) Math.max(1, Math.min(200, Math.ceil(Math.hypot(dx, dy) / gap))) : 1;
        List<Pointer> stroke = new ArrayList<>();
        for (int left = parts - 1; left >= 0; left--) {
            stroke.add(Pointer.drag(across(x) - dx * left / parts, up(y) - dy * left / parts, dx / parts, dy / parts));
        }
        session.change(() -> apply(from.right(), stroke));
    }

    /** Returns whether the tool handled the button. */
    private boolean apply(boolean right, List<Pointer> stroke) {
        Simulation sim = session.sim();
        boolean taken = false;
        if (tool == Tool.TOUCH || !pictureArea.showsGrid()) {
            for (Pointer at : stroke) {
                taken = sim.pointer(right ? at.secondary() : at);
            }
        }
        if (taken || !pictureArea.showsGrid() || tool == Tool.PROBE) {
            return taken;
        }
        if (tool == Tool.WALL) {
            if (sim.grid().depth() > 1 || sim.grid().cells() == 1) {
                throw new IllegalArgumentException("obstacles can be drawn on sheets and cables only");
            }
            brush.wall(sim, stroke, right);
            return true;
        }
        if (!right) {
            double top = pictureArea.shown.top();
            stroke.forEach(at -> brush.paint(sim, pictureArea.shown.field(), top, at));
        }
        return !right;
    }

    private void toggleProbe(int[] cell) {
        Grid grid = session.sim().grid();
        double near = SLACK * Arrays.stream(grid.size()).max().orElseThrow();
        for (Traces.Trace trace : pictureArea.traces.all()) {
            double distance = 0;
            for (int axis = 0; axis < cell.length; axis++) {
                distance = Math.hypot(distance, trace.cell[axis] - cell[axis]);
            }
            if (distance <= near) {
                pictureArea.traces.remove(trace);
                return;
            }
        }
        if (Traces.contains(grid, cell)) {
            pictureArea.addProbe(cell);
        }
    }

    private void turn(double notches) {
        Plot3D solid = pictureArea.solid();
        if (solid != null) {
            solid.zoom(Math.pow(1.15, notches));
            pictureArea.cutaway.cameraMoved = true;
            session.redraw();
        } else if (showsBrush()) {
            brush.radius = Brush.SIZES.value(Brush.SIZES.place(brush.radius * Math.pow(1.2, notches)));
        } else if (!pictureArea.showsSurface()) {
            session.change(() -> session.sim().pointer(Pointer.scroll(across(x), up(y), notches)));
        }
    }
}
