package org.abubu.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Statistic;
import org.jspecify.annotations.Nullable;

/** Computes points on one device. Each starts afresh in a scope of its own, so none can affect or outlast another. */
final class SweepWorker implements AutoCloseable {
    /** Enough for the shaders of one point, which the next then need not compile. */
    private static final int SPARE_PROGRAMS = 96;

    @FunctionalInterface
    interface Sink {
        void accept(SweepRecord record) throws IOException;
    }

    final Gpu gpu;
    final Sweep.Builder plan;
    private boolean mayPack;
    private @Nullable Ensemble ensemble;

    SweepWorker(Sweep sweep, Gpu gpu) {
        this.gpu = gpu;
        plan = sweep.plan;
        mayPack = sweep.packs;
        Core.keepPrograms(gpu, SPARE_PROGRAMS);
    }

    void run(int[] points, Sink sink) throws IOException {
        if (mayPack) {
            mayPack = false;
            ensemble = Ensemble.of(this).orElse(null);
        }
        if (ensemble != null) {
            ensemble.run(points, sink);
            return;
        }
        for (int point : points) {
            sink.accept(alone(point));
            Core.keepPrograms(gpu, SPARE_PROGRAMS); // Drops those that had an earlier point's values folded in.
        }
    }

    /** Starts a run with its observers. If they fail, the scope still holds it. */
    Simulation start(Gpu scope, Scenario scenario, Settings settings) {
        Simulation sim = Simulation.start(scope, scenario, settings);
        plan.preparations.forEach(preparation -> preparation.accept(sim));
        return sim;
    }

    long lastStep(Simulation sim) {
        return plan.steps >= 0
                ? plan.steps
                : plan.time >= 0 ? sim.stepAt(plan.time) : sim.plannedSteps().orElse(Long.MAX_VALUE);
    }

    /** Returns the fields to summarise. What compares neighbours means nothing in one cell, unless it is asked for. */
    List<String> fields(Simulation sim) {
        if (plan.fields != null) {
            return plan.fields.stream()
                    .map(name -> Names.requireQualified("field", name, sim.fieldNames()))
                    .distinct()
                    .toList();
        }
        List<String> names = new ArrayList<>(sim.fieldNames());
        for (Observation observation : sim.engine().definition.observations) {
            if (sim.grid().cells() == 1 && !observation.cellwise.isEmpty()) {
                names.removeIf(name -> observation.fields.containsKey(name) && !observation.cellwise.contains(name));
            }
        }
        return names;
    }

    /** A run at step 0, with all that can be checked by then. */
    private record Ready(
            Simulation sim,
            List<String> fields,
            long lastStep,
            @Nullable Supplier<Picture> picture) {}

    private Ready ready(Gpu scope, Settings settings) {
        Simulation sim = start(scope, plan.scenario, settings);
        return new Ready(sim, fields(sim), lastStep(sim), plan.picture == null ? null : plan.picture.apply(sim));
    }

    private SweepRecord alone(int point) throws IOException {
        SweepRecord record = new SweepRecord();
        Gpu scope = gpu.scope();
        boolean started = false;
        try (scope) {
            Ready ready = ready(scope, plan.points.apply(plan.settings, point));
            started = true;
            for (Path file : Core.shaderFiles(scope)) {
                record.shaders.put(file.toAbsolutePath().toString(), Fingerprints.of(file));
            }
            ready.sim.advance(ready.lastStep);
            Map<String, Double> numbers = measure(ready);
            if (ready.picture != null) {
                Picture picture = ready.picture.get();
                record.pixels = picture.read();
                record.width = picture.width();
                picture.close();
            }
            ready.sim.close(); // Refuses a parameter that the run never read.
            record.columns = List.copyOf(numbers.keySet());
            record.add(point, numbers.values().stream().mapToDouble(x -> x).toArray());
        } catch (GpuUnavailableException e) {
            throw e;
        } catch (AbubuException | IllegalArgumentException e) {
            if (started ? !(e instanceof AbubuException) : failsWithoutThePoint(e)) {
                throw e;
            }
            record.fail(point, String.valueOf(e.getMessage()));
        }
        return record;
    }

    /** A mistake in what all points share stops the sweep, and is not written down as each one's failure. */
    private boolean failsWithoutThePoint(RuntimeException failure) {
        try (Gpu scope = gpu.scope()) {
            ready(scope, plan.settings);
            return false;
        } catch (AbubuException | IllegalArgumentException e) {
            return Objects.equals(e.getMessage(), failure.getMessage());
        }
    }

    private Map<String, Double> measure(Ready ready) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name : ready.fields) {
            Field field = ready.sim.field(name);
            double[] values = field.readDoubles();
            for (Statistic statistic : statistics(ready.sim, name)) {
                numbers.put(
                        statistic.nameFor(name),
                        rounded(field, statistic.of(values, field.grid().cells())));
            }
        }
        plan.measurements.values().forEach(measurement -> numbers.putAll(measurement.apply(ready.sim)));
        return numbers;
    }

    static List<Statistic> statistics(Simulation sim, String field) {
        return sim.engine().definition.output(field).statistics;
    }

    /** Drops the digits that a float32 field does not have. */
    static double rounded(Field field, double value) {
        return field.isOnHost() ? value : Double.parseDouble(Float.toString((float) value));
    }

    @Override
    public void close() {
        Core.keepPrograms(gpu, 0);
    }
}
