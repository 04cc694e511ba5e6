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

    public HostBackend(Gpu gpu, Simulation.Builder sim, List<String> states, List<String> parameters) {
        this.gpu = gpu;
        grid = sim.grid();
        this.parameters = parameters;
        for (int i = 0; i < states.size(); i++) {
            sim.state("state" + i, array(states.get(i)));
        }
        for (int i = 0; i < parameters.size(); i++) {
            sim.state("parameter" + i, array(parameters.get(i)));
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
                .map(stage -> new HostKernel(stage, problem.grid, this::array))
                .toArray(HostKernel[]::new);
        return uniforms -> {
            for (HostKernel kernel : kernels) {
                kernel.run(uniforms);
            }
        };
    }

    @Override
    public String describe() {
        return "float64 on the cpu";
    }
}
