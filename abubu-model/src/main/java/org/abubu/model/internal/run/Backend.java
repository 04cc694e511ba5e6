package org.abubu.model.internal.run;

import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Problem;

/** Where a model's numbers are kept, and what computes them. A slot is the name of one number a cell. */
interface Backend {
    /** Stages that have been made ready to run. */
    interface Program {
        void run(Moment moment);

        /** Runs this step and the next at once, or returns false and does nothing. */
        default boolean runTwo(long step) {
            return false;
        }

        /** Frees what only this program uses. */
        default void close() {}
    }

    /**
     * The slots of a run.
     *
     * @param parameters those that are fields, which are part of the state since users may write them
     * @param drives what stimuli add to rates
     * @param staged whether a step has several stages where neighbours are read
     * @param checked whether a step estimates its error, and can be taken back
     */
    record Slots(
            List<String> states,
            List<String> parameters,
            List<String> drives,
            List<String> outputs,
            boolean staged,
            boolean checked) {}

    Field field(String slot);

    /** Gives states one value each in all cells. Those that are left out may hold anything afterwards. */
    void clear(Map<String, Double> values);

    /** The slots that must be computed together with an output. */
    List<String> companions(String output);

    Program compile(Problem problem, List<Map<String, Expr>> stages);

    /** A few words for the report. */
    String describe();
}
