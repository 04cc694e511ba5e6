package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Uint32Texture;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest extends GpuTest {
    private static final Parameter RATE = Parameter.real("rate", 0.5);
    private static final Grid HEART = Grid.of(6, 5, 4)
            .withSpacing(0.5)
            .withOrigin(1, 2, 3)
            .withMask((x, y, z) -> x + y + z > 1)
            .withFibres((x, y, z) -> new double[] {1 + x, 0.3 * y, Math.sin(z)});

    @TempDir
    Path folder;

    /** Diffuses, with a drive from hidden state of each kind, and closes its edges at t = 0.5. */
    private record Drifting(int channels) implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(RATE);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Simulation run = sim.simulation();
            PingPong u = PingPong.of(Float32Texture.create(gpu, sim.grid(), channels));
            PingPong random = PingPong.of(Uint32Texture.create(gpu, sim.grid(), 1));
            double[] drive = new double[1];
            Solver step = Solver.builder(gpu, Shader.of("drift.frag", """
                            #include <abubu/stencil.glsl>
                            uniform sampler2D u; uniform usampler2D random; uniform float rate, dt, drive;
                            layout(location = 0) out vec4 next; layout(location = 1) out uint drawn;
                            void main() {
                              drawn = texelFetch(random, ivec2(gl_FragCoord.xy), 0).r * 1664525u + uint(cell().x);
                              next = here(u) + dt * (diffuse(u, rate, 0.1) + drive * float(drawn >> 29));
                            }"""))
                    .target("next", u)
                    .target("drawn", random)
                    .build()
                    .set("u", u)
                    .set("random", random);
            sim.state("u", u)
                    .state("random", random)
                    .state("drive", drive)
                    .field("u", u.field(Channel.R))
                    .bind(RATE, step)
                    .timeStep(0.05)
                    .init(() -> u.field(Channel.R).fill((x, y, z) -> x * y + z + run.seed()))
                    .at(0.5, () -> run.setGrid(run.grid().withBoundary(Grid.Boundary.FIXED)))
                    .step(n -> {
                        drive[0] = Math.cos(3 * drive[0]);
                        step.set("drive", drive[0]).render();
                    });
        }
    }

    private Simulation start() {
        return Simulation.start(
                gpu,
                new Drifting(1),
                Settings.defaults().withGrid(HEART).withSeed(7).withTimeStep(0.04));
    }

    private Path saved(int steps) throws IOException {
        Simulation sim = start();
        sim.advance(steps);
        Checkpoint.save(sim, folder.resolve("run.ckpt"), Map.of("by", "ü"));
        return folder.resolve("run.ckpt");
    }

    @Test
    void aResumedRunAndItsTraceEqualAnUnbrokenRun() throws IOException {
        for (int pause : new int[] {0, 7, 21}) {
            Simulation whole = start();
            Probe wholeTrace = whole.probe(0.1, 3, 2, 1);
            whole.set(RATE, 0.7);
            whole.advance(pause);
            Checkpoint.save(whole, folder.resolve("run.ckpt"));
            whole.advance(40 - pause);

            // Begun on other settings altogether, as in the viewer.
            Simulation resumed =
                    Simulation.start(gpu, new Drifting(1), Settings.defaults().withGrid(Grid.of(8, 8, 8)));
            Probe other = resumed.probe(0.1, 2, 2, 2);
            Probe trace = resumed.probe(0.1, 3, 2, 1);
            Checkpoint.read(folder.resolve("run.ckpt")).restore(resumed);
            assertThat(resumed.steps()).isEqualTo(pause);
            resumed.advance(40 - pause);
            assertThat(resumed.grid()).isEqualTo(whole.grid());
            assertThat(resumed.describe()).isEqualTo(whole.describe());
            assertThat(resumed.field("u").read()).isEqualTo(whole.field("u").read());
            assertThat(trace.series().column("u"))
                    .hasSize(17)
                    .isEqualTo(wholeTrace.series().column("u"));
            assertThat(other.series().column("t")[0]).isGreaterThanOrEqualTo(pause * 0.04);
        }
    }

    @Test
    void aScenarioWithAnotherLayoutGoesOnFromTheFields() throws IOException {
        Checkpoint checkpoint = Checkpoint.read(saved(9));
        Simulation before = start();
        before.advance(9);
        Simulation after = Simulation.start(gpu, new Drifting(4), checkpoint.settingsFor(new Drifting(4)));
        checkpoint.restore(after);
        assertThat(after.field("u").read()).isEqualTo(before.field("u").read());
        assertThat(checkpoint.notes()).containsEntry("by", "ü");
    }

    @Test
    void aChoiceIsMadeOnceAndKept() throws IOException {
        String[] made = new String[1];
        int[] asked = {0};
        Scenario tuned = (scope, sim) -> {
            made[0] = Simulations.choose(sim, "layout", () -> "layout" + asked[0]++);
            new Drifting(1).define(scope, sim);
        };
        Scenario scenario = new Scenario() {
            @Override
            public List<Parameter> parameters() {
                return List.of(RATE);
            }

            @Override
            public void define(Gpu scope, Simulation.Builder sim) throws IOException {
                tuned.define(scope, sim);
            }
        };
        Checkpoint.save(Simulation.start(gpu, scenario, Map.of()), folder.resolve("tuned"));
        Simulation again = Simulation.start(gpu, scenario, Map.of());
        assertThat(made).containsExactly("layout1");
        Checkpoint.read(folder.resolve("tuned")).restore(again);
        assertThat(made).containsExactly("layout0");
    }

    @Test
    void everyCutAndEveryFlippedByteIsRefusedOrHarmless() throws IOException {
        Path file = saved(3);
        byte[] bytes = Files.readAllBytes(file);
        Simulation sim = start();
        sim.advance(3);
        float[] expected = sim.field("u").read();
        for (int at = 0; at < bytes.length; at += 13) {
            Files.write(file, Arrays.copyOf(bytes, at));
            assertThatThrownBy(() -> Checkpoint.read(file)).hasMessageContaining("run.ckpt: is cut short");
            byte[] flipped = bytes.clone();
            flipped[at] ^= 0x10;
            Files.write(file, flipped);
            try {
                Checkpoint.read(file).restore(sim);
                assertThat(sim.field("u").read()).isEqualTo(expected); // A date or a spare header was hit.
            } catch (IOException e) {
                assertThat(e).hasMessageContaining("run.ckpt: is cut short, damaged");
            }
        }
    }

    /** The checksums are right here, as after an edit by hand or by another program. */
    @Test
    @Tag("slow")
    void aWrongValueInTheDescriptionIsRefusedOrHarmless() throws IOException {
        Simulation sim = start();
        sim.probe(0.1, 3, 2, 1);
        sim.advance(21);
        Path file = folder.resolve("run.ckpt");
        Checkpoint.save(sim, file);
        String text;
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            text = Files.readString(zip.getPath("checkpoint.json"));
        }
        Pattern word = Pattern.compile("\"[^\"]*\"|[\\w.]+");
        int refused = 0;
        for (MatchResult place : word.matcher(text).results().toList()) {
            for (String wrong : List.of("null", "0", "2000000000", "\"Infinity\"")) {
                try (FileSystem zip = FileSystems.newFileSystem(file)) {
                    Files.writeString(
                            zip.getPath("checkpoint.json"),
                            text.substring(0, place.start()) + wrong + text.substring(place.end()));
                }
                Throwable thrown = catchThrowable(() -> Checkpoint.read(file).restore(sim));
                if (thrown != null) {
                    refused++;
                    assertThat(thrown)
                            .as("%s for %s", wrong, place.group())
                            .isInstanceOf(IOException.class)
                            .hasMessageStartingWith(file.toString());
                }
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void anotherScenariosFileAndANewerFormatAreRefusedByName() throws IOException {
        Path file = saved(1);
        Simulation other = Simulation.start(
                gpu,
                (scope, sim) -> sim.name("other")
                        .field("u", Float32Texture.create(scope, sim.grid()).field(Channel.R))
                        .step(n -> {}),
                Map.of());
        assertThatThrownBy(() -> Checkpoint.read(file).restore(other))
                .hasMessageEndingWith("of drifting, not of other");
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path manifest = zip.getPath("checkpoint.json");
            Files.writeString(manifest, Files.readString(manifest).replace("\"format\": 1", "\"format\": 3"));
        }
        assertThatThrownBy(() -> Checkpoint.read(file)).hasMessageContaining("format 3, from a newer version");
    }

    @Test
    void numpyOpensACheckpoint() throws IOException {
        Outside.Result result = Outside.run(Outside.python("numpy"), "-c", """
                import json, numpy, sys
                saved = numpy.load(sys.argv[1])
                print(saved['fields/u'].shape, saved['fields/u'][3, 4, 5], json.loads(saved['checkpoint.json'])['seed'])
                """, saved(0).toString());
        assertThat(result.out()).as(result.err()).isEqualToIgnoringNewLines("(4, 5, 6) 30.0 7");
    }

    /** The file was written when format 1 was new, and must never be written again: every release has to open it. */
    @Test
    void aCheckpointOfFormat1StillOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("format-1.ckpt")) {
            Files.copy(in, folder.resolve("old.ckpt"));
        }
        Checkpoint old = Checkpoint.read(folder.resolve("old.ckpt"));
        Simulation resumed = Simulation.start(gpu, new Drifting(1), old.settingsFor(new Drifting(1)));
        Probe trace = resumed.probe(0.1, 3, 2, 1);
        old.restore(resumed);
        assertThat(resumed.steps()).isEqualTo(21);
        resumed.advance(19);
        Simulation whole = start();
        whole.advance(40);
        assertThat(resumed.grid()).isEqualTo(whole.grid());
        assertThat(trace.series().size()).isEqualTo(17);
        assertThat(resumed.field("u").mean()).isCloseTo(whole.field("u").mean(), within(1e-4));
    }
}
