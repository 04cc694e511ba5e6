package org.abubu.model;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.sim.Settings;

/**
 * Chooses how a model is computed when it lies inside another scenario, whose builder is out of reach. These choices
 * replace those of {@link Model.Builder}. A scenario with no compiled model refuses them, except for the GPU back end.
 *
 * <p>An instance is for one thread at a time.
 */
public final class BackendSettings {
    private Optional<Boolean> cpu = Optional.empty();
    private Optional<Boolean> single = Optional.empty();
    private OptionalInt threads = OptionalInt.empty();
    private Optional<Boolean> packed = Optional.empty();
    private Optional<Boolean> compute = Optional.empty();
    private OptionalLong steps = OptionalLong.empty();
    private Optional<Consumer<String>> report = Optional.empty();

    private BackendSettings() {}

    /** Starts with no choice made. */
    public static BackendSettings create() {
        return new BackendSettings();
    }

    /** As {@link Model.Builder#backend}. */
    public BackendSettings backend(Model.Backend backend) {
        cpu = Optional.of(backend == Model.Backend.CPU);
        return this;
    }

    /** As {@link Model.Builder#precision}. */
    public BackendSettings precision(Model.Precision precision) {
        single = Optional.of(precision == Model.Precision.SINGLE);
        return this;
    }

    /** As {@link Model.Builder#threads}. */
    public BackendSettings threads(int threads) {
        this.threads = OptionalInt.of(BackendRequest.checkThreads(threads));
        return this;
    }

    /** As {@link Model.Builder#layout}. */
    public BackendSettings layout(Model.Layout layout) {
        packed = Optional.of(layout == Model.Layout.PACKED);
        return this;
    }

    /** As {@link Model.Builder#target}. */
    public BackendSettings target(Model.Target target) {
        compute = Optional.of(target == Model.Target.COMPUTE);
        return this;
    }

    /** Says how many steps the run will take. On a software renderer, a large model's short run is then left to shaders. */
    public BackendSettings expectSteps(long steps) {
        this.steps = OptionalLong.of(steps);
        return this;
    }

    /** As {@link Model.Builder#report}. */
    public BackendSettings report(Consumer<String> report) {
        this.report = Optional.of(report);
        return this;
    }

    /** Returns a copy of the settings with these choices in place of any earlier ones. */
    public Settings applyTo(Settings settings) {
        return Simulations.withRequest(
                settings, new BackendRequest(cpu, single, threads, packed, compute, steps, report));
    }
}
