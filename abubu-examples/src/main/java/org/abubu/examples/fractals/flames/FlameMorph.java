package org.abubu.examples.fractals.flames;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.abubu.sim.Parameter;

/** Lets a flame drift: in turn to a random flame, and to the gallery's next one. It keeps no state. */
public final class FlameMorph {
    private FlameMorph() {}

    /**
     * Returns the flame a frame later. It goes on from the present values, so an edit on the way is kept and fades.
     *
     * @param frame the frames morphed so far
     * @param length the frames from one goal to the next
     */
    public static Map<Parameter, Double> next(
            Map<Parameter, Double> flame, List<Map<Parameter, Double>> gallery, long seed, long frame, int length) {
        long leg = frame / length;
        Map<Parameter, Double> goal = leg % 2 == 1 && !gallery.isEmpty()
                ? gallery.get((int) (leg / 2 % gallery.size()))
                : random(new SplittableRandom(new SplittableRandom(seed).nextLong() + leg));
        double kept = remaining((frame % length + 1.0) / length) / remaining((double) (frame % length) / length);
        Map<Parameter, Double> next = new LinkedHashMap<>(flame);
        next.replaceAll((parameter, now) -> {
            double between = kept * now + (1 - kept) * goal.getOrDefault(parameter, now);
            double[] range = parameter.range().orElseThrow();
            return parameter.kind() == Parameter.Kind.INTEGER
                    ? Math.rint(between)
                    : Math.max(range[0], Math.min(range[1], between));
        });
        normalise(next, FlameNumbers.at(0, 0), FlameNumbers.COLUMNS.size());
        return next;
    }

    /** The share of the way that is left, which starts and ends gently. */
    private static double remaining(double time) {
        return 1 - time * time * (3 - 2 * time);
    }

    private static Map<Parameter, Double> random(SplittableRandom random) {
        Map<Parameter, Double> flame = new LinkedHashMap<>();
        for (int equation = 0; equation < FlameNumbers.EQUATIONS; equation++) {
            flame.put(FlameNumbers.at(equation, 0), random.nextDouble(0.3, 1));
            for (int column = 1; column < FlameNumbers.FIRST_WEIGHT; column++) {
                flame.put(FlameNumbers.at(equation, column), random.nextDouble(-1, 1));
            }
            // One variation leads: even mixtures all look alike.
            for (int column = FlameNumbers.FIRST_WEIGHT; column < FlameNumbers.FIRST_COLOR; column++) {
                flame.put(FlameNumbers.at(equation, column), 1e-6 + Math.pow(random.nextDouble(), 4));
            }
            normalise(flame, FlameNumbers.at(equation, FlameNumbers.FIRST_WEIGHT), 1);
            double hue = random.nextDouble(2 * Math.PI);
            for (int channel = 0; channel < 3; channel++) {
                flame.put(
                        FlameNumbers.at(equation, FlameNumbers.FIRST_COLOR + channel),
                        Math.min(1, 0.7 + 0.6 * Math.cos(hue + 2 * Math.PI * channel / 3)));
            }
        }
        normalise(flame, FlameNumbers.at(0, 0), FlameNumbers.COLUMNS.size());
        return flame;
    }

    /** Scales four numbers of the table, which lie {@code stride} apart, to sum to 1. */
    private static void normalise(Map<Parameter, Double> flame, Parameter first, int stride) {
        int start = FlameNumbers.TABLE.indexOf(first);
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += Objects.requireNonNull(flame.get(FlameNumbers.TABLE.get(start + i * stride)));
        }
        for (int i = 0; i < 4; i++) {
            flame.merge(FlameNumbers.TABLE.get(start + i * stride), sum, (value, total) -> value / total);
        }
    }
}
