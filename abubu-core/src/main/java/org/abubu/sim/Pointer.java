package org.abubu.sim;

/** A touch of the mouse on the field. Places run from 0 at the left and bottom edges to 1 at the right and top. */
public final class Pointer {
    private final double x;
    private final double y;
    private final double dx;
    private final double dy;
    private final double scroll;

    private Pointer(double x, double y, double dx, double dy, double scroll) {
        this.x = x;
        this.y = y;
        this.dx = dx;
        this.dy = dy;
        this.scroll = scroll;
    }

    /** Makes a press of the button. */
    public static Pointer press(double x, double y) {
        return new Pointer(x, y, 0, 0, 0);
    }

    /** Makes a move to (x, y), by (dx, dy), with the button down. */
    public static Pointer drag(double x, double y, double dx, double dy) {
        return new Pointer(x, y, dx, dy, 0);
    }

    /** Makes a turn of the wheel, in notches; away from the user is positive. */
    public static Pointer scroll(double x, double y, double notches) {
        return new Pointer(x, y, 0, 0, notches);
    }

    /** Returns the place across. */
    public double x() {
        return x;
    }

    /** Returns the place upwards. */
    public double y() {
        return y;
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
