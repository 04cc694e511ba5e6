package org.abubu.model.internal.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Integrals;
import org.abubu.model.internal.system.Recalls;

/**
 * Compiles stages that read a history. Before each stage, a pass works out the lags, and the values from those times are
 * put into slots, which the stage reads as it would any other.
 */
public final class RecallPasses {
    /** Where the values come from. */
    public interface Source {
        /**
         * Returns a state's value in a cell a lag before a time.
         *
         * @param settled whether the lag belongs to the solution, and not to a trial stage
         */
        double value(int index, int column, double time, double lag, boolean settled);

        /** Returns a program that fills a slot with an integral. Only a history of shared steps can. */
        default StepProgram integral(
                Problem problem, Expr integral, Function<Expr, CellValues> computed, CellValues target) {
            throw new IllegalStateException("integrals need shared steps");
        }
    }

    /**
     * The history may jump at the run's start. A stage that looks back to just that moment sees the side on which the
     * middle of its step lies, since it is moved this share of the way there.
     */
    private static final double NUDGE = 1e-7;

    private final HostBackend host;
    private final Problem problem;
    private final Algebra algebra;
    private final Cells cells;
    private final Source source;
    private final List<StepProgram> programs = new ArrayList<>();

    private RecallPasses(HostBackend host, Problem problem, Source source) {
        this.host = host;
        this.problem = problem;
        this.source = source;
        algebra = problem.algebra;
        cells = Core.cells(problem.grid);
    }

    public static StepProgram compile(
            HostBackend host, Problem problem, List<Map<String, Expr>> stages, Source source) {
        if (problem.recalled.length == 0) {
            return host.compile(problem, stages);
        }
        RecallPasses passes = new RecallPasses(host, problem, source);
        stages.forEach(passes::add);
        return uniforms -> passes.programs.forEach(program -> program.run(uniforms));
    }

    private void add(Map<String, Expr> stage) {
        Map<Expr, Expr> replacements = new HashMap<>();
        Expr middle = algebra.mul(0.5, algebra.add(problem.time, algebra.name(Inputs.END_TIME)));
        for (List<Expr> round : Recalls.rounds(stage.values())) {
            Map<Expr, String> slots = new LinkedHashMap<>();
            Function<Expr, CellValues> computed =
                    formula -> host.values(slots.computeIfAbsent(formula, unused -> "$lag" + slots.size()));
            List<StepProgram> fills = new ArrayList<>();
            for (Expr recall : round) {
                String slot = "$recall" + replacements.size();
                fills.add(
                        Integrals.is(recall)
                                ? source.integral(problem, recall, computed, host.values(slot))
                                : fill(recall, computed, host.values(slot)));
                replacements.put(recall, algebra.name(slot));
            }
            Map<String, Expr> lags = new LinkedHashMap<>();
            slots.forEach((formula, slot) -> lags.put(slot, formula));
            programs.add(host.compile(problem, List.of(replaced(lags, replacements, middle))));
            programs.addAll(fills);
        }
        programs.add(host.compile(problem, List.of(replaced(stage, replacements, middle))));
    }

    private Map<String, Expr> replaced(Map<String, Expr> stage, Map<Expr, Expr> replacements, Expr middle) {
        Set<Expr> guards = new HashSet<>();
        replacements.keySet().stream()
                .filter(node -> !Integrals.is(node))
                .forEach(recall -> guards.add(Recalls.isBeforeStart(algebra, recall)));
        List<Expr> values = algebra.rewrite(stage.values(), (node, args) -> {
            if (!guards.contains(node)) {
                return replacements.getOrDefault(node, algebra.copy(node, args));
            }
            Expr nudged = algebra.add(args.get(0), algebra.mul(NUDGE, algebra.sub(middle, args.get(0))));
            return algebra.make(Op.LT, nudged, args.get(1));
        });
        Map<String, Expr> replaced = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> replaced.put(slot, values.get(replaced.size())));
        return replaced;
    }

    private StepProgram fill(Expr recall, Function<Expr, CellValues> computed, CellValues target) {
        int column = Arrays.binarySearch(problem.recalled, Recalls.state(recall));
        CellValues times = computed.apply(Recalls.time(recall));
        CellValues lags = computed.apply(Recalls.lag(recall));
        boolean settled = Recalls.time(recall).equals(problem.time);
        return uniforms -> cells.forEach((rank, index) ->
                target.set(index, source.value(index, column, times.get(index), lags.get(index), settled)));
    }
}
