package org.abubu.model.internal.uncoupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.abubu.AbubuException;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.pacing.PacedCell;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.spec.UserOptions.Purpose;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.trial.StepLengths;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Advances uncoupled cells by the adaptive integrator. Each cell takes steps of its own, so its result depends neither on
 * the other cells, nor on the number of threads, nor on the simulation's step, which only sets when the cells are sampled.
 */
final class AdaptiveSteps implements Stepper {

    /** Samples are taken this much later, so that they show an event at a multiple of dt however the product is rounded. */
    private static final double LATER = 1 + 1e-15;

    private static final int CELLS_A_THREAD = 32;

    private final ProblemCache problems;
    private final Pacing pacing;
    private final AdaptiveBackend backend;
    private final Tolerance tolerance;
    private final int[] indices;
    private final List<Worker> workers = new ArrayList<>();
    private @Nullable Problem problem;
    private Map<String, Double> moving = Map.of();
    private double dt;
    private long taken;

    AdaptiveSteps(ProblemCache problems, Pacing pacing, AdaptiveBackend backend, Tolerance usual) {
        this.problems = problems;
        this.pacing = pacing;
        this.backend = backend;
        tolerance = usual.withRelative(problems.spec.user.tolerance.orElse(usual.relative()));
        indices = Places.indices(backend.cells);
    }

    @Override
    public String settle(double step, Simulation.Builder sim) {
        dt = step;
        int variables = problems.now().states.size();
        sim.variables(variables).work("ODEs", () -> (double) taken * variables);
        return "adaptive, tolerance "
                + Double.toString(tolerance.relative()).replace(".0E", "e").replace("E", "e") + ", seen every "
                + StepLengths.describe(dt, sim.simulation().timeUnit());
    }

    @Override
    public void reset() {
        taken = 0;
    }

    @Override
    public void accept(long step) {
        leap(step, 1);
    }

    @Override
    public long leap(long step, long wanted) {
        long most = Math.min(wanted, problems.moving.stepsToRest());
        Problem now = problems.moving.problem();
        moving = problems.moving.uniforms();
        double fingerprint = problems.moving.fingerprint();
        if (!now.equals(problem)) {
            compile(now);
        }
        double[] clock = backend.clock;
        double from = timeOf(step, dt);
        if (clock[AdaptiveBackend.NOW] != from || clock[AdaptiveBackend.PROBLEM] != fingerprint) {
            backend.restart(from);
            clock[AdaptiveBackend.PROBLEM] = fingerprint;
        }
        double time = timeOf(step + most, dt);
        if (clock[AdaptiveBackend.REACHED] < time || !backend.requests.isEmpty()) {
            reach(step, step + most);
        }
        clock[AdaptiveBackend.NOW] = time;
        return most;
    }

    static double timeOf(long step, double dt) {
        return step * dt * LATER;
    }

    private void compile(Problem now) {
        CellEquations equations = new CellEquations(now, pacing.driven(), pacing.held());
        int threads = Math.min(backend.threads, 1 + indices.length / CELLS_A_THREAD);
        problems.moving.motions.compiled();
        workers.clear();
        for (int i = 0; i < threads; i++) {
            workers.add(new Worker(equations, indices.length * i / threads, indices.length * (i + 1) / threads));
        }
        problem = now;
    }

    private IntToDoubleFunction constant(String name) {
        int axis = Inputs.INDEX.indexOf(name);
        if (axis >= 0) {
            return index -> Places.coordinate(backend.cells, index, axis);
        }
        return Inputs.isMoving(name) ? index -> moving.getOrDefault(name, 0.0) : backend.parameter(name)::get;
    }

    private void reach(long from, long to) {
        if (workers.size() == 1) {
            workers.get(0).reach(from, to);
        } else {
            workers.parallelStream().forEach(worker -> worker.reach(from, to));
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
        private final PacedCell cellInputs;
        private final CellRecord record = backend.view();
        private final int first;
        private final int end;
        private List<DenseSampler.Request> requests = List.of();
        private DenseSampler[] samplers = {};
        private double reached;
        private long steps;
        private @Nullable AbubuException failure;

        Worker(CellEquations equations, int first, int end) {
            solver = new CellSolver(equations, tolerance, problems.spec.duration);
            cellInputs = new PacedCell(pacing, equations, AdaptiveSteps.this::constant);
            this.first = first;
            this.end = end;
        }

        void reach(long from, long to) {
            double time = timeOf(to, dt);
            if (!requests.equals(backend.requests)) {
                requests = List.copyOf(backend.requests);
                samplers = requests.stream()
                        .map(each -> new DenseSampler(each, dt))
                        .toArray(DenseSampler[]::new);
            }
            reached = Double.POSITIVE_INFINITY;
            steps = 0;
            failure = null;
            for (int rank = first; rank < end && failure == null; rank++) {
                cellInputs.index = indices[rank];
                record.at(indices[rank]);
                for (DenseSampler sampler : samplers) {
                    sampler.begin(indices[rank], from, to);
                }
                try {
                    for (sample(); record.end() < time; steps++) {
                        solver.step(record, cellInputs);
                        sample();
                    }
                } catch (AbubuException e) {
                    fail(e, indices[rank]);
                }
                reached = Math.min(reached, record.end());
            }
        }

        private void sample() {
            for (DenseSampler sampler : samplers) {
                sampler.sample(record);
            }
        }

        private void fail(AbubuException cause, int index) {
            if (problems.spec.user.purpose == Purpose.ENSEMBLE) {
                record.abandon();
                return;
            }
            String place = Arrays.toString(Places.of(backend.cells, index));
            failure = indices.length == 1 ? cause : new AbubuException("in cell " + place + ", " + cause.getMessage());
        }
    }
}
