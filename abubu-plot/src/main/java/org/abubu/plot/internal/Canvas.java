package org.abubu.plot.internal;

import org.abubu.Picture;
import org.abubu.view.Colormap;

/** What a figure is drawn on: a picture, or a page of a vector file. Coordinates are pixels from the top left, and colours 0xAARRGGBB. */
public interface Canvas {
    int OPAQUE = 0xff000000;

    /** Stretches an opaque picture over a box, within a clip. A negative side of the box mirrors it. */
    void copy(Picture source, Box to, Box clip);

    /** Lays a picture with premultiplied alpha over what has been drawn so far, and resamples it smoothly. */
    void overlay(Picture source, Box to);

    /** Fills a box with a colormap, from the bottom up. */
    void ramp(Colormap colormap, Box box);

    /** Fills whole pixels. */
    void rectangle(int left, int top, int width, int height, int argb);

    /** Draws a border just outside a box. */
    default void border(Box box, int thickness, int argb) {
        int wide = box.width() + 2 * thickness;
        rectangle(box.left() - thickness, box.top() - thickness, wide, thickness, argb);
        rectangle(box.left() - thickness, box.bottom(), wide, thickness, argb);
        rectangle(box.left() - thickness, box.top(), thickness, box.height(), argb);
        rectangle(box.right(), box.top(), thickness, box.height(), argb);
    }

    /** Confines some drawing to a box. */
    void clipped(Box box, Runnable drawing);

    void beginPath();

    void moveTo(double x, double y);

    void lineTo(double x, double y);

    /** Strokes the path, with round joints and ends. */
    void stroke(double width, int argb);

    /** Fills the path, which must be one convex shape. */
    void fill(int argb);

    /** Fills the space between two lines of equally many points, each given as its x values and its y values. */
    void fillBetween(double[][] one, double[][] other, int argb);

    default void line(double x0, double y0, double x1, double y1, double width, int argb) {
        beginPath();
        moveTo(x0, y0);
        lineTo(x1, y1);
        stroke(width, argb);
    }

    void disc(double x, double y, double radius, int argb);

    /** Returns the advance of one line of plain text, whose em is {@code size} pixels. */
    double textWidth(String text, Font font, int size);

    /** Draws one line of plain text from the start of its baseline, to the right or upwards. */
    void text(String text, Font font, int size, double x, double y, boolean upwards, int argb);
}
