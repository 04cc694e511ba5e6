package org.abubu;

/** Something that can fill a picture of any size, such as a plot. */
@FunctionalInterface
public interface Drawable {
    /** Replaces every pixel of the picture. */
    void renderTo(Picture picture);

    /** Returns whether the picture now changes with the clock, as a cycling palette does, even if the data do not. */
    default boolean isAnimated() {
        return false;
    }
}
