package org.abubu.sim;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.engine.SimAccess;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.settings.RunSettings;

/** How one run departs from its scenario's defaults. Settings are immutable, and are checked when the run starts. */
public final class Settings {
    static {
        SimAccess.INSTALLED.set(new SimAccess<Simulation, Simulation.Builder, Observation, Series, Settings>(
                Simulation::engine,
                builder -> builder.definition,
                observation -> observation.state,
                series -> series.rows,
                settings -> settings.run,
                Settings::new));
    }

    final RunSettings run;

    Settings(RunSettings run) {
        this.run = run;
    }

    /** Returns settings that change nothing. */
    public static Settings defaults() {
        return new Settings(new RunSettings());
    }

    private Settings changed(Consumer<RunSettings> change) {
        return new Settings(run.with(change));
    }

    /** Returns these settings with one of the scenario's presets. */
    public Settings withPreset(String name) {
        return changed(copy -> copy.preset = name);
    }

    /**
     * Returns these settings with a parameter's value, as a number, a boolean or text. It wins over the preset's.
     * {@link Simulation#set(String, Object)} describes how a parameter that the scenario never reads is refused.
     */
    public Settings with(String parameter, Object value) {
        return changed(copy -> copy.set(parameter, value));
    }

    /** Returns these settings with a grid in place of the scenario's or the preset's. */
    public Settings withGrid(Grid grid) {
        return withGrid(unused -> grid);
    }

    /** Returns these settings with a change to the grid, such as {@code grid -> grid.withSize(128, 128)}. */
    public Settings withGrid(UnaryOperator<Grid> change) {
        return changed(copy -> copy.grid = start -> change.apply(run.grid.apply(start)));
    }

    /** Returns these settings with a time step, in the scenario's unit, in place of its own. */
    public Settings withTimeStep(double dt) {
        return changed(copy -> copy.timeStep = Checks.positive("the time step", dt));
    }

    /** Returns these settings with the scenario's own time step shortened, if need be, to divide this interval. */
    public Settings withSampleInterval(double interval) {
        return changed(copy -> copy.sampleInterval = Checks.positive("the sampling interval", interval));
    }

    /** Returns these settings with another seed for random numbers. The default is 0. */
    public Settings withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /**
     * Returns these settings with a field's starting values, which {@code writer} puts into it at each reset. This
     * replaces the scenario's own start and its timed events; the other fields start at rest.
     */
    public Settings withInitial(String field, Consumer<Field> writer) {
        return changed(copy -> copy.initial.put(field, writer));
    }

    /** Returns the name of the preset, if one was chosen. */
    public Optional<String> preset() {
        return Optional.ofNullable(run.preset);
    }

    /** Returns the grid that a scenario would start on. */
    public Grid gridFor(Scenario scenario) {
        return run.gridFor(new ScenarioAdapter(scenario));
    }
}
