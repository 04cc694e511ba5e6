package org.abubu.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL33C;

class FaultsTest {
    @Test
    void theFaultsLookLikeTheRealOnes(@TempDir Path folder) {
        Faults.inChild(FaultsTest.class, folder);
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path file = folder.resolve("a");
        Faults.failWrite(folder, 2);
        assertThatThrownBy(() -> Files.writeString(file, "abcd")).isInstanceOf(IOException.class);
        assertThat(file).hasContent("ab");
        Path other = Files.writeString(folder.resolve("b"), "efgh");
        assertThat(Faults.writes()).isEqualTo(4);

        Faults.failWritesFrom(folder, 1);
        assertThatThrownBy(() -> Files.createFile(folder.resolve("c"))).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> Files.writeString(other, "ijkl")).isInstanceOf(IOException.class);
        assertThat(Faults.clear()).isTrue();
        assertThat(Faults.clear()).isFalse();

        Faults.holdOpen("a");
        assertThatThrownBy(() -> Files.move(other, file, StandardCopyOption.ATOMIC_MOVE))
                .isInstanceOf(AccessDeniedException.class);

        for (int round = 0; round < 2; round++) {
            try (Gpu gpu = Gpu.headless()) {
                Faults.failAllocation(1);
                assertThatThrownBy(() -> Float32Texture.create(gpu, 1, 1)).hasMessageContaining("out of memory");
                assertThat(GL33C.glGenTextures()).isPositive();
                Faults.loseContext(1);
                float[] pixel = {1, 2, 3, 4};
                GL33C.glReadPixels(0, 0, 1, 1, GL33C.GL_RGBA, GL33C.GL_FLOAT, pixel);
                assertThat(pixel).containsExactly(1, 2, 3, 4);
                assertThat(GL33C.glGenTextures()).isZero();
            }
        }
    }
}
