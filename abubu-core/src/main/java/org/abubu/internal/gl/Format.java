package org.abubu.internal.gl;

import org.lwjgl.opengl.GL33C;

/** How a texel is stored and transferred. */
public enum Format {
    R32F(GL33C.GL_R32F, GL33C.GL_RED, GL33C.GL_FLOAT, 1),
    RG32F(GL33C.GL_RG32F, GL33C.GL_RG, GL33C.GL_FLOAT, 2),
    RGBA32F(GL33C.GL_RGBA32F, GL33C.GL_RGBA, GL33C.GL_FLOAT, 4),
    R32UI(GL33C.GL_R32UI, GL33C.GL_RED_INTEGER, GL33C.GL_UNSIGNED_INT, 1),
    RG32UI(GL33C.GL_RG32UI, GL33C.GL_RG_INTEGER, GL33C.GL_UNSIGNED_INT, 2),
    RGBA32UI(GL33C.GL_RGBA32UI, GL33C.GL_RGBA_INTEGER, GL33C.GL_UNSIGNED_INT, 4),
    /** Transferred as one 0xAARRGGBB int a texel. */
    RGBA8(GL33C.GL_RGBA8, GL33C.GL_BGRA, GL33C.GL_UNSIGNED_INT_8_8_8_8_REV, 4);

    public final int channels;

    final int internal;
    final int layout;
    final int type;

    Format(int internal, int layout, int type, int channels) {
        this.internal = internal;
        this.layout = layout;
        this.type = type;
        this.channels = channels;
    }

    public static Format of(boolean unsigned, int channels) {
        return switch (channels) {
            case 1 -> unsigned ? R32UI : R32F;
            case 2 -> unsigned ? RG32UI : RG32F;
            case 4 -> unsigned ? RGBA32UI : RGBA32F;
            default -> throw new IllegalArgumentException("a texture has 1, 2 or 4 channels, not " + channels);
        };
    }

    public boolean unsigned() {
        return type == GL33C.GL_UNSIGNED_INT;
    }

    /** Returns the number of 32-bit array elements that carry one texel. */
    public int words() {
        return this == RGBA8 ? 1 : channels;
    }
}
