package org.abubu.internal.geometry.fibres;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;

/**
 * The solution of Laplace's equation that is 1 on one of a wall's surfaces and 0 on the others, with no flux elsewhere.
 * A surface between two centres enters at its true distance, which keeps the equations symmetric.
 */
final class WallPotential {
    private static final double TOLERANCE = 1e-8;

    final double[] values;

    /** For each voxel, x, y and z of the change over one voxel. */
    float[] gradients;

    private final VoxelNeighbours neighbours;
    private final double[] diagonal;

    WallPotential(VoxelNeighbours neighbours, List<WallSurface> surfaces, int raised) {
        this.neighbours = neighbours;
        int count = neighbours.count;
        values = new double[count];
        diagonal = new double[count];
        for (int i = 0; i < 6 * count; i++) {
            diagonal[i / 6] += neighbours.at(i / 6, i % 6) >= 0 ? 1 : 0;
        }
        double[] source = new double[count];
        for (int i = 0; i < surfaces.size(); i++) {
            WallSurface surface = surfaces.get(i);
            for (int cut = 0; cut < surface.size(); cut++) {
                diagonal[surface.rank(cut)] += 1 / surface.distance(cut);
                source[surface.rank(cut)] += i == raised ? 1 / surface.distance(cut) : 0;
            }
        }
        Arrays.setAll(diagonal, rank -> Math.max(1, diagonal[rank]));
        solve(source);
        gradients = differences(surfaces, raised);
    }

    /** Conjugate gradients, scaled by the diagonal. Tissue that touches no surface stays at 0. */
    private void solve(double[] residual) {
        int count = values.length;
        double[] direction = new double[count];
        double[] product = new double[count];
        double norm = norm(residual);
        double enough = TOLERANCE * TOLERANCE * norm;
        for (double carried = 0; norm > enough; ) {
            for (int rank = 0; rank < count; rank++) {
                direction[rank] = residual[rank] / diagonal[rank] + carried * direction[rank];
            }
            double curvature = 0;
            for (int rank = 0; rank < count; rank++) {
                double sum = diagonal[rank] * direction[rank];
                for (int side = 0; side < 6; side++) {
                    int other = neighbours.at(rank, side);
                    sum -= other < 0 ? 0 : direction[other];
                }
                product[rank] = sum;
                curvature += sum * direction[rank];
            }
            double step = norm / curvature;
            for (int rank = 0; rank < count; rank++) {
                values[rank] += step * direction[rank];
                residual[rank] -= step * product[rank];
            }
            double before = norm;
            norm = norm(residual);
            carried = norm / before;
        }
    }

    private double norm(double[] residual) {
        double sum = 0;
        for (int rank = 0; rank < residual.length; rank++) {
            sum += residual[rank] * residual[rank] / diagonal[rank];
        }
        return sum;
    }

    /** On each axis, the rise between the nearest known values on the two sides, over the distance between them. */
    private float[] differences(List<WallSurface> surfaces, int raised) {
        float[] rise = new float[3 * values.length];
        float[] run = new float[rise.length];
        for (int rank = 0; rank < values.length; rank++) {
            for (int side = 0; side < 6; side++) {
                int other = neighbours.at(rank, side);
                if (other >= 0) {
                    rise[3 * rank + side / 2] += (float) ((2 * (side % 2) - 1) * (values[other] - values[rank]));
                    run[3 * rank + side / 2]++;
                }
            }
        }
        for (int i = 0; i < surfaces.size(); i++) {
            WallSurface surface = surfaces.get(i);
            for (int cut = 0; cut < surface.size(); cut++) {
                int at = 3 * surface.rank(cut) + surface.axis(cut);
                rise[at] += (float) (surface.sign(cut) * ((i == raised ? 1 : 0) - values[surface.rank(cut)]));
                run[at] += (float) surface.distance(cut);
            }
        }
        for (int at = 0; at < rise.length; at++) {
            rise[at] = run[at] > 0 ? rise[at] / run[at] : 0;
        }
        return rise;
    }

    /** Averages each gradient with its neighbours', which hides the steps of a surface that is known only as voxels. */
    void smooth() {
        float[] mean = gradients.clone();
        for (int rank = 0; rank < values.length; rank++) {
            int terms = 1;
            for (int side = 0; side < 6; side++) {
                int other = neighbours.at(rank, side);
                for (int axis = 0; axis < 3 && other >= 0; axis++) {
                    mean[3 * rank + axis] += gradients[3 * other + axis];
                }
                terms += other >= 0 ? 1 : 0;
            }
            for (int axis = 0; axis < 3; axis++) {
                mean[3 * rank + axis] /= terms;
            }
        }
        gradients = mean;
    }

    Vector3d gradient(int rank) {
        return new Vector3d(gradients[3 * rank], gradients[3 * rank + 1], gradients[3 * rank + 2]);
    }
}
