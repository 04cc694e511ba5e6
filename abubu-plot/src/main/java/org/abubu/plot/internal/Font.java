package org.abubu.plot.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;

/** The typefaces, which come from the class path, so that no system font is needed. */
@SuppressWarnings("ImmutableEnumChecker") // The file is read once, when first wanted.
public enum Font {
    REGULAR("inter", "Inter-Regular.otf"),
    BOLD("inter", "Inter-SemiBold.otf"),

    /** Has the mathematical signs that Inter lacks, such as ∇, ∥ and ⊥. */
    SIGNS("jetbrains-mono", "JetBrainsMono-Regular.ttf");

    /** The height of capitals and digits, in ems. */
    public static final double CAP_HEIGHT = 0.728;

    private static final int CFF = 'C' << 24 | 'F' << 16 | 'F' << 8 | ' ';

    private final String family;
    private final String file;
    private @Nullable ByteBuffer data;
    private @Nullable STBTTFontinfo tables;

    Font(String family, String file) {
        this.family = family;
        this.file = "com/formdev/flatlaf/fonts/" + family.replace('-', '_') + "/" + file;
    }

    /** The middle and the top of a glyph's outline, in ems to the right of and above the glyph's origin. */
    record Ink(double middle, double top) {}

    /** Returns whether this face has a glyph for a character. */
    public boolean has(int codePoint) {
        return glyph(codePoint) != 0;
    }

    /** Returns the number of a character's glyph in this face. */
    public int glyph(int codePoint) {
        return STBTruetype.stbtt_FindGlyphIndex(tables(), codePoint);
    }

    /** Returns a character's width in ems. */
    public double advance(int codePoint) {
        int[] advance = {0};
        STBTruetype.stbtt_GetCodepointHMetrics(tables(), codePoint, advance, null);
        return ems(advance[0]);
    }

    double kerning(int first, int second) {
        return ems(STBTruetype.stbtt_GetCodepointKernAdvance(tables(), first, second));
    }

    private double ems(double units) {
        return units * STBTruetype.stbtt_ScaleForMappingEmToPixels(tables(), 1);
    }

    public String postScriptName() {
        return file.replaceAll(".*/|\\.\\w+$", "");
    }

    public boolean hasPostScriptOutlines() {
        return file.endsWith(".otf");
    }

    /** Returns what a PDF embeds: the table of PostScript outlines, or else the whole TrueType file. */
    public ByteBuffer outlines() {
        ByteBuffer all = data();
        // The file starts with a directory, of 16 bytes for each table: its tag, a checksum, its start and its length.
        for (int entry = 12; entry < 12 + 16 * all.getShort(4); entry += 16) {
            if (all.getInt(entry) == CFF) {
                return all.slice(all.getInt(entry + 8), all.getInt(entry + 12));
            }
        }
        return all;
    }

    Ink ink(int codePoint) {
        int[] left = {0};
        int[] right = {0};
        int[] top = {0};
        STBTruetype.stbtt_GetCodepointBox(tables(), codePoint, left, null, right, top);
        return new Ink(ems((left[0] + right[0]) / 2.0), ems(top[0]));
    }

    private synchronized STBTTFontinfo tables() {
        if (tables == null) {
            tables = STBTTFontinfo.create();
            STBTruetype.stbtt_InitFont(tables, data());
        }
        return tables;
    }

    /** Returns the font file in native memory that is never freed, since native code keeps pointers into it. */
    public synchronized ByteBuffer data() {
        if (data == null) {
            try (InputStream in = Font.class.getClassLoader().getResourceAsStream(file)) {
                if (in == null) {
                    throw new IllegalStateException(
                            "com.formdev:flatlaf-fonts-" + family + " is missing from the class path");
                }
                byte[] bytes = in.readAllBytes();
                data = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return data.duplicate();
    }
}
