package org.abubu.sim;

import org.abubu.internal.engine.PointerEvent;

/**
 * An immutable event of the mouse on the field. Places run from 0 at the left and bottom edges to 1 at the right and
 * top.
 */
public final class Pointer {
    final PointerEvent event;

    Pointer(PointerEvent event) {
        this.event = event;
    }

    /** Makes a press of the button. */
    public static Pointer press(double x, double y) {
        return press(x, y, 0.5);
    }

    /** Makes a press of the button on a 3D grid. */
    public static Pointer press(double x, double y, double z) {
        return new Pointer(new PointerEvent(x, y, z, 0, 0, 0, false));
    }

    /** Makes a move to (x, y), by (dx, dy), with the button down. */
    public static Pointer drag(double x, double y, double dx, double dy) {
        return new Pointer(new PointerEvent(x, y, 0.5, dx, dy, 0, false));
    }

    /** Makes a turn of the wheel, in notches; away from the user is positive. */
    public static Pointer scroll(double x, double y, double notches) {
        return new Pointer(new PointerEvent(x, y, 0.5, 0, 0, notches, false));
    }

    /** Returns this press or drag as made with the right button, for a scenario's {@code onSecondaryPointer}. */
    public Pointer secondary() {
        return new Pointer(new PointerEvent(x(), y(), z(), dx(), dy(), scroll(), true));
    }

    /** Returns the place across. */
    public double x() {
        return event.x();
    }

    /** Returns the place upwards. */
    public double y() {
        return event.y();
    }

    /** Returns the place along a 3D grid's third axis, from 0 to 1. On a sheet or a cable it is ½. */
    public double z() {
        return event.z();
    }

    /** Returns how far a drag has moved across since the last event. */
    public double dx() {
        return event.dx();
    }

    /** Returns how far a drag has moved upwards since the last event. */
    public double dy() {
        return event.dy();
    }

    /** Returns the wheel's notches, or 0. */
    public double scroll() {
        return event.scroll();
    }
}
