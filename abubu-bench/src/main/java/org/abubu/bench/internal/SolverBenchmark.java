package org.abubu.bench.internal;

import java.util.concurrent.TimeUnit;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.cli.internal.Main;
import org.abubu.examples.cardiac.FentonKarmaShader;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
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

/** The time of a Fenton-Karma pass through Solver, of the same program through raw LWJGL, and of a plain copy. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SolverBenchmark.PASSES)
@SuppressWarnings("NullAway.Init") // JMH calls the setup.
public class SolverBenchmark {
    static final int PASSES = 100;

    @Param({"16", "512"})
    public int side;

    PingPong state;
    RawPass raw;
    private Gpu gpu;
    private Solver step;
    private Solver copy;

    @Setup
    public void start() {
        gpu = Gpu.headless();
        Scenario scenario = new FentonKarmaShader();
        state = PingPong.of(Float32Texture.create(gpu, scenario.grid().withSize(side, side)));
        state.clear(0, 1, 1, 0);
        state.field(Channel.R).fill(1, (x, y) -> x < 10);
        copy = Solver.builder(gpu, Shader.resource(Main.class, "copy.frag"))
                .target("copied", state)
                .build()
                .set("source", state);
        step = Solver.builder(gpu, Shader.resource(FentonKarmaShader.class, "fenton-karma.frag"))
                .target("next", state)
                .build()
                .set("uvw", state)
                .setConstant("dt", 0.1);
        for (Parameter parameter : scenario.parameters()) {
            if (!parameter.name().startsWith("s2") && parameter.defaultValue() instanceof Double value) {
                step.setConstant(parameter.name(), value);
            }
        }
        step.render();
        raw = new RawPass(side, state.current().read());
    }

    @Benchmark
    public void solver() {
        step.render(PASSES);
        gpu.finish();
    }

    @Benchmark
    public void rawLwjgl() {
        raw.run(PASSES);
    }

    @Benchmark
    public void copy() {
        copy.render(PASSES);
        gpu.finish();
    }

    @TearDown
    public void close() {
        gpu.close();
    }
}
