package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NumPy itself is the reference. */
class NpyTest extends GpuTest {
    @TempDir
    Path folder;

    private String numpy(String script) {
        Outside.Result result =
                Outside.run(new ProcessBuilder(Outside.python("numpy"), "-c", "import numpy as np\n" + script)
                        .directory(folder.toFile()));
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().strip();
    }

    private Field sheet() {
        return Float32Texture.create(gpu, Grid.of(3, 2)).field(Channel.G);
    }

    @Test
    void numpyReadsOurFiles() throws IOException {
        Float32Texture.create(gpu, Grid.of(3, 2).withMask((x, y) -> x + y > 0))
                .field(Channel.G)
                .fill((x, y) -> x + 10 * y)
                .saveNpy(folder.resolve("a.npy"));
        Field.of(gpu, Grid.of(2), new double[] {0.1, 1e300}).saveNpy(folder.resolve("b.npy"));
        assertThat(numpy("for f in 'ab': a = np.load(f + '.npy'); print(a.dtype, a.tolist())"))
                .isEqualTo("float32 [[nan, 1.0, 2.0], [10.0, 11.0, 12.0]]\nfloat64 [0.1, 1e+300]");
    }

    @Test
    void weReadEveryTypeOrderAndVersion() throws IOException {
        numpy("""
                a = np.array([[0, 1, 2], [10, 11, 120]])
                for t in 'f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8'.split():
                    for name, b, order, version in [('l', '<', 'C', 1), ('b', '>', 'F', 2), ('f', '<', 'F', 3)]:
                        with open(name + t + '.npy', 'wb') as f:
                            np.lib.format.write_array(f, a.astype(b + t, order=order), (version, 0))""");
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.toList();
            assertThat(files).hasSize(33);
            for (Path file : files) {
                assertThat(sheet().load(file).read()).as("%s", file).containsExactly(0, 1, 2, 10, 11, 120);
            }
        }
    }

    @Test
    void aBadFileIsRefusedWithItsCauseAndLeavesTheFieldUnchanged() throws IOException {
        numpy("""
                np.save('shape', np.zeros((3, 2))); np.save('complex', np.zeros((2, 3), complex))
                np.save('nan', np.array([[0, 0, 0], [0, np.nan, 0]])); np.save('cut', np.zeros((2, 3)))
                np.save('huge', np.full((2, 3), 1e300)); np.savez(open('zip.npy', 'wb'), np.zeros(1))""");
        byte[] whole = Files.readAllBytes(folder.resolve("cut.npy"));
        Files.write(folder.resolve("cut.npy"), Arrays.copyOf(whole, whole.length - 1));
        Field field = sheet().fill(7);
        Map.of(
                        "shape", "shape is (3, 2), but the grid needs (2, 3)",
                        "complex", "c16",
                        "nan", "cell [1, 1] holds NaN",
                        "huge", "float32",
                        "cut", "cut short",
                        "zip", "numpy.save",
                        "absent", "no such file")
                .forEach((name, message) -> assertThatThrownBy(() -> field.load(folder.resolve(name + ".npy")))
                        .isInstanceOf(IOException.class)
                        .hasMessageContainingAll(name + ".npy", message));
        assertThat(field.read()).containsOnly(7);
        assertThatThrownBy(() -> field.saveNpy(folder.resolve("no/a.npy")))
                .hasMessageContaining("folder does not exist");
    }
}
