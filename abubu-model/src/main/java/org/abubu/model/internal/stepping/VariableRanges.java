package org.abubu.model.internal.stepping;

import java.util.List;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.scheme.Inputs;

/** The least and the greatest value that each variable has had, against which errors are measured. */
final class VariableRanges {
    private final List<String> states;
    private final List<String> scaleNames;
    private final FieldSummaries summaries;
    private final double[] store;
    private final int first;

    /** The ranges are kept in a part of the stepper's state, from the index {@code first} on. */
    VariableRanges(List<String> states, ModelBackend backend, double[] store, int first) {
        this.states = states;
        scaleNames = states.stream().map(Inputs::scale).toList();
        this.store = store;
        this.first = first;
        summaries = new FieldSummaries(states.stream().map(backend::field).toList());
    }

    /** Forgets all but the present values. */
    void restart() {
        for (int i = 0; i < states.size(); i++) {
            store[first + 2 * i] = Double.POSITIVE_INFINITY;
            store[first + 2 * i + 1] = Double.NEGATIVE_INFINITY;
        }
        widen();
    }

    void widen() {
        List<FieldSummary> found = summaries.now();
        for (int i = 0; i < states.size(); i++) {
            FieldSummary range = found.get(i);
            boolean known = range.min <= range.max;
            store[first + 2 * i] = Math.min(store[first + 2 * i], known ? range.min : 0);
            store[first + 2 * i + 1] = Math.max(store[first + 2 * i + 1], known ? range.max : 0);
        }
    }

    private double magnitude(int i) {
        return Math.max(-store[first + 2 * i], store[first + 2 * i + 1]);
    }

    /** Returns a variable's range so far, but at least 5% of its magnitude, so that rounding does not count as error. */
    double scale(int i) {
        return Math.max(store[first + 2 * i + 1] - store[first + 2 * i], 0.05 * magnitude(i));
    }

    private double largest() {
        double largest = 0;
        for (int i = 0; i < states.size(); i++) {
            largest = Math.max(largest, scale(i));
        }
        return largest;
    }

    /** Returns a variable's scale, or a small size if it has none yet. */
    double yardstick(int i) {
        double largest = largest();
        return largest == 0 ? 1e-6 : Math.max(scale(i), 1e-6 * largest);
    }

    /** Returns the sum over the variables of their magnitudes over their scales, which is what rounding goes by. */
    double magnitudeOverRange() {
        double sum = 0;
        for (int i = 0; i < states.size(); i++) {
            sum += scale(i) == 0 ? 0 : magnitude(i) / scale(i);
        }
        return sum;
    }

    /** Returns whether some variable has no range yet. In an opening step, such a variable's error does not count. */
    boolean setScales(StepUniforms uniforms, boolean opening) {
        double largest = largest();
        boolean blind = false;
        for (int i = 0; i < states.size(); i++) {
            blind |= scale(i) == 0;
            uniforms.scales.put(
                    scaleNames.get(i),
                    scale(i) == 0 && opening ? 1e30 : Math.max(1e-30, Math.max(scale(i), 1e-6 * largest)));
        }
        return blind;
    }
}
