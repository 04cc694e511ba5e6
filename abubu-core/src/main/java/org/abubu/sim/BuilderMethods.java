package org.abubu.sim;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.StorageBuffer;
import org.abubu.Texture;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.DiffusionLimit;
import org.abubu.internal.engine.ProbeSchedule;
import org.abubu.internal.engine.PublishedField;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.spi.Core;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;

/** The methods of {@link Simulation.Builder}, the only subclass. They record their arguments in the definition. */
abstract class BuilderMethods {
    final Definition definition;
    private final Simulation simulation;

    BuilderMethods(Simulation simulation, Definition definition) {
        this.simulation = simulation;
        this.definition = definition;
    }

    abstract Simulation.Builder self();

    private Simulation.Builder declare(Runnable statement) {
        if (!definition.defining) {
            throw new IllegalStateException("a Simulation.Builder can be used only during define");
        }
        statement.run();
        return self();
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
     * Names the scenario, so that another scenario's checkpoint is refused. The default is the class's name, as in
     * {@code gray-scott} for {@code GrayScott}.
     */
    public Simulation.Builder name(String name) {
        return declare(() -> definition.name = name);
    }

    /** Declares a texture as part of the state. Declare every texture that carries values from step to step. */
    public Simulation.Builder state(String name, Texture texture) {
        return declare(() -> definition.states.add(name, texture));
    }

    /** Declares a buffer as part of the state. */
    public Simulation.Builder state(String name, StorageBuffer buffer) {
        return state(name, Core.textureOf(buffer));
    }

    /** Declares an array on the host as part of the state. */
    public Simulation.Builder state(String name, double[] values) {
        return declare(() -> definition.states.add(name, values));
    }

    /** Publishes a field, whose colours follow its values. The first field is the main field. */
    public Simulation.Builder field(String name, Field field) {
        return declare(() -> Checks.putNew(definition.fields, "field", name, new PublishedField(name, field)));
    }

    /** Publishes a field, with the values at the ends of its colormap. */
    public Simulation.Builder field(String name, Field field, double low, double high) {
        field(name, field);
        return declare(() -> definition.published(name).range = new double[] {low, high});
    }

    /** Gives a published field's unit. */
    public Simulation.Builder unit(String field, String unit) {
        return declare(() -> definition.published(field).unit = unit);
    }

    /** Gives the values at which measurements take a published field to be activated, and to have recovered. */
    public Simulation.Builder levels(String field, double activation, double recovery) {
        return declare(() -> definition.published(field).levels = new double[] {activation, recovery});
    }

    /** Gives the units of time and of the grid's spacing. */
    public Simulation.Builder units(String time, String length) {
        return declare(() -> {
            definition.timeUnit = time;
            definition.lengthUnit = length;
        });
    }

    /** Lets a published field be NaN without stopping the run, and gives the 0xRRGGBB colour of such cells. */
    public Simulation.Builder allowNonFinite(String field, int color) {
        return declare(() -> definition.published(field).nonFiniteColor = color);
    }

    /** Chooses the colormap of the fields' plots. */
    public Simulation.Builder colormap(Colormap colormap) {
        return declare(() -> definition.colormap = colormap);
    }

    /** Adds a view of the scenario's own. The first view becomes the main picture, in place of the first field. */
    public Simulation.Builder view(String name, Plot plot) {
        return declare(() -> Checks.putNew(definition.views, "view", name, plot));
    }

    /** Adds a measurement of the scenario's own, such as the record behind one of its views. */
    public Simulation.Builder observe(Observer observer) {
        return declare(() -> definition.ownObservers.add(simulation.source(observer)));
    }

    /** Returns a probe of the scenario's own, as {@link Simulation#probe} does, on fields already published. */
    public Probe probe(List<String> fields, double every, int... cell) {
        ProbeSchedule schedule = new ProbeSchedule(simulation.engine(), fields, every, List.of(cell));
        declare(() -> definition.ownObservers.add(schedule.observer()));
        return new Probe(schedule, simulation.engine());
    }

    /** Gives a parameter to the solvers' uniform of the same name with {@link Solver#setConstant}, now and at each change. */
    public Simulation.Builder bind(Parameter parameter, Solver... solvers) {
        return onChange(parameter, () -> {
            for (Solver solver : solvers) {
                solver.setConstant(parameter.name(), simulation.get(parameter));
            }
        });
    }

    /**
     * Makes a parameter the grid's {@linkplain Grid#length length}. A change of the parameter sets the spacing, and keeps
     * the cells and their values. The value 0 stands for the grid's own length, which replaces it if the range allows.
     */
    public Simulation.Builder bindLength(Parameter length) {
        Simulation run = simulation();
        double own = grid().length();
        if (run.get(length) == 0 && length.range().map(range -> own <= range[1]).orElse(true)) {
            run.set(length, own);
        }
        Runnable stretch = () -> {
            double wanted = run.get(length);
            if (wanted > 0 && wanted != run.grid().length()) {
                run.setGrid(run.grid().withSpacing(wanted / run.grid().width()));
            }
        };
        // A reset brings back the first grid, so the length is applied again at each start.
        return onChange(length, stretch).observe(observation -> observation.onStart(stretch));
    }

    /** Runs an action before the start, and whenever a parameter changes. */
    public Simulation.Builder onChange(Parameter parameter, Runnable action) {
        definition.values.get(parameter.name()); // This throws if the scenario does not list the parameter.
        simulation.engine().unread.noteRead(parameter.name());
        return declare(() -> definition.bindings.add(new Definition.Binding(parameter.name(), action)));
    }

    /** Puts the whole state at rest. The action runs first at each start, even when the user supplies starting values. */
    public Simulation.Builder rest(Runnable action) {
        return declare(() -> definition.rest = action);
    }

    /** Sets the starting state. The action runs after {@code rest}, or else on the state that {@code define} left. */
    public Simulation.Builder init(Runnable action) {
        return declare(() -> definition.init = action);
    }

    /** Gives the step, which gets the number of steps done. It should use only that, the state and the parameters. */
    public Simulation.Builder step(LongConsumer step) {
        return declare(() -> definition.step = step);
    }

    /**
     * Gives the default time step. The step in force, {@link Simulation#timeStep}, is compiled into each of the
     * scenario's solvers that has an unset {@code uniform float dt}.
     */
    public Simulation.Builder timeStep(double dt) {
        return declare(() -> definition.timeStep.choose(Checks.positive("the time step", dt), definition.settings));
    }

    /** Gives the default length of a run, in time, or in steps if there is no time step. */
    public Simulation.Builder duration(double duration) {
        return declare(() -> definition.duration = Checks.positive("a duration", duration));
    }

    /** Says when there is nothing more to compute. The condition is tested after each step. */
    public Simulation.Builder finishedWhen(BooleanSupplier finished) {
        return declare(() -> definition.finished = finished);
    }

    /** Runs an action once the first step at or after a time is reached, such as a second stimulus. */
    public Simulation.Builder at(double time, Runnable action) {
        Checks.time(time);
        return declare(() -> definition.events.add(new Definition.Event(time, action)));
    }

    /** Gives the mean number of variables that a step advances in a cell, if not one for each writable field. */
    public Simulation.Builder variables(double count) {
        return declare(() -> definition.variables = count);
    }

    /**
     * Declares the largest diffusion coefficient, so that a time step beyond the explicit limit is refused, at the
     * start and whenever a parameter or the grid changes.
     */
    public Simulation.Builder diffusion(DoubleSupplier coefficient) {
        return diffusion(coefficient, coefficient);
    }

    /** As {@code diffusion(coefficient)}, with coefficients along and across the fibres. */
    public Simulation.Builder diffusion(DoubleSupplier along, DoubleSupplier across) {
        return declare(() -> definition.diffusion.add(new DiffusionLimit(along, across)));
    }

    /** Counts work that is not ODEs, such as "iterations" or "particles", done since the start. */
    public Simulation.Builder work(String unit, DoubleSupplier doneSoFar) {
        return declare(() -> Checks.putNew(definition.work, "unit of work", unit, doneSoFar));
    }

    /** Adds a number to the run's {@linkplain Simulation#summary summary}. It is left out while it is NaN. */
    public Simulation.Builder summary(String name, DoubleSupplier value) {
        return declare(() -> Checks.putNew(definition.summary, "number of the summary", name, value));
    }

    /** Handles presses and drags of the mouse. */
    public Simulation.Builder onPointer(Consumer<Pointer> action) {
        return declare(() -> definition.onPointer = event -> action.accept(new Pointer(event)));
    }

    /** Handles presses and drags with the right button, for a second use of the mouse. */
    public Simulation.Builder onSecondaryPointer(Consumer<Pointer> action) {
        return declare(() -> definition.onSecondaryPointer = event -> action.accept(new Pointer(event)));
    }

    /** Handles turns of the wheel. */
    public Simulation.Builder onScroll(Consumer<Pointer> action) {
        return declare(() -> definition.onScroll = event -> action.accept(new Pointer(event)));
    }
}
