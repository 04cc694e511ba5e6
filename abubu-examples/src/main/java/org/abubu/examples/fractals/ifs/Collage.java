package org.abubu.examples.fractals.ifs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/**
 * The collage theorem: a target within E of the union of its images is within E / (1 − S) of the attractor. All three
 * sets are sampled, so the distances are only as accurate as the samples' spacing.
 *
 * @param outline points along the target's edge
 * @param inside points of its area, if it is filled
 * @param images the outline under each map
 * @param error E
 * @param distance from the target to the attractor
 */
record Collage(
        List<Vector4dc> outline,
        List<Vector4dc> inside,
        List<List<Vector4dc>> images,
        double error,
        double bound,
        double distance) {
    private static final int ACROSS_AREA = 200;
    private static final int ALONG_OUTLINE = 4000;
    private static final int MAX_IMAGE_POINTS = 400_000;
    private static final int ATTRACTOR_POINTS = 200_000;

    /**
     * Measures the target whose path has these corners. With no corners, the path joins the maps' fixed points.
     *
     * @param filled whether the area inside the path belongs to the target
     */
    static Collage of(FunctionSystem system, List<Vector4dc> corners, boolean filled) {
        if (filled && system.dimensions > 2) {
            throw new IllegalArgumentException("only a target in 2 dimensions can be filled");
        }
        List<Vector4dc> path = new ArrayList<>(corners);
        if (corners.isEmpty()) {
            system.maps.forEach(map -> path.add(map.fixedPoint()));
        }
        if (filled || corners.isEmpty()) {
            path.add(path.get(0));
        }
        int most = MAX_IMAGE_POINTS / system.maps.size();
        List<Vector4dc> outline = along(path, Math.min(ALONG_OUTLINE, most));
        List<Vector4dc> inside = filled ? area(path, (int) Math.min(ACROSS_AREA, Math.sqrt(most))) : List.of();
        List<Vector4dc> target =
                Stream.concat(outline.stream(), inside.stream()).toList();
        double error = Hausdorff.distance(
                target, images(system, target).stream().flatMap(List::stream).toList());
        double distance = Hausdorff.distance(target, system.sample(ATTRACTOR_POINTS, 0));
        return new Collage(
                outline, inside, images(system, outline), error, error / (1 - system.contractivity), distance);
    }

    private static List<List<Vector4dc>> images(FunctionSystem system, List<Vector4dc> points) {
        return system.maps.stream()
                .map(map -> points.stream()
                        .<Vector4dc>map(point -> map.apply(point, new Vector4d()))
                        .toList())
                .toList();
    }

    private static List<Vector4dc> along(List<Vector4dc> path, int count) {
        double length = 0;
        for (int i = 1; i < path.size(); i++) {
            length += path.get(i).distance(path.get(i - 1));
        }
        List<Vector4dc> points = new ArrayList<>(List.of(path.get(0)));
        for (int i = 1; i < path.size() && length > 0; i++) {
            int pieces = (int) Math.ceil(count * path.get(i).distance(path.get(i - 1)) / length);
            for (int piece = 1; piece <= pieces; piece++) {
                points.add(path.get(i - 1).lerp(path.get(i), (double) piece / pieces, new Vector4d()));
            }
        }
        return points;
    }

    /** Returns the points of a lattice from which a ray crosses the closed path an odd number of times. */
    private static List<Vector4dc> area(List<Vector4dc> path, int across) {
        Vector4d low = new Vector4d(path.get(0));
        Vector4d high = new Vector4d(path.get(0));
        path.forEach(low::min);
        path.forEach(high::max);
        List<Vector4dc> points = new ArrayList<>();
        for (int row = 0; row < across; row++) {
            double y = low.y + (row + 0.5) / across * (high.y - low.y);
            for (int column = 0; column < across; column++) {
                double x = low.x + (column + 0.5) / across * (high.x - low.x);
                boolean inside = false;
                for (int i = 1; i < path.size(); i++) {
                    Vector4dc a = path.get(i - 1);
                    Vector4dc b = path.get(i);
                    inside ^= (a.y() > y) != (b.y() > y) && x < a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
                }
                if (inside) {
                    points.add(new Vector4d(x, y, 0, 0));
                }
            }
        }
        return points;
    }
}
