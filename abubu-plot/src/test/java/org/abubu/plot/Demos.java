package org.abubu.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;

/** Scenarios for {@link ViewerTest}, which print what happens to them. */
final class Demos {
    static final int REST = 0x004000;
    static final int EXCITED = 0x00c000;

    /**
     * Red is a wave, which spreads six cells from where it is started and then stands. Green is a parameter's echo, and
     * blue counts the steps.
     */
    static final String SHADER = """
            #include <abubu/stencil.glsl>
            uniform sampler2D state;
            uniform float level;
            out vec4 next;
            float wave(int x, int y) { return texelFetch(state, clamp(cell().xy + ivec2(x, y), 0, 63), 0).r; }
            void main() {
              float near = max(max(wave(1, 0), wave(-1, 0)), max(wave(0, 1), wave(0, -1)));
              next = vec4(max(wave(0, 0), near - 1.0), 1.0 * level, here(state).b + 1.0, 0.0);
            }
            """;

    private static final Parameter LEVEL = Parameter.real("level", 0.25).range(0, 1);

    private Demos() {}

    /** Takes the scenario's name, and the grid's size if it is not the scenario's. */
    public static void main(String[] args) {
        Scenario scenario = switch (args[0]) {
            case "tissue" -> new Tissue();
            case "fractal" -> new Fractal();
            default -> new Crowd();
        };
        int[] size = Stream.of(args).skip(1).mapToInt(Integer::parseInt).toArray();
        Viewer.of(scenario)
                .title("demo")
                .settings(
                        size.length == 0
                                ? Settings.defaults()
                                : Settings.defaults().withGrid(Grid.of(size)))
                .command(List.of("run"))
                .show();
    }

    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    private static final class Tissue implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(LEVEL);
        }

        @Override
        public List<Preset> presets() {
            return List.of(Preset.named("small").with(LEVEL, 0.125).withGrid(Grid.of(32, 32)));
        }

        @Override
        public Grid grid() {
            return Grid.of(64, 64);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
            PingPong state = PingPong.of(Float32Texture.create(gpu, sim.grid()));
            Solver step = Solver.builder(gpu, Shader.file(Path.of("demo.frag")))
                    .target("next", state)
                    .build()
                    .set("state", state);
            Field wave = state.field(Channel.R);
            String[] last = {""};
            sim.state("state", state)
                    .field("wave", wave, 0, 1)
                    .field("echo", state.field(Channel.G), 0, 1)
                    .colormap(Colormap.of("green", REST, EXCITED))
                    .bind(LEVEL, step)
                    .init(() -> state.clear(0, 0, 0, 0))
                    .onPointer(p -> wave.paint(p.x(), p.y(), 0, 7))
                    .step(n -> {
                        step.render();
                        String now = describe(state, sim.simulation().grid());
                        if (!now.equals(last[0])) {
                            last[0] = now;
                            say("%s kept %b", now, state.field(Channel.B).get(0, 0) == n + 1);
                        }
                    });
        }

        private static String describe(PingPong state, Grid grid) {
            float[] wave = state.field(Channel.R).read();
            int[] excited =
                    IntStream.range(0, wave.length).filter(i -> wave[i] > 0).toArray();
            return String.format(
                    Locale.ROOT,
                    "cells %d echo %.3f wave %d at %.0f,%.0f",
                    grid.cells(),
                    state.field(Channel.G).get(0, 0),
                    excited.length,
                    IntStream.of(excited).map(i -> i % grid.width()).average().orElse(0),
                    IntStream.of(excited).map(i -> i / grid.width()).average().orElse(0));
        }
    }

    /** Finishes after three steps, and has a view of its own in the colour that a formula names. */
    private static final class Fractal implements Scenario {
        private static final Parameter SPAN = Parameter.real("span", 4).resets();
        private static final Parameter FORMULA = Parameter.text("f", "004000").rebuilds();
        private static final Parameter CYCLE = Parameter.toggle("cycle", false);

        @Override
        public List<Parameter> parameters() {
            return List.of(SPAN, FORMULA, CYCLE);
        }

        @Override
        public Grid grid() {
            return Grid.of(16, 16);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Simulation run = sim.simulation();
            String formula = run.text(FORMULA);
            if (!formula.matches("\\p{XDigit}{6}.*")) {
                throw new IllegalArgumentException("f: not a colour\n" + Excerpt.of(1, 3, formula));
            }
            int color = Integer.parseInt(formula.substring(0, 6), 16);
            sim.field("count", Float32Texture.create(gpu, sim.grid()).field(Channel.R))
                    .init(() -> {})
                    .step(n -> say("step %d span %s", n, run.text(SPAN)))
                    .finishedWhen(() -> run.steps() >= 3)
                    .onScroll(p -> {
                        say("wheel %.0f at %.2f,%.2f", p.scroll(), p.x(), p.y());
                        run.set(SPAN, run.get(SPAN) / Math.pow(2, p.scroll()));
                    })
                    .onPointer(p -> say("left %.2f,%.2f by %.2f,%.2f", p.x(), p.y(), p.dx(), p.dy()))
                    .onSecondaryPointer(p -> say("right %.2f,%.2f", p.x(), p.y()))
                    .view("picture", new Plot() {
                        @Override
                        public Gpu gpu() {
                            return gpu;
                        }

                        @Override
                        public void renderTo(Picture picture) {
                            say("drawn");
                            picture.clear((color >> 16) / 255.0, (color >> 8 & 255) / 255.0, (color & 255) / 255.0, 1);
                        }

                        @Override
                        public boolean isAnimated() {
                            return run.get(CYCLE) != 0;
                        }

                        @Override
                        public void close() {}
                    });
        }
    }

    /** A field on the host, with no mouse of its own and 150 parameters that have no range. The last scales it. */
    private static final class Crowd implements Scenario {
        private final List<Parameter> parameters = IntStream.range(0, 150)
                .mapToObj(i -> Parameter.real("k" + i, 1).group("group " + i / 10))
                .toList();

        @Override
        public List<Parameter> parameters() {
            return parameters;
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            double[] values = new double[sim.grid().cells()];
            Field field = Field.of(gpu, sim.grid(), values);
            long[] painted = {-1};
            sim.state("u", values)
                    .field("u", field, 0, 1)
                    .colormap(Colormap.of("green", REST, EXCITED))
                    .init(() -> field.fill(0))
                    .step(n -> {
                        double factor = sim.simulation().get(parameters.get(149));
                        int[] cells = IntStream.range(0, values.length)
                                .filter(i -> values[i] != 0)
                                .toArray();
                        IntStream.of(cells).forEach(i -> values[i] *= factor);
                        if (cells.length != painted[0]) {
                            painted[0] = cells.length;
                            say("painted %d from %d", cells.length, cells.length == 0 ? -1 : cells[0]);
                        }
                    });
        }
    }
}
