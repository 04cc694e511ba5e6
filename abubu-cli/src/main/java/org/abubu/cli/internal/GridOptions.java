package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.abubu.GeometryFile;
import org.abubu.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The changes that a run makes to its scenario's grid. */
final class GridOptions {
    @Option(names = "--size", paramLabel = "N[xN[xN]]", description = "Cells: 400 is a cable, 512x512 a sheet.")
    @Nullable
    String size;

    @Option(names = "--dx", paramLabel = "DX", description = "The distance between cells; cm in tissue.")
    @Nullable
    Double dx;

    @Option(
            names = "--boundary",
            paramLabel = "KIND[,KIND[,KIND]]",
            description = "no-flux, periodic or fixed; or one for each axis.")
    @Nullable
    String boundary;

    @Option(names = "--stencil", paramLabel = "5|9", description = "The points of the Laplacian on a sheet.")
    @Nullable
    Integer stencil;

    @Option(
            names = "--geometry",
            paramLabel = "FILE",
            description =
                    "The tissue: a mesh (.pts, .vtk, .vtu, .msh, .node), a surface (.stl, .obj, .ply) or voxels (.bbg, .json, .npy, .png). Needs --dx.")
    @Nullable
    Path geometry;

    @Option(
            names = "--geometry-unit",
            paramLabel = "cm|mm|um|m",
            description =
                    "The unit of a mesh's coordinates: by default um for openCARP, and cm for STL and TetGen. --dx is always in cm.")
    @Nullable
    String unit;

    @Option(names = "--thickness", paramLabel = "CM", description = "Makes a surface the middle of a wall this thick.")
    @Nullable
    Double thickness;

    @Option(names = "--tag-array", paramLabel = "NAME|none", description = "The mesh's array that holds its tags.")
    @Nullable
    String tagArray;

    @Option(
            names = {"--fibre-array", "--fiber-array"},
            paramLabel = "NAME|none",
            description = "The mesh's array that holds its fibres.")
    @Nullable
    String fibreArray;

    @Option(
            names = {"--fibres", "--fibers"},
            paramLabel = "FILE|X,Y[,Z]|RULE",
            description = "The fibres: a .npy file, one direction for all cells, or a rule such as endo=1:epi=2.")
    @Nullable
    String fibres;

    @Option(
            names = "--regions",
            paramLabel = "FILE",
            description = "A whole number for each cell, the tag of its region: .npy, .csv or a grey .png.")
    @Nullable
    Path regions;

    /** Whether --dx alone changes the number of cells, and not the size of the tissue. */
    boolean keepsExtent;

    /** A run asks for its settings more than once, but the files are read and described only the first time. */
    private @Nullable Grid tissue;

    /** Returns whether the user has asked for a grid, as opposed to one cell. */
    boolean isGiven() {
        return size != null || dx != null || geometry != null;
    }

    /** Reads the geometry and fibre files, and returns the change to the grid. */
    UnaryOperator<Grid> change(PrintWriter messages) throws IOException {
        if (geometry == null) {
            if (unit != null || thickness != null) {
                throw new IllegalArgumentException(
                        (unit != null ? "--geometry-unit" : "--thickness") + " needs --geometry");
            }
            if (tagArray != null || fibreArray != null) {
                throw new IllegalArgumentException(
                        (tagArray != null ? "--tag-array" : "--fibre-array") + " needs --geometry");
            }
            return start -> coupled(withFibres(withRegions(resized(start))));
        }
        if (tissue == null) {
            List<String> notes = new ArrayList<>();
            tissue = read(geometry, notes);
            messages.println(geometry + ": " + tissue.describe().replace("\n", "\n  "));
            notes.forEach(note -> messages.println("  " + note));
        }
        Grid shape = tissue;
        return start -> coupled(shape.dimensions() == 2 ? shape.withStencil(start.stencil()) : shape);
    }

    private Grid read(Path file, List<String> notes) throws IOException {
        if (size != null) {
            throw new IllegalArgumentException("give --geometry or --size, not both: the file decides the size");
        }
        if (dx == null) {
            throw new IllegalArgumentException(
                    file + " does not store the size of a voxel; give it in cm, as in --dx 0.025");
        }
        if (fibres != null && fibreArray != null) {
            throw new IllegalArgumentException("give --fibres or --fibre-array, not both");
        }
        if (regions != null && tagArray != null) {
            throw new IllegalArgumentException("give --regions or --tag-array, not both");
        }
        GeometryFile source = GeometryFile.of(file).withNotes(notes::add);
        source = unit == null ? source : source.withUnit(unit);
        source = thickness == null ? source : source.withThickness(thickness);
        source = tagArray == null ? source : source.withTagArray(tagArray);
        source = fibreArray == null ? source : source.withFibreArray(fibreArray);
        if (fibres != null && FibreRules.isRule(fibres) && regions == null) {
            return source.withFibres(FibreRules.parse(fibres)).read(dx);
        }
        // What another option replaces is not read, so it cannot be ambiguous.
        source = regions == null ? source : source.withTagArray("none");
        source = fibres == null ? source : source.withFibreArray("none");
        return withFibres(withRegions(source.read(dx)));
    }

    private Grid resized(Grid start) {
        Grid grid = start;
        if (size != null) {
            // A heart's mask cannot be resized, so a new size gives a plain box.
            boolean heart = start.dimensions() == 3 && start.cells() < start.width() * start.height() * start.depth();
            grid = (heart ? Grid.of(1).withSpacing(start.spacing()) : start)
                    .withSize(Arguments.integers("--size", size, "400 or 512x512"));
        }
        if (dx == null) {
            return grid;
        }
        Grid spaced = grid.withSpacing(dx);
        return keepsExtent && size == null
                ? spaced.withSize(Arrays.stream(grid.size())
                        .map(cells -> (int) Math.max(1, Math.rint(cells * start.spacing() / spaced.spacing())))
                        .toArray())
                : spaced;
    }

    private Grid withFibres(Grid grid) {
        if (fibres == null) {
            return grid;
        }
        if (FibreRules.isRule(fibres)) {
            return grid.withFibres(FibreRules.parse(fibres));
        }
        if (fibres.toLowerCase(Locale.ROOT).endsWith(".npy")) {
            try {
                return grid.withFibres(Path.of(fibres));
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        double[] direction = Arguments.numbers("--fibres", fibres, 2, 3, "fibres.npy or 1,1,0");
        return grid.withFibres(direction[0], direction[1], direction.length > 2 ? direction[2] : 0);
    }

    private Grid withRegions(Grid grid) {
        try {
            return regions == null ? grid : grid.withRegions(regions);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private Grid coupled(Grid start) {
        Grid grid = start;
        if (boundary != null) {
            List<Grid.Boundary> kinds = Arrays.stream(boundary.split(",", 3))
                    .map(kind -> Arguments.choice("boundary", kind, Grid.Boundary.values()))
                    .toList();
            grid = switch (kinds.size()) {
                case 1 -> grid.withBoundary(kinds.get(0));
                case 2 -> grid.withBoundary(kinds.get(0), kinds.get(1));
                default -> grid.withBoundary(kinds.get(0), kinds.get(1), kinds.get(2));
            };
        }
        if (stencil != null) {
            if (stencil != 5 && stencil != 9) {
                throw new IllegalArgumentException("--stencil is 5 or 9, not " + stencil);
            }
            grid = grid.withStencil(stencil == 5 ? Grid.Stencil.FIVE_POINT : Grid.Stencil.NINE_POINT);
        }
        return grid;
    }
}
