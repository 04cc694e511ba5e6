package org.abubu.sim;

/**
 * A touch of the mouse on the field. Places run from 0 at the left and bottom edges to 1 at the right and top.
 *
 * <p>It is immutable.
 */
public final class Pointer {
    private final double x;
    private final double y;
    private final double z;
    private final double dx;
    private final double dy;
    private final double scroll;
    private final boolean secondary;

    private Pointer(double x, double y, double z, double dx, double dy, double scroll, boolean secondary) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.dx = dx;
        this.dy = dy;
        this.scroll = scroll;
        this.secondary = secondary;
    }

    /** Makes a press of the button. */
    public static Pointer press(double x, double y) {
        return press(x, y, 0.5);
    }

    /** Makes a press of the button on a 3D grid. */
    public static Pointer press(double x, double y, double z) {
        return new Pointer(x, y, z, 0, 0, 0, false);
    }

    /** Makes a move to (x, y), by (dx, dy), with the button down. */
    public static Pointer drag(double x, double y, double dx, double dy) {
        return new Pointer(x, y, 0.5, dx, dy, 0, false);
    }

    /** Makes a turn of the wheel, in notches; away from the user is positive. */
    public static Pointer scroll(double x, double y, double notches) {
        return new Pointer(x, y, 0.5, 0, 0, notches, false);
    }

    /** Returns this press or drag as made with the right button, for {@link Simulation.Builder#onSecondaryPointer}. */
    public Pointer secondary() {
        return new Pointer(x, y, z, dx, dy, scroll, true);
    }

    boolean isSecondary() {
        return secondary;
    }

    /** Returns the place across. */
    public double x() {
        return x;
    }

    /** Returns the place upwards. */
    public double y() {
        return y;
    }

    /** Returns the place along a 3D grid's third axis, from 0 to 1. On a sheet or a cable it is ½. */
    public double z() {
        return z;
    }

    /** Returns how far a drag has moved across since the last event. */
    public double dx() {
        return dx;
    }

    /** Returns how far a drag has moved upwards since the last event. */
    public double dy() {
        return dy;
    }

    /** Returns the wheel's notches, or 0. */
    public double scroll() {
        return scroll;
    }
}
