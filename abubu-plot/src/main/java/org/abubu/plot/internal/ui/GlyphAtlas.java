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

    final NkUserFont font = NkUserFont.calloc();
    final int height;

    private final ByteBuffer atlas = MemoryUtil.memCalloc(SIDE * SIDE);
    private final STBTTPackContext packer = STBTTPackContext.calloc();
    private final Map<Integer, NkUserFontGlyph> glyphs = new HashMap<>();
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
                .query((user, size, target, codePoint, next) ->
                        NkUserFontGlyph.create(target).set(glyph(codePoint)));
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
            width += glyph(text.codePointAt(i)).xadvance();
        }
        return width;
    }

    private NkUserFontGlyph glyph(int codePoint) {
        NkUserFontGlyph glyph = glyphs.get(codePoint);
        if (glyph == null) {
            glyph = pack(codePoint);
            glyphs.put(codePoint, glyph);
        }
        return glyph;
    }

    private NkUserFontGlyph pack(int codePoint) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            STBTTPackedchar.Buffer one = STBTTPackedchar.calloc(1, stack);
            Font face = Font.REGULAR.has(codePoint) || !Font.SIGNS.has(codePoint) ? Font.REGULAR : Font.SIGNS;
            if (!STBTruetype.stbtt_PackFontRange(packer, face.data(), 0, height, codePoint, one)) {
                return glyphs.getOrDefault((int) '?', NkUserFontGlyph.create());
            }
            changed = true;
            // Digits share one width, so that a running clock does not shake.
            float advance = codePoint > '0' && codePoint <= '9' ? glyph('0').xadvance() : one.xadvance();
            float shift = (advance - one.xadvance()) / 2;
            int baseline = Math.round(0.8f * height); // Inter's ascent
            NkUserFontGlyph glyph = NkUserFontGlyph.create().xadvance(advance);
            glyph.width(one.xoff2() - one.xoff()).height(one.yoff2() - one.yoff());
            glyph.offset().set(one.xoff() + shift, one.yoff() + baseline);
            glyph.uv(0).set(one.x0() / (float) SIDE, one.y0() / (float) SIDE);
            glyph.uv(1).set(one.x1() / (float) SIDE, one.y1() / (float) SIDE);
            return glyph;
        }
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
