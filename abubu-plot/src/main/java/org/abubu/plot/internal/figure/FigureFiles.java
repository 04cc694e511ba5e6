package org.abubu.plot.internal.figure;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.Picture;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.plot.internal.vector.PdfCanvas;
import org.abubu.plot.internal.vector.SvgCanvas;
import org.abubu.plot.internal.vector.VectorCanvas;

/** Saves a figure at a printed size, in the format that the file's name ends in. */
public final class FigureFiles {
    private static final double POINTS_IN_AN_INCH = 72;
    private static final double SMALLEST_USUAL_POINTS = 7;

    /** A figure whose height is left open is at most this many times as high as it is wide. */
    private static final int TALLEST = 2;

    /**
     * A printed size, in inches.
     *
     * @param height 0 to suit the figure
     * @param fontSize in points, or 0 for the figure's own
     */
    public record Sheet(double width, double height, double dpi, double fontSize) {}

    private FigureFiles() {}

    public static void save(FigureRenderer figure, Path file, Sheet sheet, String comment) throws IOException {
        String format = FileEndings.of(file);
        if (!format.matches("png|svg|pdf")) {
            throw new IllegalArgumentException(file + ": a figure's name must end in .png, .svg or .pdf");
        }
        figure.checkOpen();
        int width = (int) Math.round(sheet.width * sheet.dpi);
        double pixel = sheet.width * POINTS_IN_AN_INCH / width;
        FigureRenderer.TextSize text = new FigureRenderer.TextSize(
                sheet.fontSize > 0 ? (int) Math.round(sheet.fontSize / pixel) : figure.em,
                (int) Math.round(SMALLEST_USUAL_POINTS / pixel));
        int height = sheet.height > 0
                ? (int) Math.round(sheet.height * POINTS_IN_AN_INCH / pixel)
                : figure.fit(width, TALLEST * width, text)[1];
        if (format.equals("png")) {
            try (Picture picture = Picture.create(figure.gpu, width, height)) {
                figure.draw(picture, text);
                picture.savePng(file, comment);
            }
            return;
        }
        VectorCanvas page =
                format.equals("svg") ? new SvgCanvas(width, height, pixel) : new PdfCanvas(width, height, pixel);
        figure.draw(page, width, height, text);
        AtomicFiles.write(file, out -> page.writeTo(out, comment));
    }
}
