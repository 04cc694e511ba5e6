package org.abubu.plot;

import org.abubu.internal.spi.support.Numbers;

/**
 * The printed size of a figure, for {@link Figure#save(java.nio.file.Path, Paper)}. It is immutable.
 *
 * <pre>{@code
 * figure.save(Path.of("spiral.pdf"), Paper.mm(85).withFontSize(8));
 * }</pre>
 */
public final class Paper {
    private static final double MM_IN_AN_INCH = 25.4;
    private static final double USUAL_DPI = 300;

    /** In inches. The height is 0 if it is to suit the figure. */
    final double width;

    final double height;
    final double dpi;

    /** In points, or 0 to follow the width. */
    final double fontSize;

    private Paper(double width, double height, double dpi, double fontSize) {
        this.width = width;
        this.height = height;
        this.dpi = dpi;
        this.fontSize = fontSize;
    }

    /** Returns paper of this width, and as high as the figure needs. */
    public static Paper mm(double width) {
        return inches(width / MM_IN_AN_INCH);
    }

    /** Returns paper of this width and height. */
    public static Paper mm(double width, double height) {
        return inches(width / MM_IN_AN_INCH, height / MM_IN_AN_INCH);
    }

    /** Returns paper of this width, and as high as the figure needs. */
    public static Paper inches(double width) {
        return new Paper(side(width), 0, USUAL_DPI, 0);
    }

    /** Returns paper of this width and height. */
    public static Paper inches(double width, double height) {
        return new Paper(side(width), side(height), USUAL_DPI, 0);
    }

    private static double side(double inches) {
        return within("a side of the paper, in mm,", Numbers.tidy(inches * MM_IN_AN_INCH), 5, 2000) / MM_IN_AN_INCH;
    }

    private static double within(String what, double value, int least, int most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    what + " must be from " + least + " to " + most + ", not " + Numbers.text(value));
        }
        return value;
    }

    /** Returns this paper with another resolution for fields and other images, from 100 to 1,200. The default is 300. */
    public Paper withDpi(double dotsPerInch) {
        return new Paper(width, height, within("the dots per inch", dotsPerInch, 100, 1200), fontSize);
    }

    /** Returns this paper with text of 5 to 18 points. By default text follows the width, and has at least 7. */
    public Paper withFontSize(double points) {
        return new Paper(width, height, dpi, within("a font size in points", points, 5, 18));
    }
}
