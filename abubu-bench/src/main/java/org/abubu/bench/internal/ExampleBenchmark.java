package org.abubu.bench.internal;

import java.util.concurrent.TimeUnit;
import org.abubu.Gpu;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Measures an example's steps per second, as the command runs it. The row "odes" counts variables × cells × steps. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup.
public class ExampleBenchmark {
    private static final int STEPS = 256;

    /** JMH reports a counter's rate. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public long odes;

        @Setup(Level.Iteration)
        public void clear() {
            odes = 0;
        }
    }

    @Param({"fenton-karma", "gray-scott", "wave"})
    public String example;

    @Param("512")
    public int side;

    private Gpu gpu;
    private Simulation sim;

    @Setup
    public void start() {
        gpu = Gpu.headless();
        sim = Simulation.start(
                gpu,
                Gallery.named(example).scenario(),
                Settings.defaults().withGrid(grid -> grid.withSize(side, side)));
    }

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public void steps(Work work) {
        sim.advance(STEPS);
        gpu.finish();
        work.odes += STEPS * sim.odesPerStep();
    }

    @TearDown
    public void close() {
        gpu.close();
    }
}
