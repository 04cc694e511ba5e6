package org.abubu.model.internal.host;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.space.Lowering;
import org.abubu.sim.Simulation;

/** The float64 back end. It makes no OpenGL call. */
public final class HostBackend implements ModelBackend {
    private final Map<String, double[]> arrays = new HashMap<>();
    private final Map<String, Field> fields = new HashMap<>();
    private final Gpu gpu;
    private final Grid grid;
    private final List<String> parameters;

    public HostBackend(Gpu gpu, Simulation.Builder sim, Slots slots) {
        this.gpu = gpu;
        grid = sim.grid();
        parameters = slots.parameters();
        for (int i = 0; i < slots.states().size(); i++) {
            sim.state("state" + i, array(slots.states().get(i)));
        }
        for (int i = 0; i < slots.parameters().size(); i++) {
            sim.state("parameter" + i, array(slots.parameters().get(i)));
        }
    }

    public double[] array(String slot) {
        return arrays.computeIfAbsent(
                slot, unused -> new double[Core.cells(grid).box()]);
    }

    @Override
    public Field field(String slot) {
        return fields.computeIfAbsent(slot, unused -> Field.of(gpu, grid, array(slot)));
    }

    @Override
    public void clear(Map<String, Double> values) {
        values.forEach((slot, value) -> Arrays.fill(array(slot), value));
    }

    @Override
    public StepProgram compile(Problem problem, List<Map<String, Expr>> stages) {
        HostKernel[] kernels = stages.stream()
                .map(stage -> Lowering.apply(problem.algebra, stage, problem.grid, parameters::contains))
                .map(stage -> new HostKernel(List.copyOf(stage.values()), problem.grid, this::array))
                .toArray(HostKernel[]::new);
        double[][][] targets = stages.stream()
                .map(stage -> stage.keySet().stream().map(this::array).toArray(double[][]::new))
                .toArray(double[][][]::new);
        return uniforms -> {
            for (int i = 0; i < kernels.length; i++) {
                kernels[i].run(uniforms, targets[i]);
            }
        };
    }

    @Override
    public String describe() {
        return "float64 on the cpu";
    }
}
