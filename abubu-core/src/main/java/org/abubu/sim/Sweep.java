package org.abubu.sim;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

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
 * <p>Running it again does only what is missing. A point that blows up is recorded with its reason, and the rest go on.
 * A sweep is immutable; the functions given to its builder are called on each worker's thread.
 */
public final class Sweep {
    final Builder plan;

    /** Whether single cells are to be tried as an ensemble. */
    final boolean packs;

    private Sweep(Builder builder) {
        plan = new Builder(builder);
        Values.of(plan.scenario, plan.settings);
        packs = Ensemble.mayServe(plan);
    }

    /** Starts a sweep of a scenario. */
    public static Builder builder(Scenario scenario) {
        return new Builder(scenario);
    }

    /**
     * Computes the missing points, with one worker for each GPU of this machine.
     *
     * @throws IOException if the folder cannot be written, or was made with other settings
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
        SweepFolder opened = open(folder);
        int count = opened.missing(shard, shards, 1).stream()
                .mapToInt(batch -> batch.length)
                .sum();
        plan.report.accept(count + " of " + opened.points() + " points to do");
        if (count > 0) {
            List<Gpu.Builder> crew = devices.isEmpty() ? SweepCrew.localDevices() : devices;
            SweepCrew.run(this, opened, opened.missing(shard, shards, crew.size()), crew);
        }
        opened.update();
        return opened;
    }

    /**
     * Opens or makes this sweep's folder, and computes nothing. This needs no device.
     *
     * @throws IOException if the folder cannot be written, or was made with other settings
     */
    public SweepFolder open(Path folder) throws IOException {
        return new SweepFolder(this, folder);
    }

    /**
     * Computes points away from the folder, for a scheduler such as Spark. The result is for {@link SweepFolder#add} of
     * the same release.
     */
    public byte[] compute(Gpu gpu, int... points) throws IOException {
        List<SweepRecord> records = new ArrayList<>();
        if (points.length > 0) {
            try (SweepWorker worker = new SweepWorker(this, gpu)) {
                worker.run(points, records::add);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            SweepRecord.write(records, out);
        }
        return bytes.toByteArray();
    }

    /**
     * Collects the points and what is measured. A name or a value that the scenario refuses throws at once.
     *
     * <p>A builder is for one thread at a time.
     */
    public static final class Builder {
        final Scenario scenario;
        final List<Consumer<Simulation>> preparations = new ArrayList<>();
        final Map<String, Function<Simulation, Map<String, Double>>> measurements = new LinkedHashMap<>();
        final Map<String, String> notes = new LinkedHashMap<>();
        Settings settings = Settings.defaults();
        SweepPoints points = SweepPoints.NONE;
        double time = -1;
        long steps = -1;
        boolean ensemble = true;
        Consumer<String> report = line -> System.getLogger("org.abubu").log(System.Logger.Level.INFO, line);

        @Nullable
        List<String> fields;

        @Nullable
        Function<Simulation, Supplier<Picture>> picture;

        private Builder(Scenario scenario) {
            this.scenario = scenario;
        }

        private Builder(Builder other) {
            this(other.scenario);
            preparations.addAll(other.preparations);
            measurements.putAll(other.measurements);
            notes.putAll(other.notes);
            settings = other.settings;
            points = other.points;
            time = other.time;
            steps = other.steps;
            ensemble = other.ensemble;
            report = other.report;
            fields = other.fields;
            picture = other.picture;
        }

        /** Gives what all points share. A point's own values win. */
        public Builder settings(Settings settings) {
            this.settings = settings;
            return this;
        }

        /** Varies a parameter over evenly spaced values, both ends included. */
        public Builder vary(String parameter, double from, double to, int count) {
            if (count < 1 || count > SweepPoints.MOST) {
                throw new IllegalArgumentException(
                        "'" + parameter + "' can take from 1 to " + SweepPoints.MOST + " values, not " + count);
            }
            int last = Math.max(1, count - 1);
            return vary(
                    parameter,
                    IntStream.range(0, count)
                            .mapToObj(i -> i == 0 ? from : i == last ? to : between(from, to, i, last))
                            .toList());
        }

        /** In decimals, so that the way from -0.1 to 0.2 passes through 0 and not through 1e-17. */
        private static double between(double from, double to, int i, int last) {
            if (!Double.isFinite(from) || !Double.isFinite(to)) {
                return Double.NaN;
            }
            return BigDecimal.valueOf(from)
                    .multiply(BigDecimal.valueOf(last - i))
                    .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(i)))
                    .divide(BigDecimal.valueOf(last), MathContext.DECIMAL64)
                    .doubleValue();
        }

        /**
         * Varies a parameter over numbers, booleans or texts. The points are all combinations of what is varied, with
         * the first changing slowest.
         */
        public Builder vary(String parameter, List<?> values) {
            points = points.times(Values.of(scenario, Settings.defaults()).named(parameter), values);
            return this;
        }

        /** Varies parameters together, over the rows of a CSV file of up to 32 MB whose header names them. */
        public Builder points(Path csv) throws IOException {
            points = points.times(Values.of(scenario, Settings.defaults()), csv);
            return this;
        }

        /** Runs each point for a time, in the scenario's unit. The default is {@link Simulation#plannedSteps}. */
        public Builder duration(double time) {
            if (!(time >= 0 && Double.isFinite(time))) {
                throw new IllegalArgumentException("a time must be 0 or more, not " + Numbers.text(time));
            }
            this.time = time;
            return this;
        }

        /** Runs each point for a number of steps. */
        public Builder steps(long steps) {
            if (steps < 0) {
                throw new IllegalArgumentException("the number of steps must be 0 or more, not " + steps);
            }
            this.steps = steps;
            return this;
        }

        /** Runs an action on each simulation at step 0, to give it observers: {@code sim -> sim.observe(maps)}. */
        public Builder onStart(Consumer<Simulation> action) {
            preparations.add(action);
            return this;
        }

        /**
         * Chooses the fields, the observers' among them, whose final finite values give the columns {@code NAME_mean},
         * {@code NAME_min} and {@code NAME_max}. The default is all.
         */
        public Builder fields(String... names) {
            fields = List.of(names);
            return this;
        }

        /** Adds a column that is computed at the end of each run. Single cells then run one after another. */
        public Builder measure(String column, ToDoubleFunction<Simulation> measurement) {
            return measureAll(column, sim -> Map.of(column, measurement.applyAsDouble(sim)));
        }

        /** As {@link #measure}, for a measurement that gives several columns by name. */
        public Builder measureAll(String name, Function<Simulation, Map<String, Double>> measurement) {
            if (measurements.putIfAbsent(name, measurement) != null) {
                throw new IllegalArgumentException("there is already a measurement named '" + name + "'");
            }
            return this;
        }

        /**
         * Saves a picture of each point. The function is called at step 0, so that it can start a record, and what it
         * returns is called at the end: {@code sim -> () -> sim.plot("v").render(128, 128)}.
         */
        public Builder picture(Function<Simulation, Supplier<Picture>> picture) {
            this.picture = picture;
            return this;
        }

        /** Says whether the single cells of a {@link Sweepable} may share one grid. By default they may. */
        public Builder ensemble(boolean allowed) {
            ensemble = allowed;
            return this;
        }

        /**
         * Records a setting that the sweep cannot see, such as the levels inside an observer, so that a folder made
         * with another value is refused.
         */
        public Builder note(String name, String value) {
            notes.put(name, value);
            return this;
        }

        /** Sends elsewhere the lines that tell of progress. By default they are logged. */
        public Builder report(Consumer<String> report) {
            this.report = report;
            return this;
        }

        /** Returns the sweep. The builder may go on to make others. */
        public Sweep build() {
            if (points.parameters.isEmpty()) {
                throw new IllegalArgumentException("a sweep needs a parameter to vary, or a file of points");
            }
            if (time >= 0 && steps >= 0) {
                throw new IllegalArgumentException("give a sweep a time or a number of steps, not both");
            }
            return new Sweep(this);
        }
    }
}
