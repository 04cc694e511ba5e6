package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.abubu.internal.spi.Core;
import org.abubu.testing.Desk;
import org.abubu.testing.Display;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL33C;

class GpuLifeTest extends GpuTest {
    private static float count(Gpu gpu, int times) {
        PingPong pair = PingPong.of(Float32Texture.create(gpu, 8, 8, 1));
        Solver.builder(
                        gpu,
                        Shader.of(
                                "count",
                                "uniform sampler2D t; in vec2 cc; out float o; void main() { o = texture(t, cc).r + 1.; }"))
                .target("o", pair)
                .build()
                .set("t", pair)
                .render(times);
        return (float) pair.field(Channel.R).mean();
    }

    @Test
    void testsRunOnStrictOpenGl33() {
        Outside.need(gpu.driver().contains("Mesa"), "needs Mesa, which can be held to 3.3");
        assertThat(gpu.driver()).startsWith("OpenGL 3.3 (Core Profile)");
    }

    @Test
    void aScopeFreesOnlyWhatWasMadeInIt() {
        Float32Texture outer = Float32Texture.create(gpu, 1, 1);
        Gpu scope = gpu.scope();
        Float32Texture inner = Float32Texture.create(scope.scope(), 1, 1);
        int id = Core.textureId(inner);
        scope.close();
        scope.close();
        assertThat(GL33C.glIsTexture(id)).isFalse();
        assertThatThrownBy(inner::read).hasMessageContaining("closed");
        assertThatThrownBy(() -> Float32Texture.create(scope, 1, 1)).hasMessageContaining("Gpu is closed");
        assertThat(outer.read()).containsOnly(0);
    }

    @Test
    void twoGpusShareAThreadAndOutliveEachOther() {
        Float32Texture mine = Float32Texture.create(gpu, 1, 1, 1).write(new float[] {7});
        try (Gpu other = Gpu.headless()) {
            assertThat(count(other, 3)).isEqualTo(3);
            assertThat(count(gpu, 4)).isEqualTo(4);
        }
        assertThat(mine.read()).containsExactly(7);
    }

    @Test
    void eachThreadCanOpenItsOwnGpu() {
        var pool = Executors.newFixedThreadPool(3);
        List<CompletableFuture<Float>> results = IntStream.of(100, 200, 300)
                .mapToObj(times -> CompletableFuture.supplyAsync(
                        () -> {
                            try (Gpu own = Gpu.headless()) {
                                return count(own, times);
                            }
                        },
                        pool))
                .toList();
        assertThat(results).extracting(CompletableFuture::join).containsExactly(100f, 200f, 300f);
        pool.shutdown();
    }

    @Test
    void choosesADeviceByNumberOrName() {
        String name = Gpu.devices().get(0);
        try (Gpu byNumber = Gpu.builder().device("0").headless();
                Gpu byName =
                        Gpu.builder().device(name.substring(0, 5).toUpperCase()).headless()) {
            assertThat(List.of(byNumber.renderer(), byName.renderer())).containsOnly(name);
        }
        assertThatThrownBy(() -> Gpu.builder().device("Voodoo").headless())
                .isInstanceOf(GpuUnavailableException.class)
                .hasMessageContainingAll("Voodoo", name);
    }

    @Test
    void refusesASoftwareDeviceWhenAsked() {
        Outside.need(gpu.isSoftware(), "needs a machine without a graphics card");
        assertThatThrownBy(() -> Gpu.builder().requireHardware().headless())
                .isInstanceOf(GpuUnavailableException.class)
                .hasMessageContainingAll(gpu.renderer(), "software renderer");
    }

    @Test
    void withNoOpenGlTheErrorSaysWhatWasTriedAndWhatToInstall(@TempDir Path empty) {
        Outside.need(System.getProperty("os.name").equals("Linux"), "needs Linux");
        ProcessBuilder noDriver = Outside.java(NoOpenGl.class);
        noDriver.environment().put("__EGL_VENDOR_LIBRARY_DIRS", empty.toString());
        ProcessBuilder noLibrary = Outside.java(NoOpenGl.class);
        noLibrary.command().add(1, "-Dorg.lwjgl.egl.libname=libAbsent.so");
        for (ProcessBuilder command : List.of(noDriver, noLibrary)) {
            command.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
            assertThat(Outside.run(command).out())
                    .contains("host mean 2.0", "EGL devices:", "surfaceless EGL:", "hidden GLFW window: no display")
                    .contains("apt-get install libegl1 libgl1-mesa-dri", "Cannot open a GLFW window: no display");
        }
    }

    @Test
    void aWindowShowsAPlotBesideAHeadlessGpu(@TempDir Path folder) throws Exception {
        try (Desk desk = new Desk(Outside.java(InAWindow.class), folder)) {
            Desk.Shot screen = desk.see(
                    "both ends of viridis",
                    shot -> shot.find(0x440154).count() == 64 * 24
                            && shot.find(0xfde725).count() == 64 * 24);
            assertThat(screen.find(0xfde725).top())
                    .isEqualTo(screen.find(0x440154).top() - 24);
            assertThat(desk.closeWindow("test")).as(desk.err()).isZero();
            assertThat(desk.out()).containsExactly("5.0 6.0 7.0 false");
        }
    }

    @Test
    void withoutEglAHeadlessGpuUsesAHiddenWindow() throws Exception {
        try (Display display = new Display()) {
            ProcessBuilder command = display.on(Outside.java(NoOpenGl.class));
            command.command().add(1, "-Dorg.lwjgl.egl.libname=libAbsent.so");
            assertThat(Outside.run(command).out()).contains("through a hidden GLFW window 2.0");
        }
    }

    static final class NoOpenGl {
        public static void main(String[] args) {
            try (Gpu lazy = Gpu.builder().headlessOnDemand()) {
                System.out.println("host mean "
                        + Field.of(lazy, Grid.of(2), new double[] {1, 3}).mean());
                System.out.println(lazy.driver() + " " + count(lazy, 2));
            } catch (GpuUnavailableException e) {
                System.out.println(e.getMessage());
            }
            try {
                Window.open("none", 8, 8).close();
            } catch (GpuUnavailableException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    static final class InAWindow {
        public static void main(String[] args) {
            try (Gpu headless = Gpu.headless()) {
                System.out.print(count(headless, 5) + " ");
                Window window = Window.open("test", 64, 48);
                System.out.print(count(window.gpu(), 6) + " ");
                Field rows = Float32Texture.create(window.gpu(), 1, 2)
                        .field(Channel.R)
                        .fill((x, y) -> y);
                Plot2D plot = Plot2D.create(window.gpu(), rows);
                while (window.isOpen()) {
                    window.show(plot);
                }
                window.close();
                System.out.print(count(headless, 7) + " " + window.isOpen() + "\n");
            }
        }
    }
}
