package org.abubu.internal.volume;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.internal.spi.grid.Cells;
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
    private final Map<Integer, List<Node>> ungrouped = new LinkedHashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Node> ends = new ArrayList<>();
    public int count;

    /** Takes a value of each field for every cell of the box, with NaN outside the tissue. */
    public FilamentTrace(Cells cells, float[] a, float[] b) {
        this.cells = cells;
        this.a = a;
        this.b = b;
        strides = new int[] {1, cells.nx, cells.nx * cells.ny};
        cells.forEach((rank, index) -> {
            for (int axis = 0; axis < 3; axis++) {
                examine(index, axis);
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
            length += ends.get(i).place.distance(ends.get(i + 1).place);
        }
        return length;
    }

    /** Returns x, y and z of both ends of each segment. */
    public float[] segments() {
        float[] coordinates = new float[3 * ends.size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = ends.get(i / 3).place.get(i % 3);
        }
        return coordinates;
    }

    /** The winding number is the signed count of the times that the square's edge crosses the half-line b = 0, a > 0. */
    private void examine(int index, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        long opposite = (long) index + strides[u] + strides[v];
        if (opposite >= b.length || isOneSided(index, index + strides[u], index + strides[v], (int) opposite)) {
            return;
        }
        Vector3f start = centre(index);
        if (coordinate(index, u) == cells.side(u) - 1 || coordinate(index, v) == cells.side(v) - 1) {
            return;
        }
        int[] ring = {index, index + strides[u], (int) opposite, index + strides[v]};
        Vector3f[] crossings = {start, start};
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
                crossings[side] = centre(from).lerp(centre(to), b[from] / (b[from] - b[to]));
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
                int x = cells.x(index) + near % 3 - 1;
                int y = cells.y(index) + near / 3 % 3 - 1;
                int z = cells.z(index) + near / 9 - 1;
                if (cells.rank(x, y, z) >= 0 && ungrouped.containsKey(cells.index(x, y, z))) {
                    waiting.add(cells.index(x, y, z));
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
                for (int side = 0; side <= Math.min(1, coordinate(index, node.axis)); side++) {
                    Node other = entered.put(index - side * strides[node.axis], node);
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
                    .map(node -> new Vector3f(node.neighbours.get(0).place).lerp(node.neighbours.get(1).place, 0.5f))
                    .toList();
            for (int i = 0; i < inner.size(); i++) {
                inner.get(i).place.lerp(middles.get(i), 0.5f);
            }
        }
    }
}
