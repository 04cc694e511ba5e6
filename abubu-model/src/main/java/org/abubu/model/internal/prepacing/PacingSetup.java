package org.abubu.model.internal.prepacing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.PrepacingPlan;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.system.Reserved;

/** What the paced cells of one run share. The equations are compiled once, however many cells differ in their constants. */
final class PacingSetup {
    private static final int LATE_BEATS = 2;

    final Problem problem;
    final CellEquations equations;
    final PrepacingPlan plan;
    final RunStimuli stimuli;
    final Optional<Map.Entry<String, Pulse>> leading;

    /** Whether the run goes on pacing these very cells with the leading train, which pre-pacing must then use too. */
    final boolean continuesGivenTrain;

    final Pulse usual;
    final Optional<String> potential;

    /** The variable that shows a cell's own beats. */
    final int watched;

    /** It is -1 if a beat lowers the watched variable, and otherwise 1. */
    final int sign;

    final boolean readsTime;
    final double swing;
    final double span;
    final Tolerance tolerance;
    final Tolerance earlyTolerance;

    /** @param problem one cell, in which the factor of the file's own stimulus is still a name */
    PacingSetup(ProblemCache problems, Problem problem, PrepacingPlan plan, RunStimuli stimuli, Pulse usual) {
        this.problem = problem;
        this.plan = plan;
        this.stimuli = stimuli;
        this.usual = usual;
        ModelSpec spec = problems.spec;
        leading = stimuli.leading();
        continuesGivenTrain = stimuli.delivered()
                && !stimuli.coupled()
                && leading.filter(each -> Double.isFinite(each.getValue().period()))
                        .isPresent();
        potential = spec.system.membrane().potential();
        watched = potential.map(problem.states::indexOf).orElse(0);
        sign = problems.convention.sign();
        List<String> stimulated =
                leading.map(Map.Entry::getKey).or(() -> potential).stream().toList();
        boolean holds = leading.filter(each -> each.getValue().holds()).isPresent();
        equations = new CellEquations(problem, holds ? List.of() : stimulated, holds ? stimulated : List.of());
        Expr factor = problem.algebra.number(stimuli.own() ? 1 : 0);
        List<Expr> formulas = new ArrayList<>(equations.written);
        problem.eventsAlone().forEach(event -> formulas.addAll(event.roots()));
        readsTime = Expr.names(problem.algebra.substitute(formulas, Map.of(Reserved.OWN_STIMULUS, factor)))
                .contains(Reserved.TIME);
        swing = stimulated.stream().mapToDouble(problems::swing).findFirst().orElse(1);
        span = spec.duration;
        boolean cardiac = problems.isCardiac();
        Tolerance usualError = cardiac ? Tolerance.CARDIAC : Tolerance.USUAL;
        tolerance = usualError.withRelative(spec.user.tolerance.orElse(usualError.relative()));
        boolean loosened =
                cardiac && spec.user.tolerance.isEmpty() && plan.beats().isPresent();
        earlyTolerance = loosened ? Tolerance.SLOW_VARIABLES : tolerance;
    }

    /**
     * Whether a beat may be less exact. A heart cell forgets the errors of its fast variables within a beat or two, and
     * its slow variables are far more exact than the tolerance.
     */
    boolean isEarly(int beatsLeft) {
        return beatsLeft > LATE_BEATS;
    }
}
