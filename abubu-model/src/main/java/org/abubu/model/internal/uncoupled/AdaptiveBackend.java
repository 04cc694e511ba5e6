package org.abubu.model.internal.uncoupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.backend.DenseOutput;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.delay.RecallPasses;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps uncoupled cells as the adaptive integrator's records. A variable's field is read off each cell's last step at the
 * present time, and only when the field is read, so a step of the simulation costs next to nothing.
 */
public final class AdaptiveBackend implements ModelBackend {
    // The places in the clock: the time that the fields show, the time that all cells have reached, and the problem.
    static final int NOW = 0;
    static final int REACHED = 1;
    static final int PROBLEM = 2;

    final double[] clock = new double[3];
    final Cells cells;
    final int threads;
    final List<DenseSampler.Request> requests = new ArrayList<>();

    private final Gpu gpu;
    private final Grid grid;
    private final Slots slots;
    private final HostBackend host;
    private final double[] records;
    private final CellHistories histories;
    private final CellRecord record;
    private final Stepper stepper;
    private final Map<String, Field> fields = new HashMap<>();

    public AdaptiveBackend(
            Gpu gpu,
            Simulation.Builder sim,
            Slots slots,
            ProblemCache problems,
            Pacing pacing,
            boolean cardiac,
            int threads) {
        this.threads = threads;
        this.gpu = gpu;
        this.slots = slots;
        grid = sim.grid();
        cells = Core.cells(grid);
        host = new HostBackend(gpu, sim, List.of(), slots.parameters(), Reals.DOUBLE, threads, Optional.empty());
        long length = (long) cells.box() * CellRecord.length(slots.states().size());
        if (length > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the adaptive method cannot hold " + cells.box() + " cells of "
                    + slots.states().size() + " variables; use a smaller grid, or --backend gpu");
        }
        records = new double[(int) length];
        histories = new CellHistories(sim, cells, problems.now().recalled);
        record = view();
        sim.state("records", records).state("clock", clock);
        stepper = new AdaptiveSteps(problems, pacing, this, cardiac ? Tolerance.CARDIAC : Tolerance.USUAL);
    }

    @Override
    public Optional<Stepper> ownStepper() {
        return Optional.of(stepper);
    }

    /** Returns a new view of the records, since threads cannot share a view. */
    CellRecord view() {
        return new CellRecord(slots.states().size(), records, histories.byCell);
    }

    CellValues parameter(String name) {
        return host.values(name);
    }

    @Override
    public Field field(String slot) {
        return fields.computeIfAbsent(slot, unused -> {
            int variable = slots.states().indexOf(slot);
            return variable >= 0
                    ? Core.hostField(gpu, grid, new VariableOutput(variable))
                    : slots.parameters().contains(slot)
                            ? Core.hostField(gpu, grid, watched(host.values(slot)))
                            : host.field(slot);
        });
    }

    /** A state variable, as it is read off the records. */
    private final class VariableOutput implements CellValues, DenseOutput {
        private final int variable;

        VariableOutput(int variable) {
            this.variable = variable;
        }

        @Override
        public double get(int index) {
            return record.at(index).value(variable, clock[NOW]);
        }

        @Override
        public void set(int index, double value) {
            record.at(index).write(variable, clock[NOW], value);
            clock[REACHED] = Math.min(clock[REACHED], record.end());
        }

        @Override
        public Runnable listen(int index, @Nullable DenseOutput companion, int sign, Listener listener) {
            int other = companion instanceof VariableOutput second ? second.variable : -1;
            DenseSampler.Request request = new DenseSampler.Request(index, variable, other, sign, listener);
            requests.add(request);
            return () -> requests.remove(request);
        }
    }

    /** A cell that is given another parameter value drops the part of its last step that lies ahead. */
    private CellValues watched(CellValues values) {
        return new CellValues() {
            @Override
            public double get(int index) {
                return values.get(index);
            }

            @Override
            public void set(int index, double value) {
                if (values.get(index) != value) {
                    values.set(index, value);
                    record.at(index).restart(clock[NOW], clock[NOW]);
                    clock[REACHED] = clock[NOW];
                }
            }
        };
    }

    /** Restarts every cell at a time, from the values that its fields now show. */
    void restart(double time) {
        cells.forEach((rank, index) -> record.at(index).restart(clock[NOW], time));
        clock[NOW] = time;
        clock[REACHED] = time;
    }

    @Override
    public void clear(Map<String, Double> values) {
        Arrays.fill(clock, 0);
        histories.clear();
        cells.forEach((rank, index) -> record.at(index).clear());
        values.forEach((slot, value) -> field(slot).fill(value));
    }

    @Override
    public StepProgram compile(Problem problem, List<Map<String, Expr>> stages) {
        StepProgram program = RecallPasses.compile(host, problem, stages, histories::value);
        Set<String> read = Expr.names(
                stages.stream().flatMap(stage -> stage.values().stream()).toList());
        List<String> states = slots.states();
        int[] needed = IntStream.range(0, states.size())
                .filter(i -> read.contains(states.get(i)))
                .toArray();
        return uniforms -> {
            for (int variable : needed) {
                CellValues values = host.values(states.get(variable));
                cells.forEach(
                        (rank, index) -> values.set(index, record.at(index).value(variable, clock[NOW])));
            }
            program.run(uniforms.span(clock[NOW], clock[NOW], 1, false));
        };
    }

    @Override
    public String describe() {
        return host.describe();
    }
}
