package org.abubu.internal.checkpoint;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.io.ArchiveReader;
import org.abubu.internal.io.ArchiveWriter;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;

/** Stores a whole grid in a checkpoint, so that a run resumes without the files that the grid came from. */
final class StoredGrid {
    private StoredGrid() {}

    static Manifest.Shape write(ArchiveWriter out, String name, Grid grid) throws IOException {
        Manifest.Shape shape = new Manifest.Shape();
        Cells cells = Core.cells(grid);
        shape.size = grid.size();
        shape.spacing = grid.hasSpacing() ? grid.spacing() : 0;
        shape.origin = IntStream.range(0, 3).mapToDouble(grid::origin).toArray();
        shape.boundaries =
                IntStream.range(0, 3).mapToObj(i -> grid.boundary(i).name()).toList();
        shape.stencil = grid.stencil().name();
        shape.masked = !cells.isWhole();
        if (shape.masked) {
            out.array(name + "/mask", "|u1", cells.shape(), (to, i) -> to.put((byte) (cells.rank(i) >= 0 ? 1 : 0)));
        }
        shape.regions = grid.hasRegions();
        if (shape.regions) {
            out.array(name + "/regions", "<i4", new int[] {cells.count()}, (to, rank) -> {
                int index = cells.indexOfRank(rank);
                to.putInt(grid.region(cells.x(index), cells.y(index), cells.z(index)));
            });
        }
        if (grid.hasFibres()) {
            shape.fibres = Core.fibresVary(grid) ? "each" : "uniform";
            out.array(name + "/fibres", "<f4", new int[] {Core.fibresVary(grid) ? cells.count() : 1, 3}, (to, i) -> {
                int index = cells.indexOfRank(i / 3);
                to.putFloat((float) grid.fibre(cells.x(index), cells.y(index), cells.z(index))[i % 3]);
            });
        }
        return shape;
    }

    static Grid read(ArchiveReader in, String name, Manifest.Shape shape) throws IOException {
        List<Grid.Boundary> edges =
                shape.boundaries.stream().map(Grid.Boundary::valueOf).toList();
        Grid grid = Grid.of(shape.size)
                .withOrigin(shape.origin[0], shape.origin[1], shape.origin[2])
                .withBoundary(edges.get(0), edges.get(1), edges.get(2))
                .withStencil(Grid.Stencil.valueOf(shape.stencil));
        grid = shape.spacing > 0 ? grid.withSpacing(shape.spacing) : grid;
        if (shape.masked) {
            Cells box = Core.cells(grid);
            BitSet inside = new BitSet();
            in.array(name + "/mask", "|u1", box.shape(), (from, i) -> inside.set(i, from.get() != 0));
            grid = grid.withMask((x, y, z) -> inside.get(box.index(x, y, z)));
        }
        Cells cells = Core.cells(grid);
        if (shape.regions) {
            int[] count = {cells.count()};
            in.expect(name + "/regions", "<i4", count);
            int[] tags = new int[cells.count()];
            in.array(name + "/regions", "<i4", count, (from, rank) -> tags[rank] = from.getInt());
            grid = grid.withRegions((x, y, z) -> tags[cells.rank(x, y, z)]);
        }
        if (shape.fibres.equals("none")) {
            return grid;
        }
        int[] size = {shape.fibres.equals("each") ? cells.count() : 1, 3};
        in.expect(name + "/fibres", "<f4", size);
        float[] f = new float[Math.multiplyExact(3, size[0])];
        in.array(name + "/fibres", "<f4", size, (from, i) -> f[i] = from.getFloat());
        if (!shape.fibres.equals("each")) {
            return grid.withFibres(f[0], f[1], f[2]);
        }
        return grid.withFibres((x, y, z) -> {
            int at = 3 * cells.rank(x, y, z);
            return new double[] {f[at], f[at + 1], f[at + 2]};
        });
    }
}
