package org.abubu.internal.gl;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;

/** The GLSL types that a uniform or an output can have. */
public enum UniformType {
    FLOAT(GL33C.GL_FLOAT, Kind.FLOAT, 1),
    VEC2(GL33C.GL_FLOAT_VEC2, Kind.FLOAT, 2),
    VEC3(GL33C.GL_FLOAT_VEC3, Kind.FLOAT, 3),
    VEC4(GL33C.GL_FLOAT_VEC4, Kind.FLOAT, 4),
    INT(GL33C.GL_INT, Kind.INT, 1),
    IVEC2(GL33C.GL_INT_VEC2, Kind.INT, 2),
    IVEC3(GL33C.GL_INT_VEC3, Kind.INT, 3),
    IVEC4(GL33C.GL_INT_VEC4, Kind.INT, 4),
    UINT(GL33C.GL_UNSIGNED_INT, Kind.UINT, 1),
    UVEC2(GL33C.GL_UNSIGNED_INT_VEC2, Kind.UINT, 2),
    UVEC3(GL33C.GL_UNSIGNED_INT_VEC3, Kind.UINT, 3),
    UVEC4(GL33C.GL_UNSIGNED_INT_VEC4, Kind.UINT, 4),
    BOOL(GL33C.GL_BOOL, Kind.BOOL, 1),
    BVEC2(GL33C.GL_BOOL_VEC2, Kind.BOOL, 2),
    BVEC3(GL33C.GL_BOOL_VEC3, Kind.BOOL, 3),
    BVEC4(GL33C.GL_BOOL_VEC4, Kind.BOOL, 4),
    MAT2(GL33C.GL_FLOAT_MAT2, Kind.FLOAT, 4),
    MAT3(GL33C.GL_FLOAT_MAT3, Kind.FLOAT, 9),
    MAT4(GL33C.GL_FLOAT_MAT4, Kind.FLOAT, 16),
    MAT2X3(GL33C.GL_FLOAT_MAT2x3, Kind.FLOAT, 6),
    MAT2X4(GL33C.GL_FLOAT_MAT2x4, Kind.FLOAT, 8),
    MAT3X2(GL33C.GL_FLOAT_MAT3x2, Kind.FLOAT, 6),
    MAT3X4(GL33C.GL_FLOAT_MAT3x4, Kind.FLOAT, 12),
    MAT4X2(GL33C.GL_FLOAT_MAT4x2, Kind.FLOAT, 8),
    MAT4X3(GL33C.GL_FLOAT_MAT4x3, Kind.FLOAT, 12),
    SAMPLER2D(GL33C.GL_SAMPLER_2D, Kind.SAMPLER, 1),
    USAMPLER2D(GL33C.GL_UNSIGNED_INT_SAMPLER_2D, Kind.SAMPLER, 1);

    /** What each component holds. */
    public enum Kind {
        FLOAT,
        INT,
        UINT,
        BOOL,
        SAMPLER
    }

    public final Kind kind;
    public final int components;
    public final String glsl;

    private final int gl;

    UniformType(int gl, Kind kind, int components) {
        this.gl = gl;
        this.kind = kind;
        this.components = components;
        glsl = name().toLowerCase(Locale.ROOT).replace("2d", "2D");
    }

    static @Nullable UniformType ofGl(int gl) {
        return Arrays.stream(values()).filter(type -> type.gl == gl).findAny().orElse(null);
    }

    /** Returns the type with this GLSL name, or null for a struct, a macro or an unsupported type. */
    public static @Nullable UniformType named(String glsl) {
        return Arrays.stream(values())
                .filter(type -> type.glsl.equals(glsl))
                .findAny()
                .orElse(null);
    }

    /** Sends a float, vector or matrix, or an array of them, to the program in use. */
    public void upload(int location, float[] values) {
        switch (this) {
            case FLOAT -> GL33C.glUniform1fv(location, values);
            case VEC2 -> GL33C.glUniform2fv(location, values);
            case VEC3 -> GL33C.glUniform3fv(location, values);
            case VEC4 -> GL33C.glUniform4fv(location, values);
            case MAT2 -> GL33C.glUniformMatrix2fv(location, false, values);
            case MAT3 -> GL33C.glUniformMatrix3fv(location, false, values);
            case MAT4 -> GL33C.glUniformMatrix4fv(location, false, values);
            case MAT2X3 -> GL33C.glUniformMatrix2x3fv(location, false, values);
            case MAT2X4 -> GL33C.glUniformMatrix2x4fv(location, false, values);
            case MAT3X2 -> GL33C.glUniformMatrix3x2fv(location, false, values);
            case MAT3X4 -> GL33C.glUniformMatrix3x4fv(location, false, values);
            case MAT4X2 -> GL33C.glUniformMatrix4x2fv(location, false, values);
            case MAT4X3 -> GL33C.glUniformMatrix4x3fv(location, false, values);
            default -> throw new IllegalStateException(glsl + " holds no floats");
        }
    }

    /** Sends integers, booleans or texture units to the program in use. */
    public void upload(int location, int[] values) {
        switch (this) {
            case INT, BOOL, SAMPLER2D, USAMPLER2D -> GL33C.glUniform1iv(location, values);
            case IVEC2, BVEC2 -> GL33C.glUniform2iv(location, values);
            case IVEC3, BVEC3 -> GL33C.glUniform3iv(location, values);
            case IVEC4, BVEC4 -> GL33C.glUniform4iv(location, values);
            case UINT -> GL33C.glUniform1uiv(location, values);
            case UVEC2 -> GL33C.glUniform2uiv(location, values);
            case UVEC3 -> GL33C.glUniform3uiv(location, values);
            case UVEC4 -> GL33C.glUniform4uiv(location, values);
            default -> throw new IllegalStateException(glsl + " holds no integers");
        }
    }
}
