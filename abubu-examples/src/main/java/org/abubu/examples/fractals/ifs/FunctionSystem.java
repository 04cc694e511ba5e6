package org.abubu.examples.fractals.ifs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** An iterated function system: contractions of 2, 3 or 4 dimensions, with probabilities that sum to 1. */
final class FunctionSystem {
    private static final int MAX_SPLITS = 50_000;

    final int dimensions;
    final List<AffineMap> maps;

    /** The largest stretch of any map. */
    final double contractivity;

    /** A point of the attractor. */
    final Vector4dc anchor;

    /** The whole attractor lies within this distance of the anchor. */
    final double radius;

    /** For each map, the sum of the probabilities up to and including its own, scaled so that the last sum is 1. */
    final double[] cumulative;

    FunctionSystem(int dimensions, List<AffineMap> maps) {
        this.dimensions = dimensions;
        this.maps = List.copyOf(maps);
        contractivity = maps.stream().mapToDouble(AffineMap::stretch).max().orElseThrow();
        double total = maps.stream().mapToDouble(AffineMap::probability).sum();
        cumulative = maps.stream().mapToDouble(map -> map.probability() / total).toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        Vector4dc fixed = maps.get(0).fixedPoint();
        anchor = fixed;
        radius = maps.stream()
                .mapToDouble(map -> map.apply(fixed, new Vector4d()).distance(fixed) / (1 - map.stretch()))
                .max()
                .orElseThrow();
    }

    /** Returns the number of steps that shrink any point's distance from the attractor by this factor. */
    long stepsToReach(double resolution) {
        return Math.max(1, (long) Math.ceil(Math.log(resolution) / Math.log(contractivity)));
    }

    /** A piece of the attractor, w(A), for which direction·w(x) = along·x + offset. */
    private record Piece(Vector4dc along, double offset, double bound) {}

    /**
     * Returns the greatest value of direction·x on the attractor, by splitting whichever piece might hold it. Where
     * too many pieces tie, as on a straight edge, it is the greatest value met at a point of the attractor.
     */
    double farthestAlong(Vector4dc direction) {
        PriorityQueue<Piece> pieces =
                new PriorityQueue<>(Comparator.comparingDouble(Piece::bound).reversed());
        pieces.add(new Piece(direction, 0, Double.POSITIVE_INFINITY));
        List<Vector4d> known = maps.stream().map(AffineMap::fixedPoint).toList();
        double best = Double.NEGATIVE_INFINITY;
        for (int splits = 0; splits < MAX_SPLITS && pieces.element().bound() > best + 1e-6 * radius; ) {
            Piece piece = pieces.remove();
            for (int i = 0; i < maps.size(); i++, splits++) {
                best = Math.max(best, piece.offset() + piece.along().dot(known.get(i)));
                Vector4d along = maps.get(i).matrix().transformTranspose(new Vector4d(piece.along()));
                double offset = piece.offset() + piece.along().dot(maps.get(i).shift());
                pieces.add(new Piece(along, offset, offset + along.dot(anchor) + along.length() * radius));
            }
        }
        return best;
    }

    /** Returns points of the attractor, by random iteration in float64 from each map's fixed point in turn. */
    List<Vector4dc> sample(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Vector4dc> points = new ArrayList<>();
        for (AffineMap first : maps) {
            Vector4d point = first.fixedPoint();
            for (int i = 0; i < count / maps.size(); i++) {
                points.add(point);
                point = mapFor(random.nextDouble()).apply(point, new Vector4d());
            }
        }
        return points;
    }

    private AffineMap mapFor(double random) {
        int i = 0;
        while (i < maps.size() - 1 && random >= cumulative[i]) {
            i++;
        }
        return maps.get(i);
    }
}
