package org.abubu.internal.sweep.workers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.abubu.AbubuException;
import org.abubu.DeviceFailureException;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Picture;
import org.abubu.internal.engine.PublishedField;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweepRecord;
import org.abubu.internal.sweep.SweptScenario.Started;
import org.jspecify.annotations.Nullable;

/** Computes points on one device. Each point starts afresh in its own scope, so it cannot affect another point. */
public final class PointRunner<S> implements AutoCloseable {
    /** This many compiled programs are kept, which is enough for the next point to reuse all that it can. */
    private static final int SPARE_PROGRAMS = 96;

    /** A run at step 0 that has passed every check that is possible by then. */
    private record Ready<S>(
            Started<S> run,
            List<String> fields,
            long lastStep,
            @Nullable Supplier<Picture> picture) {}

    /** Runs when a point or an ensemble is about to take its steps. */
    Runnable beforeSteps = () -> {};

    private final SweepPlan<S> plan;
    private final Gpu gpu;
    private boolean tryEnsemble;
    private @Nullable String device;
    private @Nullable Ensemble<S> ensemble;

    public PointRunner(SweepPlan<S> plan, Gpu gpu) {
        this.plan = plan;
        this.gpu = gpu;
        tryEnsemble = plan.ensemble;
        Core.keepPrograms(gpu, SPARE_PROGRAMS);
    }

    public void run(int[] points, SweepRecord.Sink sink) throws IOException {
        if (tryEnsemble) {
            tryEnsemble = false;
            ensemble = Ensemble.of(plan, gpu).orElse(null);
        }
        if (ensemble != null) {
            beforeSteps.run();
            ensemble.run(points, sink);
            device = ensemble.device;
            return;
        }
        for (int point : points) {
            sink.accept(runAlone(point));
            Core.keepPrograms(gpu, SPARE_PROGRAMS); // This drops the programs that hold an earlier point's values.
        }
    }

    /** Returns the name of what computed the last point that started. */
    Optional<String> device() {
        return Optional.ofNullable(device);
    }

    private Ready<S> prepare(Gpu scope, RunSettings settings) {
        Started<S> run = plan.start(scope, settings);
        List<String> fields = plan.fieldsOf(run.engine().definition);
        long lastStep = plan.lastStep(run.engine().definition);
        return new Ready<>(run, fields, lastStep, plan.picture == null ? null : plan.picture.apply(run.sim()));
    }

    private SweepRecord runAlone(int point) throws IOException {
        SweepRecord record = new SweepRecord();
        Gpu scope = gpu.scope();
        boolean started = false;
        try (scope) {
            Ready<S> ready = prepare(scope, plan.settingsAt(point));
            started = true;
            device = ready.run.engine().definition.device();
            for (Path file : Core.shaderFiles(scope)) {
                record.shaders.put(file.toAbsolutePath().toString(), Fingerprints.of(file));
            }
            beforeSteps.run();
            ready.run.engine().checkUsable().loop.advance(ready.lastStep, true);
            Map<String, Double> numbers = measure(ready);
            if (ready.picture != null) {
                Picture picture = ready.picture.get();
                record.pixels = picture.read();
                record.width = picture.width();
                picture.close();
            }
            ready.run.engine().close(); // This throws if the run never read a varied parameter.
            Core.checkDevice(gpu); // A measurement may have caught the exception.
            record.columns = List.copyOf(numbers.keySet());
            record.add(point, numbers.values().stream().mapToDouble(x -> x).toArray());
        } catch (AbubuException | IllegalArgumentException e) {
            rethrowMachineFailure(gpu, e);
            if (started ? !(e instanceof AbubuException) : failsWithoutThePoint(e)) {
                throw e;
            }
            record.fail(point, String.valueOf(e.getMessage()));
        }
        return record;
    }

    /** Throws if a failure comes from the machine, however it was wrapped, since that is no verdict on a point. */
    static void rethrowMachineFailure(Gpu gpu, RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DeviceFailureException || cause instanceof GpuUnavailableException) {
                throw (AbubuException) cause;
            }
            if (cause instanceof OutOfMemoryError error) {
                throw error;
            }
        }
        Core.checkDevice(gpu);
    }

    /** A mistake in the settings that all points share stops the sweep, and is not recorded as a point's failure. */
    private boolean failsWithoutThePoint(RuntimeException failure) {
        try (Gpu scope = gpu.scope()) {
            prepare(scope, plan.settings);
            return false;
        } catch (AbubuException | IllegalArgumentException e) {
            rethrowMachineFailure(gpu, e);
            return Objects.equals(e.getMessage(), failure.getMessage());
        }
    }

    private Map<String, Double> measure(Ready<S> ready) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name : ready.fields) {
            PublishedField published = ready.run.engine().definition.published(name);
            double[] values = published.field.readDoubles();
            for (Statistic statistic : published.statistics) {
                double number = statistic.of(values, published.field.grid().cells());
                numbers.put(statistic.nameFor(name), published.round(number));
            }
        }
        plan.measurements.values().forEach(measurement -> numbers.putAll(measurement.apply(ready.run.sim())));
        return numbers;
    }

    @Override
    public void close() {
        Core.keepPrograms(gpu, 0);
    }
}
