package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshBounds;
import org.abubu.internal.spi.support.Numbers;

/** The triangles of a surface that has an inside: an even number of them meet at every edge, in any orientation. */
public final class ClosedSurface {
    /** As shares of the largest coordinate: the rounding of a float, and of text with seven and with six digits. */
    private static final double[] ROUNDINGS = {2e-7, 2e-6, 2e-5};

    /** As a share of the surface's size, for one that lies far from the origin. */
    private static final double WIDEST_GAP = 1e-3;

    /** A part with up to this share of its volume within larger ones is a solid that overlaps them. */
    private static final double MOST_OVERLAP = 0.5;

    /** A part with this share or more is a cavity. A heart's inner surface often sticks out a little at the base. */
    private static final double LEAST_BURIED = 0.9;

    private final Mesh mesh;
    private final IntColumn corners = new IntColumn();
    private final BitSet loose = new BitSet();
    private int openEdges;
    private long openEdge;

    /** Joins points that differ by rounding, but only along open edges, so that a closed surface stays as it is. */
    public ClosedSurface(Mesh mesh, BitSet faces, MeshBounds bounds) throws IOException {
        this.mesh = mesh;
        if (faces.stream().mapToLong(face -> mesh.cornerCount(face) - 2).sum() > Mesh.MOST_TRIANGLES) {
            throw mesh.mistake("more than the limit of " + Mesh.count(Mesh.MOST_TRIANGLES) + " triangles");
        }
        Mesh.Triangles collect = (a, b, c) -> {
            corners.add(a);
            corners.add(b);
            corners.add(c);
        };
        faces.stream().forEach(face -> mesh.triangles(face, collect));
        findOpenEdges();
        for (int i = 0; i < ROUNDINGS.length && openEdges > 0; i++) {
            double gap = Math.min(ROUNDINGS[i] * bounds.reach(), WIDEST_GAP * bounds.longestSide());
            int[] joined = NearPoints.join(mesh, loose, gap);
            for (int at = 0; at < corners.size(); at++) {
                corners.set(at, joined[corners.get(at)]);
            }
            findOpenEdges();
        }
        if (openEdges > 0) {
            throw mesh.mistake("the surface is open, so it has no inside: " + Mesh.count(openEdges)
                    + " edges have an odd number of triangles, such as the one from " + point((int) (openEdge >> 32))
                    + " to " + point((int) openEdge)
                    + "; fill its holes and remove inner faces in a mesh editor, or give a thin wall its --thickness");
        }
    }

    private long[] sortedEdges() {
        long[] edges = new long[corners.size()];
        Arrays.setAll(edges, at -> SurfacePart.edge(corners, at));
        Arrays.sort(edges);
        return edges;
    }

    private void findOpenEdges() {
        long[] edges = sortedEdges();
        openEdges = 0;
        loose.clear();
        for (int i = 0; i < edges.length; i++) {
            if (i + 1 < edges.length && edges[i] == edges[i + 1]) {
                i++;
            } else if (edges[i] >> 32 != (int) edges[i]) {
                openEdge = openEdges++ == 0 ? edges[i] : openEdge;
                loose.set((int) (edges[i] >> 32));
                loose.set((int) edges[i]);
            }
        }
    }

    private String point(int point) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Numbers.text(Numbers.round(mesh.coordinate(point, axis), 6)))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Returns the voxels whose centres are inside. From the largest part down, each adds a solid or cuts a cavity. */
    public Voxels fill(VoxelBox box) throws IOException {
        List<SurfacePart> parts = SurfacePart.split(corners, sortedEdges()).stream()
                .map(part -> Map.entry(part, part.bulk(box)))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        BitSet tissue = new BitSet();
        for (SurfacePart part : parts) {
            int[] runs = part.runs(box);
            boolean solid = isSolid(part, runs, tissue);
            for (int i = 0; i < runs.length; i += 2) {
                tissue.set(runs[i], runs[i + 1], solid);
            }
        }
        return new Voxels(box.cells(tissue), null, box.origin());
    }

    private boolean isSolid(SurfacePart part, int[] runs, BitSet tissue) throws IOException {
        long voxels = 0;
        long buried = 0;
        for (int i = 0; i < runs.length; i += 2) {
            voxels += runs[i + 1] - runs[i];
            buried += tissue.get(runs[i], runs[i + 1]).cardinality();
        }
        if (buried > MOST_OVERLAP * voxels && buried < LEAST_BURIED * voxels) {
            throw mesh.mistake("the closed part with the corner " + point(part.corners()[0]) + " has "
                    + 100 * buried / voxels + "% of its volume within another, so it may be a solid or a cavity;"
                    + " join the two, or subtract one from the other, in a mesh editor");
        }
        return buried <= MOST_OVERLAP * voxels;
    }
}
