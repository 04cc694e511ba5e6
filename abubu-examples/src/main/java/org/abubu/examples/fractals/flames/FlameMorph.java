package org.abubu.examples.fractals.flames;

import java.util.List;
import java.util.SplittableRandom;
import org.abubu.sim.Parameter;

/** Changes a flame gradually. The goals alternate between a random flame and the gallery's next flame. */
final class FlameMorph {
    private static final int ROW = FlameParameters.COLUMNS.size();
    private static final int FIRST_ROW = FlameParameters.ALL.indexOf(FlameParameters.at(0, 0));

    private FlameMorph() {}

    /**
     * Returns the flame one frame later. It starts from the present values, so a user's edit fades and does not jump.
     *
     * @param frame the frames morphed so far
     * @param length the frames from one goal to the next
     */
    static double[] next(double[] flame, List<double[]> gallery, long seed, long frame, int length) {
        long leg = frame / length;
        double[] goal = leg % 2 == 1 && !gallery.isEmpty()
                ? gallery.get((int) (leg / 2 % gallery.size()))
                : withRandomEquations(flame, new SplittableRandom(new SplittableRandom(seed).nextLong() + leg));
        double kept = remaining((frame % length + 1.0) / length) / remaining((double) (frame % length) / length);
        double[] next = new double[flame.length];
        for (int i = 0; i < next.length; i++) {
            Parameter parameter = FlameParameters.ALL.get(i);
            double between = kept * flame[i] + (1 - kept) * goal[i];
            double[] range = parameter.range().orElseThrow();
            next[i] = parameter.kind() == Parameter.Kind.INTEGER
                    ? Math.rint(between)
                    : Math.max(range[0], Math.min(range[1], between));
        }
        return normalise(next, FIRST_ROW, ROW);
    }

    /** Returns the fraction of the way that is left at a time from 0 to 1. The motion starts and ends gently. */
    private static double remaining(double time) {
        return 1 - time * time * (3 - 2 * time);
    }

    private static double[] withRandomEquations(double[] original, SplittableRandom random) {
        double[] flame = original.clone();
        for (int row = FIRST_ROW; row < flame.length; row += ROW) {
            flame[row] = random.nextDouble(0.3, 1);
            for (int column = 1; column < FlameParameters.FIRST_WEIGHT; column++) {
                flame[row + column] = random.nextDouble(-1, 1);
            }
            // The fourth power lets one variation dominate, because even mixtures all look alike.
            for (int column = FlameParameters.FIRST_WEIGHT; column < FlameParameters.FIRST_COLOR; column++) {
                flame[row + column] = 1e-6 + Math.pow(random.nextDouble(), 4);
            }
            normalise(flame, row + FlameParameters.FIRST_WEIGHT, 1);
            double hue = random.nextDouble(2 * Math.PI);
            for (int channel = 0; channel < 3; channel++) {
                flame[row + FlameParameters.FIRST_COLOR + channel] =
                        Math.min(1, 0.7 + 0.6 * Math.cos(hue + 2 * Math.PI * channel / 3));
            }
        }
        return normalise(flame, FIRST_ROW, ROW);
    }

    /** Scales four of a flame's numbers, which lie {@code stride} apart, so that they sum to 1. */
    private static double[] normalise(double[] flame, int first, int stride) {
        double sum = flame[first] + flame[first + stride] + flame[first + 2 * stride] + flame[first + 3 * stride];
        for (int i = 0; i < 4; i++) {
            flame[first + i * stride] /= sum;
        }
        return flame;
    }
}
