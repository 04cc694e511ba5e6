package org.abubu.model.internal.trial;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the errors of waves among oblique fibres, and the two couplings that make the greatest of them least. There are
 * too many directions of waves and fibres to try each on a cable, so an estimate picks those that are likely to be worst.
 * Couplings come in pairs, along and across the fibres.
 */
final class ObliqueMatch {
    /** A wave that is not tried may err by this multiple of the worst that is. All directions in ten Tusscher's tissue gave 1.13. */
    static final double MARGIN = 1.15;

    /** Waves are grouped by the share of their coupling that comes from the one along the fibres. */
    private static final int GROUPS = 5;

    // The search changes the logarithm of each coupling in so many steps each way.
    private static final int STEPS = 50;
    private static final double STEP = 0.005;

    private final Cable cable;
    private final double h;
    private final List<PlaneWave> waves;
    private final double[] exact;
    private final double[] onAxes;
    private final Set<PlaneWave> tried = new LinkedHashSet<>();

    /** @param onAxes the couplings that give a wave along an axis the speeds of the exact ones */
    ObliqueMatch(Cable cable, double h, List<PlaneWave> waves, double[] exact, double[] onAxes) {
        this.cable = cable;
        this.h = h;
        this.waves = waves;
        this.exact = exact;
        this.onAxes = onAxes;
    }

    /** Returns the measured errors of the waves that are likely to be the fastest and the slowest. */
    double[] errors(double[] found) {
        Map<PlaneWave, Double> estimates =
                waves.stream().collect(Collectors.toMap(Function.identity(), wave -> estimate(wave, found)));
        Comparator<PlaneWave> byEstimate = Comparator.comparing(wave -> estimates.getOrDefault(wave, 0.0));
        for (List<PlaneWave> group :
                waves.stream().collect(Collectors.groupingBy(this::group)).values()) {
            tried.add(Collections.min(group, byEstimate));
            tried.add(Collections.max(group, byEstimate));
        }
        return tried.stream()
                .mapToDouble(wave -> wave.error(cable, found, exact, h))
                .toArray();
    }

    private int group(PlaneWave wave) {
        double along = exact[0] * wave.alignment();
        return (int) Math.min(GROUPS - 1, GROUPS * along / (along + exact[1] * (1 - wave.alignment())));
    }

    /** Returns the couplings near those found that best balance the errors, which are the latest from {@link #errors}. */
    double[] balanced(double[] found, double[] errors) {
        double[][] slopes = tried.stream()
                .map(wave -> new double[] {
                    estimate(wave, moved(found, 1, 0)) - estimate(wave, found),
                    estimate(wave, moved(found, 0, 1)) - estimate(wave, found)
                })
                .toArray(double[][]::new);
        double[] best = found;
        double least = Double.POSITIVE_INFINITY;
        for (int i = -STEPS; i <= STEPS; i++) {
            for (int j = -STEPS; j <= STEPS; j++) {
                double worst = 0;
                for (int k = 0; k < errors.length; k++) {
                    double error = Math.abs(errors[k] + i * slopes[k][0] + j * slopes[k][1]);
                    worst = error > worst ? error : worst;
                }
                // Of two pairs that are about as good, the nearer one is better for the other waves.
                worst += 0.02 * STEP * (Math.abs(i) + Math.abs(j));
                if (worst < least) {
                    least = worst;
                    best = moved(found, i, j);
                }
            }
        }
        return best;
    }

    private static double[] moved(double[] found, int along, int across) {
        return new double[] {found[0] * StrictMath.exp(along * STEP), found[1] * StrictMath.exp(across * STEP)};
    }

    /** Returns about the logarithm of a wave's speed over the wanted one. */
    private double estimate(PlaneWave wave, double[] found) {
        double[] weights = wave.weights(found[0], found[1]);
        double wanted = PlaneWave.coupling(wave.weights(exact[0], exact[1]));
        return StrictMath.log(PlaneWave.coupling(weights) / wanted) / 2 - loss(PlaneWave.coarseness(weights));
    }

    /** Returns the logarithm of the speed that a grid loses. It is known on a fine grid, and at the two matches along an axis. */
    private double loss(double coarseness) {
        double[] at = Arrays.stream(onAxes).map(each -> 1 / each).toArray();
        int fine = at[0] < at[1] ? 0 : 1;
        double first = StrictMath.log(onAxes[fine] / exact[fine]) / 2;
        double second = StrictMath.log(onAxes[1 - fine] / exact[1 - fine]) / 2;
        // Two matches that nearly coincide give no slope.
        return coarseness < at[fine] || at[1 - fine] < 1.2 * at[fine]
                ? first * coarseness / at[fine]
                : first + (second - first) * (coarseness - at[fine]) / (at[1 - fine] - at[fine]);
    }
}
