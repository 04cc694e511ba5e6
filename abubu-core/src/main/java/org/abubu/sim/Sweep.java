package org.abubu.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.abubu.DeviceFailureException;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweepPoints;
import org.abubu.internal.sweep.SweepRecord;
import org.abubu.internal.sweep.folder.SweepStore;
import org.abubu.internal.sweep.workers.PointRunner;
import org.abubu.internal.sweep.workers.SweepWorkers;

/**
 * Runs of one scenario at many values of its parameters, whose measurements are gathered in a folder's results.csv.
 *
 * <pre>{@code
 * SweepFolder done = Sweep.builder(new GrayScott())
 *     .vary("feed", 0.01, 0.06, 6)
 *     .vary("kill", 0.05, 0.065, 4)
 *     .steps(5000)
 *     .build()
 *     .run(Path.of("map"));
 * }</pre>
 *
 * <p>A second run computes only the missing points. A point that blows up is recorded with its reason, and the
 * others go on. A sweep is immutable; the functions given to its builder are called on each worker's thread.
 */
public final class Sweep {
    private final SweepPlan<Simulation> plan;

    private Sweep(SweepPlan<Simulation> plan) {
        this.plan = plan;
    }

    /** Starts a sweep of a scenario. */
    public static Builder builder(Scenario scenario) {
        return new Builder(scenario);
    }

    /**
     * Computes the missing points, with one worker for each GPU of this machine.
     *
     * @throws IOException if the folder cannot be written, was made with other settings, or would lose an input
     * @throws DeviceFailureException if the device fails twice at one point; the finished points are kept
     */
    public SweepFolder run(Path folder) throws IOException {
        return run(folder, 1, 1, List.of());
    }

    /**
     * Computes the missing points of one shard: points {@code shard}, {@code shard + shards} and so on. Shards may write
     * to one folder at once.
     *
     * @param shard from 1 to {@code shards}
     * @param devices one for each worker, or none for all the GPUs of this machine
     */
    public SweepFolder run(Path folder, int shard, int shards, List<Gpu.Builder> devices) throws IOException {
        if (shard < 1 || shard > shards) {
            throw new IllegalArgumentException(
                    "there is no shard " + shard + " of " + shards + ": shards count from 1 to their number");
        }
        SweepStore store = new SweepStore(plan, folder);
        plan.points
                .remarks(1)
                .keySet()
                .forEach(name -> plan.report.accept(
                        Excerpt.printable("the column '" + name + "' is no parameter, and is kept as remarks")));
        int[] missing = store.missing(shard, shards);
        try {
            if (missing.length > 0 && store.unchecked().length > 0) {
                plan.report.accept(
                        "checking that finished points come out the same: " + Arrays.toString(store.unchecked()));
                SweepWorkers.run(store.plan, store.unchecked(), devices, store);
                missing = store.missing(shard, shards);
            }
            plan.report.accept(missing.length + " of " + plan.points.count + " points to do");
            if (missing.length > 0) {
                SweepWorkers.run(store.plan, missing, devices, store);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            store.stopped(e);
            throw e;
        }
        store.update();
        return new SweepFolder(store);
    }

    /**
     * Opens or makes this sweep's folder, and computes nothing. This needs no device.
     *
     * @throws IOException if the folder cannot be written, or was made with other settings
     */
    public SweepFolder open(Path folder) throws IOException {
        return new SweepFolder(new SweepStore(plan, folder));
    }

    /**
     * Computes points away from the folder, for a scheduler such as Spark. The result is for {@link SweepFolder#add} of
     * the same release.
     *
     * @param points as {@link SweepFolder#missing} gives them
     */
    public byte[] compute(Gpu gpu, int... points) throws IOException {
        List<SweepRecord> records = new ArrayList<>();
        if (points.length > 0) {
            boolean first = points[0] < 0;
            try (PointRunner<Simulation> runner = new PointRunner<>(first ? plan.withFirstDefaults() : plan, gpu)) {
                runner.run(Arrays.stream(points).map(Math::abs).toArray(), records::add);
            }
            records.forEach(record -> record.firstDefaults = first);
        }
        return SweepRecord.pack(records);
    }

    /**
     * Collects the points and what is measured. A name or a value that the scenario refuses throws at once.
     *
     * <p>A builder is for one thread at a time.
     */
    public static final class Builder {
        private final SweepPlan<Simulation> plan;

        private Builder(Scenario scenario) {
            plan = new SweepPlan<>(new ScenarioAdapter(scenario));
        }

        /** Gives the settings that all points share. A point's own values win. */
        public Builder settings(Settings settings) {
            plan.settings = settings.run;
            return this;
        }

        /** Varies a parameter over evenly spaced values, both ends included. */
        public Builder vary(String parameter, double from, double to, int count) {
            return vary(parameter, SweepPoints.evenlySpaced(parameter, from, to, count));
        }

        /**
         * Varies a parameter over numbers, booleans or texts. The points are all combinations of what is varied, with
         * the first changing slowest.
         */
        public Builder vary(String parameter, List<?> values) {
            plan.points = plan.points.times(new ParameterValues(plan.scenario).named(parameter), values);
            return this;
        }

        /** Varies parameters together, over the rows of a CSV file of up to 32 MB whose header names them. A column of text whose name is like no parameter's is carried into the results as remarks. */
        public Builder points(Path csv) throws IOException {
            plan.points = plan.points.times(new ParameterValues(plan.scenario), csv);
            plan.pointFiles.add(csv);
            return this;
        }

        /** Returns the names of the parameters that are varied so far. */
        public List<String> varied() {
            return plan.points.names();
        }

        /** Runs each point for a time, in the scenario's unit. The default is {@link Simulation#plannedSteps}. */
        public Builder duration(double time) {
            plan.time = Checks.time(time);
            return this;
        }

        /** Runs each point for a number of steps. */
        public Builder steps(long steps) {
            if (steps < 0) {
                throw new IllegalArgumentException("the number of steps must be 0 or more, not " + steps);
            }
            plan.steps = steps;
            return this;
        }

        /** Runs an action on each simulation at step 0, to give it observers: {@code sim -> sim.observe(maps)}. */
        public Builder onStart(Consumer<Simulation> action) {
            plan.onStart.add(action);
            return this;
        }

        /**
         * Chooses the scenario's or observers' fields whose final finite values give the columns {@code NAME_mean},
         * {@code NAME_min} and {@code NAME_max}. The default is all fields.
         */
        public Builder fields(String... names) {
            plan.fields = List.of(names);
            return this;
        }

        /** Adds a column that is computed at the end of each run. Single cells then run one after another. */
        public Builder measure(String column, ToDoubleFunction<Simulation> measurement) {
            return measureAll(column, sim -> Map.of(column, measurement.applyAsDouble(sim)));
        }

        /** As {@link #measure}, for a measurement that gives several columns by name. */
        public Builder measureAll(String name, Function<Simulation, Map<String, Double>> measurement) {
            if (plan.measurements.putIfAbsent(name, measurement) != null) {
                throw new IllegalArgumentException("there is already a measurement named '" + name + "'");
            }
            return this;
        }

        /**
         * Saves a picture of each point. The function is called at step 0, so that it can start a record, and what it
         * returns is called at the end: {@code sim -> () -> sim.plot("v").render(128, 128)}.
         */
        public Builder picture(Function<Simulation, Supplier<Picture>> picture) {
            plan.picture = picture;
            return this;
        }

        /** Says whether the single cells of a {@link Sweepable} may share one grid. By default they may. */
        public Builder ensemble(boolean allowed) {
            plan.ensemble = allowed;
            return this;
        }

        /**
         * Lets this many points run at once, if they are single cells that cannot share a grid and no devices are given.
         * This suits a model that runs on the CPU. The default is 1, since this builder's functions must then be
         * thread-safe.
         */
        public Builder threads(int threads) {
            plan.threads = BackendRequest.checkThreads(threads);
            return this;
        }

        /**
         * Records a setting that the sweep cannot see, such as the levels inside an observer, so that a folder made
         * with another value is refused. A note called {@code scenario} identifies the scenario in place of its class, so
         * that a folder outlasts changes to the class.
         */
        public Builder note(String name, String value) {
            plan.notes.put(name, value);
            return this;
        }

        /** Gives the receiver of the lines that report progress. By default they are logged. */
        public Builder report(Consumer<String> report) {
            plan.report = report;
            return this;
        }

        /** Returns the sweep. The builder may go on to make other sweeps. */
        public Sweep build() {
            return new Sweep(plan.checkedCopy());
        }
    }
}
