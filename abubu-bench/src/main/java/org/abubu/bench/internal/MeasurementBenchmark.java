package org.abubu.bench.internal;

import java.util.concurrent.TimeUnit;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.cardiac.Ovvr;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.PseudoEcg;
import org.abubu.model.SpiralTips;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time of a step of a sheet, bare and with a trace of every field at each step, maps, tips and an ECG. On the default
 * grid of 16² the difference is the library's own overhead.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(MeasurementBenchmark.STEPS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup.
public class MeasurementBenchmark {
    static final int STEPS = 2560;

    @Param({"fenton-karma", "ovvr"})
    public String equations;

    @Param("GPU")
    public Model.Backend backend;

    @Param("16")
    public int side;

    @Param({"false", "true"})
    public boolean measured;

    Simulation sim;
    private Gpu gpu;

    @Setup
    public void start() {
        boolean ovvr = equations.equals("ovvr");
        String potential = ovvr ? "V" : "u";
        Model.Builder model = Model.builder(
                        Equations.resource(Ovvr.class, equations + ".ode"),
                        Grid.of(side, side).withSpacing(0.025))
                .backend(backend)
                .initial(potential, field -> field.fill(ovvr ? 20 : 1, (x, y) -> x < side / 2))
                .extend((scope, run) -> run.units("ms", "cm"))
                .report(line -> {});
        if (ovvr) {
            model.diffuse(potential, 0.001).method(Model.Method.RUSH_LARSEN).timeStep(0.05);
        }
        gpu = Gpu.builder().headlessOnDemand();
        sim = Simulation.start(gpu, model.build(), Settings.defaults());
        if (measured) {
            sim.probe(sim.timeStep(), side / 2, side / 2);
            sim.observe(ActivationMaps.of(potential));
            sim.observe(SpiralTips.of(potential));
            sim.observe(PseudoEcg.of(potential).electrode(1, 1, 1));
        }
    }

    /** Empties the tables, which would otherwise grow into temporary files. */
    @Setup(Level.Invocation)
    public void rewind() {
        sim.reset();
        gpu.finish();
    }

    @Benchmark
    public void steps() {
        sim.advance(STEPS);
    }

    @TearDown
    public void close() {
        gpu.close();
    }
}
