package org.abubu.internal.spi;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Texture;
import org.abubu.Window;
import org.abubu.internal.spi.grid.Cells;

/**
 * Reaches the package-private side of {@code org.abubu}. It does so by reflection, so that the public package neither
 * exposes these calls nor depends on this one. None of it belongs in a step.
 */
public final class Core {
    private static final Map<String, Method> METHODS = new HashMap<>();

    static {
        try {
            for (Method method : Class.forName("org.abubu.Internals").getDeclaredMethods()) {
                method.setAccessible(true);
                METHODS.put(method.getName(), method);
            }
        } catch (ClassNotFoundException e) {
            throw new LinkageError("abubu-core is incomplete", e);
        }
    }

    private Core() {}

    /** Moves each texture and field of a scope that lies on this very grid object to another of the same size. */
    public static void exchangeGrid(Gpu scope, Grid from, Grid to) {
        call("exchangeGrid", scope, from, to);
    }

    /** Gives a constant to each solver of a scope that has an unset uniform of this name; returns whether any did. */
    public static boolean offerConstant(Gpu scope, String name, double value) {
        return (Boolean) call("offerConstant", scope, name, value);
    }

    /** Has a context keep up to so many programs that nothing uses, so that equal ones need no compiling. */
    public static void keepPrograms(Gpu gpu, int most) {
        call("keepPrograms", gpu, most);
    }

    /** Returns the files on disk behind the solvers of a scope. */
    @SuppressWarnings("unchecked")
    public static Set<Path> shaderFiles(Gpu scope) {
        return (Set<Path>) call("shaderFiles", scope);
    }

    /** Views a four-channel texture of ⌈nx / 4⌉ × ny as a field, with cell x in lane x % 4 of texel x / 4. */
    public static Field packedField(Float32Texture texture, Grid grid) {
        return (Field) call("packedField", texture, grid);
    }

    /** Returns the cells inside a grid's mask, for work that should follow their number and not the box. */
    public static Cells cells(Grid grid) {
        return (Cells) call("cells", grid);
    }

    /** Returns whether a grid has a fibre for each cell, rather than one for all or none. */
    public static boolean fibresVary(Grid grid) {
        return (Boolean) call("fibresVary", grid);
    }

    /** Returns the bits of any texture, in the order of its own {@code read}. */
    public static int[] readWords(Texture texture) {
        return (int[]) call("readWords", texture);
    }

    /** Undoes {@link #readWords}. */
    public static void writeWords(Texture texture, int[] words) {
        call("writeWords", texture, words);
    }

    /** Returns a shader of src-shaders/core/internal. */
    public static Shader libraryShader(String name) {
        return (Shader) call("libraryShader", name);
    }

    /** Checks the thread and makes the context current, for code that calls OpenGL itself. */
    public static void makeCurrent(Gpu gpu) {
        call("makeCurrent", gpu);
    }

    /** Throws, naming the texture by its role, if it is closed or belongs to another context. */
    public static void checkUsable(Gpu gpu, Texture texture, String role) {
        call("checkUsable", gpu, texture, role);
    }

    /** Returns OpenGL's name for a texture, and makes its context current. A PingPong's changes with each swap. */
    public static int textureId(Texture texture) {
        return (Integer) call("textureId", texture);
    }

    /** Returns GLFW's handle for a window. */
    public static long windowHandle(Window window) {
        return (Long) call("windowHandle", window);
    }

    /** Runs {@code free} once, with the context current, when the Gpu or the returned handle is closed. */
    public static AutoCloseable onClose(Gpu gpu, Runnable free) {
        return (AutoCloseable) call("onClose", gpu, free);
    }

    private static Object call(String name, Object... arguments) {
        try {
            Object result = Objects.requireNonNull(METHODS.get(name)).invoke(null, arguments);
            return Objects.requireNonNullElse(result, Void.TYPE);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw new LinkageError(name, e);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }
}
