package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.internal.spi.Core;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Figure;
import org.abubu.sim.Probe;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.Outside;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.system.MemoryUtil;

/** It runs in a JVM of its own, since LWJGL's debug allocator must be chosen at the start. */
class LeakTest {
    private static final Grid GRID = Grid.of(8, 8);

    /** Above any name that 500 cycles can use, even if the driver reuses none. */
    private static final int NAMES = 100_000;

    private static final Map<String, IntPredicate> KINDS = Map.of(
            "textures", GL33C::glIsTexture,
            "programs", GL33C::glIsProgram,
            "shaders", GL33C::glIsShader,
            "framebuffers", GL33C::glIsFramebuffer,
            "renderbuffers", GL33C::glIsRenderbuffer,
            "buffers", GL33C::glIsBuffer,
            "vertex arrays", GL33C::glIsVertexArray,
            "samplers", GL33C::glIsSampler,
            "queries", GL33C::glIsQuery);

    @Test
    @Tag("slow")
    void fiveHundredSimulationsLeaveNothingBehind() {
        ProcessBuilder command = Outside.java(LeakTest.class);
        command.command()
                .addAll(
                        1,
                        List.of("-Dorg.lwjgl.util.DebugAllocator=true", "-Dorg.lwjgl.util.DebugAllocator.fast=true"));
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).as(result.err()).isZero();
    }

    public static void main(String[] args) {
        Scenario compiled = Model.builder(Equations.parse("decay.ode", "par a=1\nv'=-a*v\ninit v=1\n"), GRID)
                .diffuse("v", 0.1)
                .timeStep(0.1)
                .backend(Model.Backend.GPU)
                .report(line -> {})
                .build();
        List<Scenario> scenarios = List.of(Gallery.named("gray-scott").scenario(), compiled);
        List<WeakReference<Object>> made = new ArrayList<>();
        try (Gpu gpu = Gpu.headless()) {
            // The first of each kind leaves what a device keeps for good, such as its samplers.
            scenarios.forEach(scenario -> cycle(gpu, scenario, made, () -> {}));
            Map<String, Long> before = census(gpu);
            cycle(gpu, compiled, made, () -> {
                Map<String, Long> open = census(gpu);
                for (String kind : List.of("textures", "programs", "framebuffers", "buffers", "native bytes")) {
                    assertThat(open.get(kind)).as("the census sees " + kind).isGreaterThan(before.get(kind));
                }
            });
            for (int i = 0; i < 500; i++) {
                cycle(gpu, scenarios.get(i % 2), made, () -> {});
            }
            assertThat(census(gpu)).isEqualTo(before);
            System.gc();
            assertThat(made.stream().map(WeakReference::get).filter(kept -> kept != null))
                    .isEmpty();
        }
    }

    /** Closes only the simulation, which must free all the rest. */
    private static void cycle(Gpu gpu, Scenario scenario, List<WeakReference<Object>> made, Runnable whileOpen) {
        try (Simulation sim =
                Simulation.start(gpu, scenario, Settings.defaults().withGrid(GRID))) {
            Probe probe = sim.probe(sim.timeStep(), 4, 4);
            ActivationMaps maps = ActivationMaps.of("v").levels(0.5, 0.2);
            sim.observe(maps);
            Plot2D plot = sim.plot("v");
            Figure figure = Figure.of(sim, plot);
            sim.advance(2);
            assertThat(probe.series().size()).isEqualTo(3);
            assertThat(figure.render(160, 120).read()).hasSize(160 * 120);
            whileOpen.run();
            for (Object each : List.of(sim, sim.gpu(), sim.field("v"), probe, maps, plot, figure)) {
                made.add(new WeakReference<>(each));
            }
        }
    }

    /** Asks the driver which objects exist, and LWJGL's allocator, which NanoVG and stb use too, what is not freed. */
    private static Map<String, Long> census(Gpu gpu) {
        Core.makeCurrent(gpu);
        Map<String, Long> counts = new TreeMap<>();
        KINDS.forEach((kind, exists) ->
                counts.put(kind, IntStream.range(1, NAMES).filter(exists).count()));
        counts.put("native bytes", 0L);
        MemoryUtil.memReport((address, bytes, thread, name, stack) -> counts.merge("native bytes", bytes, Long::sum));
        return counts;
    }
}
