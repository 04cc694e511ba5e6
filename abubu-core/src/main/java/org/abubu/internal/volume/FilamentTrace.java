package org.abubu.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Lattice;
import org.joml.Vector3f;

/** The lines on which two fields are both zero, at one moment. Lengths are in cells. */
public final class FilamentTrace {
    private static final int FEWEST_CELLS = 5;
    private static final int SMOOTHING_ROUNDS = 6;

    /** Where a line pierces the square that starts at a cell and faces along an axis. */
    private record Node(int axis, Vector3f place, List<Node> neighbours) {}

    private final Cells cells;
    private final float[] a;
    private final float[] b;
    private final int[] strides;
    private final boolean[] periodic = new boolean[3];
    private final Map<Integer, List<Node>> ungrouped = new LinkedHashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Node> ends = new ArrayList<>();
    public int count;

    /** Takes a value of each field for every cell of the box, with NaN outside the tissue. */
    public FilamentTrace(Lattice lattice, float[] a, float[] b) {
        cells = lattice.cells();
        for (int axis = 0; axis < 3; axis++) { // With fewer cells, both ways round lead to the same neighbour.
            periodic[axis] = lattice.isPeriodic(axis) && cells.side(axis) > 2;
        }
        this.a = a;
        this.b = b;
        strides = new int[] {1, cells.nx, cells.nx * cells.ny};
        int[] next = new int[3];
        cells.forEach((rank, index) -> {
            Arrays.setAll(next, axis -> moved(index, axis, 1));
            for (int axis = 0; axis < 3; axis++) {
                examine(index, next, axis);
            }
        });
        int fewest = Math.min(FEWEST_CELLS, Math.min(cells.nx, Math.min(cells.ny, cells.nz)));
        while (!ungrouped.isEmpty()) {
            Map<Integer, List<Node>> group = takeGroup();
            if (group.size() >= fewest) {
                count++;
                join(group);
            }
        }
        smooth();
    }

    public double length() {
        double length = 0;
        for (int i = 0; i < ends.size(); i += 2) {
            length += ends.get(i).place.distance(seenFrom(ends.get(i), ends.get(i + 1)));
        }
        return length;
    }

    /** Returns x, y and z of both ends of each segment. */
    public float[] segments() {
        float[] coordinates = new float[3 * ends.size()];
        for (int i = 0; i < ends.size(); i++) {
            Vector3f place = seenFrom(ends.get(i - i % 2), ends.get(i));
            for (int axis = 0; axis < 3; axis++) {
                coordinates[3 * i + axis] = place.get(axis);
            }
        }
        return coordinates;
    }

    /** Returns a copy of a node's place, moved by whole periods to lie nearest to another node. */
    private Vector3f seenFrom(Node from, Node node) {
        Vector3f place = new Vector3f(node.place);
        for (int axis = 0; axis < 3; axis++) {
            float side = cells.side(axis);
            float turns = periodic[axis] ? Math.round((place.get(axis) - from.place.get(axis)) / side) : 0;
            place.setComponent(axis, place.get(axis) - turns * side);
        }
        return place;
    }

    /** Returns the index of the cell that is -1, 0 or 1 further along an axis, or -1 if there is none or none was given. */
    private int moved(int index, int axis, int step) {
        int to = coordinate(index, axis) + step;
        int wrapped = Math.floorMod(to, cells.side(axis));
        return index < 0 || (to != wrapped && !periodic[axis]) ? -1 : index + (wrapped - to + step) * strides[axis];
    }

    /** The winding number is the signed count of the times that the square's edge crosses the half-line b = 0, a > 0. */
    private void examine(int index, int[] next, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        if (next[u] < 0 || next[v] < 0) {
            return;
        }
        int opposite = next[u] - index + next[v];
        if (isOneSided(index, next[u], next[v], opposite)) {
            return;
        }
        int[] ring = {index, next[u], opposite, next[v]};
        Vector3f[] corners = {centre(index), centre(index), centre(index), centre(index)};
        for (int i = 0; i < 2; i++) {
            corners[1 + i].setComponent(u, corners[0].get(u) + 1);
            corners[2 + i].setComponent(v, corners[0].get(v) + 1);
        }
        Vector3f[] crossings = {corners[0], corners[0]};
        double[] values = new double[2];
        int winding = 0;
        for (int edge = 0; edge < 4; edge++) {
            int from = ring[edge];
            int to = ring[(edge + 1) % 4];
            if (!Float.isFinite(a[from] + b[from])) {
                return;
            }
            if (b[from] >= 0 != b[to] >= 0) {
                // These products are exact, so the four squares at an edge agree, and equal fields have no winding.
                double value = ((double) a[to] * b[from] - (double) a[from] * b[to]) / ((double) b[from] - b[to]);
                int side = value > 0 ? 1 : 0;
                winding += b[to] >= 0 ? side : -side;
                crossings[side] =
                        new Vector3f(corners[edge]).lerp(corners[(edge + 1) % 4], b[from] / (b[from] - b[to]));
                values[side] = value;
            }
        }
        if (winding != 0) {
            Vector3f place = crossings[0].lerp(crossings[1], (float) (values[0] / (values[0] - values[1])));
            ungrouped
                    .computeIfAbsent(index, unused -> new ArrayList<>())
                    .add(new Node(axis, place, new ArrayList<>(2)));
        }
    }

    private boolean isOneSided(int first, int second, int third, int fourth) {
        boolean side = b[first] >= 0;
        return side == b[second] >= 0 && side == b[third] >= 0 && side == b[fourth] >= 0;
    }

    private int coordinate(int index, int axis) {
        return index / strides[axis] % cells.side(axis);
    }

    private Vector3f centre(int index) {
        return new Vector3f(cells.x(index) + 0.5f, cells.y(index) + 0.5f, cells.z(index) + 0.5f);
    }

    /** Removes and returns a group of pierced cells that touch, if only at corners. */
    private Map<Integer, List<Node>> takeGroup() {
        Map<Integer, List<Node>> group = new LinkedHashMap<>();
        List<Integer> waiting =
                new ArrayList<>(List.of(ungrouped.keySet().iterator().next()));
        while (!waiting.isEmpty()) {
            int index = waiting.remove(waiting.size() - 1);
            List<Node> found = ungrouped.remove(index);
            if (found == null) {
                continue;
            }
            group.put(index, found);
            for (int near = 0; near < 27; near++) {
                int other = moved(moved(moved(index, 0, near % 3 - 1), 1, near / 3 % 3 - 1), 2, near / 9 - 1);
                if (ungrouped.containsKey(other)) {
                    waiting.add(other);
                }
            }
        }
        return group;
    }

    /** A line that enters a cube of eight cells by one square leaves it by another. */
    private void join(Map<Integer, List<Node>> group) {
        Map<Integer, Node> entered = new HashMap<>();
        group.forEach((index, found) -> {
            for (Node node : found) {
                nodes.add(node);
                for (int cube : new int[] {index, moved(index, node.axis, -1)}) {
                    Node other = cube < 0 ? null : entered.put(cube, node);
                    if (other != null) {
                        other.neighbours.add(node);
                        node.neighbours.add(other);
                        ends.add(other);
                        ends.add(node);
                    }
                }
            }
        });
    }

    /** A front that is one cell wide leaves the line jagged. Its ends and forks stay where they are. */
    private void smooth() {
        List<Node> inner =
                nodes.stream().filter(node -> node.neighbours.size() == 2).toList();
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            List<Vector3f> middles = inner.stream()
                    .map(node ->
                            seenFrom(node, node.neighbours.get(0)).lerp(seenFrom(node, node.neighbours.get(1)), 0.5f))
                    .toList();
            for (int i = 0; i < inner.size(); i++) {
                inner.get(i).place.lerp(middles.get(i), 0.5f);
            }
        }
    }
}
