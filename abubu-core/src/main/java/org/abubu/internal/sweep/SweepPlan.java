package org.abubu.internal.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.Core;
import org.abubu.internal.sweep.SweptScenario.Started;
import org.jspecify.annotations.Nullable;

/** What a sweep computes and measures. A builder fills in a plan, and the sweep works on a {@link #checkedCopy}. */
public final class SweepPlan<S> {
    public static final int MOST_ENSEMBLE_CELLS = 128 * 128;

    public final SweptScenario<S> scenario;
    public final List<Consumer<S>> onStart = new ArrayList<>();
    public final Map<String, Function<S, Map<String, Double>>> measurements = new LinkedHashMap<>();
    public final Map<String, String> notes = new LinkedHashMap<>();
    public final List<Path> pointFiles = new ArrayList<>();
    public RunSettings settings = new RunSettings();
    public SweepPoints points = SweepPoints.NONE;
    public double time = -1;
    public long steps = -1;
    public @Nullable List<String> fields;
    public @Nullable Function<S, Supplier<Picture>> picture;
    public Consumer<String> report = line -> System.getLogger("org.abubu").log(System.Logger.Level.INFO, line);

    /** Whether single cells are to be tried as an ensemble. */
    public boolean ensemble = true;

    /** How many single cells may run at once, if they cannot be an ensemble. */
    public int threads = 1;

    /** Whether the points are computed as the first release read the scenario. */
    public boolean firstDefaults;

    public SweepPlan(SweptScenario<S> scenario) {
        this.scenario = scenario;
    }

    public SweepPlan<S> checkedCopy() {
        if (points.parameters.isEmpty()) {
            throw new IllegalArgumentException("a sweep needs a parameter to vary, or a file of points");
        }
        if (time >= 0 && steps >= 0) {
            throw new IllegalArgumentException("give a sweep a time or a number of steps, not both");
        }
        ParameterValues.of(scenario, settings);
        SweepPlan<S> copy = new SweepPlan<>(scenario);
        copy.onStart.addAll(onStart);
        copy.measurements.putAll(measurements);
        copy.notes.putAll(notes);
        copy.pointFiles.addAll(pointFiles);
        copy.settings = settings;
        copy.points = points;
        copy.time = time;
        copy.steps = steps;
        copy.fields = fields;
        copy.picture = picture;
        copy.report = report;
        copy.threads = threads;
        copy.ensemble = ensemble && mayShareGrid();
        return copy;
    }

    /** Returns the plan for a folder that the first release began. Its runs get that release's choices, as from a checkpoint. */
    public SweepPlan<S> withFirstDefaults() throws IOException {
        // That release assumed a spacing only for a potential that it recognised, and matched no coefficient to it.
        boolean tissue = !"none".equals(scenario.identity().orElse(Map.of()).get("potential"));
        SweepPlan<S> copy = checkedCopy();
        copy.firstDefaults = true;
        copy.settings = settings.with(first -> {
            first.choices.putAll(Map.of(Definition.FIRST_READING, "first", "levels", "fixed"));
            first.choices.put("paced", Boolean.toString(settings.usesOwnStart()));
            first.grid = own -> {
                Grid grid = settings.grid.apply(own);
                return Core.isSpacingAssumed(grid) ? grid.withSpacing(tissue ? grid.spacing() : 1) : grid;
            };
        });
        return copy;
    }

    /** Returns whether the points may share a grid, as far as that can be told without a device. */
    private boolean mayShareGrid() {
        Map<String, Consumer<Field>> varied = new LinkedHashMap<>();
        points.names().forEach(name -> varied.put(name, field -> {}));
        return picture == null
                && measurements.isEmpty()
                && settings.usesOwnStart()
                && settings.gridFor(scenario).cells() == 1
                && points.parameters.stream().allMatch(parameter -> parameter.kind() == ParameterSpec.Kind.REAL)
                && scenario.ensemble(varied).isPresent();
    }

    public RunSettings settingsAt(int point) {
        return settings.with(copy -> points.at(point).forEach(copy::set));
    }

    /** Starts a run with its observers. If an observer fails, the scope still owns the run. */
    public Started<S> start(Gpu scope, RunSettings own) {
        Started<S> run = scenario.start(scope, own);
        onStart.forEach(action -> action.accept(run.sim()));
        return run;
    }

    public long lastStep(Definition run) {
        return steps >= 0
                ? steps
                : time >= 0 ? run.timeStep.stepAt(time) : run.plannedSteps().orElse(Long.MAX_VALUE);
    }

    /**
     * Returns the fields to measure. The default leaves out the grid's tags, and for a single cell the fields that compare
     * neighbours.
     */
    public List<String> fieldsOf(Definition run) {
        if (fields != null) {
            return fields.stream()
                    .map(name -> run.published(name).name)
                    .distinct()
                    .toList();
        }
        List<String> names = run.recordedFields();
        for (ObservationState observation : run.observations) {
            if (run.grid.cells() == 1 && !observation.cellwise.isEmpty()) {
                names.removeIf(name -> observation.fields.containsKey(name) && !observation.cellwise.contains(name));
            }
        }
        return names;
    }
}
