package org.abubu.plot.internal.ui;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.abubu.plot.internal.Font;
import org.lwjgl.nuklear.NkUserFont;
import org.lwjgl.nuklear.NkUserFontGlyph;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.stb.STBTTPackContext;
import org.lwjgl.stb.STBTTPackedchar;
import org.lwjgl.stb.STBTruetype;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** The controls' font at one size. Each glyph joins the atlas when it is first used, so that any name can be shown. */
final class GlyphAtlas implements AutoCloseable {
    private static final int SIDE = 1024;

    /**
     * The atlas's texels from (u0, v0) to (u1, v1) cover the pixels from (x0, y0) to (x1, y1) from the glyph's origin.
     */
    private record Glyph(int u0, int v0, int u1, int v1, float x0, float y0, float x1, float y1, float advance) {}

    final NkUserFont font = NkUserFont.calloc();
    final int height;

    private final ByteBuffer atlas = MemoryUtil.memCalloc(SIDE * SIDE);
    private final STBTTPackContext packer = STBTTPackContext.calloc();
    private final Map<Integer, Glyph> glyphs = new HashMap<>();
    private final int texture = GL33C.glGenTextures();
    private boolean changed;

    /** The height is that of a line, in pixels. */
    GlyphAtlas(int height) {
        this.height = height;
        STBTruetype.stbtt_PackBegin(packer, atlas, SIDE, SIDE, 0, 1);
        STBTruetype.stbtt_PackSetOversampling(packer, 3, 1); // Only x falls between pixels.
        glyph('?');
        font.height(height)
                .width((user, size, text, length) -> width(decode(text, length)))
                .query((user, size, target, codePoint, next) -> describe(glyph(codePoint), target));
    }

    /** Nuklear may cut a text within a character. */
    static String decode(long text, int length) {
        return length <= 0
                ? ""
                : StandardCharsets.UTF_8
                        .decode(MemoryUtil.memByteBuffer(text, length))
                        .toString();
    }

    float width(String text) {
        float width = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            width += glyph(text.codePointAt(i)).advance();
        }
        return width;
    }

    private Glyph glyph(int codePoint) {
        Glyph glyph = glyphs.get(codePoint);
        if (glyph == null) {
            glyph = pack(codePoint);
            glyphs.put(codePoint, glyph);
        }
        return glyph;
    }

    private Glyph pack(int codePoint) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            STBTTPackedchar.Buffer one = STBTTPackedchar.calloc(1, stack);
            Font face = Font.REGULAR.has(codePoint) || !Font.SIGNS.has(codePoint) ? Font.REGULAR : Font.SIGNS;
            if (!STBTruetype.stbtt_PackFontRange(packer, face.data(), 0, height, codePoint, one)) {
                return glyphs.getOrDefault((int) '?', new Glyph(0, 0, 0, 0, 0, 0, 0, 0, 0));
            }
            changed = true;
            // Digits share one width, so that a running clock does not shake.
            float advance = codePoint > '0' && codePoint <= '9' ? glyph('0').advance() : one.xadvance();
            float shift = (advance - one.xadvance()) / 2;
            int baseline = Math.round(0.8f * height); // Inter's ascent
            return new Glyph(
                    one.x0(),
                    one.y0(),
                    one.x1(),
                    one.y1(),
                    one.xoff() + shift,
                    one.yoff() + baseline,
                    one.xoff2() + shift,
                    one.yoff2() + baseline,
                    advance);
        }
    }

    private static void describe(Glyph glyph, long target) {
        NkUserFontGlyph out = NkUserFontGlyph.create(target);
        out.width(glyph.x1() - glyph.x0()).height(glyph.y1() - glyph.y0()).xadvance(glyph.advance());
        out.offset().set(glyph.x0(), glyph.y0());
        out.uv(0).set(glyph.u0() / (float) SIDE, glyph.v0() / (float) SIDE);
        out.uv(1).set(glyph.u1() / (float) SIDE, glyph.v1() / (float) SIDE);
    }

    /** Binds the atlas, with all glyphs so far, to unit 0. */
    void bind() {
        GL33C.glActiveTexture(GL33C.GL_TEXTURE0);
        GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, texture);
        GL33C.glBindSampler(0, 0);
        if (changed) {
            changed = false;
            GL33C.glPixelStorei(GL33C.GL_UNPACK_ROW_LENGTH, 0);
            GL33C.glPixelStorei(GL33C.GL_UNPACK_SKIP_PIXELS, 0);
            GL33C.glPixelStorei(GL33C.GL_UNPACK_SKIP_ROWS, 0);
            GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_LINEAR);
            GL33C.glTexImage2D(
                    GL33C.GL_TEXTURE_2D, 0, GL33C.GL_R8, SIDE, SIDE, 0, GL33C.GL_RED, GL33C.GL_UNSIGNED_BYTE, atlas);
        }
    }

    @Override
    public void close() {
        GL33C.glDeleteTextures(texture);
        STBTruetype.stbtt_PackEnd(packer);
        packer.free();
        Objects.requireNonNull(font.width()).free();
        Objects.requireNonNull(font.query()).free();
        font.free();
        MemoryUtil.memFree(atlas);
    }
}
