package org.abubu.plot.internal.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.abubu.plot.internal.Font;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** A typeface in a PDF, whose text names glyphs by number. A table leads back to Unicode, so that text can be selected. */
final class PdfFont {
    /** The bit of a font descriptor's flags that says that the face has no standard encoding. */
    private static final int SYMBOLIC = 4;

    private final Font font;
    private final Map<Integer, Integer> codePoints = new TreeMap<>();

    PdfFont(Font font) {
        this.font = font;
    }

    /** Returns a character as a string of the page's text. */
    String use(int codePoint) {
        codePoints.putIfAbsent(font.glyph(codePoint), codePoint);
        return hex(font.glyph(codePoint));
    }

    private static String hex(int glyph) {
        return "<" + HexFormat.of().toHexDigits((short) glyph) + ">";
    }

    COSDictionary embed(PDDocument document) throws IOException {
        COSArray widths = new COSArray();
        StringBuilder unicode = new StringBuilder("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <FFFF> endcodespacerange
                """);
        codePoints.forEach((glyph, codePoint) -> {
            widths.add(COSInteger.get(glyph));
            widths.add(new COSArray(List.of(new COSFloat((float) (1000 * font.advance(codePoint))))));
            String units =
                    HexFormat.of().formatHex(Character.toString(codePoint).getBytes(StandardCharsets.UTF_16BE));
            unicode.append("1 beginbfchar " + hex(glyph) + " <" + units + "> endbfchar\n");
        });
        unicode.append("endcmap CMapName currentdict /CMap defineresource pop end end\n");
        COSDictionary system = new COSDictionary();
        system.setString(COSName.REGISTRY, "Adobe");
        system.setString(COSName.ORDERING, "Identity");
        system.setInt(COSName.SUPPLEMENT, 0);
        COSDictionary glyphs =
                dictionary(font.hasPostScriptOutlines() ? COSName.CID_FONT_TYPE0 : COSName.CID_FONT_TYPE2);
        glyphs.setItem(COSName.CIDSYSTEMINFO, system);
        glyphs.setItem(COSName.FONT_DESC, descriptor(document));
        glyphs.setItem(COSName.W, widths);
        glyphs.setItem(COSName.CID_TO_GID_MAP, font.hasPostScriptOutlines() ? null : COSName.IDENTITY);
        COSDictionary whole = dictionary(COSName.TYPE0);
        whole.setItem(COSName.ENCODING, COSName.IDENTITY_H);
        whole.setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(glyphs)));
        whole.setItem(COSName.TO_UNICODE, PdfCanvas.stream(document, unicode.toString()));
        return whole;
    }

    private COSDictionary dictionary(COSName kind) {
        COSDictionary dictionary = new COSDictionary();
        dictionary.setItem(COSName.TYPE, COSName.FONT);
        dictionary.setItem(COSName.SUBTYPE, kind);
        dictionary.setName(COSName.BASE_FONT, font.postScriptName());
        return dictionary;
    }

    /** The measures serve only a viewer that would imitate the face, so round ones do. */
    private COSDictionary descriptor(PDDocument document) throws IOException {
        COSDictionary descriptor = new COSDictionary();
        descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
        descriptor.setName(COSName.FONT_NAME, font.postScriptName());
        descriptor.setInt(COSName.FLAGS, SYMBOLIC);
        descriptor.setItem(COSName.FONT_BBOX, new PDRectangle(-800, -400, 3400, 1600));
        descriptor.setInt(COSName.ITALIC_ANGLE, 0);
        descriptor.setInt(COSName.ASCENT, 970);
        descriptor.setInt(COSName.DESCENT, -240);
        descriptor.setInt(COSName.CAP_HEIGHT, (int) (1000 * Font.CAP_HEIGHT));
        descriptor.setInt(COSName.STEM_V, 80);
        ByteBuffer outlines = font.outlines();
        byte[] bytes = new byte[outlines.remaining()];
        outlines.get(bytes);
        COSStream file = PdfCanvas.stream(document, bytes);
        if (font.hasPostScriptOutlines()) {
            file.setName(COSName.SUBTYPE, "CIDFontType0C");
            descriptor.setItem(COSName.FONT_FILE3, file);
        } else {
            file.setInt(COSName.LENGTH1, bytes.length);
            descriptor.setItem(COSName.FONT_FILE2, file);
        }
        return descriptor;
    }
}
