package org.abubu.sim;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Statistic;

/**
 * Runs a sweep's single cells side by side on one grid. The method, the step and the length come from one cell with the
 * sweep's own settings. So a point's result does not depend on its company, unless the cells split a step together.
 */
final class Ensemble {
    static final int MOST_CELLS = 128 * 128;

    /** Devices shade in small square blocks, so a row of cells would leave most of each idle. */
    private static final int BLOCK = 4;

    private final SweepWorker worker;
    private final Sweep.Builder plan;
    private final Sweepable scenario;
    private final Simulation single;
    private final List<String> fields;
    private final long lastStep;
    private final double dt;
    private final Values values;
    private final Map<String, String> choices;

    private Ensemble(SweepWorker worker, Simulation single) {
        this.worker = worker;
        this.single = single;
        plan = worker.plan;
        scenario = (Sweepable) plan.scenario;
        fields = worker.fields(single);
        lastStep = worker.lastStep(single);
        dt = single.timeStep();
        values = single.engine().definition.values;
        choices = new HashMap<>(single.engine().definition.choices);
        choices.keySet().removeAll(List.of("backend", "layout")); // These follow the number of cells.
    }

    /** Returns whether a sweep's points may share a grid, as far as that can be told without a device. */
    static boolean mayServe(Sweep.Builder plan) {
        Map<String, Consumer<Field>> varied = new LinkedHashMap<>();
        plan.points.names().forEach(name -> varied.put(name, field -> {}));
        return plan.ensemble
                && plan.picture == null
                && plan.measurements.isEmpty()
                && plan.settings.usesOwnStart()
                && plan.scenario instanceof Sweepable sweepable
                && plan.settings.gridFor(sweepable).cells() == 1
                && plan.points.parameters.stream().allMatch(parameter -> parameter.kind() == Parameter.Kind.REAL)
                && sweepable.ensemble(varied).isPresent();
    }

    static Optional<Ensemble> of(SweepWorker worker) {
        Sweep.Builder plan = worker.plan;
        try (Gpu scope = worker.gpu.scope()) {
            Ensemble ensemble = new Ensemble(worker, worker.start(scope, plan.scenario, plan.settings));
            if (ensemble.isFaithful(scope)) {
                plan.report.accept("the cells run as an ensemble, for " + ensemble.lastStep + " steps of "
                        + Numbers.text(Numbers.tidy(ensemble.dt)));
                return Optional.of(ensemble);
            }
        } catch (ModelException e) {
            plan.report.accept("the model does not start without a point's values: " + e.getMessage());
        }
        plan.report.accept("the cells run one after another: an ensemble cannot share their start or measurements");
        return Optional.empty();
    }

    /** Checks that nothing has been added to the single cell that the ensemble's cells would lack. */
    private boolean isFaithful(Gpu scope) {
        Definition real = single.engine().definition;
        Scenario bare = scenario.ensemble(Map.of()).orElseThrow();
        Simulation plain = Simulation.start(scope, bare, settings(bare, real.grid));
        Definition stripped = plain.engine().definition;
        // A step that was fitted to one cell's course may be too long for measuring another's.
        return (real.observations.isEmpty() || !Internals.hasFittedStep(single))
                && real.events.isEmpty()
                && real.ownObservers.isEmpty()
                && real.finished == null
                && real.observations.stream().noneMatch(observation -> observation.cellwise.isEmpty())
                && fields.stream()
                        .allMatch(name -> real.fields.containsKey(name)
                                || real.observations.stream().anyMatch(each -> each.cellwise.contains(name)))
                && real.fields.keySet().equals(stripped.fields.keySet())
                && Objects.requireNonNull(real.step).getClass()
                        == Objects.requireNonNull(stripped.step).getClass()
                && real.writableFields().keySet().stream()
                        .allMatch(name -> Arrays.equals(
                                single.field(name).readDoubles(),
                                plain.field(name).readDoubles()));
    }

    private Settings settings(Scenario cells, Grid grid) {
        Settings settings = Settings.defaults()
                .withGrid(grid)
                .withSeed(plan.settings.seed)
                .withTimeStep(dt)
                .resuming(choices);
        for (Parameter parameter : cells.parameters()) {
            settings.values.put(parameter.name(), values.get(parameter)); // The single cell has checked them.
        }
        return settings;
    }

    void run(int[] points, SweepWorker.Sink sink) throws IOException {
        String refusal = "";
        if (points.length <= MOST_CELLS) {
            try (Gpu scope = worker.gpu.scope()) {
                sink.accept(finish(start(scope, points), points));
                return;
            } catch (GpuUnavailableException e) {
                throw e;
            } catch (
                    AbubuException
                            e) { // Some cell cannot start, or no step that the cells share is short enough for it.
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

    private Simulation start(Gpu scope, int[] points) {
        int width = BLOCK * (int) Math.ceil(Math.sqrt(points.length) / BLOCK);
        Grid grid = Grid.of(width, Math.max(2, 1 + (points.length - 1) / width));
        Map<String, Consumer<Field>> varied = new LinkedHashMap<>();
        for (String name : plan.points.names()) {
            double[] cells = new double[grid.cells()];
            Arrays.setAll(cells, i -> (Double) Objects.requireNonNull(
                    plan.points.at(points[Math.min(i, points.length - 1)]).get(name)));
            varied.put(name, field -> field.write(cells));
        }
        Scenario cells = scenario.ensemble(varied).orElseThrow();
        Simulation sim = Simulation.start(scope, cells, settings(cells, grid));
        Definition definition = sim.engine().definition;
        definition.ensemble = true;
        // One cell that blows up must not stop the others, so they are watched here instead.
        definition.fields.values().forEach(output -> output.nonFiniteColor = 0);
        plan.preparations.forEach(preparation -> preparation.accept(sim));
        return sim;
    }

    private SweepRecord finish(Simulation sim, int[] points) {
        Map<Integer, String> failures = new HashMap<>();
        do {
            sim.advance(Math.min(Watchdog.STRETCH, lastStep - sim.steps()));
            watch(sim, points.length, failures);
        } while (sim.steps() < lastStep && failures.size() < points.length);

        boolean onHost = sim.field(sim.fieldNames().get(0)).isOnHost();
        SweepRecord record = new SweepRecord();
        record.columns = fields.stream()
                .flatMap(name -> SweepWorker.statistics(sim, name).stream().map(statistic -> statistic.nameFor(name)))
                .toList();
        List<Field> measured = fields.stream().map(sim::field).toList();
        List<double[]> finals = measured.stream().map(Field::readDoubles).toList();
        List<List<Statistic>> statistics =
                fields.stream().map(name -> SweepWorker.statistics(sim, name)).toList();
        for (int cell = 0; cell < points.length; cell++) {
            String failure = failures.get(cell);
            if (failure != null) {
                record.fail(points[cell], onHost ? reason(points[cell]).orElse(failure) : failure);
                continue;
            }
            double[] row = new double[record.columns.size()];
            int column = 0;
            for (int i = 0; i < measured.size(); i++) {
                double value = SweepWorker.rounded(measured.get(i), finals.get(i)[cell]);
                for (Statistic statistic : statistics.get(i)) {
                    row[column++] = statistic.ofOne(value);
                }
            }
            record.add(points[cell], row);
        }
        return record;
    }

    /** A cell that the host's integrator gives up becomes NaN. Run alone, it says why. */
    private Optional<String> reason(int point) {
        try (Gpu scope = worker.gpu.scope()) {
            Simulation alone = Simulation.start(scope, scenario, plan.points.apply(plan.settings, point));
            alone.advance(worker.lastStep(alone));
            return Optional.empty();
        } catch (AbubuException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private void watch(Simulation sim, int count, Map<Integer, String> failures) {
        sim.engine().definition.writableFields().forEach((name, output) -> {
            double[] cells = output.field.readDoubles();
            for (int cell = 0; cell < count; cell++) {
                if (!Double.isFinite(cells[cell]) && !failures.containsKey(cell)) {
                    failures.put(
                            cell,
                            "the run went non-finite: field '" + name + "' is " + cells[cell] + " by step "
                                    + sim.steps() + " (t = " + Numbers.text(Numbers.tidy(sim.time()))
                                    + "). Try a smaller dt than " + Numbers.text(dt) + ", or check the parameters.");
                }
            }
        });
    }
}
