package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Series for ParaView, and traces of several cells. In the model, u = t and v = x t. */
class ParaViewCommandTest extends GpuTest {
    @TempDir
    Path folder;

    private Path model;
    private Path series;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("ramp.ode"), "u' = 1\nv' = cell_x\n@ dt=0.25, meth=euler\n");
        series = folder.resolve("a & b.pvd");
    }

    private List<String> times() throws IOException {
        return Files.readAllLines(series).stream()
                .filter(line -> line.contains("<DataSet"))
                .map(line -> line.split("\"", -1)[1])
                .toList();
    }

    private long frameFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("a & b-frames"))) {
            return files.count();
        }
    }

    @Test
    void vtkReadsEachFrameWithItsFieldsRegionsAndFibres() throws IOException {
        String python = Outside.python("vtkmodules.vtkIOXML");
        // A field of this many cells fills more than one compressed block.
        Path tags = Files.writeString(folder.resolve("tags.csv"), ("3,".repeat(199) + "7\n").repeat(128));
        Abubu.ok(
                "run --size 200x128 --dx 2 --fibres 0,1,0 --time 1.25 --snapshots 0.5 --field v --field u",
                model,
                "--regions=" + tags,
                "--out=" + series);
        Outside.Result seen = Outside.run(new ProcessBuilder(python, "-c", """
                import xml.etree.ElementTree as xml
                from vtkmodules.vtkIOXML import vtkXMLImageDataReader
                for frame in xml.parse('a & b.pvd').iter('DataSet'):
                    reader = vtkXMLImageDataReader()
                    reader.SetFileName(frame.get('file'))
                    reader.Update()
                    image = reader.GetOutput()
                    data, at = image.GetPointData(), image.FindPoint(399, 255, 0)
                    values = [data.GetArray(name).GetTuple(at) for name in ('u', 'v', 'tissue', 'region', 'fibres')]
                    print(frame.get('timestep'), *('%g' % each for value in values for each in value))
                """).directory(folder.toFile()));
        assertThat(seen.out()).as(seen.err()).isEqualToNormalizingNewlines("""
                0 0 0 1 7 0 1 0
                0.5 0.5 199.5 1 7 0 1 0
                1 1 399 1 7 0 1 0
                1.25 1.25 498.75 1 7 0 1 0
                """);
    }

    @Test
    void aResumedRunContinuesItsSeriesAndANewRunReplacesIt() throws IOException {
        Path checkpoint = folder.resolve("run.ckpt");
        String out = "--out=" + series;
        Abubu.ok("run --size 4 --time 2 --snapshots 1 --field v --field u", model, out, "--checkpoint=" + checkpoint);
        Abubu.ok("run --time 5", model, out, "--resume=" + checkpoint);
        assertThat(times()).containsExactly("0", "1", "2", "3", "4", "5");

        // The frames beyond the checkpoint are what a killed run leaves.
        Abubu.ok("run --time 3", model, out, "--resume=" + checkpoint);
        assertThat(times()).containsExactly("0", "1", "2", "3");
        assertThat(Abubu.run("run --time 4 --field u", model, out, "--resume=" + checkpoint)
                        .err())
                .contains("a series of another run, or of other fields");
        assertThat(frameFiles()).isEqualTo(4);

        Abubu.ok("run --size 4 --time 0.5", model, out);
        assertThat(times()).containsExactly("0", "0.25", "0.5");
        assertThat(frameFiles()).isEqualTo(3);
    }

    @Test
    void aRunThatFailsLeavesTheEarlierSeriesAndEachCheckpointFindsItsOwn() throws IOException {
        Files.writeString(model, "par end=9\nu' = sqrt(end - t)\n@ dt=0.25, meth=euler\n");
        String out = "--out=" + series;
        Path first = folder.resolve("first.ckpt");
        Path second = folder.resolve("second.ckpt");
        Abubu.ok("run --size 4 --time 2 --snapshots 1", model, out, "--checkpoint=" + first);
        byte[] frame = Files.readAllBytes(folder.resolve("a & b-frames/00000004.vti"));
        String failing = "run --size 4 --time 3 --snapshots 0.5 --checkpoint-every 1 --set end=1.1";
        assertThat(Abubu.run(failing, model, out, "--checkpoint=" + second).err())
                .contains("non-finite", "the frames so far are in " + folder.resolve("a & b.part.pvd"));
        Abubu.ok("run --time 3", model, out, "--resume=" + first);
        assertThat(times()).containsExactly("0", "1", "2", "3");
        assertThat(folder.resolve("a & b-frames/00000004.vti")).hasBinaryContent(frame);

        Path own = Files.writeString(folder.resolve("a & b-frames/notes.txt"), "mine");
        Abubu.ok("run --time 1.25 --set end=5", model, "--resume=" + second, "--checkpoint=" + second);
        Abubu.ok("run --time 2", model, out, "--resume=" + second);
        assertThat(times()).containsExactly("0", "0.5", "1", "1.5", "2");
        assertThat(frameFiles()).isEqualTo(6);
        assertThat(own).exists();
        assertThat(folder.resolve("a & b.part.pvd")).doesNotExist();
        assertThat(folder.resolve("a & b.part-frames")).doesNotExist();
        assertThat(Abubu.run("run --time 4", model, out, "--resume=" + first).err())
                .contains("a series of another run");
    }

    @Test
    void theTagsAreNoColumnOfATraceAndOneArrayOfAnImage() throws IOException {
        Path tags = Files.writeString(folder.resolve("tags.csv"), "3,7\n3,7\n");
        Path trace = folder.resolve("trace.csv");
        Path image = folder.resolve("tags.vti");
        String run = "run --size 2x2 --time 1 --field region";
        Abubu.ok(run, model, "--regions=" + tags, "--trace=" + trace, "--out=" + image);
        assertThat(Series.read(trace).columns()).containsExactly("t", "u", "v");
        assertThat(image).content(StandardCharsets.ISO_8859_1).containsOnlyOnce("Name=\"region");

        Files.writeString(model, "region' = 1\n@ dt=0.25, meth=euler\n");
        Abubu.ok(run, model, "--regions=" + tags, "--trace=" + trace, "--out=" + image);
        assertThat(Series.read(trace).columns()).containsExactly("t", "region");
        assertThat(image).content(StandardCharsets.ISO_8859_1).contains("Name=\"region\"", "Name=\"region_\"");
    }

    @Test
    void severalFieldsOrProbesNeedAFileThatHoldsThem() {
        assertThat(Abubu.run("run --size 4 --field u --field v", model, "--out=" + folder.resolve("u.npy"))
                        .err())
                .contains("several --field need --out FILE.pvd");
        assertThat(Abubu.run("run --size 4 --probe 1 --probe 2", model, "--out=" + folder.resolve("u.npy"))
                        .err())
                .contains("several --probe need --trace");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cpu", "gpu"})
    void aTraceHasEachProbesColumnsOverAResume(String backend) throws IOException {
        Path checkpoint = folder.resolve("run.ckpt");
        Path file = folder.resolve("trace.csv");
        String options = "run --size 4x2 --dx 2 --time 300 --every 0.375 --probe 3,1 --probe 0,0 --backend " + backend;
        Abubu.ok(options, model, "--trace=" + file, "--checkpoint=" + checkpoint);
        Abubu.ok("run --time 600", model, "--trace=" + file, "--resume=" + checkpoint);
        Series trace = Series.read(file);
        assertThat(trace.columns()).containsExactly("t", "u_at_3_1", "v_at_3_1", "u_at_0_0", "v_at_0_0");
        assertThat(trace.size()).isEqualTo(1601);
        for (int row = 0; row < trace.size(); row++) {
            double t = 0.375 * row;
            assertThat(trace.row(row)).containsExactly(t, t, 7 * t, t, t);
        }
    }
}
