package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;

/**
 * Triangles of a closed surface that are joined by their edges, and so are closed by themselves.
 *
 * @param corners three points for each triangle
 * @param oriented whether two triangles meet at each edge, and run along it in opposite directions
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two of these.
record SurfacePart(int[] corners, boolean oriented) {
    /** Splits triangles into parts. The edges are sorted, with one {@link #edge} for each corner. */
    static List<SurfacePart> split(IntColumn corners, long[] edges) {
        int[] leaders = IntStream.range(0, corners.size() / 3).toArray();
        int[] lastAt = new int[edges.length];
        Arrays.fill(lastAt, -1);
        BitSet[] travelled = {new BitSet(), new BitSet()};
        BitSet clashing = new BitSet();
        for (int at = 0; at < corners.size(); at++) {
            int order = Integer.compare(corners.get(at), corners.get(next(at)));
            if (order == 0) {
                continue;
            }
            int edge = Arrays.binarySearch(edges, edge(corners, at));
            if (lastAt[edge] >= 0) {
                leaders[leader(leaders, at / 3)] = leader(leaders, lastAt[edge]);
            }
            lastAt[edge] = at / 3;
            BitSet way = travelled[order < 0 ? 0 : 1];
            if (way.get(edge)) {
                clashing.set(at / 3);
            }
            way.set(edge);
        }
        long[] byPart = IntStream.range(0, leaders.length)
                .mapToLong(triangle -> (long) leader(leaders, triangle) << 32 | triangle)
                .sorted()
                .toArray();
        List<SurfacePart> parts = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= byPart.length; to++) {
            if (to == byPart.length || byPart[to] >> 32 != byPart[from] >> 32) {
                int[] triangles = Arrays.stream(byPart, from, to)
                        .mapToInt(key -> (int) key)
                        .toArray();
                int[] points = new int[3 * triangles.length];
                Arrays.setAll(points, at -> corners.get(3 * triangles[at / 3] + at % 3));
                parts.add(new SurfacePart(points, Arrays.stream(triangles).noneMatch(clashing::get)));
                from = to;
            }
        }
        return parts;
    }

    /** Returns the edge from a corner to the next of its triangle, with the lesser point in the upper half. */
    static long edge(IntColumn corners, int at) {
        int a = corners.get(at);
        int b = corners.get(next(at));
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }

    private static int next(int at) {
        return at % 3 == 2 ? at - 2 : at + 1;
    }

    private static int leader(int[] leaders, int triangle) {
        int at = triangle;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    /** Returns the volume of the part's own box, in voxels. */
    double bulk(VoxelBox box) {
        return side(box, 0) * side(box, 1) * side(box, 2);
    }

    private double side(VoxelBox box, int axis) {
        var places = Arrays.stream(corners)
                .mapToDouble(point -> box.place(point, axis))
                .summaryStatistics();
        return places.getMax() - places.getMin();
    }

    /** Returns where each run of voxels inside this part starts and ends, as indices in the box. */
    int[] runs(VoxelBox box) throws IOException {
        int[] front = crossings(box, 1);
        int[] back = crossings(box, -1);
        IntStream.Builder ends = IntStream.builder();
        boolean inside = false;
        int fronts = 0;
        int backs = 0;
        while (fronts < front.length || backs < back.length) {
            int cell = Math.min(
                    fronts < front.length ? front[fronts] : Integer.MAX_VALUE,
                    backs < back.length ? back[backs] : Integer.MAX_VALUE);
            while (fronts < front.length && front[fronts] == cell) {
                fronts++;
            }
            while (backs < back.length && back[backs] == cell) {
                backs++;
            }
            // The winding number also counts where a part passes through itself, but it needs an orientation.
            if (inside != (oriented ? fronts != backs : (fronts + backs) % 2 == 1)) {
                inside = !inside;
                ends.add(cell);
            }
        }
        return ends.build().toArray();
    }

    /** Returns the sorted voxels that follow the crossings of the triangles that face one way. */
    private int[] crossings(VoxelBox box, int facing) throws IOException {
        Rays rays = new Rays(box, 0);
        IntColumn cells = new IntColumn();
        for (int at = 0; at < corners.length; at += 3) {
            if (rays.facing(corners[at], corners[at + 1], corners[at + 2]) == facing) {
                rays.cross(corners[at], corners[at + 1], corners[at + 2], (cell, before) -> cells.add(cell));
            }
            if (cells.size() > Voxels.MOST_TISSUE) {
                throw box.mesh.mistake("the rows of voxels enter the surface more than the limit of "
                        + Mesh.count(Voxels.MOST_TISSUE) + " times" + box.coarser());
            }
        }
        return IntStream.range(0, cells.size()).map(cells::get).sorted().toArray();
    }
}
