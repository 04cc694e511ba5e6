package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weights of the Runge-Kutta-Chebyshev method of second order (Sommeijer, Shampine and Verwer 1997). With s stages it
 * is stable for decay rates of up to 0.65 s² over the step, so a step costs only the root of what explicit steps would.
 */
public final class Chebyshev {
    private static final double REACH = 0.65;
    private static final double DAMPING = 2.0 / 13;

    /** Rounding errors grow with the square of the stages. */
    private static final int MOST_STAGES = 400;

    /** The greatest product of a step and a decay rate. */
    public static final double FARTHEST = REACH * (MOST_STAGES * MOST_STAGES - 1);

    /**
     * A stage's change from the start of the step, as a sum of the last two stages' changes, and of the step times the
     * rates at the last stage and at the start.
     *
     * @param moment the share of the step at which the last stage stands
     */
    public record Weights(double last, double earlier, double rate, double firstRate, double moment) {}

    /** The first stage's change, as a share of the step times the rate. */
    public final double opening;

    /** The stages from the second on. */
    public final List<Weights> stages = new ArrayList<>();

    public Chebyshev(int count) {
        double w0 = 1 + DAMPING / (count * count);
        double[] value = new double[count + 1];
        double[] slope = new double[count + 1];
        double[] bend = new double[count + 1];
        value[0] = 1;
        value[1] = w0;
        slope[1] = 1;
        for (int j = 2; j <= count; j++) {
            value[j] = 2 * w0 * value[j - 1] - value[j - 2];
            slope[j] = 2 * w0 * slope[j - 1] - slope[j - 2] + 2 * value[j - 1];
            bend[j] = 2 * w0 * bend[j - 1] - bend[j - 2] + 4 * slope[j - 1];
        }
        double w1 = slope[count] / bend[count];
        double[] b = new double[count + 1];
        Arrays.setAll(b, j -> bend[Math.max(2, j)] / Math.pow(slope[Math.max(2, j)], 2));
        opening = b[1] * w1;
        for (int j = 2; j <= count; j++) {
            double rate = 2 * w1 * b[j] / b[j - 1];
            double first = -(1 - b[j - 1] * value[j - 1]) * rate;
            stages.add(
                    new Weights(2 * w0 * b[j] / b[j - 1], -b[j] / b[j - 2], rate, first, w1 * b[j - 1] * slope[j - 1]));
        }
    }

    /** Returns the stages that a product of the step and the fastest decay rate needs. */
    public static int stagesFor(double stiffness) {
        return (int) Math.min(MOST_STAGES, Math.max(2, Math.ceil(Math.sqrt(1 + stiffness / REACH))));
    }

    /** Returns what a step multiplies a mode by, given the step times the mode's eigenvalue. */
    ComplexNumber amplification(ComplexNumber z) {
        ComplexNumber earlier = ComplexNumber.ZERO;
        ComplexNumber last = z.times(opening);
        for (Weights stage : stages) {
            ComplexNumber rates =
                    last.plus(ComplexNumber.ONE).times(stage.rate).plus(ComplexNumber.real(stage.firstRate));
            ComplexNumber next =
                    last.times(stage.last).plus(earlier.times(stage.earlier)).plus(z.times(rates));
            earlier = last;
            last = next;
        }
        return last.plus(ComplexNumber.ONE);
    }
}
