package org.abubu.model.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.VoxelFunction;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.sim.Simulation;

/** The starting values of a run, which are worked out in float64 for every back end. */
public final class StartingState {
    /** In a sample that is a cell of the grid, the key of its index. */
    public static final String CELL = "$cell";

    private static final int SPREAD_CELLS = 32;

    private final Set<String> fixed = new HashSet<>();
    private final ModelSpec spec;
    private final Gpu gpu;
    private final Grid grid;
    private final Cells cells;
    private final long key;
    private final Map<String, Consumer<Field>> writers = new HashMap<>();
    private final Map<String, double[]> parameters = new LinkedHashMap<>();

    /** Where pre-pacing has left each state, by the cell's index. It is empty without pre-pacing. */
    private Map<String, IntToDoubleFunction> paced = Map.of();

    private boolean pacedAlike;

    public StartingState(ModelSpec spec, Gpu gpu, Simulation.Builder sim) {
        this.spec = spec;
        this.gpu = gpu;
        grid = sim.grid();
        key = RandomDraws.key(sim.simulation().seed(), -1);
        cells = Core.cells(grid);
        writers.putAll(Simulations.usesOwnStart(sim) ? spec.user.initial : Map.of());
        List<String> states = spec.system.stateNames();
        Simulations.suppliedStart(sim)
                .forEach((name, writer) -> Names.findQualified(name, states).ifPresent(s -> writers.put(s, writer)));
        Map<String, Double> defaults = new LinkedHashMap<>();
        spec.system.parameters().forEach(constant -> defaults.put(constant.name(), constant.value()));
        defaults.putAll(spec.coefficients());
        defaults.forEach((name, value) -> {
            Consumer<Field> writer = spec.user.fields.get(name);
            if (writer != null) {
                double[] values = new double[cells.box()];
                Arrays.fill(values, value);
                parameters.put(name, written(name, values, writer));
            }
        });
        if (!spec.regions.tags.isEmpty()) {
            parameters.put(Regional.SLOT, spec.regions.slot(grid));
        }
        fixed.addAll(spec.regions.fixedFields(grid));
        fixed.add(Regional.SLOT);
        fixed.retainAll(parameters.keySet());
    }

    /** Whether a parameter's slot never changes in a run. */
    public boolean isFixed(String slot) {
        return fixed.contains(slot);
    }

    /** Returns the slots that never change, on the run's grid. The smaller grid of a speed trial gets the first cell's values. */
    Map<String, IntToDoubleFunction> fixedOn(Grid other) {
        boolean same = Arrays.equals(other.size(), grid.size());
        Map<String, IntToDoubleFunction> all = new HashMap<>();
        for (String slot : fixed) {
            double[] values = values(slot);
            all.put(slot, index -> values[same ? index : cells.indexOfRank(0)]);
        }
        return all;
    }

    /** Returns a parameter's field at the start, by the cell's index. The array must not be changed. */
    public double[] values(String slot) {
        return Objects.requireNonNull(parameters.get(slot));
    }

    /** The parameters that are fields. */
    public List<String> parameters() {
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

    /** Replaces the file's own start by the values of paced cells, which may be {@code alike} in all cells. */
    public void replace(Map<String, IntToDoubleFunction> values, boolean alike) {
        paced = values;
        pacedAlike = alike;
    }

    public boolean isPaced() {
        return !paced.isEmpty();
    }

    /** Returns a state's value after pre-pacing in the cell of a sample, if there was pre-pacing. */
    public Optional<Double> paced(String state, Map<String, Double> sample) {
        return Optional.ofNullable(paced.get(state))
                .flatMap(values ->
                        Optional.ofNullable(sample.get(CELL)).map(index -> values.applyAsDouble(index.intValue())));
    }

    /** Returns a parameter's field, or an index along an axis, by the cell's index. */
    public IntToDoubleFunction constant(Expr name) {
        VoxelFunction function = input(name);
        boolean tags = name.name().equals(Regional.SLOT);
        return index -> tags ? spec.regions.kind(at(function, index)) : at(function, index);
    }

    /** Returns what a state's starting formula gives, by the cell's index. */
    public IntToDoubleFunction fromFile(Problem problem, String state, Expr formula) {
        VoxelFunction function = function(problem, state, formula);
        return index -> at(function, index);
    }

    private VoxelFunction pacedOrFromFile(Problem problem, String state, Expr formula) {
        IntToDoubleFunction values = paced.get(state);
        return values == null
                ? function(problem, state, formula)
                : (x, y, z) -> values.applyAsDouble(cells.index(x, y, z));
    }

    /** Returns the starting formulas, with numbers for the states that pre-pacing has left alike in all cells. */
    private Map<String, Expr> formulas(Problem problem) {
        Map<String, Expr> start = new LinkedHashMap<>(problem.start());
        paced.forEach((state, values) -> start.put(
                state,
                pacedAlike
                        ? problem.algebra.number(values.applyAsDouble(cells.indexOfRank(0)))
                        : problem.algebra.name(state)));
        return start;
    }

    /** Puts the file's own start or the paced one, and the parameters' fields, on a back end. */
    public void rest(Problem problem, ModelBackend backend) {
        Map<String, Expr> start = formulas(problem);
        Map<String, Double> uniform = new HashMap<>();
        start.forEach((state, value) -> {
            if (value.isNumber() && Double.isFinite(value.value())) {
                uniform.put(state, value.value());
            }
        });
        backend.clear(uniform);
        start.forEach((state, value) -> {
            if (!uniform.containsKey(state)) {
                backend.field(state).fill(pacedOrFromFile(problem, state, value));
            }
        });
        parameters.forEach((name, values) -> backend.field(name).write(values));
    }

    /** Works cell by cell, so that a large grid needs no copy on the host. */
    private VoxelFunction function(Problem problem, String name, Expr value) {
        Tape tape = new Tape(List.of(value), 1);
        VoxelFunction[] inputs = tape.inputs().stream().map(this::input).toArray(VoxelFunction[]::new);
        return (x, y, z) -> {
            for (int i = 0; i < inputs.length; i++) {
                tape.set(i, 0, inputs[i].at(x, y, z));
            }
            tape.run();
            if (!Double.isFinite(tape.get(0, 0)) && grid.contains(x, y, z)) {
                throw problem.place(name)
                        .error("the starting value of '" + name + "' is " + tape.get(0, 0) + " at cell "
                                + Arrays.toString(Places.of(cells, cells.index(x, y, z))));
            }
            return tape.get(0, 0);
        };
    }

    private VoxelFunction input(Expr node) {
        if (node.isRandom()) {
            return (x, y, z) -> RandomDraws.draw(key, cells.index(x, y, z), (int) node.value());
        }
        double[] field = parameters.get(node.name());
        if (field != null) {
            return (x, y, z) -> field[cells.index(x, y, z)];
        }
        // Any other input is a spatial term in an event at the start, and counts as 0.
        int axis = Inputs.INDEX.indexOf(node.name());
        return (x, y, z) -> axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : 0;
    }

    private double at(VoxelFunction function, int index) {
        return function.at(cells.x(index), cells.y(index), cells.z(index));
    }

    /**
     * Returns the starting value of the first cell or the last cell, whichever is less excited and so probably at rest.
     *
     * @param sign 1 if excitation raises the state, and -1 if it lowers it
     */
    public double resting(Problem problem, String state, int sign) {
        VoxelFunction function =
                function(problem, state, Objects.requireNonNull(problem.start().get(state)));
        double first = at(function, cells.indexOfRank(0));
        return sign * Math.min(sign * first, sign * at(function, cells.indexOfRank(cells.count() - 1)));
    }

    /** Returns all values at a few cells that differ. One of each region comes first, and then those where a value is extreme. */
    List<Map<String, Double>> samples(Problem problem) {
        Map<String, Double> uniform = new HashMap<>();
        Map<String, IntToDoubleFunction> varying = new LinkedHashMap<>();
        parameters.forEach((name, values) -> varying.put(name, index -> values[index]));
        varying.keySet().removeAll(spec.coefficients().keySet());
        // Regions that differ only in the builder's diffusion have the same cells.
        varying.computeIfPresent(Regional.SLOT, (slot, tags) -> index -> spec.regions.kind(tags.applyAsDouble(index)));
        formulas(problem).forEach((state, value) -> {
            Consumer<Field> writer = writers.get(state);
            VoxelFunction function = pacedOrFromFile(problem, state, value);
            if (writer != null) {
                double[] values = new double[cells.box()];
                cells.forEach((rank, index) -> values[index] = at(function, index));
                written(state, values, writer);
                varying.put(state, index -> values[index]);
            } else if (value.isNumber()) {
                uniform.put(state, value.value());
            } else {
                varying.put(state, index -> at(function, index));
            }
        });
        Set<Integer> chosen = new LinkedHashSet<>();
        IntToDoubleFunction kinds = varying.get(Regional.SLOT);
        if (kinds != null) {
            Map<Double, Integer> firsts = new TreeMap<>();
            cells.forEach((rank, index) -> firsts.putIfAbsent(kinds.applyAsDouble(index), index));
            chosen.addAll(firsts.values());
        }
        for (IntToDoubleFunction values : varying.values()) {
            int[] ends = {cells.indexOfRank(0), cells.indexOfRank(0)};
            double[] extremes = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
            cells.forEach((rank, index) -> {
                double value = values.applyAsDouble(index);
                ends[0] = value > extremes[0] ? index : ends[0];
                ends[1] = value < extremes[1] ? index : ends[1];
                extremes[0] = Math.max(extremes[0], value);
                extremes[1] = Math.min(extremes[1], value);
            });
            chosen.addAll(List.of(ends[0], ends[1]));
        }
        chosen.add(cells.indexOfRank(cells.count() - 1));
        for (int i = 0; i < SPREAD_CELLS; i++) {
            chosen.add(cells.indexOfRank((int) (cells.count() * (i * 0.6180339887 % 1))));
        }
        Set<String> read = Expr.names(problem.rates.values());
        Map<Map<String, Double>, Integer> distinct = new LinkedHashMap<>();
        for (int index : chosen) {
            Map<String, Double> cell = new HashMap<>(uniform);
            varying.forEach((name, values) -> cell.put(name, values.applyAsDouble(index)));
            int[] at = {cells.x(index), cells.y(index), cells.z(index)};
            for (int axis = 0; axis < 3; axis++) {
                cell.put(Inputs.INDEX.get(axis), read.contains(Inputs.INDEX.get(axis)) ? at[axis] : 0.0);
            }
            distinct.putIfAbsent(cell, index);
        }
        List<Map<String, Double>> samples = new ArrayList<>(distinct.keySet());
        List.copyOf(distinct.entrySet()).forEach(cell -> cell.getKey().put(CELL, (double) cell.getValue()));
        if (samples.size() > 1 && !problem.spatialTerms.isEmpty()) { // Diffusion will mix the extremes.
            Map<String, Double> mixed = new HashMap<>(samples.get(0));
            samples.get(1).forEach((name, value) -> mixed.merge(name, value, (a, b) -> (a + b) / 2));
            mixed.remove(CELL);
            samples.add(2, mixed);
        }
        return samples;
    }
}
