package org.abubu.model.internal.delay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.scheme.Inputs;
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

    /** The height of a pulse, in its variable's range, that a delay may pass in one step. Noise makes lower ones. */
    private static final double PASSED_PULSE = 0.1;

    /** A step that passes a pulse is shortened only a little at a time, since steps with noise grow back slowly. */
    private static final double JUST_TOO_LONG = 1.01;

    private final HostBackend host;
    private final Cells cells;
    private final CellValues[] variables;
    private final History history;
    private final int[] recalled;
    private final boolean controlled;
    private final int width;

    /**
     * By a variable's place among those recalled, the first of the columns that hold its {@link Inputs#jumpShare} in the step
     * after the row, or else 0. A step cannot be shortened to a jump that draws decide, since that would bias them.
     */
    private final int[] jumpColumns;

    private final double[] pulsesPassed;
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
        pulsesPassed = new double[recalled.length];
        jumpColumns = new int[recalled.length];
        long columns = 1 + (long) cells.count() * variables.length;
        for (int k = 0; k < recalled.length && controlled; k++) {
            String state = problem.states.get(recalled[k]);
            if (problem.events.stream().anyMatch(event -> event.assignments().containsKey(state))) {
                jumpColumns[k] = (int) columns;
                columns += cells.count();
            }
        }
        width = (int) Math.min(Integer.MAX_VALUE, columns);
        history = new History(width, 1);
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
        Map<Integer, CellValues> jumps = new HashMap<>();
        for (int k = 0; k < recalled.length; k++) {
            String slot = Inputs.jumpShare(problem.states.get(recalled[k]));
            if (stages.stream().anyMatch(stage -> stage.containsKey(slot))) {
                jumps.put(jumpColumns[k], host.values(slot));
            }
        }
        return uniforms -> {
            if (keeping != null) {
                keeping.run(uniforms);
            }
            note(
                    uniforms.value(Reserved.TIME),
                    keeping != null ? host.field(KEPT).max() : problem.kept.value());
            program.run(uniforms);
            jumps.forEach((first, shares) -> store(shares, first));
        };
    }

    /** Notes the state at the start of a step. A step that is tried again replaces the row of the earlier try. */
    private void note(double time, double kept) {
        history.dropFrom(time - ROUNDING * time);
        history.dropBefore(time - kept);
        rowsPassed = 0;
        Arrays.fill(pulsesPassed, 0);
        int row = history.append(time);
        for (int k = 0; k < variables.length; k++) {
            store(variables[k], 1 + k * cells.count());
        }
        for (int column = 1 + variables.length * cells.count(); column < width; column++) {
            history.set(row, column, 0);
        }
    }

    private void store(CellValues values, int firstColumn) {
        int row = history.rows() - 1;
        cells.forEach((rank, index) -> history.set(row, firstColumn + rank, values.get(index)));
    }

    @Override
    public double historyError(double time, IntToDoubleFunction scales, IntPredicate drawn) {
        double passed = rowsPassed / ROWS_IN_STEP;
        double[] largest = {0};
        for (int k = 0; k < variables.length; k++) {
            CellValues values = variables[k];
            int first = 1 + k * cells.count();
            double scale = scales.applyAsDouble(recalled[k]);
            if (drawn.test(recalled[k])) {
                passed = pulsesPassed[k] > PASSED_PULSE * scale ? Math.max(passed, JUST_TOO_LONG) : passed;
                continue;
            }
            cells.forEach((rank, index) -> largest[0] = Math.max(
                    largest[0], Math.abs(values.get(index) - SmoothestCubic.at(history, first + rank, time)) / scale));
        }
        return Math.max(largest[0] / FROM_CURVE, Math.pow(passed, 3));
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
        int rank = cells.rank(index);
        double value = at(column, rank, time - lag);
        if (settled) {
            history.require(time, lag);
        } else if (controlled) {
            double start = history.time(history.rows() - 1) - lag;
            int first = history.find(start) + 1;
            int last = history.find(time - lag);
            rowsPassed = Math.max(rowsPassed, last - first + 1);
            // A pulse that lies wholly within the step has at least two rows there.
            double opening = first < last ? at(column, rank, start) : 0;
            for (int row = first; row <= last && first < last; row++) {
                double passed = history.get(row, 1 + column * cells.count() + rank);
                double height = Math.max(passed - Math.max(opening, value), Math.min(opening, value) - passed);
                pulsesPassed[column] = Math.max(pulsesPassed[column], height);
            }
        }
        return value;
    }

    /** In a step with a recorded jump, each side has the value of its own row. */
    private double at(int variable, int rank, double when) {
        double time = Math.max(0, when);
        int column = 1 + variable * cells.count() + rank;
        int row = jumpColumns[variable] == 0 ? history.rows() : history.find(time);
        double share = row < history.rows() - 1 ? history.get(row, jumpColumns[variable] + rank) : 0;
        if (share > 0) {
            double jump = history.time(row) + share * (history.time(row + 1) - history.time(row));
            return history.get(time < jump ? row : row + 1, column);
        }
        return SmoothestCubic.at(history, column, time);
    }

    @Override
    public String describe() {
        return host.describe();
    }
}
