package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.grid.Cells;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.State;

/** The starting values of a run, which are worked out in float64 for both back ends. */
final class Start {
    private static final int SPREAD_CELLS = 32;

    private final Recipe recipe;
    private final Gpu gpu;
    private final Grid grid;
    private final Cells cells;
    private final long seed;
    private final Map<String, double[]> parameters = new LinkedHashMap<>();

    Start(Recipe recipe, Gpu gpu, Grid grid, long seed) {
        this.recipe = recipe;
        this.gpu = gpu;
        this.grid = grid;
        this.seed = seed;
        cells = Core.cells(grid);
        for (Constant constant : recipe.system().parameters()) {
            Consumer<Field> writer = recipe.fields().get(constant.name());
            if (writer != null) {
                double[] values = new double[cells.box()];
                Arrays.fill(values, constant.value());
                parameters.put(constant.name(), written(constant.name(), values, writer));
            }
        }
    }

    /** The parameters that are fields. */
    List<String> parameters() {
        return List.copyOf(parameters.keySet());
    }

    private double[] written(String name, double[] values, Consumer<Field> writer) {
        try (Gpu scope = gpu.scope()) {
            Field field = Field.of(scope, grid, values);
            writer.accept(field);
            field.firstNonFinite().ifPresent(cell -> {
                throw new IllegalArgumentException("the field given for '" + name + "' is " + field.get(cell)
                        + " at cell " + Arrays.toString(cell));
            });
        }
        return values;
    }

    /** Puts the file's own start, and the parameters' fields, on a back end. */
    void rest(Problem problem, Backend backend) {
        Map<String, Expr> start = problem.start();
        Map<String, Double> uniform = new HashMap<>();
        start.forEach((state, value) -> {
            if (value.isNumber() && Double.isFinite(value.value())) {
                uniform.put(state, value.value());
            }
        });
        backend.clear(uniform);
        start.forEach((state, value) -> {
            if (!uniform.containsKey(state)) {
                backend.field(state).write(evaluate(state, value));
            }
        });
        parameters.forEach((name, values) -> backend.field(name).write(values));
    }

    private double[] evaluate(String name, Expr value) {
        double[] values = new double[cells.box()];
        // The draws have a seed of their own, so that they are not the first step's.
        new Kernel(List.of(value), grid, slot -> Objects.requireNonNull(parameters.get(slot)))
                .run(0, 1, ~seed, new double[][] {values});
        for (State state : recipe.system().states()) {
            if (state.name().equals(name) && !Arrays.stream(values).allMatch(Double::isFinite)) {
                throw state.place().error("the starting value of '" + name + "' is not a finite number in every cell");
            }
        }
        return values;
    }

    /** Returns all values at a few cells that differ, first those where a parameter or a variable is least or greatest. */
    List<Map<String, Double>> samples(Problem problem) {
        Map<String, Double> uniform = new HashMap<>();
        Map<String, double[]> varying = new LinkedHashMap<>(parameters);
        problem.start().forEach((state, value) -> {
            Consumer<Field> writer = recipe.initial().get(state);
            if (writer != null) {
                varying.put(state, written(state, evaluate(state, value), writer));
            } else if (value.isNumber()) {
                uniform.put(state, value.value());
            } else {
                varying.put(state, evaluate(state, value));
            }
        });
        Set<Integer> chosen = new LinkedHashSet<>();
        for (double[] values : varying.values()) {
            int[] ends = {cells.indexOfRank(0), cells.indexOfRank(0)};
            cells.forEach((rank, index) -> {
                ends[0] = values[index] > values[ends[0]] ? index : ends[0];
                ends[1] = values[index] < values[ends[1]] ? index : ends[1];
            });
            chosen.addAll(List.of(ends[0], ends[1]));
        }
        chosen.add(cells.indexOfRank(cells.count() - 1));
        for (int i = 0; i < SPREAD_CELLS; i++) {
            chosen.add(cells.indexOfRank((int) (cells.count() * (i * 0.6180339887 % 1))));
        }
        Set<String> read = Expr.names(problem.rates.values());
        Set<Map<String, Double>> distinct = new LinkedHashSet<>();
        for (int index : chosen) {
            Map<String, Double> cell = new HashMap<>(uniform);
            varying.forEach((name, values) -> cell.put(name, values[index]));
            int[] at = {cells.x(index), cells.y(index), cells.z(index)};
            for (int axis = 0; axis < 3; axis++) {
                cell.put(Inputs.INDEX.get(axis), read.contains(Inputs.INDEX.get(axis)) ? at[axis] : 0.0);
            }
            distinct.add(cell);
        }
        List<Map<String, Double>> samples = new ArrayList<>(distinct);
        if (samples.size() > 1 && !problem.spatialTerms().isEmpty()) { // Diffusion will mix the extremes.
            Map<String, Double> mixed = new HashMap<>(samples.get(0));
            samples.get(1).forEach((name, value) -> mixed.merge(name, value, (a, b) -> (a + b) / 2));
            samples.add(2, mixed);
        }
        return samples;
    }
}
