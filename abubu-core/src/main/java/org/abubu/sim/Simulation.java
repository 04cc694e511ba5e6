package org.abubu.sim;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;

/**
 * One run of a {@link Scenario}. Its unit is the step; time, if the scenario has one, is steps × dt.
 *
 * <p>It belongs to the Gpu that it was started on, and to that Gpu's thread. Its fields and plots last until it is
 * closed or rebuilt. Names that match nothing exactly may match in another letter case.
 */
public final class Simulation implements AutoCloseable {
    private final Thread owner = Thread.currentThread();
    private final Gpu scope;
    private final Engine engine;
    private boolean closed;

    private Simulation(Gpu scope, Scenario scenario, Settings settings) {
        this.scope = scope;
        engine = new Engine(this, scope, scenario, settings);
    }

    /** Starts a scenario with parameter values by name: numbers, booleans or text. */
    public static Simulation start(Gpu gpu, Scenario scenario, Map<String, ?> values) {
        Settings settings = Settings.defaults();
        for (Map.Entry<String, ?> value : values.entrySet()) {
            settings = settings.with(value.getKey(), value.getValue());
        }
        return start(gpu, scenario, settings);
    }

    /**
     * Starts a scenario, at step 0.
     *
     * @throws IllegalArgumentException if a setting does not fit the scenario
     */
    public static Simulation start(Gpu gpu, Scenario scenario, Settings settings) {
        Gpu scope = gpu.scope();
        try {
            Simulation simulation = new Simulation(scope, scenario, settings);
            Core.onClose(scope, () -> {
                simulation.closed = true;
                simulation.engine.unread.warn(simulation.engine.definition);
            });
            simulation.engine.build(scenario, false);
            return simulation;
        } catch (RuntimeException e) {
            scope.close();
            throw e;
        }
    }

    Engine engine() {
        if (Thread.currentThread() != owner) {
            throw new IllegalStateException("a Simulation is confined to its Gpu's thread, '" + owner.getName() + "'");
        }
        if (closed) {
            throw new IllegalStateException("this Simulation is closed, or its Gpu is");
        }
        return engine;
    }

    private Definition definition() {
        return engine().definition;
    }

    /**
     * Takes steps, or fewer if the scenario finishes. Each call ends by checking the fields, which waits for the device:
     * ask for many steps at once, and let probes and observers see those between.
     *
     * @throws AbubuException if a field goes non-finite, naming the field, the cell and the step
     */
    public void advance(long steps) {
        engine().advance(steps, true);
    }

    /**
     * As {@link #advance}, for a loop that takes a few steps between pictures: the fields are checked only every 256
     * steps, however many calls those take. Call {@code advance(0)} to check the rest, before you rely on the state or
     * change it.
     */
    public void advanceUnchecked(long steps) {
        engine().advance(steps, false);
    }

    /** Advances to the first step at or after a time, in the scenario's unit. */
    public void advanceTo(double time) {
        long target = stepAt(time);
        if (target < steps()) {
            throw new IllegalArgumentException(
                    "cannot go back to t = " + Numbers.text(time) + " from " + Numbers.text(time()) + "; reset first");
        }
        advance(target - steps());
    }

    /** Returns the first step at or after a time, in the scenario's unit. */
    public long stepAt(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("a time must be 0 or more, not " + Numbers.text(time));
        }
        return definition().stepAt(time);
    }

    /**
     * Returns the step at which a run ends by default: after the preset's or the scenario's duration, else 1000. It is
     * empty for a scenario with no duration that {@linkplain Builder#finishedWhen finishes} by itself.
     */
    public OptionalLong plannedSteps() {
        double duration = definition().durationFor(engine.settings);
        if (duration > 0) {
            return OptionalLong.of(stepAt(duration));
        }
        return definition().finished == null ? OptionalLong.of(1000) : OptionalLong.empty();
    }

    /** Returns whether the scenario has said that there is nothing more to compute. */
    public boolean isFinished() {
        return engine().isFinished();
    }

    /** Returns the number of steps since the start. */
    public long steps() {
        return engine().steps;
    }

    /** Returns whether the scenario has a time step. Without one, times count steps. */
    public boolean hasTime() {
        return definition().timeStep > 0;
    }

    /** Returns steps × dt, in the scenario's unit. */
    public double time() {
        return steps() * timeStep();
    }

    /** Returns dt, or 1 if the scenario has no time. */
    public double timeStep() {
        definition().timeStepWasRead = true;
        return hasTime() ? definition().timeStep : 1;
    }

    /** Returns the seed. Random numbers should be a function of it, the step and the cell. */
    public long seed() {
        return engine().settings.seed;
    }

    /** Returns variables × cells. Times steps, and over the wall time, this gives ODEs per second. */
    public long odesPerStep() {
        Definition definition = definition();
        long writable = definition.writableFields().size();
        return Math.round((definition.variables >= 0 ? definition.variables : (double) writable) * grid().cells());
    }

    /** Returns the work done since the start by its unit, for a scenario that counts other work than ODEs. */
    public Map<String, Double> work() {
        Map<String, Double> done = new LinkedHashMap<>();
        definition().work.forEach((unit, counter) -> done.put(unit, counter.getAsDouble()));
        return Collections.unmodifiableMap(done);
    }

    /** Returns the numbers that the scenario gives about this run so far, by name. Working them out may take a moment. */
    public Map<String, Double> summary() {
        return definition().summary();
    }

    /** Goes back to step 0, with the grid and the state of a fresh start on the present parameter values. */
    public void reset() {
        engine().request(Parameter.Effect.RESETS);
    }

    /**
     * Defines a scenario in place of the present one, as after an edit of its files, and carries over the state, the
     * time and the values that were set. If that throws, the simulation stays as it was.
     */
    public void reload(Scenario scenario) {
        engine().build(scenario, true);
    }

    /** Returns the version, the scenario, its grid, step and seed and each parameter's value, a line each. */
    public String describe() {
        return definition().describe(steps(), seed());
    }

    /** Returns the Gpu that owns the present fields: a scope that closes, and is replaced, at each rebuild. */
    public Gpu gpu() {
        return definition().scope;
    }

    /** Returns the scenario. */
    public Scenario scenario() {
        return definition().scenario;
    }

    /** Returns the present grid. */
    public Grid grid() {
        return definition().grid;
    }

    /** Changes the boundary, stencil, spacing, fibres or a sheet's mask in mid-run, as when a cable's ends are joined. */
    public void setGrid(Grid grid) {
        definition().changeGrid(grid);
    }

    /** Returns a parameter's value as a number: a toggle is 0 or 1, and a choice its index. */
    public double get(Parameter parameter) {
        return engine().read(parameter).number(parameter);
    }

    /** Returns a parameter's value as text that {@link #set} takes back. */
    public String text(Parameter parameter) {
        return engine().read(parameter).text(parameter);
    }

    /**
     * Changes a parameter, with its {@link Parameter#effect}. If that throws, the old value stays.
     *
     * <p>A parameter that the scenario neither binds nor reads is refused with an {@link IllegalArgumentException} once
     * nothing is left that could read it: here, in {@link #advance}, or at the latest in {@link #close}. If a click, a
     * view, an event, a later step or another choice might still have read it, closing logs a warning instead.
     */
    public void set(String parameter, Object value) {
        engine().set(parameter, value);
    }

    /** As {@link #set(String, Object)}. */
    public void set(Parameter parameter, Object value) {
        set(parameter.name(), value);
    }

    /** Returns the names of the scenario's fields, the main one first, and then those of its observers. */
    public List<String> fieldNames() {
        return List.copyOf(definition().outputs().keySet());
    }

    /** Returns a field. */
    public Field field(String name) {
        return definition().output(name).field;
    }

    /** Returns a field's unit, or an empty string. */
    public String unit(String field) {
        return definition().output(field).unit;
    }

    /**
     * Returns the values at which measurements take a field to be activated and to have recovered: those that the
     * scenario gave, else -40 and -70 for a field in mV, else a half and a tenth of the way up its range, if it has one.
     * Durations in mV do not use -40 and -70: each beat is measured against its own rest and peak.
     */
    public Optional<double[]> levels(String field) {
        return definition().output(field).levels();
    }

    /** Returns the unit of time, or an empty string. */
    public String timeUnit() {
        return definition().timeUnit;
    }

    /** Returns the unit of the grid's spacing, or an empty string. */
    public String lengthUnit() {
        return definition().lengthUnit;
    }

    /** Makes a new plot of a field, with the scenario's range, colours and units. */
    public Plot2D plot(String field) {
        Output output = definition().output(field);
        return output.style(Plot2D.create(gpu(), output.field).colormap(definition().colormap))
                .labels(
                        Symbols.label("x", lengthUnit()),
                        Symbols.label("y", lengthUnit()),
                        Symbols.label(Names.requireQualified("field", field, fieldNames()), output.unit));
    }

    /** As {@link #plot}, for a field of a volume. */
    public Plot3D plot3D(String field) {
        Output output = definition().output(field);
        return output.style(Plot3D.create(gpu(), output.field).colormap(definition().colormap))
                .valueLabel(Symbols.label(Names.requireQualified("field", field, fieldNames()), output.unit));
    }

    /** Returns the scenario's own views by name. The first, if there is one, is its main picture. */
    public Map<String, Plot> views() {
        return Collections.unmodifiableMap(definition().views);
    }

    /** Returns the series that observers have published, by name. */
    public Map<String, Series> series() {
        Map<String, Series> all = new LinkedHashMap<>();
        definition().observations.forEach(observation -> all.putAll(observation.series));
        return Collections.unmodifiableMap(all);
    }

    /** Returns one of the {@linkplain #series() published series}. */
    public Series series(String name) {
        return Objects.requireNonNull(series().get(Names.require("series", name, series().keySet())));
    }

    /** Starts a measurement, from the present step. It lasts through resets and rebuilds. */
    public void observe(Observer observer) {
        engine().attach(observer).starts.forEach(Runnable::run);
    }

    /** Ends a measurement, and frees what it made. */
    public void stopObserving(Observer observer) {
        engine().detach(observer);
    }

    /** Records all fields at one cell, as {@link #probe(List, double, int...)} does. */
    public Probe probe(double every, int... cell) {
        return probe(fieldNames(), every, cell);
    }

    /**
     * Records fields at one cell at each multiple of {@code every}, from now on. Times between two steps are
     * interpolated linearly. A reset empties the series.
     */
    public Probe probe(List<String> fields, double every, int... cell) {
        return probe(fields, every, cell, this::observe);
    }

    private Probe probe(List<String> fields, double every, int[] cell, Consumer<Observer> start) {
        List<String> names = fields.stream()
                .map(name -> Names.requireQualified("field", name, fieldNames()))
                .toList();
        Probe probe = new Probe(names, cell);
        Observer schedule = new ProbeSchedule(probe, names, Labels.positive("the sampling interval", every));
        start.accept(schedule);
        probe.onClose(() -> engine.detach(schedule));
        return probe;
    }

    /** Hands a press, a drag or a turn of the wheel to the scenario, and returns whether it has a handler for it. */
    public boolean pointer(Pointer pointer) {
        Definition definition = definition();
        Consumer<Pointer> button = pointer.isSecondary() ? definition.onSecondaryPointer : definition.onPointer;
        Consumer<Pointer> handler = pointer.scroll() != 0 ? definition.onScroll : button;
        if (handler == null) {
            return false;
        }
        engine.run(() -> handler.accept(pointer));
        return true;
    }

    /** Frees everything that the scenario and its observers made. It may then refuse a {@linkplain #set parameter}. */
    @Override
    public void close() {
        try (scope) {
            if (!closed) {
                engine().checkUnread(true);
            }
        }
    }

    /**
     * What a scenario says about itself in {@link Scenario#define}. It must give a field and a step.
     *
     * <p>It takes statements only during that call, and on its thread. Times are in the scenario's unit.
     */
    public static final class Builder {
        private final Simulation simulation;
        final Definition definition;
        final Settings settings;
        private double ownTimeStep;
        private boolean completed;

        Builder(Simulation simulation, Definition definition, Settings settings) {
            this.simulation = simulation;
            this.definition = definition;
            this.settings = settings;
        }

        void complete() {
            completed = true;
            definition.complete(settings, ownTimeStep);
        }

        private Builder say(Runnable statement) {
            if (completed) {
                throw new IllegalStateException("a Simulation.Builder takes statements only during define");
            }
            statement.run();
            return this;
        }

        /** Returns the grid to make textures on. */
        public Grid grid() {
            return definition.grid;
        }

        /** Returns the simulation being built, whose parameters the scenario may read now, and read or set later. */
        public Simulation simulation() {
            definition.holdsSimulation = true;
            return simulation;
        }

        /**
         * Names the scenario, so that a checkpoint of another is refused. The default is the class's name, as in
         * {@code gray-scott} for {@code GrayScott}.
         */
        public Builder name(String name) {
            return say(() -> definition.name = name);
        }

        /** Declares a texture as part of the state. Declare all that carry values from step to step. */
        public Builder state(String name, Texture texture) {
            return say(() -> definition.states.add(name, texture));
        }

        /** Declares an array on the host as part of the state. */
        public Builder state(String name, double[] values) {
            return say(() -> definition.states.add(name, values));
        }

        /** Publishes a field, whose colours follow its values. The first is the main one. */
        public Builder field(String name, Field field) {
            return say(() -> Labels.putNew(definition.fields, "field", name, new Output(field)));
        }

        /** Publishes a field, with the values at the ends of its colormap. */
        public Builder field(String name, Field field, double low, double high) {
            return field(name, field).say(() -> definition.output(name).range = new double[] {low, high});
        }

        /** Gives a published field's unit. */
        public Builder unit(String field, String unit) {
            return say(() -> definition.output(field).unit = unit);
        }

        /** Gives the values at which measurements take a published field to be activated, and to have recovered. */
        public Builder levels(String field, double activation, double recovery) {
            return say(() -> definition.output(field).levels = new double[] {activation, recovery});
        }

        /** Gives the units of time and of the grid's spacing. */
        public Builder units(String time, String length) {
            return say(() -> {
                definition.timeUnit = time;
                definition.lengthUnit = length;
            });
        }

        /** Lets a published field be NaN without stopping the run, and gives the 0xRRGGBB colour of such cells. */
        public Builder allowNonFinite(String field, int color) {
            return say(() -> definition.output(field).nonFiniteColor = color);
        }

        /** Chooses the colormap of the fields' plots. */
        public Builder colormap(Colormap colormap) {
            return say(() -> definition.colormap = colormap);
        }

        /** Adds a view of the scenario's own. The first becomes its main picture, in place of the first field. */
        public Builder view(String name, Plot plot) {
            return say(() -> Labels.putNew(definition.views, "view", name, plot));
        }

        /** Adds a measurement of the scenario's own, such as the record behind one of its views. */
        public Builder observe(Observer observer) {
            return say(() -> definition.ownObservers.add(observer));
        }

        /** Returns a probe of the scenario's own, as {@link Simulation#probe} does, on fields already published. */
        public Probe probe(List<String> fields, double every, int... cell) {
            return simulation.probe(fields, every, cell, this::observe);
        }

        /** Compiles a parameter into the solvers' uniform of the same name, and again whenever it changes. */
        public Builder bind(Parameter parameter, Solver... solvers) {
            return onChange(parameter, () -> {
                for (Solver solver : solvers) {
                    solver.setConstant(parameter.name(), simulation.get(parameter));
                }
            });
        }

        /** Runs an action before the start, and whenever a parameter changes. */
        public Builder onChange(Parameter parameter, Runnable action) {
            definition.values.get(parameter);
            simulation.engine.unread.noteRead(parameter);
            return say(() -> definition.bindings.add(new Definition.Binding(parameter.name(), action)));
        }

        /** Puts the whole state at rest. It runs first at each start, also when the user supplies starting values. */
        public Builder rest(Runnable action) {
            return say(() -> definition.rest = action);
        }

        /** Sets the starting state, over what {@link #rest} gives, or without it over what {@code define} left. */
        public Builder init(Runnable action) {
            return say(() -> definition.init = action);
        }

        /** Takes one step, given the number already done. It should depend only on that, the state and parameters. */
        public Builder step(LongConsumer step) {
            return say(() -> definition.step = step);
        }

        /**
         * Gives the default time step. The one in force, {@link Simulation#timeStep}, is compiled into each of the
         * scenario's solvers that has an unset {@code uniform float dt}.
         */
        public Builder timeStep(double dt) {
            return say(() -> {
                ownTimeStep = Labels.positive("the time step", dt);
                definition.chooseTimeStep(dt, settings);
            });
        }

        /** Gives the default length of a run, in time, or in steps if there is no time step. */
        public Builder duration(double duration) {
            return say(() -> definition.duration = Labels.positive("a duration", duration));
        }

        /** Says when there is nothing more to compute. It is asked after each step. */
        public Builder finishedWhen(BooleanSupplier finished) {
            return say(() -> definition.finished = finished);
        }

        /** Runs an action once the first step at or after a time is reached, such as a second stimulus. */
        public Builder at(double time, Runnable action) {
            simulation.stepAt(time);
            return say(() -> definition.events.add(new Definition.Event(time, action)));
        }

        /** Gives the mean number of variables that a step advances in a cell, if not one for each writable field. */
        public Builder variables(double count) {
            return say(() -> definition.variables = count);
        }

        /**
         * Declares the largest diffusion coefficient, so that a time step beyond the explicit limit is refused, at the
         * start and whenever a parameter or the grid changes.
         */
        public Builder diffusion(DoubleSupplier coefficient) {
            return diffusion(coefficient, coefficient);
        }

        /** As {@link #diffusion(DoubleSupplier)}, with coefficients along and across the fibres. */
        public Builder diffusion(DoubleSupplier along, DoubleSupplier across) {
            return say(() -> definition.diffusion.add(new Stability(along, across)));
        }

        /** Counts work that is not ODEs, such as "iterations" or "particles", done since the start. */
        public Builder work(String unit, DoubleSupplier doneSoFar) {
            return say(() -> Labels.putNew(definition.work, "unit of work", unit, doneSoFar));
        }

        /** Adds a number to the run's {@linkplain Simulation#summary summary}. It is left out while it is NaN. */
        public Builder summary(String name, DoubleSupplier value) {
            return say(() -> Labels.putNew(definition.summary, "number of the summary", name, value));
        }

        /** Handles presses and drags of the mouse. */
        public Builder onPointer(Consumer<Pointer> action) {
            return say(() -> definition.onPointer = action);
        }

        /** Handles presses and drags with the right button, for a second use of the mouse. */
        public Builder onSecondaryPointer(Consumer<Pointer> action) {
            return say(() -> definition.onSecondaryPointer = action);
        }

        /** Handles turns of the wheel. */
        public Builder onScroll(Consumer<Pointer> action) {
            return say(() -> definition.onScroll = action);
        }
    }
}
