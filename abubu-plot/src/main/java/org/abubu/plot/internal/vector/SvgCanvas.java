package org.abubu.plot.internal.vector;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Version;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;

/** Writes SVG 1.1. The typeface is named and not embedded, so each text also states its length. */
public final class SvgCanvas extends VectorCanvas {
    private static final double MM_IN_A_POINT = 25.4 / 72;

    private final StringBuilder body = new StringBuilder();
    private int clips;

    public SvgCanvas(int width, int height, double pixel) {
        super(width, height, pixel);
    }

    @Override
    public void writeTo(OutputStream out, String comment) throws IOException {
        String start = String.format(
                Locale.ROOT,
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1"
                 width="%smm" height="%smm" viewBox="0 0 %d %d" font-family="Inter, Helvetica, Arial, sans-serif"
                 stroke-linecap="round" stroke-linejoin="round">
                <desc>%s</desc>
                """,
                number(width * pixel * MM_IN_A_POINT, 3),
                number(height * pixel * MM_IN_A_POINT, 3),
                width,
                height,
                escaped(("Abubu for the JVM " + Version.TEXT + "\n" + comment).strip()));
        out.write((start + body + "</svg>\n").getBytes(StandardCharsets.UTF_8));
    }

    /** XML has no way to write most control characters. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n]]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static String paint(String kind, int argb) {
        String opacity = argb >>> 24 == 0xff ? "" : " " + kind + "-opacity=\"" + number((argb >>> 24) / 255.0, 3) + '"';
        return String.format(Locale.ROOT, " %s=\"#%06x\"%s", kind, argb & 0xffffff, opacity);
    }

    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    @Override
    void image(Image image, boolean smooth) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            Core.writePng(png, image.argb, image.width, image.height);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Box to = image.to;
        add(
                "<image transform=\"matrix(%d 0 0 %d %d %d)\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\"%s"
                        + " xlink:href=\"data:image/png;base64,%s\"/>",
                Integer.signum(to.width()),
                Integer.signum(to.height()),
                to.left(),
                to.top(),
                Math.abs(to.width()),
                Math.abs(to.height()),
                smooth ? "" : " image-rendering=\"optimizeSpeed\"",
                Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    @Override
    public void clipped(Box box, Runnable drawing) {
        add(
                "<clipPath id=\"clip%d\"><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></clipPath>",
                ++clips, box.left(), box.top(), box.width(), box.height());
        add("<g clip-path=\"url(#clip%d)\">", clips);
        drawing.run();
        add("</g>");
    }

    @Override
    public void moveTo(double x, double y) {
        path.append('M').append(number(x)).append(' ').append(number(y));
    }

    @Override
    public void lineTo(double x, double y) {
        path.append('L').append(number(x)).append(' ').append(number(y));
    }

    @Override
    public void stroke(double lineWidth, int argb) {
        if (!path.isEmpty()) {
            add("<path d=\"%s\" fill=\"none\" stroke-width=\"%s\"%s/>", path, number(lineWidth), paint("stroke", argb));
        }
    }

    @Override
    public void fill(int argb) {
        add("<path d=\"%sZ\"%s/>", path, paint("fill", argb));
    }

    @Override
    public void disc(double x, double y, double radius, int argb) {
        add("<circle cx=\"%s\" cy=\"%s\" r=\"%s\"%s/>", number(x), number(y), number(radius), paint("fill", argb));
    }

    @Override
    public void text(String text, Font font, int size, double x, double y, boolean upwards, int argb) {
        if (!text.isBlank()) {
            add(
                    "<text transform=\"translate(%s %s)%s\" font-size=\"%d\"%s%s textLength=\"%s\""
                            + " lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\">%s</text>",
                    number(x),
                    number(y),
                    upwards ? " rotate(-90)" : "",
                    size,
                    font == Font.BOLD ? " font-weight=\"600\"" : "",
                    paint("fill", argb),
                    number(textWidth(text, font, size)),
                    escaped(text));
        }
    }
}
