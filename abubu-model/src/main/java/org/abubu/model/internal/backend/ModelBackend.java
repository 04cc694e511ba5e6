package org.abubu.model.internal.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Problem;

/**
 * Keeps a model's numbers and computes them. A slot is a name for one number in each cell. A new back end implements this
 * interface in a package of its own, and gets a line in {@code run.BackendChoice}.
 */
public interface ModelBackend {
    /** The compiled stages of a step. */
    public interface StepProgram {
        void run(StepUniforms uniforms);

        /** Runs from 2 to {@code most} steps at once and returns how many, or returns 0 and does nothing. */
        default int runSeveral(long step, int most) {
            return 0;
        }

        /** Frees what only this program uses. */
        default void close() {}
    }

    Field field(String slot);

    /** Gives states one value each in all cells. States that are left out may hold anything afterwards. */
    void clear(Map<String, Double> values);

    /** The slots that must be computed together with an output. */
    default List<String> companions(String output) {
        return List.of(output);
    }

    /** Returns what finds the largest value in some slots that hold no negative one. It is not finite if any value is not. */
    default DoubleSupplier largest(List<String> slots) {
        FieldSummaries summaries =
                new FieldSummaries(slots.stream().map(this::field).toList());
        return () -> summaries.now().stream()
                .mapToDouble(summary -> summary.allFinite() ? summary.max : Double.NaN)
                .reduce(0, Math::max);
    }

    StepProgram compile(Problem problem, List<Map<String, Expr>> stages);

    /**
     * Returns the error, over what is allowed, that the last step has made in keeping and reading the history of delays and
     * integrals.
     *
     * @param time the end of the step
     * @param scales the size of each state by its number
     * @param drawn whether random draws move a state, so that no curve follows it
     */
    default double historyError(double time, IntToDoubleFunction scales, IntPredicate drawn) {
        return 0;
    }

    /** Returns the back end's own stepper, if it has one. Otherwise a run takes its steps with {@link #compile}. */
    default Optional<Stepper> ownStepper() {
        return Optional.empty();
    }

    /** Returns a few words for the run's first line, such as "float64 on the cpu". */
    String describe();
}
