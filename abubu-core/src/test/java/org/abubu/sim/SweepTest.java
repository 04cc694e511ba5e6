package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL33C;

class SweepTest extends GpuTest {
    private static final Parameter A = Parameter.real("a", 1);
    private static final Parameter B = Parameter.real("b", 0).range(-10, 10);
    private static final Parameter LABEL = Parameter.text("label", "");

    @TempDir
    Path folder;

    private final AtomicInteger starts = new AtomicInteger();

    /** Two cells that start at 1 and 3, and step as u = a u + b. */
    private class Affine implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(A, B, LABEL);
        }

        @Override
        public Grid grid() {
            return Grid.of(2);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
            starts.incrementAndGet();
            sim.simulation().text(LABEL);
            double a = sim.simulation().get(A);
            double b = sim.simulation().get(B);
            if (a < 0) {
                throw new IllegalArgumentException("a is negative");
            }
            double[] u = {1, 3};
            sim.state("u", u).field("u", Field.of(gpu, sim.grid(), u)).step(n -> {
                u[0] = a * u[0] + b;
                u[1] = a * u[1] + b;
            });
        }
    }

    private Sweep.Builder sweep() {
        return Sweep.builder(new Affine()).steps(2).report(line -> {});
    }

    private Sweep.Builder six() {
        return sweep().vary("a", 1, 3, 3).vary("b", List.of(0, 0.5));
    }

    /** After two steps, u = a² u0 + (a + 1) b. */
    private static final String SIX = """
            point,a,b,u_mean,u_min,u_max,status,reason
            1,1,0,2,1,3,ok,
            2,1,0.5,3,2,4,ok,
            3,2,0,8,4,12,ok,
            4,2,0.5,9.5,5.5,13.5,ok,
            5,3,0,18,9,27,ok,
            6,3,0.5,20,11,29,ok,
            """;

    private Path results() {
        return folder.resolve("results.csv");
    }

    @Test
    void writesARowForEachPointInOrder() throws IOException {
        assertThat(six().build().run(folder).column("u_max")).containsExactly(3, 4, 12, 13.5, 27, 29);
        assertThat(results()).content().isEqualTo(SIX);
    }

    @Test
    void evenValuesAreTheDecimalsThatPeopleExpect() throws IOException {
        SweepFolder opened = sweep().vary("b", -0.1, 0.2, 4).build().open(folder);
        assertThat(IntStream.rangeClosed(1, 4)
                        .mapToObj(i -> opened.parameters(i).get("b")))
                .containsExactly("-0.1", "0", "0.1", "0.2");
    }

    @Test
    void aSecondRunComputesOnlyMissingOrDamagedPoints() throws IOException {
        six().build().run(folder, 2, 3, List.of());
        assertThat(Files.readAllLines(results())).hasSize(3).contains("2,1,0.5,3,2,4,ok,", "5,3,0,18,9,27,ok,");
        Files.writeString(folder.resolve("points/0000005.json"), "{\"rows\": [{\"poi");
        six().build().run(folder);
        six().build().run(folder);
        assertThat(starts).hasValue(2 + 5);
        assertThat(results()).content().isEqualTo(SIX);
    }

    @Test
    void aFileOverItsLimitIsNotRead() throws IOException {
        six().build().run(folder);
        String padding = " ".repeat(4 << 20);
        Files.writeString(folder.resolve("points/0000005.json"), padding, StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("points/0000006.json"), "{\"a\":" + "[".repeat(100_000));
        List<String> said = new CopyOnWriteArrayList<>();
        six().report(said::add).build().run(folder);
        assertThat(said).anyMatch(line -> line.matches(".*0000005.json .*limit of 4194304 bytes.*"));
        assertThat(starts).hasValue(6 + 2);
        assertThat(results()).content().isEqualTo(SIX);
        Files.writeString(folder.resolve("sweep.json"), padding, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> six().build().run(folder)).hasMessageContaining("over the limit of 4 MB");
    }

    @Test
    void aFailedPointIsRecordedOnceAndTheRestGoOn() throws IOException {
        Sweep sweep = sweep().vary("a", List.of(1e300, -1, 2)).build();
        SweepFolder done = sweep.run(folder);
        assertThat(done.failures().get(1)).contains("non-finite", "'u'", "step 2");
        assertThat(Files.readAllLines(results())).contains("2,-1,,,,failed,a is negative", "3,2,8,4,12,ok,");
        int before = starts.get();
        sweep.run(folder);
        assertThat(starts).hasValue(before);
    }

    @Test
    void aMistakeThatAllPointsShareStopsTheSweepAndLeavesTheFolderFree() throws IOException {
        assertThatThrownBy(() -> six().fields("w").build().run(folder)).hasMessageContaining("'w'");
        assertThatThrownBy(() -> sweep().vary("b", 0, 11, 2)).hasMessageContaining("from -10 to 10");
        assertThatThrownBy(() -> six().vary("A", 0, 1, 2)).hasMessageContaining("twice");
        six().build().run(folder);
        assertThat(results()).content().isEqualTo(SIX);
    }

    @Test
    void refusesAFolderOfOtherSettings() throws IOException {
        six().build().run(folder);
        for (Sweep.Builder other : List.of(
                six().steps(3),
                six().settings(Settings.defaults().withSeed(1)),
                six().settings(Settings.defaults().with("label", "x")),
                six().settings(Settings.defaults().withGrid(grid -> grid.withSpacing(2))),
                six().fields("u"),
                six().note("level", "3"),
                sweep().vary("a", 1, 4, 3).vary("b", List.of(0, 0.5)))) {
            assertThatThrownBy(() -> other.build().run(folder))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("other settings");
        }
        assertThatThrownBy(() -> six().steps(3).build().open(folder))
                .hasMessageContaining("length was '2 steps' and is now '3 steps'");
        assertThatThrownBy(() -> sweep().vary("a", 1, 4, 3)
                        .vary("b", List.of(0, 0.5))
                        .build()
                        .open(folder))
                .hasMessageContaining("the points, 6 of [a, b], had other values");
        assertThatThrownBy(() -> sweep().vary("a", 1, 4, 3).build().open(folder))
                .hasMessageContaining("the points were 6 of [a, b] and are now 3 of [a];");
        Path header = folder.resolve("sweep.json");
        Files.writeString(header, Files.readString(header).replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> six().build().run(folder)).hasMessageContaining("has format 2");
        Files.delete(header);
        assertThatThrownBy(() -> six().build().run(folder)).hasMessageContaining("no sweep.json");
        assertThat(results()).content().isEqualTo(SIX);
    }

    /** Every later release must finish this folder, in which shard 1 of 2 has run. */
    @Test
    void finishesAFolderOfFormat1() throws IOException {
        copyFolderOfFormat1();
        six().build().run(folder);
        assertThat(starts).as("two checks and three missing points").hasValue(5);
        assertThat(results()).content().isEqualTo(SIX);
        assertThat(folder.resolve("points/0000001.json")).content().doesNotContain("definitions");
    }

    /** Makes point 5 look as if the first release had computed it in another way. */
    private void copyFolderThatIsNotReproduced() throws IOException {
        copyFolderOfFormat1();
        Path record = folder.resolve("points/0000005.json");
        Files.writeString(record, Files.readString(record).replace("18,9,27", "18,9,28"));
    }

    @Test
    void earlierPointsThatComeOutOtherwiseAreKeptAsideAndComputedAgain() throws IOException {
        copyFolderThatIsNotReproduced();
        Files.writeString(Files.createDirectory(folder.resolve("pictures")).resolve("0000003.png"), "earlier");
        SweepFolder otherProcess = six().build().open(folder);
        List<String> said = new CopyOnWriteArrayList<>();
        six().report(said::add).build().run(folder);
        assertThat(said).anyMatch(line -> line.contains("u_max of point 5 was 28 and is now 27"));
        otherProcess.update();
        assertThat(results()).content().isEqualTo(SIX);
        assertThat(folder.resolve("earlier/pictures/0000003.png")).hasContent("earlier");
        assertThat(folder.resolve("earlier/results.csv")).content().contains("5,3,0,18,9,28,ok");
        assertThat(six().build().open(folder.resolve("earlier")).column("u_max"))
                .containsExactly(3, Double.NaN, 12, Double.NaN, 28, Double.NaN);
    }

    @Test
    void aSchedulerIsGivenTheEarlierPointsThatMustBeComputedAgain() throws IOException {
        copyFolderThatIsNotReproduced();
        Sweep sweep = six().build();
        SweepFolder opened = sweep.open(folder);
        for (int round = 0; round < 2; round++) {
            for (int[] batch : opened.missing(1)) {
                opened.add(sweep.compute(gpu, batch));
            }
        }
        opened.update();
        assertThat(results()).content().isEqualTo(SIX);
    }

    @Test
    void aShardWithNothingToDoLeavesEarlierPointsAsTheyAre() throws IOException {
        copyFolderThatIsNotReproduced();
        assertThat(six().build().run(folder, 1, 2, List.of()).column("u_max")[4])
                .isEqualTo(28);
        assertThat(starts).hasValue(0);
    }

    /** The first release read a TetGen mesh without the attributes that are now its tags. */
    @Test
    void finishesAFolderOfTheFirstReleaseOnAGridThatHasGainedTags() throws IOException {
        copyFolderOfFormat1();
        tagged(1).build().run(folder);
        tagged(1).build().run(folder);
        assertThat(starts).hasValue(5);
        assertThat(results()).content().isEqualTo(SIX);
    }

    @Test
    void refusesOtherTags() throws IOException {
        tagged(1).build().run(folder.resolve("tagged"));
        assertThatThrownBy(() -> tagged(2).build().run(folder.resolve("tagged")))
                .hasMessageContaining("other settings: regions was");
        six().build().run(folder.resolve("plain"));
        assertThatThrownBy(() -> tagged(1).build().run(folder.resolve("plain")))
                .hasMessageContaining("regions was not given");
    }

    @Test
    void takesNoMeanOfTheTags() throws IOException {
        Observer tags = observation -> observation.field(
                "region", Field.of(observation.gpu(), observation.simulation().grid(), new double[] {1, 2}), "");
        tagged(1).onStart(sim -> sim.observe(tags)).build().run(folder);
        assertThat(results()).content().isEqualTo(SIX);
    }

    private Sweep.Builder tagged(int first) {
        return six().settings(Settings.defaults().withGrid(Grid.of(2).withRegions((x, y, z) -> first + x)));
    }

    private void copyFolderOfFormat1() throws IOException {
        Path kept = Outside.root().resolve("abubu-core/src/test/resources/org/abubu/sim/sweep-format-1");
        try (Stream<Path> files = Files.walk(kept)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(kept.relativize(file).toString()));
            }
        }
    }

    @Test
    void readsPointsAsASpreadsheetSavesThemAndEscapesFormulas() throws IOException {
        Path csv = folder.resolve("points.csv");
        Files.writeString(
                csv,
                "My points\r\na;label\r\n0,5;=SUM(A1)\r\n\r\n2;\"x;\"\"y\"\",z\"\r\n1;-3\r\n",
                StandardCharsets.UTF_16);
        sweep().points(csv)
                .fields()
                .measure("first", sim -> sim.field("u").get(0))
                .build()
                .run(folder);
        assertThat(results()).content().isEqualTo("""
                point,a,label,first,status,reason
                1,0.5,'=SUM(A1),0.25,ok,
                2,2,"x;""y"",z",4,ok,
                3,1,-3,1,ok,
                """);
        Files.writeString(csv, "a,b\n1,2\n1,20\n");
        assertThatThrownBy(() -> sweep().points(csv)).hasMessageContaining("points.csv:3: parameter 'b'");
        Files.writeString(csv, "a,b\n1,2\n1,\n");
        assertThatThrownBy(() -> sweep().points(csv)).hasMessageContaining("points.csv");
        Files.writeString(csv, "a,lable\n1,2\n");
        assertThatThrownBy(() -> sweep().points(csv)).hasMessageContaining("did you mean 'label'");
    }

    @Test
    void remarksAreCarriedAsTextAndMayBeEdited(@TempDir Path inputs) throws IOException {
        Path csv =
                Files.writeString(inputs.resolve("points.csv"), "why,a,status,ID\n=1+1,0.5,,7\n\"1,5\",2,\"x, y\",8\n");
        sweep().points(csv).fields().build().run(folder);
        assertThat(results()).content().isEqualTo("""
                point,a,why,status_,ID,status,reason
                1,0.5,'=1+1,,7,ok,
                2,2,"1,5","x, y",8,ok,
                """);
        Files.writeString(csv, "a,Remarks\n0.5,control\n2,\n");
        SweepFolder again = sweep().points(csv).fields().build().open(folder);
        assertThat(again.finished()).isEqualTo(2);
        assertThat(again.remarks(1)).containsExactly(Map.entry("Remarks", "control"));
        Map.of(
                        "a,lable\n1,control\n", "did you mean 'label'",
                        "a,conductance\n1,2\n", "unknown parameter 'conductance'",
                        "a,Remarks\n1,x\nhigh,y\n", ":3: 'high' is not a number",
                        "Remarks\ncontrol\n", "no column is named for a parameter")
                .forEach((text, message) -> assertThatThrownBy(() -> sweep().points(Files.writeString(csv, text)))
                        .hasMessageContaining(message));
    }

    @Test
    void shardsMayWriteAtOnce() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        CyclicBarrier together = new CyclicBarrier(4);
        List<Future<SweepFolder>> runs = new ArrayList<>();
        for (int shard : new int[] {1, 2, 3, 4}) {
            runs.add(pool.submit(() -> {
                together.await();
                return six().build().run(folder, shard, 4, List.of(Gpu.builder()));
            }));
        }
        pool.shutdown();
        for (Future<SweepFolder> run : runs) {
            run.get();
        }
        assertThat(starts).hasValue(6);
        assertThat(results()).content().isEqualTo(SIX);
    }

    private Scenario onDevice(Path shader) {
        return new Affine() {
            @Override
            public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
                sim.simulation().text(LABEL);
                PingPong u = PingPong.of(Float32Texture.create(gpu, sim.grid(), 1));
                Solver step = Solver.builder(gpu, Shader.file(shader))
                        .target("next", u)
                        .build()
                        .set("u", u);
                sim.state("u", u)
                        .field("u", u.field(Channel.R))
                        .bind(A, step)
                        .bind(B, step)
                        .init(() -> u.field(Channel.R).write(new float[] {1, 3}))
                        .step(n -> step.render());
            }
        };
    }

    private Path shader() throws IOException {
        return Files.writeString(folder.resolve("affine.frag"), """
                uniform sampler2D u;
                uniform float a, b;
                out vec4 next;
                void main() { next = a * texelFetch(u, ivec2(gl_FragCoord.xy), 0) + b; }
                """);
    }

    @Test
    void eachDeviceHasAWorkerAndAnEditedShaderIsRefused() throws IOException {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Phaser both = new Phaser(2);
        Path shader = shader();
        Sweep sweep = Sweep.builder(onDevice(shader))
                .vary("a", 1, 3, 3)
                .vary("b", List.of(0, 0.5))
                .steps(2)
                .onStart(sim -> {
                    if (threads.add(Thread.currentThread())) {
                        both.arriveAndAwaitAdvance();
                    }
                })
                .report(line -> {})
                .build();
        sweep.run(folder, 1, 1, List.of(Gpu.builder(), Gpu.builder()));
        assertThat(threads).hasSize(2);
        assertThat(results()).content().isEqualTo(SIX);
        Files.writeString(shader, Files.readString(shader).replace("+ b", "- b"));
        assertThatThrownBy(() -> sweep.run(folder)).hasMessageContaining("affine.frag has been edited");
    }

    /** OpenGL's names count up from 1, so the live objects can be counted. */
    private List<Integer> live(IntPredicate exists) {
        Core.makeCurrent(gpu);
        return IntStream.range(1, 20_000).filter(exists).boxed().toList();
    }

    @Test
    void pointsShareTheirProgramsAndLeaveNothingBehind() throws IOException {
        List<Integer> programs = live(GL33C::glIsProgram);
        List<Integer> textures = live(GL33C::glIsTexture);
        List<List<Integer>> atStart = new ArrayList<>();
        List<List<Integer>> atEnd = new ArrayList<>();
        Sweep sweep = Sweep.builder(onDevice(shader()))
                .vary("label", List.of("p", "q", "r"))
                .steps(2)
                .onStart(sim -> atStart.add(live(GL33C::glIsProgram)))
                .measure("textures", sim -> {
                    atEnd.add(live(GL33C::glIsProgram));
                    return live(GL33C::glIsTexture).size();
                })
                .build();
        SweepFolder opened = sweep.open(folder);
        opened.add(sweep.compute(gpu, 1, 2, 3));
        assertThat(List.of(atStart.get(1), atStart.get(2), atEnd.get(2))).containsOnly(atEnd.get(0));
        assertThat(opened.column("textures")[2]).isCloseTo(opened.column("textures")[0], within(0.0));
        assertThat(live(GL33C::glIsProgram)).isEqualTo(programs);
        assertThat(live(GL33C::glIsTexture)).isEqualTo(textures);
    }
}
