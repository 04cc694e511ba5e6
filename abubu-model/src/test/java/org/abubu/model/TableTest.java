package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest extends GpuTest {
    private static final String VALUES = "5\n0\n4\n1\n4\n2\n8\n3\n";

    @TempDir
    private Path folder;

    private Equations read(String table, String lines) throws IOException {
        Files.writeString(folder.resolve("w.tab"), table);
        return Equations.read(Files.writeString(folder.resolve("m.ode"), "table w w.tab\n" + lines));
    }

    private static List<Model.Builder> onEveryBackEnd(Equations equations, Grid grid) {
        Supplier<Model.Builder> plain = () -> Model.builder(equations, grid).report(line -> {});
        return List.of(
                plain.get().backend(Model.Backend.CPU),
                plain.get().timeStep(0.5).backend(Model.Backend.CPU),
                plain.get().timeStep(0.5).precision(Model.Precision.SINGLE),
                plain.get().timeStep(0.5).backend(Model.Backend.GPU));
    }

    /** The values are XPPAUT 6.11's, at -2, -1.3 and so on. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            '' § -5 -2.9 -0.8 1.3 3.4 3 3.2 7.4 5 1.5 -2 -5.5
            i § -5 -2.9 1 1 1 4 2 2 8 1.5 -2 -5.5
            s § -5 -2.9 -0.8 1.3 3.4 2.8125 3.168 7.5815 5 1.5 -2 -5.5
            """)
    void aFileIsInterpolatedAndExtendedAsInXppaut(String kind, String values) throws IOException {
        double[] expected = Stream.of(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Equations equations = read(kind + VALUES, "u'=w(a)\na'=0\na(0)=0.7*(cell_x-0.5)-2");
        for (Model.Builder model : onEveryBackEnd(equations, Grid.of(12).withSpacing(1))) {
            Runs.assertClose(Runs.until(gpu, model, 1).field("u").readDoubles(), expected, 1e-5, kind);
        }
    }

    /** Between the points 0, 1 and 2, k t² is k times 0.5 and 2.5. Beyond them the outer lines go on. */
    @Test
    void aFormulaFollowsAParameterThatDiffersFromCellToCell() {
        Equations equations = Equations.parse("m.ode", "table f % 3 0 2 k*t^2\npar k=1\nu'=f(a)\na'=0\na(0)=cell_x-1");
        for (Model.Builder model : onEveryBackEnd(equations, Grid.of(4).withSpacing(1))) {
            model.field("k", field -> field.write(new double[] {1, 2, 3, 4}));
            Runs.assertClose(
                    Runs.until(gpu, model, 1).field("u").readDoubles(), new double[] {-0.5, 1, 7.5, 22}, 1e-5, "u");
        }
    }

    @Test
    void errorControlFindsOnePointOfALongRecording() throws IOException {
        Equations equations =
                read("10001\n0\n100\n" + "0\n".repeat(7000) + "100\n" + "0\n".repeat(3000), "u'=w(t)\n@ total=100");
        Simulation sim = Runs.until(gpu, Model.builder(equations).report(line -> {}), 100);
        assertThat(sim.field("u").get(0)).isCloseTo(1, within(1e-6));
    }

    @Test
    void aTableThatIsTooLargeForAShaderGoesThereOnlyAsAFunctionOfTime() throws IOException {
        String table = "9000\n0\n1\n" + "2\n".repeat(9000);
        Model.Builder timed = onEveryBackEnd(read(table, "u'=w(t)"), Grid.of(4)).get(3);
        assertThat(Runs.until(gpu, timed, 1).field("u").get(0)).isCloseTo(2, within(1e-6));
        Model.Builder local = onEveryBackEnd(read(table, "u'=w(u)"), Grid.of(4)).get(3);
        assertThatThrownBy(() -> Runs.start(gpu, local)).hasMessageContaining("a shader holds 8192");
    }

    @Test
    void aTablesFileIsAnInputThatACheckpointRemembers() throws IOException {
        Equations equations = read(VALUES, "u'=w(t)");
        assertThat(equations.files()).contains(folder.resolve("w.tab"));
        Checkpoint.save(Runs.until(gpu, Model.builder(equations).report(line -> {}), 1), folder.resolve("a.ckpt"));
        Simulation edited = Runs.start(
                gpu, Model.builder(read(VALUES.replace('8', '9'), "u'=w(t)")).report(line -> {}));
        assertThatThrownBy(() -> Checkpoint.read(folder.resolve("a.ckpt")).restore(edited))
                .hasMessageContaining("the equation of 'u' has changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            3~0~1~5~6 § w.tab:1:1: the table is said to have 3 values, but the file has 2
            2~0~1~5,5~6 § w.tab:4:1: expected one value
            2~0~1~0 5~1 6 § w.tab:4:1: expected one value
            2~1~1~5~6 § w.tab:3:1: a table's last point must lie above its first
            999999999~0~1 § w.tab:1:1: a table has a whole number of points
            2~0 § starts with three lines
            """)
    void aBadFileIsRefusedAtItsLine(String table, String message) {
        assertThatThrownBy(() -> read(table.replace('~', '\n'), "u'=w(t)")).hasMessageContaining(message);
    }

    /** The units hold 1, 10 and 100, and the weights are 1, 2, 3 and so on. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            conv(even,3,1,w,a0) § 42 321 240
            conv(periodic,3,1,w,a0) § 132 321 213
            conv(0,3,1,w,a0) § 32 321 210
            mmult(2,3,w,a0) § 21 43 65
            sparse(3,1,w,back,a0) § 100 20 3
            fconv(zero,3,1,w,a0,a0,f) § 27 261 -90
            fmmult(2,3,w,a0,a0,f) § 18 -27 -1035
            fsparse(3,1,w,back,a0,a0,f) § 99 0 -297
            """)
    void aNetworkSumsItsInputs(String network, String sums) {
        String text = "table w % 6 1 6 t\ntable back % 3 0 2 2-t\nf(p,q)=p-q\na[0..2]'=0\ninit a0=1,a1=10,a2=100\n"
                + "u[0..2]'=z([j])\nspecial z=" + network;
        Simulation sim = Runs.until(gpu, Runs.model(text).timeStep(1), 1);
        assertThat(IntStream.range(0, 3)
                        .mapToObj(i -> "" + Math.round(sim.field("u" + i).get(0))))
                .containsExactly(sums.split(" ", -1));
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        String lines = "table f % 9 0 1 ran(k)*w(t)\npar k=2mV\nspecial z=conv(even,2,1,f,u0)\n"
                + "u[0...1]'=z([j])-w(delay(u[j],k+u0))+y\nu0(0)=f(t)\n0=k*y-u1\nsolv y=0\n@ delay=9\n";
        String alphabet = "0123456789.-e ,()[]%\nistu=#";
        Random random = new Random(22);
        int read = 0;
        for (int round = 0; round < 300; round++) {
            StringBuilder[] texts = {new StringBuilder("s" + VALUES), new StringBuilder(lines)};
            StringBuilder damaged = texts[round % 4 == 0 ? 0 : 1];
            int at = random.nextInt(damaged.length());
            damaged.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                Model.builder(read(texts[0].toString(), texts[1].toString())).build();
                read++;
            } catch (ModelException e) {
                assertThat(e.getMessage()).containsPattern("m\\.ode|w\\.tab");
            }
        }
        assertThat(read).isBetween(10, 290);
    }
}
