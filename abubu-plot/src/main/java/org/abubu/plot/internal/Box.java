package org.abubu.plot.internal;

/** A rectangle of whole pixels, counted from the top left. */
public record Box(int left, int top, int width, int height) {
    public int right() {
        return left + width;
    }

    public int bottom() {
        return top + height;
    }

    public boolean contains(double x, double y) {
        return x >= left && x < right() && y >= top && y < bottom();
    }

    public boolean contains(Box other) {
        return other.left >= left && other.top >= top && other.right() <= right() && other.bottom() <= bottom();
    }

    public boolean isEmpty() {
        return width <= 0 || height <= 0;
    }

    /** Returns the part that lies within another box, which may be empty. */
    public Box within(Box other) {
        int x = Math.max(left, other.left);
        int y = Math.max(top, other.top);
        return new Box(x, y, Math.min(right(), other.right()) - x, Math.min(bottom(), other.bottom()) - y);
    }

    /** Returns a box of another size with the same centre. */
    public Box centred(int newWidth, int newHeight) {
        return new Box(left + (width - newWidth) / 2, top + (height - newHeight) / 2, newWidth, newHeight);
    }

    /** Returns the pixel coordinate of a place from 0 at the left to 1 at the right. */
    public double x(double place) {
        return left + place * width;
    }

    /** Returns the pixel coordinate of a place from 0 at the bottom to 1 at the top. */
    public double y(double place) {
        return bottom() - place * height;
    }
}
