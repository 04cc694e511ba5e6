package org.abubu.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Version;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;

/** What one call of {@link Scenario#define} made and said, and the observations of it. A rebuild replaces it whole. */
final class Definition {
    record Event(double time, Runnable action) {}

    record Binding(String parameter, Runnable apply) {}

    final Scenario scenario;
    final Values values;
    final Gpu scope;
    final Grid startGrid;
    final States states = new States();
    final Map<String, Output> fields = new LinkedHashMap<>();
    final Map<String, Plot> views = new LinkedHashMap<>();
    final List<Binding> bindings = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    /** The scenario's own observers, which it makes again at each rebuild. */
    final List<Observer> ownObservers = new ArrayList<>();

    final List<Observation> observations = new ArrayList<>();

    final Map<String, String> choices = new LinkedHashMap<>();
    /** The parameters that {@code define} read while it ran. */
    final Set<String> readInDefine = new HashSet<>();

    boolean defining = true;

    /** Whether the scenario has asked for its simulation, without which it can read no parameter. */
    boolean holdsSimulation;

    /** Kept only by a scenario with {@code init} and no {@code rest}. */
    @Nullable
    DefinedState defined;

    String name;
    Grid grid;

    @Nullable
    Runnable rest;

    @Nullable
    Runnable init;

    @Nullable
    LongConsumer step;

    @Nullable
    BooleanSupplier finished;

    @Nullable
    Consumer<Pointer> onPointer;

    @Nullable
    Consumer<Pointer> onSecondaryPointer;

    @Nullable
    Consumer<Pointer> onScroll;

    Colormap colormap = Colormap.VIRIDIS;
    String timeUnit = "";
    String lengthUnit = "";

    /** 0 if the scenario has no time. */
    double timeStep;

    /** Whether the cells are independent points of a sweep. */
    boolean ensemble;

    boolean timeStepDiffers;
    boolean timeStepWasRead;
    double duration;
    double variables = -1;
    final List<Stability> diffusion = new ArrayList<>();
    final Map<String, DoubleSupplier> work = new LinkedHashMap<>();

    final Map<String, DoubleSupplier> summary = new LinkedHashMap<>();

    @Nullable
    Origins origins;

    Definition(Scenario scenario, Values values, Gpu scope, Grid grid) {
        this.scenario = scenario;
        this.values = values;
        this.scope = scope;
        startGrid = grid;
        Class<?> type = scenario.getClass();
        name = type.isSynthetic() || type.isAnonymousClass()
                ? "scenario"
                : type.getSimpleName().replaceAll("(?<=[a-z\\d])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        this.grid = privateCopy(grid);
    }

    /** Textures follow a change of grid by its identity, which nothing outside this run must share. */
    private static Grid privateCopy(Grid grid) {
        return grid.withStencil(grid.stencil());
    }

    /** Returns whether textures on two grids hold the same cells in the same places. */
    static boolean sameTexels(Grid a, Grid b) {
        return Arrays.equals(a.size(), b.size())
                && (a.dimensions() < 3 || Core.cells(a).equals(Core.cells(b)));
    }

    /** As {@link #setGrid}, for a grid that a program gives in mid-run. */
    void changeGrid(Grid changed) {
        if (!Arrays.equals(changed.size(), grid.size())) {
            throw new IllegalArgumentException(
                    "a running simulation cannot be resized from " + grid + " to " + changed);
        }
        if (!sameTexels(grid, changed)) {
            throw new IllegalArgumentException("a running volume cannot change its mask: it stores only those cells");
        }
        setGrid(changed);
    }

    void setGrid(Grid changed) {
        if (!changed.equals(grid)) {
            checkStability(changed);
            Grid copy = privateCopy(changed);
            Core.exchangeGrid(scope, grid, copy);
            grid = copy;
        }
    }

    void chooseTimeStep(double own, Settings settings) {
        double before = timeStep;
        if (settings.timeStep > 0) {
            timeStep = settings.timeStep;
        } else if (settings.sampleInterval > 0) {
            double divisor = settings.sampleInterval / Math.ceil(settings.sampleInterval / own * (1 - 1e-12));
            timeStep = Math.abs(divisor - own) <= 1e-12 * own ? own : divisor;
        } else {
            timeStep = own;
        }
        timeStepDiffers = timeStep != own;
        timeStepWasRead &= timeStep == before;
    }

    /** Checks what the scenario said, and hands the time step and the parameters to its solvers. */
    void complete(Settings settings, double ownTimeStep) {
        defining = false;
        if (step == null || fields.isEmpty()) {
            throw new IllegalStateException("the scenario's define must call " + (step == null ? "step" : "field"));
        }
        if (timeStep == 0 && settings.timeStep > 0) {
            throw new IllegalArgumentException("this scenario counts steps, not time, so it takes no time step");
        }
        if (timeStep > 0 && !Core.offerConstant(scope, "dt", timeStep) && timeStepDiffers && !timeStepWasRead) {
            if (settings.timeStep > 0) {
                throw new IllegalArgumentException("this scenario's time step is fixed: no shader of it has an unset"
                        + " 'uniform float dt', and define does not read Simulation.timeStep()");
            }
            timeStep = ownTimeStep;
        }
        checkStability(grid);
        bindings.forEach(binding -> binding.apply().run());
    }

    /** Returns the version, the scenario, its grid, step and seed and each parameter's value, a line each. */
    String describe(long steps, long seed) {
        StringBuilder text = new StringBuilder("Abubu for the JVM " + Version.TEXT + "\nscenario: " + name);
        text.append("\ngrid: " + grid + ", dx = " + Numbers.text(grid.spacing()));
        text.append("\nstep: " + steps + (timeStep > 0 ? ", dt = " + Numbers.text(timeStep) : ""));
        text.append("\nseed: " + seed);
        values.texts().forEach((parameter, value) -> text.append("\n" + parameter + " = " + value));
        return text.toString();
    }

    /** Returns the preset's or the scenario's length of run, or 0 if neither gives one. */
    double durationFor(Settings settings) {
        return settings.presetOf(scenario)
                .map(preset -> preset.duration().orElse(duration))
                .orElse(duration);
    }

    void checkStability(Grid on) {
        Stability.check(diffusion, on, timeStep > 0 ? timeStep : 1);
    }

    Map<String, Double> summary() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        summary.forEach((key, value) -> numbers.put(key, value.getAsDouble()));
        numbers.values().removeIf(value -> value.isNaN());
        return Collections.unmodifiableMap(numbers);
    }

    Map<String, Output> writableFields() {
        Map<String, Output> writable = new LinkedHashMap<>(fields);
        writable.values().removeIf(output -> !output.field.isWritable());
        return writable;
    }

    Map<String, Output> outputs() {
        Map<String, Output> all = new LinkedHashMap<>(fields);
        observations.forEach(observation -> all.putAll(observation.fields));
        return all;
    }

    Output output(String name) {
        Map<String, Output> all = fields.containsKey(name) ? fields : outputs();
        return Objects.requireNonNull(all.get(Names.requireQualified("field", name, all.keySet())));
    }

    /** Returns the first step at or after a time. */
    long stepAt(double time) {
        double steps = time / (timeStep > 0 ? timeStep : 1);
        return (long) Math.ceil(steps - 1e-12 * steps - 1e-9);
    }

    /** Takes over what fits of an earlier definition's state: all of it if the fields are the same, else by field. */
    void inherit(Definition old) {
        if (!sameTexels(old.grid, grid)) {
            return;
        }
        if (!states.isEmpty()
                && List.copyOf(fields.keySet()).equals(List.copyOf(old.fields.keySet()))
                && states.matches(old.states)) {
            states.copyFrom(old.states);
        } else {
            fields.forEach((name, output) -> {
                Output earlier = old.fields.get(name);
                if (earlier != null && output.field.isWritable()) {
                    output.field.write(earlier.field.readDoubles());
                }
            });
        }
        // The second case undoes a change that this start made, and that the earlier run has since taken back.
        if (!old.grid.equals(old.startGrid) || startGrid.equals(old.startGrid)) {
            setGrid(old.grid);
        }
    }
}
