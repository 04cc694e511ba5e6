package org.abubu.model.internal.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.loops.Processor;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.space.Lowering;
import org.abubu.sim.Simulation;

/** The CPU back end: compiled loops over arrays, on several threads. It makes no OpenGL call. */
public final class HostBackend implements ModelBackend {
    /** A variable that decays would stay subnormal for ever, where some processors are a hundred times slower. */
    private static final int STEPS_BETWEEN_FLUSHES = 64;

    /** Making the tables takes as long as a few hundred steps of this many cells. */
    private static final int FEWEST_FOR_TABLES = 1024;

    /** Fewer cells gain little from vectors, and so do not miss them. */
    private static final int FEWEST_TO_MISS_VECTORS = 64;

    private final Map<String, SlotArray> arrays = new HashMap<>();
    private final Map<String, Field> fields = new HashMap<>();
    private final Map<String, HostKernel> flushes = new HashMap<>();
    private final Gpu gpu;
    private final Grid grid;
    private final Reals reals;
    private final Workers workers;
    private final List<String> states;
    private final List<String> parameters;
    private final Optional<String> tabulated;
    private GridArrays geometry;

    /** @param potential the variable that is a heart cell's potential in mV, if any */
    public HostBackend(
            Gpu gpu,
            Simulation.Builder sim,
            List<String> states,
            List<String> parameters,
            Reals reals,
            int threads,
            Optional<String> potential) {
        tabulated =
                potential.filter(unused -> reals == Reals.SINGLE && sim.grid().cells() >= FEWEST_FOR_TABLES);
        this.gpu = gpu;
        this.states = states;
        this.parameters = parameters;
        this.reals = reals;
        grid = sim.grid();
        geometry = new GridArrays(grid, CellOrder.of(grid), reals);
        workers = new Workers(threads);
        Core.onClose(gpu, workers::close);
        for (int i = 0; i < states.size(); i++) {
            Simulations.state(sim, "state" + i, array(states.get(i)));
        }
        for (int i = 0; i < parameters.size(); i++) {
            Simulations.state(sim, "parameter" + i, array(parameters.get(i)));
        }
    }

    /** Returns about how many bytes of the heap a run would take. */
    public static long bytes(Grid grid, Slots slots, Reals reals) {
        int arrays = slots.states().size() * (slots.staged() ? 4 : 2)
                + slots.parameters().size()
                + slots.outputs().size();
        int tables = (grid.hasFibres() ? 36 : 0) + 2 * grid.dimensions();
        return CellOrder.positions(grid) * (arrays + tables) * reals.bytes;
    }

    private SlotArray array(String slot) {
        return arrays.computeIfAbsent(slot, unused -> new SlotArray(geometry.order, reals));
    }

    public CellValues values(String slot) {
        return array(slot);
    }

    @Override
    public Field field(String slot) {
        return fields.computeIfAbsent(slot, unused -> Core.hostField(gpu, grid, array(slot)));
    }

    @Override
    public void clear(Map<String, Double> values) {
        values.forEach((slot, value) -> array(slot).fill(value));
    }

    @Override
    public DoubleSupplier largest(List<String> slots) {
        DoubleSupplier insideMask = ModelBackend.super.largest(slots);
        int cells = geometry.order instanceof PaddedBox ? Core.cells(grid).box() : grid.cells();
        DoubleSupplier ofAll =
                new LargestValue(slots.stream().map(this::array).toList(), geometry.order, cells, workers);
        return () -> (geometry.hasHoles() ? insideMask : ofAll).getAsDouble();
    }

    @Override
    public StepProgram compile(Problem problem, List<Map<String, Expr>> stages) {
        if (!problem.grid.equals(geometry.grid)) {
            geometry = new GridArrays(problem.grid, geometry.order, reals);
            flushes.clear();
        }
        geometry.use(problem.medium);
        HostKernel[] kernels = stages.stream()
                .map(stage -> problem.medium.apply(problem.algebra, stage))
                .map(stage -> Lowering.apply(problem.algebra, stage, problem.grid, parameters::contains))
                .map(stage -> new HostKernel(
                        problem.algebra, stage, geometry, this::array, workers, tabulated.map(VoltageTables::new)))
                .toArray(HostKernel[]::new);
        List<String> stepped = states.stream()
                .filter(stages.get(stages.size() - 1)::containsKey)
                .toList();
        return new StepProgram() {
            @Override
            public void run(StepUniforms uniforms) {
                for (HostKernel kernel : kernels) {
                    kernel.run(uniforms);
                }
                flush(stepped, uniforms.count + 1);
            }

            @Override
            public int runSeveral(long step, int most) {
                int steps = (int) Math.min(most, STEPS_BETWEEN_FLUSHES - step % STEPS_BETWEEN_FLUSHES);
                for (; steps > 1 && kernels.length == 1; steps /= 2) {
                    if (kernels[0].runSeveral(step, steps)) {
                        flush(stepped, step + steps);
                        return steps;
                    }
                }
                return 0;
            }
        };
    }

    private void flush(List<String> stepped, long steps) {
        for (int i = 0; steps % STEPS_BETWEEN_FLUSHES == 0 && i < stepped.size(); i++) {
            flushes.computeIfAbsent(stepped.get(i), this::flushing).run(new StepUniforms());
        }
    }

    private HostKernel flushing(String slot) {
        Algebra algebra = new Algebra();
        Expr value = algebra.name(slot);
        Expr tiny = algebra.make(Op.LT, algebra.make(Op.ABS, value), algebra.number(reals.leastNormal()));
        return new HostKernel(
                algebra,
                Map.of(slot, algebra.make(Op.IF, tiny, algebra.number(0), value)),
                geometry,
                this::array,
                workers,
                Optional.empty());
    }

    @Override
    public String describe() {
        boolean missed = !states.isEmpty() && grid.cells() >= FEWEST_TO_MISS_VECTORS && !Processor.hasVectorModule();
        return "float" + 8 * reals.bytes + " on the cpu"
                + (missed
                        ? " without vectors (start Java with " + Processor.VECTOR_OPTION
                                + " to run several times as fast)"
                        : "");
    }
}
