package org.abubu.plot.internal.vector;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.abubu.internal.spi.support.Version;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;
import org.abubu.plot.internal.Glyphs;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Writes a PDF of one page with PDFBox's plain objects. Its drawing classes cannot embed PostScript outlines, which Inter has. */
public final class PdfCanvas extends VectorCanvas {
    private final StringBuilder content = new StringBuilder();
    private final Map<Font, PdfFont> fonts = new EnumMap<>(Font.class);
    private final List<Image> images = new ArrayList<>();
    private final Set<Integer> smoothImages = new TreeSet<>();
    private final Set<Integer> alphas = new TreeSet<>();

    public PdfCanvas(int width, int height, double pixel) {
        super(width, height, pixel);
        add("%s 0 0 %s 0 %s cm 1 J 1 j", number(pixel, 8), number(-pixel, 8), number(height * pixel, 4));
    }

    @Override
    public void writeTo(OutputStream out, String comment) throws IOException {
        try (PDDocument document = new PDDocument()) {
            COSDictionary faces = new COSDictionary();
            for (Map.Entry<Font, PdfFont> font : fonts.entrySet()) {
                faces.setItem(font.getKey().name(), font.getValue().embed(document));
            }
            COSDictionary pictures = new COSDictionary();
            for (int i = 0; i < images.size(); i++) {
                pictures.setItem("I" + i, embed(document, images.get(i), smoothImages.contains(i)));
            }
            COSDictionary states = new COSDictionary();
            for (int alpha : alphas) {
                COSDictionary state = new COSDictionary();
                state.setFloat(COSName.CA, alpha / 255f);
                state.setFloat(COSName.CA_NS, alpha / 255f);
                states.setItem("A" + alpha, state);
            }
            COSDictionary resources = new COSDictionary();
            resources.setItem(COSName.FONT, faces);
            resources.setItem(COSName.XOBJECT, pictures);
            resources.setItem(COSName.EXT_G_STATE, states);
            PDPage page = new PDPage(new PDRectangle((float) (width * pixel), (float) (height * pixel)));
            page.getCOSObject().setItem(COSName.RESOURCES, resources);
            page.getCOSObject().setItem(COSName.CONTENTS, stream(document, content.toString()));
            document.addPage(page);
            document.getDocumentInformation().setProducer("Abubu for the JVM " + Version.TEXT);
            document.getDocumentInformation().setSubject(comment);
            document.setDocumentId(0L); // In place of the time, so that equal figures give equal files.
            document.save(out, CompressParameters.NO_COMPRESSION);
        }
    }

    static COSStream stream(PDDocument document, String text) throws IOException {
        return stream(document, text.getBytes(StandardCharsets.US_ASCII));
    }

    static COSStream stream(PDDocument document, byte[] bytes) throws IOException {
        COSStream stream = document.getDocument().createCOSStream();
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            out.write(bytes);
        }
        return stream;
    }

    private static COSStream embed(PDDocument document, Image image, boolean smooth) throws IOException {
        COSStream colors = channels(document, image, COSName.DEVICERGB, 16, 8, 0);
        colors.setBoolean(COSName.INTERPOLATE, smooth);
        if (smooth) {
            colors.setItem(COSName.SMASK, channels(document, image, COSName.DEVICEGRAY, 24));
        }
        return colors;
    }

    private static COSStream channels(PDDocument document, Image image, COSName space, int... shifts)
            throws IOException {
        byte[] bytes = new byte[image.argb.length * shifts.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (image.argb[i / shifts.length] >> shifts[i % shifts.length]);
        }
        COSStream stream = stream(document, bytes);
        stream.setItem(COSName.TYPE, COSName.XOBJECT);
        stream.setItem(COSName.SUBTYPE, COSName.IMAGE);
        stream.setInt(COSName.WIDTH, image.width);
        stream.setInt(COSName.HEIGHT, image.height);
        stream.setInt(COSName.BITS_PER_COMPONENT, 8);
        stream.setItem(COSName.COLORSPACE, space);
        return stream;
    }

    private void add(String format, Object... values) {
        content.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private String paint(String operator, int argb) {
        alphas.add(argb >>> 24);
        StringBuilder words = new StringBuilder("/A" + (argb >>> 24) + " gs ");
        for (int shift = 16; shift >= 0; shift -= 8) {
            words.append(number((argb >> shift & 0xff) / 255.0, 3)).append(' ');
        }
        return words + operator;
    }

    /** An image's first row lies at 1 of its unit square, which is our box's bottom. */
    @Override
    void image(Image image, boolean smooth) {
        if (smooth) {
            smoothImages.add(images.size());
        }
        Box to = image.to;
        add(
                "q %s %d 0 0 %d %d %d cm /I%d Do Q",
                paint("rg", OPAQUE), to.width(), to.height(), to.left(), to.top(), images.size());
        images.add(image);
    }

    @Override
    public void clipped(Box box, Runnable drawing) {
        add("q %d %d %d %d re W n", box.left(), box.top(), box.width(), box.height());
        drawing.run();
        add("Q");
    }

    @Override
    public void moveTo(double x, double y) {
        path.append(number(x)).append(' ').append(number(y)).append(" m\n");
    }

    @Override
    public void lineTo(double x, double y) {
        path.append(number(x)).append(' ').append(number(y)).append(" l\n");
    }

    @Override
    public void stroke(double lineWidth, int argb) {
        if (!path.isEmpty()) {
            add("%s %s w %sS", paint("RG", argb), number(lineWidth), path);
        }
    }

    @Override
    public void fill(int argb) {
        add("%s %sf", paint("rg", argb), path);
    }

    /** A line of no length with round ends is a disc. */
    @Override
    public void disc(double x, double y, double radius, int argb) {
        line(x, y, x + 0.01, y, 2 * radius, argb);
    }

    @Override
    public void text(String text, Font font, int size, double x, double y, boolean upwards, int argb) {
        if (text.isEmpty()) {
            return;
        }
        add(
                upwards ? "BT %s 0 -%2$d -%2$d 0 %3$s %4$s Tm" : "BT %s %2$d 0 0 -%2$d %3$s %4$s Tm",
                paint("rg", argb),
                size,
                number(x),
                number(y));
        List<Glyphs.Placed> glyphs =
                Glyphs.set(Glyphs.drawable(text, font), font).glyphs();
        double pen = 0;
        for (int i = 0; i < glyphs.size(); ) {
            Glyphs.Placed first = glyphs.get(i);
            StringBuilder run = new StringBuilder();
            for (;
                    i < glyphs.size()
                            && glyphs.get(i).face() == first.face()
                            && glyphs.get(i).y() == first.y();
                    i++) {
                Glyphs.Placed glyph = glyphs.get(i);
                long back = Math.round(1000 * (pen - glyph.x()));
                run.append(back == 0 ? "" : back + " ");
                run.append(fonts.computeIfAbsent(glyph.face(), PdfFont::new).use(glyph.codePoint()));
                pen = glyph.x() + glyph.face().advance(glyph.codePoint());
            }
            add("/%s 1 Tf %s Ts [%s] TJ", first.face(), number(first.y(), 3), run);
        }
        add("ET");
    }
}
