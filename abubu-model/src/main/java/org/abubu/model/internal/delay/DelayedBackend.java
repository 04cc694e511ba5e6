package org.abubu.model.internal.delay;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;

/** The CPU's loops for a model with delays or integrals. All cells share their steps, and a row of the history holds them all. */
public final class DelayedBackend implements ModelBackend, RecallPasses.Source {
    private static final String KEPT = "$kept";

    /** Two times that differ by this share are one, reached by different roundings. */
    private static final double ROUNDING = 1e-13;

    /** How far a step may leave the curve so far, in a variable's range. Between rows, the curve errs some 25 times less. */
    private static final double FROM_CURVE = 2e-5;

    /** The rows that a delay may pass in one step. A pulse has more, so it is not stepped over when it comes back. */
    private static final double ROWS_IN_STEP = 8;

    private final HostBackend host;
    private final Cells cells;
    private final CellValues[] variables;
    private final History history;
    private final int[] recalled;
    private final boolean controlled;
    private int rowsPassed;

    /** @param controlled whether the run is under error control */
    public DelayedBackend(HostBackend host, Simulation.Builder sim, Problem problem, boolean controlled) {
        this.host = host;
        this.controlled = controlled;
        recalled = problem.recalled;
        cells = Core.cells(sim.grid());
        variables = Arrays.stream(problem.recalled)
                .mapToObj(state -> host.values(problem.states.get(state)))
                .toArray(CellValues[]::new);
        history = new History((int) Math.min(Integer.MAX_VALUE, 1 + (long) cells.count() * variables.length), 1);
        Simulations.growingState(sim, "history", history);
    }

    @Override
    public Field field(String slot) {
        return host.field(slot);
    }

    @Override
    public void clear(Map<String, Double> values) {
        history.dropFrom(Double.NEGATIVE_INFINITY);
        host.clear(values);
    }

    @Override
    public StepProgram compile(Problem problem, List<Map<String, Expr>> stages) {
        StepProgram program = RecallPasses.compile(host, problem, stages, this);
        StepProgram keeping =
                problem.kept.isNumber() ? null : host.compile(problem, List.of(Map.of(KEPT, problem.kept)));
        return uniforms -> {
            if (keeping != null) {
                keeping.run(uniforms);
            }
            note(
                    uniforms.value(Reserved.TIME),
                    keeping != null ? host.field(KEPT).max() : problem.kept.value());
            program.run(uniforms);
        };
    }

    /** Notes the state at the start of a step. A step that is tried again replaces the row of the earlier try. */
    private void note(double time, double kept) {
        history.dropFrom(time - ROUNDING * time);
        history.dropBefore(time - kept);
        rowsPassed = 0;
        int row = history.append(time);
        for (int k = 0; k < variables.length; k++) {
            CellValues values = variables[k];
            int first = 1 + k * cells.count();
            cells.forEach((rank, index) -> history.set(row, first + rank, values.get(index)));
        }
    }

    @Override
    public double historyError(double time, IntToDoubleFunction scales) {
        double[] largest = {0};
        for (int k = 0; k < variables.length; k++) {
            CellValues values = variables[k];
            int first = 1 + k * cells.count();
            double scale = scales.applyAsDouble(recalled[k]);
            cells.forEach((rank, index) -> largest[0] = Math.max(
                    largest[0], Math.abs(values.get(index) - SmoothestCubic.at(history, first + rank, time)) / scale));
        }
        return Math.max(largest[0] / FROM_CURVE, Math.pow(rowsPassed / ROWS_IN_STEP, 3));
    }

    @Override
    public StepProgram integral(
            Problem problem, Expr integral, Function<Expr, CellValues> computed, CellValues target) {
        Integrand integrand = new Integrand(integral, history);
        DoubleUnaryOperator sum = controlled
                ? new AdaptiveQuadrature(problem.algebra, integral, integrand, history)::at
                : new Quadrature(integral, integrand, history)::at;
        List<CellValues> given = integrand.given.stream().map(computed).toList();
        CellValues times = computed.apply(Recalls.time(integral));
        return uniforms -> cells.forEach((rank, index) -> {
            for (int part = 0; part < given.size(); part++) {
                integrand.give(part, given.get(part).get(index));
            }
            integrand.readFrom(state -> 1 + Arrays.binarySearch(recalled, state) * cells.count() + rank);
            target.set(index, sum.applyAsDouble(times.get(index)));
        });
    }

    @Override
    public double value(int index, int column, double time, double lag, boolean settled) {
        if (settled) {
            history.require(time, lag);
        } else if (controlled) {
            double start = history.time(history.rows() - 1);
            rowsPassed = Math.max(rowsPassed, history.find(time - lag) - history.find(start - lag));
        }
        return SmoothestCubic.at(history, 1 + column * cells.count() + cells.rank(index), Math.max(0, time - lag));
    }

    @Override
    public String describe() {
        return host.describe();
    }
}
