package org.abubu.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lwjgl.opengl.GL33C;

/**
 * The base of tests that need OpenGL. They share one context, and each gets a scope of it. After each test there must
 * be no OpenGL error, and after each class every shader that was compiled must pass glslang, the reference compiler.
 */
public abstract class GpuTest {
    /** Each read takes OpenGL's error flags, and logs them here. */
    private static final Logger GL_LOG = Logger.getLogger("org.abubu.gl");

    private static final List<String> GL_ERRORS = new CopyOnWriteArrayList<>();

    static {
        GL_LOG.setLevel(Level.ALL);
        GL_LOG.setFilter(entry -> GL_ERRORS.add(entry.getMessage()));
    }

    private static Gpu shared;

    protected Gpu gpu;

    /** The shared context, for tests that cannot extend this class. */
    public static Gpu sharedGpu() {
        if (shared == null) {
            shared = Gpu.builder().device("0").headless(); // On a named device, compiled models run as shaders.
        }
        return shared;
    }

    @BeforeEach
    void openScope() {
        GL_ERRORS.clear();
        gpu = sharedGpu().scope();
    }

    @AfterEach
    void closeScope() {
        gpu.close();
        Core.makeCurrent(shared);
        assertThat(GL33C.glGetError()).as("OpenGL error").isZero();
        assertThat(GL_ERRORS).isEmpty();
    }

    @AfterAll
    static void validateShaders() throws IOException {
        Path folder = Path.of(System.getProperty("abubu.dumpShaders", "none"));
        if (!Files.isDirectory(folder)) {
            return;
        }
        List<Path> fresh;
        try (Stream<Path> files = Files.list(folder)) {
            fresh = files.filter(file -> file.toString().matches(".*\\.(vert|frag|comp)"))
                    .toList();
        }
        if (fresh.isEmpty()) {
            return;
        }
        List<String> command = new ArrayList<>(List.of(Outside.program("glslangValidator")));
        fresh.forEach(file -> command.add(file.toString()));
        Outside.Result result = Outside.run(new ProcessBuilder(command));
        Path done = Files.createDirectories(folder.resolve(result.status() == 0 ? "passed" : "failed"));
        for (Path file : fresh) {
            Files.move(file, done.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
        assertThat(result.status()).as("glslang on %s: %s", done, result.out()).isZero();
    }
}
