package org.abubu.examples.fractals.ifs;

import java.util.BitSet;
import java.util.function.Consumer;
import org.abubu.examples.fractals.common.ViewRegion;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/**
 * B ← ∪ Wᵢ(B) on a lattice: the centre of each lit cell is mapped forwards, and lights the cell that it lands in. It
 * runs on the host, where only lit cells cost time; a pass on the GPU would visit every cell of a 4D lattice.
 *
 * <p>In the plane the cells are the view's pixels, and continue beyond it to hold the whole attractor. Otherwise they are
 * cubes that fill the attractor's box.
 */
final class SetIteration {
    /** The most cells along a side, by the number of dimensions. */
    private static final int[] MAX_ALONG = {0, 0, 8192, 400, 96};

    /** Extra cells round the attractor's box, because a cell's centre is not exactly on the attractor. */
    private static final int MARGIN = 2;

    private final FunctionSystem system;
    private final ParallelProjection projection;
    private final int[] size = {1, 1, 1, 1};
    private final Vector4d origin = new Vector4d().zero();
    private final double cell;
    private BitSet lit = new BitSet();
    private int generation;

    /** @param corner whether to start from the top left tenth of the view or the box, and not from all of it */
    SetIteration(FunctionSystem system, ParallelProjection projection, boolean corner) {
        this.system = system;
        this.projection = projection;
        int dimensions = system.dimensions;
        Vector4d low = new Vector4d().zero();
        Vector4d high = new Vector4d().zero();
        for (int axis = 0; axis < dimensions; axis++) {
            high.setComponent(axis, system.farthestAlong(new Vector4d().zero().setComponent(axis, 1)));
            low.setComponent(axis, -system.farthestAlong(new Vector4d().zero().setComponent(axis, -1)));
        }
        Vector4d startLow = new Vector4d(low);
        Vector4d startHigh = new Vector4d(high);
        int most = MAX_ALONG[dimensions];
        if (dimensions == 2) {
            ViewRegion view = projection.region();
            double half = projection.spacing() * projection.grid().height() / 2;
            startLow.set(view.x() - view.span() / 2, view.y() - half, 0, 0);
            startHigh.set(view.x() + view.span() / 2, view.y() + half, 0, 0);
            most = Math.max(
                    most, Math.max(projection.grid().width(), projection.grid().height()));
        }
        Vector4d extent = new Vector4d(high).max(startHigh).sub(new Vector4d(low).min(startLow));
        cell = projection.spacing()
                * Math.max(1, Math.ceil(extent.get(extent.maxComponent()) / projection.spacing() / most - 1e-6));
        int[] from = new int[4];
        int[] to = {1, 1, 1, 1};
        for (int axis = 0; axis < dimensions; axis++) {
            int before = Math.max(0, cells(startLow.get(axis) - low.get(axis)) + MARGIN);
            int along = Math.max(1, cells(startHigh.get(axis) - startLow.get(axis)));
            int lights = corner ? Math.max(1, along / 10) : along;
            origin.setComponent(axis, startLow.get(axis) - before * cell);
            size[axis] = Math.max(before + along, cells(high.get(axis) - origin.get(axis)) + MARGIN);
            from[axis] = axis == 1 ? before + along - lights : before;
            to[axis] = from[axis] + lights;
        }
        lightBox(from, to);
    }

    private int cells(double length) {
        return (int) Math.ceil(length / cell - 1e-6);
    }

    private void lightBox(int[] from, int[] to) {
        for (int w = from[3]; w < to[3]; w++) {
            for (int z = from[2]; z < to[2]; z++) {
                for (int y = from[1]; y < to[1]; y++) {
                    int row = ((w * size[2] + z) * size[1] + y) * size[0];
                    lit.set(row + from[0], row + to[0]);
                }
            }
        }
    }

    int generation() {
        return generation;
    }

    int litCells() {
        return lit.cardinality();
    }

    /** Takes one step, and returns whether it changed the set. */
    boolean advance() {
        BitSet next = new BitSet(lit.size());
        Vector4d image = new Vector4d();
        for (AffineMap map : system.maps) {
            forEachCentre(centre -> light(next, map.apply(centre, image)));
        }
        if (next.isEmpty()) {
            light(next, system.anchor); // Any set but the empty one converges to the attractor.
        }
        boolean changed = !next.equals(lit);
        lit = next;
        generation++;
        return changed;
    }

    /** Lights the cell that holds a point. A point beyond the lattice is dropped. */
    private void light(BitSet cells, Vector4dc point) {
        int index = 0;
        for (int axis = system.dimensions - 1; axis >= 0; axis--) {
            double along = (point.get(axis) - origin.get(axis)) / cell;
            if (!(along >= 0 && along < size[axis])) {
                return;
            }
            index = index * size[axis] + (int) along;
        }
        cells.set(index);
    }

    private void forEachCentre(Consumer<Vector4dc> action) {
        Vector4d centre = new Vector4d().zero();
        for (int index = lit.nextSetBit(0); index >= 0; index = lit.nextSetBit(index + 1)) {
            int rest = index;
            for (int axis = 0; axis < system.dimensions; axis++) {
                centre.setComponent(axis, origin.get(axis) + (rest % size[axis] + 0.5) * cell);
                rest /= size[axis];
            }
            action.accept(centre);
        }
    }

    /** Returns 1 for each pixel that shows a lit cell, and 0 for the others. */
    float[] image() {
        float[] image = new float[projection.grid().cells()];
        int side = (int) Math.min(1 << 20, Math.round(cell / projection.spacing()));
        forEachCentre(centre -> projection.mark(image, centre, side, 1));
        return image;
    }
}
