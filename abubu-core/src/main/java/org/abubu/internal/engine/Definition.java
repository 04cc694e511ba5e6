package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.settings.PresetSpec;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.settings.ScenarioSpec;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.internal.spi.support.Motions;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.StepClock;
import org.abubu.internal.spi.support.Version;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;

/** What one call of a scenario's {@code define} made and declared. A rebuild replaces the whole definition. */
public final class Definition {
    /** The choice by which a checkpoint knows the run's series for ParaView from those of other runs. */
    public static final String SERIES = "series";

    /** The choice that a run has if the first release began it, or its sweep. */
    public static final String FIRST_READING = "reading";

    public record Event(double time, Runnable action) {}

    public record Binding(String parameter, Runnable apply) {}

    public final RunSettings settings;
    public final ParameterValues values;
    public final Gpu scope;
    public final States states = new States();
    public final Map<String, PublishedField> fields = new LinkedHashMap<>();
    public final Map<String, Plot> views = new LinkedHashMap<>();
    public final List<Binding> bindings = new ArrayList<>();
    public final List<Event> events = new ArrayList<>();
    public final List<ObservationState.Source> ownObservers = new ArrayList<>();
    public final List<ObservationState> observations = new ArrayList<>();
    public final List<DiffusionLimit> diffusion = new ArrayList<>();
    public final Map<String, DoubleSupplier> work = new LinkedHashMap<>();
    public final Map<String, DoubleSupplier> summary = new LinkedHashMap<>();
    public final Map<String, String> choices = new LinkedHashMap<>();
    public final TimeStep timeStep = new TimeStep();

    public String name;
    public Grid startGrid;
    public Grid grid;
    public @Nullable Runnable rest;
    public @Nullable Runnable init;
    public @Nullable LongConsumer step;
    public @Nullable BooleanSupplier finished;
    public @Nullable Consumer<PointerEvent> onPointer;
    public @Nullable Consumer<PointerEvent> onSecondaryPointer;
    public @Nullable Consumer<PointerEvent> onScroll;
    public @Nullable SourceFingerprints sources;
    public Colormap colormap = Colormap.VIRIDIS;
    public String timeUnit = "";
    public String lengthUnit = "";
    public double duration;
    public double variables = -1;
    public boolean defining = true;

    /** Whether the scenario has asked for its simulation, without which it can read no parameter. */
    public boolean holdsSimulation;

    /** Whether the cells are independent points of a sweep. */
    public boolean ensemble;

    final FiniteCheck finiteCheck = new FiniteCheck(this);
    final ScenarioSpec scenario;

    /** Passes that run in {@code define} count as step -2, and those of the start as step -1. */
    final StepClock clock;

    final Set<String> readInDefine = new HashSet<>();

    Definition(ScenarioSpec scenario, RunSettings settings, ParameterValues values, Gpu parent, Grid grid) {
        this.scenario = scenario;
        this.settings = settings;
        this.values = values;
        choices.putAll(settings.choices);
        choices.keySet().retainAll(List.of(SERIES, FIRST_READING));
        scope = parent.scope();
        clock = new StepClock(settings.seed, -2);
        Core.follow(scope, clock);
        startGrid = grid;
        Class<?> type = scenario.type();
        name = type.isSynthetic() || type.isAnonymousClass()
                ? "scenario"
                : type.getSimpleName().replaceAll("(?<=[a-z\\d])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        this.grid = privateCopy(grid);
    }

    public Motions motions() {
        return clock.motions;
    }

    public String device() {
        return Core.deviceOf(scope, fields.values().stream().map(published -> published.field));
    }

    /** Replaces the grid of the start, while the scenario has made nothing on it. */
    public void startOn(Grid other) {
        startGrid = other;
        grid = privateCopy(other);
    }

    /** Textures follow a change of grid by the grid's identity, so no other run may share the object. */
    private static Grid privateCopy(Grid grid) {
        return grid.withOrigin(grid.origin(0), grid.origin(1), grid.origin(2));
    }

    /** Returns whether textures on two grids hold the same cells in the same places. */
    private static boolean sameTexels(Grid a, Grid b) {
        return Arrays.equals(a.size(), b.size())
                && (a.dimensions() < 3 || Core.cells(a).equals(Core.cells(b)));
    }

    /** As {@link #setGrid}, with the checks for a grid that a program gives in mid-run. */
    public void changeGrid(Grid changed) {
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

    void checkStability(Grid on) {
        DiffusionLimit.check(diffusion, on, timeStep.orOne());
    }

    /** Checks what the scenario declared, and hands the time step and the parameters to its solvers. */
    void complete() {
        defining = false;
        if (step == null || fields.isEmpty()) {
            throw new IllegalStateException("the scenario's define must call " + (step == null ? "step" : "field"));
        }
        if (clock.isFollowed() || !(step instanceof LeapingSteps)) {
            LongConsumer own = step;
            step = done -> {
                clock.begin(done, done * timeStep.orOne());
                own.accept(done);
            };
        }
        if (settings.request.needsModel() && !choices.containsKey("backend")) {
            throw new IllegalArgumentException((settings.request.namesShaders()
                            ? "the layout and the target"
                            : "the cpu back end, its precision and its threads")
                    + " are for compiled models; " + name
                    + " has shaders of its own");
        }
        timeStep.offerTo(scope, settings);
        checkStability(grid);
        bindings.forEach(binding -> binding.apply().run());
    }

    void applyBindings(Predicate<String> changed) {
        for (Binding binding : bindings) {
            if (changed.test(binding.parameter)) {
                binding.apply.run();
            }
        }
    }

    /** Returns whether a model chose its step only to show the cell's first cycles. */
    public boolean hasFittedStep() {
        return "fitted".equals(choices.get("sampling"));
    }

    public boolean isFinished() {
        return finished != null && finished.getAsBoolean();
    }

    /** Returns the preset's or else the scenario's length of run, or 0 if neither gives one. */
    double plannedDuration() {
        return settings.presetOf(scenario)
                .map(PresetSpec::duration)
                .filter(own -> own > 0)
                .orElse(duration);
    }

    public OptionalLong plannedSteps() {
        double planned = plannedDuration();
        if (planned > 0) {
            return OptionalLong.of(timeStep.stepAt(planned));
        }
        return finished == null ? OptionalLong.of(1000) : OptionalLong.empty();
    }

    public String describe(long steps) {
        StringBuilder text = new StringBuilder("Abubu for the JVM " + Version.TEXT + "\nscenario: " + name);
        text.append("\ngrid: " + grid + ", dx = " + Numbers.text(grid.spacing()));
        text.append("\nstep: " + steps + (timeStep.dt() > 0 ? ", dt = " + Numbers.text(timeStep.dt()) : ""));
        text.append("\nseed: " + settings.seed);
        values.texts().forEach((parameter, value) -> text.append("\n" + parameter + " = " + value));
        return text.toString();
    }

    public Map<String, Field> writableFields() {
        Map<String, Field> writable = new LinkedHashMap<>();
        fields.forEach((key, published) -> writable.put(key, published.field));
        writable.values().removeIf(field -> !field.isWritable());
        return writable;
    }

    /** Returns the names of the fields that are recorded by default: all but the grid's tags, which never change. */
    public List<String> recordedFields() {
        List<String> names = new ArrayList<>(allFields().keySet());
        if (grid.hasRegions() && !fields.containsKey("region")) {
            names.remove("region");
        }
        return names;
    }

    /** Returns the scenario's fields, and then the observers' fields. */
    public Map<String, PublishedField> allFields() {
        Map<String, PublishedField> all = new LinkedHashMap<>(fields);
        observations.forEach(observation -> all.putAll(observation.fields));
        return all;
    }

    public PublishedField published(String name) {
        Map<String, PublishedField> all = fields.containsKey(name) ? fields : allFields();
        return Objects.requireNonNull(all.get(Names.requireQualified("field", name, all.keySet())));
    }

    /** Takes over an earlier definition's whole state if the fields are the same, and else the fields that both have. */
    void inherit(Definition old) {
        if (!sameTexels(old.grid, grid)) {
            return;
        }
        if (!states.isEmpty()
                && List.copyOf(fields.keySet()).equals(List.copyOf(old.fields.keySet()))
                && states.shape().equals(old.states.shape())) {
            states.copyFrom(old.states);
        } else {
            writableFields().forEach((key, field) -> {
                PublishedField earlier = old.fields.get(key);
                if (earlier != null) {
                    field.write(earlier.field.readDoubles());
                }
            });
        }
        // The second case undoes a change of grid that this start made, and that the earlier run has since taken back.
        if (!old.grid.equals(old.startGrid) || startGrid.equals(old.startGrid)) {
            setGrid(old.grid);
        }
    }
}
