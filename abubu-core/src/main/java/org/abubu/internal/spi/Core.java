package org.abubu.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Texture;
import org.abubu.Window;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.Hidden;

/** Reaches the package-private side of {@code org.abubu}. None of it belongs in a step. */
public final class Core {
    private static final Hidden INTERNALS = new Hidden("org.abubu");

    private Core() {}

    /** Moves each texture and field of a scope that lies on this very grid object to another of the same size. */
    public static void exchangeGrid(Gpu scope, Grid from, Grid to) {
        INTERNALS.call("exchangeGrid", scope, from, to);
    }

    /** Gives a constant to each solver of a scope that has an unset uniform of this name; returns whether any did. */
    public static boolean offerConstant(Gpu scope, String name, double value) {
        return (Boolean) INTERNALS.call("offerConstant", scope, name, value);
    }

    /** Has a context keep up to so many programs that nothing uses, so that equal ones need no compiling. */
    public static void keepPrograms(Gpu gpu, int most) {
        INTERNALS.call("keepPrograms", gpu, most);
    }

    /** Returns the files on disk behind the solvers of a scope. */
    @SuppressWarnings("unchecked")
    public static Set<Path> shaderFiles(Gpu scope) {
        return (Set<Path>) INTERNALS.call("shaderFiles", scope);
    }

    /** Views a four-channel texture of ⌈nx / 4⌉ × ny as a field, with cell x in lane x % 4 of texel x / 4. */
    public static Field packedField(Float32Texture texture, Grid grid) {
        return (Field) INTERNALS.call("packedField", texture, grid);
    }

    /** Returns a field on the host that reads and writes through an object in place of an array. */
    public static Field hostField(Gpu gpu, Grid grid, CellValues values) {
        return (Field) INTERNALS.call("hostField", gpu, grid, values);
    }

    /** Returns a grid with a spacing that the user has not chosen. It counts as assumed until another is given. */
    public static Grid withAssumedSpacing(Grid grid, double spacing) {
        return (Grid) INTERNALS.call("withAssumedSpacing", grid, spacing);
    }

    public static boolean isSpacingAssumed(Grid grid) {
        return (Boolean) INTERNALS.call("isSpacingAssumed", grid);
    }

    /** Returns the cells inside a grid's mask, for work that should follow their number and not the box. */
    public static Cells cells(Grid grid) {
        return (Cells) INTERNALS.call("cells", grid);
    }

    /** Returns whether a grid has a fibre for each cell, rather than one for all or none. */
    public static boolean fibresVary(Grid grid) {
        return (Boolean) INTERNALS.call("fibresVary", grid);
    }

    /** Returns whether a texture's channels are unsigned integers. */
    public static boolean holdsIntegers(Texture texture) {
        return (Boolean) INTERNALS.call("holdsIntegers", texture);
    }

    /** Returns the bits of any texture, in the order of its own {@code read}. */
    public static int[] readWords(Texture texture) {
        return (int[]) INTERNALS.call("readWords", texture);
    }

    /** Undoes {@link #readWords}. */
    public static void writeWords(Texture texture, int[] words) {
        INTERNALS.call("writeWords", texture, words);
    }

    /** Keeps a compressed copy of textures, arrays and what fields lie in, and returns the action that puts it back. */
    public static Runnable saveContents(List<Texture> textures, List<double[]> arrays, List<Field> fields) {
        return (Runnable) INTERNALS.call("saveContents", textures, arrays, fields);
    }

    /** Returns a shader of src-shaders/core/internal. */
    public static Shader libraryShader(String name) {
        return (Shader) INTERNALS.call("libraryShader", name);
    }

    /** Checks the thread and makes the context current, for code that calls OpenGL itself. */
    public static void makeCurrent(Gpu gpu) {
        INTERNALS.call("makeCurrent", gpu);
    }

    /** Throws, naming the texture by its role, if it is closed or belongs to another context. */
    public static void checkUsable(Gpu gpu, Texture texture, String role) {
        INTERNALS.call("checkUsable", gpu, texture, role);
    }

    /** Returns OpenGL's name for a texture, and makes its context current. A PingPong's changes with each swap. */
    public static int textureId(Texture texture) {
        return (Integer) INTERNALS.call("textureId", texture);
    }

    /** Returns GLFW's handle for a window. */
    public static long windowHandle(Window window) {
        return (Long) INTERNALS.call("windowHandle", window);
    }

    /** Runs {@code free} once, with the context current, when the Gpu or the returned handle is closed. */
    public static AutoCloseable onClose(Gpu gpu, Runnable free) {
        return (AutoCloseable) INTERNALS.call("onClose", gpu, free);
    }
}
