package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.abubu.AbubuException;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Advances uncoupled cells by the adaptive integrator. Each cell takes steps of its own, so its result depends neither on
 * the other cells, nor on the number of threads, nor on the simulation's step, which only says when the cells are seen.
 */
final class AdaptiveSteps implements Stepper {

    /** A time that is a multiple of the step shows what happens at that time, however the product is rounded. */
    private static final double LATER = 1 + 1e-15;

    private static final int CELLS_A_THREAD = 32;
    private static final int PILOT_STEPS = 2000;

    private final Problems problems;
    private final Pacing pacing;
    private final AdaptiveBackend backend;
    private final Tolerance tolerance;
    private final int[] indices;
    private final List<Worker> workers = new ArrayList<>();
    private @Nullable Problem problem;
    private double dt;
    private long taken;

    AdaptiveSteps(Problems problems, Pacing pacing, AdaptiveBackend backend, Tolerance usual) {
        this.problems = problems;
        this.pacing = pacing;
        this.backend = backend;
        tolerance = new Tolerance(problems.recipe.tolerance().orElse(usual.relative()), usual.floor());
        indices = new int[backend.cells.count()];
        backend.cells.forEach((rank, index) -> indices[rank] = index);
    }

    /** Returns a step that is short enough to show what the first cells do: the lower quartile of the integrator's own. */
    static double typicalStep(Problems problems, Pacing pacing) {
        Problem problem = problems.now();
        List<Expr> rates = problem.alone(problem.ratesWith(pacing.driven(), pacing.held()));
        List<String> constants = problem.constants(List.of(), rates);
        double span = problems.recipe.duration();
        CellSolver solver = new CellSolver(
                new CellEquations(problem.algebra, problem.states, rates, problem.eventsAlone(), constants),
                Tolerance.USUAL,
                span);
        double typical = span;
        for (Map<String, Double> cell : problems.samples().stream().limit(4).toList()) {
            double[] start = problem.states.stream()
                    .mapToDouble(name -> cell.getOrDefault(name, 0.0))
                    .toArray();
            CellRecord record = CellRecord.of(start, 0);
            PacedCell surroundings =
                    new PacedCell(pacing, problem.states, constants, name -> index -> cell.getOrDefault(name, 0.0));
            surroundings.index = cell.getOrDefault(Start.CELL, 0.0).intValue();
            List<Double> steps = new ArrayList<>();
            try {
                for (int n = 0; n < PILOT_STEPS && record.end() < span; n++) {
                    double before = record.end();
                    solver.step(record, surroundings);
                    steps.add(record.end() - before);
                }
            } catch (AbubuException e) {
                continue; // The run itself will say what is wrong, if it gets so far.
            }
            // Steps that are short out of caution after a jump, or for a stiff start, say nothing of the run.
            double least = (record.end() >= span ? 1e-5 : 1e-7) * span;
            steps.removeIf(step -> step < least);
            Collections.sort(steps);
            typical = steps.isEmpty() ? typical : Math.min(typical, steps.get(steps.size() / 4));
        }
        return typical;
    }

    @Override
    public String settle(double step, Simulation.Builder sim) {
        dt = step;
        int variables = problems.now().states.size();
        sim.variables(variables).work("ODEs", () -> (double) taken * variables);
        return "adaptive, tolerance "
                + Double.toString(tolerance.relative()).replace(".0E", "e").replace("E", "e") + ", seen every "
                + Steps.describe(dt, sim.simulation().timeUnit());
    }

    @Override
    public void reset() {
        taken = 0;
    }

    @Override
    public void step(long step) {
        leap(step, 1);
    }

    @Override
    public long leap(long step, long most) {
        Problem now = problems.now();
        if (!now.equals(problem)) {
            compile(now);
        }
        double[] clock = backend.clock;
        double from = step * dt * LATER;
        if (clock[AdaptiveBackend.NOW] != from || clock[AdaptiveBackend.PROBLEM] != now.fingerprint()) {
            backend.restart(from);
            clock[AdaptiveBackend.PROBLEM] = now.fingerprint();
        }
        double time = (step + most) * dt * LATER;
        if (clock[AdaptiveBackend.REACHED] < time) {
            reach(time);
        }
        clock[AdaptiveBackend.NOW] = time;
        return most;
    }

    private void compile(Problem now) {
        List<Expr> rates = now.alone(now.ratesWith(pacing.driven(), pacing.held()));
        List<String> constants = now.constants(List.of(), rates);
        CellEquations equations = new CellEquations(now.algebra, now.states, rates, now.eventsAlone(), constants);
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), 1 + indices.length / CELLS_A_THREAD);
        workers.clear();
        for (int i = 0; i < threads; i++) {
            workers.add(new Worker(
                    new CellSolver(equations, tolerance, problems.recipe.duration()),
                    new PacedCell(pacing, now.states, constants, this::constant),
                    indices.length * i / threads,
                    indices.length * (i + 1) / threads));
        }
        problem = now;
    }

    private IntToDoubleFunction constant(String name) {
        Cells cells = backend.cells;
        int axis = Inputs.INDEX.indexOf(name);
        if (axis >= 0) {
            return index -> axis == 0 ? cells.x(index) : axis == 1 ? cells.y(index) : cells.z(index);
        }
        double[] values = backend.parameter(name);
        return index -> values[index];
    }

    private void reach(double time) {
        if (workers.size() == 1) {
            workers.get(0).reach(time);
        } else {
            workers.parallelStream().forEach(worker -> worker.reach(time));
        }
        double reached = Double.POSITIVE_INFINITY;
        for (Worker worker : workers) {
            if (worker.failure != null) {
                throw worker.failure;
            }
            reached = Math.min(reached, worker.reached);
            taken += worker.steps;
        }
        backend.clock[AdaptiveBackend.REACHED] = reached;
    }

    @Override
    public List<Map<String, Expr>> stages() {
        throw new IllegalArgumentException("the adaptive method runs on the cpu alone, and has no shaders");
    }

    /** One thread's share of the cells. */
    private final class Worker {
        private final CellSolver solver;
        private final PacedCell surroundings;
        private final CellRecord record = backend.view();
        private final int first;
        private final int end;
        private double reached;
        private long steps;
        private @Nullable AbubuException failure;

        Worker(CellSolver solver, PacedCell surroundings, int first, int end) {
            this.solver = solver;
            this.surroundings = surroundings;
            this.first = first;
            this.end = end;
        }

        void reach(double time) {
            reached = Double.POSITIVE_INFINITY;
            steps = 0;
            failure = null;
            for (int rank = first; rank < end && failure == null; rank++) {
                surroundings.index = indices[rank];
                try {
                    for (record.at(indices[rank]); record.end() < time; steps++) {
                        solver.step(record, surroundings);
                    }
                } catch (AbubuException e) {
                    fail(e, indices[rank]);
                }
                reached = Math.min(reached, record.end());
            }
        }

        private void fail(AbubuException cause, int index) {
            if (problems.recipe.purpose() == Recipe.Purpose.ENSEMBLE) {
                record.abandon();
                return;
            }
            Cells cells = backend.cells;
            int[] place = Arrays.copyOf(
                    new int[] {cells.x(index), cells.y(index), cells.z(index)},
                    problems.grid().dimensions());
            failure = indices.length == 1
                    ? cause
                    : new AbubuException("in cell " + Arrays.toString(place) + ", " + cause.getMessage());
        }
    }
}
