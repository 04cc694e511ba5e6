package org.abubu.internal.sweep.workers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.PublishedField;
import org.abubu.internal.engine.StepLoop;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweepRecord;
import org.abubu.internal.sweep.SweptScenario;
import org.abubu.internal.sweep.SweptScenario.Started;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sweep's single cells side by side on one grid. The method, the step and the length come from one cell with the
 * sweep's own settings. So a point's result does not depend on the other points, unless the cells split a step together.
 */
final class Ensemble<S> {
    /** Devices shade in small square blocks, so a single row of cells would leave most of each block idle. */
    private static final int BLOCK = 4;

    private final SweepPlan<S> plan;
    private final Gpu gpu;
    private final Definition single;
    private final List<String> fields;
    private final long lastStep;
    private final double dt;

    /** What computed the cells that started last. */
    @Nullable
    String device;

    private Ensemble(SweepPlan<S> plan, Gpu gpu, Definition single) {
        this.plan = plan;
        this.gpu = gpu;
        this.single = single;
        fields = plan.fieldsOf(single);
        lastStep = plan.lastStep(single);
        dt = single.timeStep.orOne();
    }

    static <S> Optional<Ensemble<S>> of(SweepPlan<S> plan, Gpu gpu) {
        try (Gpu scope = gpu.scope()) {
            Ensemble<S> ensemble =
                    new Ensemble<>(plan, gpu, plan.start(scope, plan.settings).engine().definition);
            if (ensemble.matchesSingleCell(scope)) {
                plan.report.accept("the cells run as an ensemble, for " + ensemble.lastStep + " steps of "
                        + Numbers.text(Numbers.tidy(ensemble.dt)));
                return Optional.of(ensemble);
            }
        } catch (AbubuException e) {
            PointRunner.rethrowMachineFailure(gpu, e);
            plan.report.accept("the model does not start without a point's values: " + e.getMessage());
        }
        plan.report.accept("the cells run one after another: an ensemble cannot share their start or measurements");
        return Optional.empty();
    }

    /** Returns false if the single cell has anything that the ensemble's cells would lack. */
    private boolean matchesSingleCell(Gpu scope) {
        Definition bare = startCells(scope, Map.of(), single.grid).engine().definition;
        // A step that was fitted to one cell's course may be too long for measuring another cell.
        return (single.observations.isEmpty() || !single.hasFittedStep())
                && single.events.isEmpty()
                && single.ownObservers.isEmpty()
                && single.finished == null
                && single.observations.stream().noneMatch(observation -> observation.cellwise.isEmpty())
                && fields.stream().allMatch(this::isCellwise)
                && single.fields.keySet().equals(bare.fields.keySet())
                && Objects.requireNonNull(single.step).getClass()
                        == Objects.requireNonNull(bare.step).getClass()
                && single.writableFields().keySet().stream()
                        .allMatch(name -> Arrays.equals(read(single, name), read(bare, name)));
    }

    private boolean isCellwise(String field) {
        return single.fields.containsKey(field)
                || single.observations.stream().anyMatch(each -> each.cellwise.contains(field));
    }

    private static double[] read(Definition run, String field) {
        return run.published(field).field.readDoubles();
    }

    private Started<S> startCells(Gpu scope, Map<String, Consumer<Field>> varied, Grid grid) {
        SweptScenario<S> cells = plan.scenario.ensemble(varied).orElseThrow();
        RunSettings settings = new RunSettings();
        settings.grid = unused -> grid;
        settings.seed = plan.settings.seed;
        settings.timeStep = dt;
        settings.request = plan.settings.request;
        settings.choices.putAll(plan.settings.choices);
        settings.choices.putAll(single.choices);
        settings.choices
                .keySet()
                .removeAll(List.of("backend", "precision", "layout")); // These depend on the number of cells.
        cells.parameters().forEach(each -> settings.values.put(each.name(), single.values.get(each.name())));
        Started<S> started = cells.start(scope, settings);
        device = started.engine().definition.device();
        return started;
    }

    /** If a cell cannot start, or needs a shorter step than the cells can share, the points are split in halves. */
    void run(int[] points, SweepRecord.Sink sink) throws IOException {
        String refusal = "";
        if (points.length <= SweepPlan.MOST_ENSEMBLE_CELLS) {
            try (Gpu scope = gpu.scope()) {
                sink.accept(finish(start(scope, points), points));
                return;
            } catch (AbubuException e) {
                PointRunner.rethrowMachineFailure(gpu, e);
                refusal = String.valueOf(e.getMessage()).replaceFirst(" at cell \\[[^]]*]", "");
            }
        }
        if (points.length == 1) {
            SweepRecord record = new SweepRecord();
            record.fail(points[0], refusal);
            sink.accept(record);
            return;
        }
        run(Arrays.copyOf(points, points.length / 2), sink);
        run(Arrays.copyOfRange(points, points.length / 2, points.length), sink);
    }

    private Engine start(Gpu scope, int[] points) {
        int width = BLOCK * (int) Math.ceil(Math.sqrt(points.length) / BLOCK);
        Grid grid = Grid.of(width, Math.max(2, 1 + (points.length - 1) / width));
        Map<String, Consumer<Field>> varied = new LinkedHashMap<>();
        for (String name : plan.points.names()) {
            double[] cells = new double[grid.cells()];
            Arrays.setAll(cells, i -> (Double) Objects.requireNonNull(
                    plan.points.at(points[Math.min(i, points.length - 1)]).get(name)));
            varied.put(name, field -> field.write(cells));
        }
        Started<S> run = startCells(scope, varied, grid);
        run.engine().definition.ensemble = true;
        // One cell that blows up must not stop the others, so findFailures takes the place of the engine's check.
        run.engine().definition.fields.values().forEach(published -> published.nonFiniteColor = 0);
        plan.onStart.forEach(action -> action.accept(run.sim()));
        return run.engine();
    }

    private SweepRecord finish(Engine engine, int[] points) {
        Map<Integer, String> failures = new HashMap<>();
        FieldSummaries summaries = new FieldSummaries(
                List.copyOf(engine.definition.writableFields().values()));
        do {
            engine.loop.advance(Math.min(StepLoop.STRETCH, lastStep - engine.loop.steps()), true);
            if (!summaries.now().stream().allMatch(FieldSummary::allFinite)) {
                findFailures(engine, points.length, failures);
            }
        } while (engine.loop.steps() < lastStep && failures.size() < points.length);

        SweepRecord record = new SweepRecord();
        List<IntToDoubleFunction> columns = new ArrayList<>();
        for (String name : fields) {
            PublishedField published = engine.definition.published(name);
            double[] values = published.field.readDoubles();
            for (Statistic statistic : published.statistics) {
                record.columns.add(statistic.nameFor(name));
                columns.add(cell -> statistic.ofOne(published.round(values[cell])));
            }
        }
        boolean onHost =
                Core.holdsDoubles(engine.definition.fields.values().iterator().next().field);
        for (int i = 0; i < points.length; i++) {
            int cell = i;
            String failure = failures.get(cell);
            if (failure != null) {
                record.fail(points[cell], onHost ? failureAlone(points[cell]).orElse(failure) : failure);
            } else {
                record.add(
                        points[cell],
                        columns.stream()
                                .mapToDouble(each -> each.applyAsDouble(cell))
                                .toArray());
            }
        }
        return record;
    }

    /** In an ensemble, a cell that the host's integrator gives up only becomes NaN. A run of that cell says why. */
    private Optional<String> failureAlone(int point) {
        try (Gpu scope = gpu.scope()) {
            Engine alone = plan.scenario.start(scope, plan.settingsAt(point)).engine();
            alone.loop.advance(plan.lastStep(alone.definition), true);
            return Optional.empty();
        } catch (AbubuException e) {
            PointRunner.rethrowMachineFailure(gpu, e);
            return Optional.ofNullable(e.getMessage());
        }
    }

    private void findFailures(Engine engine, int count, Map<Integer, String> failures) {
        long step = engine.loop.steps();
        String when = " by step " + step + " (t = " + Numbers.text(Numbers.tidy(step * dt))
                + "). Try a smaller dt than " + Numbers.text(dt) + ", or check the parameters.";
        engine.definition.writableFields().forEach((name, field) -> {
            double[] cells = field.readDoubles();
            for (int cell = 0; cell < count; cell++) {
                if (!Double.isFinite(cells[cell]) && !failures.containsKey(cell)) {
                    failures.put(cell, "the run went non-finite: field '" + name + "' is " + cells[cell] + when);
                }
            }
        });
    }
}
