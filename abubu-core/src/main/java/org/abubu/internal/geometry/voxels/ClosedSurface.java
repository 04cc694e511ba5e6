package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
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

    private void findOpenEdges() {
        long[] edges = new long[corners.size()];
        for (int at = 0; at < edges.length; at++) {
            int a = corners.get(at);
            int b = corners.get(at % 3 == 2 ? at - 2 : at + 1);
            edges[at] = (long) Math.min(a, b) << 32 | Math.max(a, b);
        }
        Arrays.sort(edges);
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

    /** Returns the voxels whose centres are inside, by counting the crossings of a ray along each row. */
    public Voxels fill(VoxelBox box) throws IOException {
        long[] crossings = new long[box.side(0) * box.side(1) * box.side(2) / Long.SIZE + 1];
        Rays rays = new Rays(box, 0);
        Rays.Crossing flip = (cell, before) -> crossings[cell / Long.SIZE] ^= 1L << cell;
        for (int at = 0; at < corners.size(); at += 3) {
            rays.cross(corners.get(at), corners.get(at + 1), corners.get(at + 2), flip);
        }
        // A running parity. Each row has an even number of crossings, so it needs no restart.
        long carry = 0;
        for (int i = 0; i < crossings.length; i++) {
            long word = crossings[i];
            for (int shift = 1; shift < Long.SIZE; shift *= 2) {
                word ^= word << shift;
            }
            crossings[i] = word ^ carry;
            carry = crossings[i] >> 63;
        }
        return new Voxels(box.cells(BitSet.valueOf(crossings)), null, box.origin());
    }
}
