package org.abubu.examples.cardiac;

import org.abubu.Grid;
import org.joml.Vector3d;

/**
 * A pair of ventricles of about a rabbit's size, made of ellipsoids and not measured from any heart. The long axis is x,
 * with the open base at 0 and the apex at high x. The thin right ventricle leans on the left one, towards high y.
 */
final class IdealisedVentricles {
    /** cm from the base to the widest part. */
    private static final double EQUATOR = 0.8;

    /** Fibres wind round each wall: a right-handed helix at this angle inside, turning to a left-handed one outside. */
    private static final double HELIX = Math.toRadians(60);

    private static final Wall LEFT = new Wall(0, new Vector3d(2.0, 0.65, 0.65), new Vector3d(2.4, 1.05, 1.05));
    private static final Wall RIGHT = new Wall(0.5, new Vector3d(1.75, 1.0, 0.8), new Vector3d(1.95, 1.2, 1.0));

    /** The muscle between two ellipsoids about one centre, given by their half axes in cm. */
    private record Wall(double centreY, Vector3d inner, Vector3d outer) {
        Vector3d fromCentre(Vector3d point) {
            return new Vector3d(point).sub(EQUATOR, centreY, 0);
        }

        /** Returns 0 on the inner surface and 1 on the outer; less in the cavity, and more outside. */
        double depth(Vector3d point) {
            double beyondInner = fromCentre(point).div(inner).length() - 1;
            double withinOuter = 1 - fromCentre(point).div(outer).length();
            return beyondInner / (beyondInner + withinOuter + 1e-12);
        }

        double[] fibre(Vector3d point) {
            double depth = depth(point);
            Vector3d axes = new Vector3d(inner).lerp(outer, depth);
            Vector3d outwards = fromCentre(point).div(axes).div(axes).normalize();
            Vector3d around = new Vector3d(1, 0, 0).cross(outwards);
            Vector3d lengthwise = new Vector3d(outwards).cross(around);
            double angle = HELIX * (1 - 2 * depth);
            Vector3d fibre = around.mul(Math.cos(angle)).fma(Math.sin(angle), lengthwise);
            return new double[] {fibre.x, fibre.y, fibre.z};
        }
    }

    private IdealisedVentricles() {}

    /** Returns the voxels and their fibres at a spacing in cm. */
    static Grid grid(double dx) {
        Vector3d low = new Vector3d(0, -LEFT.outer.y, -LEFT.outer.z);
        Vector3d extent = new Vector3d(EQUATOR + LEFT.outer.x, RIGHT.centreY + RIGHT.outer.y, LEFT.outer.z).sub(low);
        Vector3d cells = extent.div(dx).round();
        Vector3d first = new Vector3d(dx / 2).add(low);
        return Grid.of((int) cells.x, (int) cells.y, (int) cells.z)
                .withSpacing(dx)
                .withOrigin(low.x, low.y, low.z)
                .withMask((x, y, z) -> {
                    Vector3d point = new Vector3d(x, y, z).mul(dx).add(first);
                    double depth = wallAt(point).depth(point);
                    return depth >= 0 && depth <= 1;
                })
                .withFibres((x, y, z) -> {
                    Vector3d point = new Vector3d(x, y, z).mul(dx).add(first);
                    return wallAt(point).fibre(point);
                });
    }

    /** The septum belongs to the left ventricle. */
    private static Wall wallAt(Vector3d point) {
        return LEFT.depth(point) <= 1 ? LEFT : RIGHT;
    }
}
