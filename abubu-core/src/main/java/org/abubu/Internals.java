package org.abubu;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;

/** The inside of {@code org.abubu.internal.spi.Core}, which documents each method and calls it by name. */
final class Internals {
    private Internals() {}

    @SuppressWarnings("ReferenceEquality") // An equal grid may belong to something else.
    static void exchangeGrid(Gpu scope, Grid from, Grid to) {
        scope.check();
        for (Placement placement : scope.resources(Placement.class)) {
            if (placement.grid == from) {
                placement.grid = to;
            }
        }
    }

    static boolean offerConstant(Gpu scope, String name, double value) {
        boolean taken = false;
        for (Solver solver : scope.resources(Solver.class)) {
            if (solver.pass.uniforms.awaits(name)) {
                solver.setConstant(name, value);
                taken = true;
            }
        }
        return taken;
    }

    static void keepPrograms(Gpu gpu, int most) {
        gpu.check();
        gpu.connection.keepPrograms(most);
    }

    static Set<Path> shaderFiles(Gpu scope) {
        Set<Path> files = new TreeSet<>();
        scope.resources(Solver.class).forEach(solver -> files.addAll(solver.pass.files()));
        return files;
    }

    static Field packedField(Float32Texture texture, Grid grid) {
        boolean fits = texture.width() == (grid.width() + 3) / 4 && texture.height() == grid.height();
        if (texture.channels() != 4 || !fits || grid.dimensions() == 3) {
            throw new IllegalArgumentException(texture + " cannot hold the " + grid + " grid at four cells a texel");
        }
        Placement placement = new Placement(grid, true);
        new Lease(texture.image().helpers, "Field", placement, () -> {}).check();
        return new Field(new TextureStore(texture, placement, 0, 4), null);
    }

    static Field hostField(Gpu gpu, Grid grid, CellValues values) {
        return new Field(new HostStore(gpu, grid, null, values), null);
    }

    static Grid withAssumedSpacing(Grid grid, double spacing) {
        return grid.withSpacing(spacing, true);
    }

    static boolean isSpacingAssumed(Grid grid) {
        return grid.isSpacingAssumed();
    }

    static Cells cells(Grid grid) {
        return grid.cells;
    }

    static boolean fibresVary(Grid grid) {
        return grid.fibres != null && !grid.fibres.isUniform();
    }

    static boolean holdsIntegers(Texture texture) {
        return texture.image().gl.format.unsigned();
    }

    static int[] readWords(Texture texture) {
        return texture.image().readInts();
    }

    static void writeWords(Texture texture, int[] words) {
        texture.image().enter().write(words);
    }

    static Runnable saveContents(List<Texture> textures, List<double[]> arrays, List<Field> fields) {
        return new SavedContents(textures, arrays, fields);
    }

    static Shader libraryShader(String name) {
        return Shader.library(name);
    }

    static void makeCurrent(Gpu gpu) {
        gpu.enter();
    }

    static void checkUsable(Gpu gpu, Texture texture, String role) {
        texture.image().lease.checkUsableOn(gpu, role);
    }

    static int textureId(Texture texture) {
        return texture.image().enter().id;
    }

    static long windowHandle(Window window) {
        return window.lease.enter().device.window();
    }

    static AutoCloseable onClose(Gpu gpu, Runnable free) {
        return new Lease(gpu, "resource", free, free)::close;
    }
}
