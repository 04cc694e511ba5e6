package org.abubu.internal.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.internal.context.Card.Driver;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.Platform;

/** Machines that this one is not, as a folder with their /sys and /dev, and the devices that their EGL would list. */
class CardOrderTest {
    private static final Card SOFTWARE = new Card(0, 9, Driver.SOFTWARE, -1, "", "");

    @TempDir
    Path root;

    @BeforeEach
    void needLinux() {
        Outside.need(Platform.get() == Platform.LINUX, "needs Linux");
    }

    private static Card nvidia(int place, int cuda) {
        return new Card(0, place, Driver.NVIDIA, cuda, ("a" + place).repeat(16), "");
    }

    private Card mesa(int place, String vendor, String slot) throws IOException {
        Path device = Files.createDirectories(root.resolve("sys/devices/pci0000:00/" + slot));
        Files.writeString(device.resolve("vendor"), vendor + "\n");
        Path node = Files.createDirectories(root.resolve("sys/class/drm/card" + place));
        Files.createSymbolicLink(node.resolve("device"), device);
        return new Card(0, place, Driver.OTHER, -1, "", "/dev/dri/card" + place);
    }

    private CardOrder order(Map<String, String> environment, Card... listed) {
        return new CardOrder(List.of(listed), new Machine(environment, root));
    }

    private static String places(CardOrder order) {
        return order.visible.stream().map(card -> "" + card.place()).collect(Collectors.joining());
    }

    @Test
    void discreteCardsComeBeforeIntegratedOnesAndSoftwareLast() throws IOException {
        Card intel = mesa(0, "0x8086", "0000:00:02.0");
        Card ryzen = mesa(1, "0x1002", "0000:00:08.1/0000:05:00.0");
        Card radeon = mesa(2, "0x1002", "0000:00:01.1/0000:08:00.0/0000:09:00.0");
        Card console = mesa(3, "0x1a03", "0000:00:1c.0/0000:02:00.0");
        Card again = mesa(4, "0x10de", "0000:00:01.0/0000:01:00.0");
        assertThat(places(order(Map.of(), SOFTWARE, intel, radeon))).isEqualTo("209");
        assertThat(places(order(Map.of(), ryzen, console, radeon))).isEqualTo("213");
        assertThat(places(order(Map.of(), intel, again, nvidia(5, 0)))).isEqualTo("50");
        assertThat(places(order(Map.of(), intel, again))).isEqualTo("40");
        assertThat(places(order(Map.of("ROCR_VISIBLE_DEVICES", "0"), ryzen, radeon)))
                .isEqualTo("1");
    }

    /** The second column has the CUDA index of each of three cards: all, those left by a driver that obeys, or none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1          |  2  0  1 | 29
            2,0        |  2  0  1 | 019
            0,-1,1     |  2  0  1 | 19
            ''         |  2  0  1 | 9
            -1         |  2  0  1 | 9
            NoDevFiles |  2  0  1 | 9
            3          |  2  0  1 | 9
            GPU-a2a2   |  2  0  1 | 29
            GPU-ffff   |  2  0  1 | 9
            2          |  0 -1 -1 | 09
            0,2        |  1  0 -1 | 109
            1          | -1 -1 -1 | 19
            """)
    void cudaVisibleDevicesIsObeyed(String variable, String indices, String expected) {
        String[] cuda = indices.split(" +", -1);
        CardOrder order = order(
                Map.of("CUDA_VISIBLE_DEVICES", variable),
                nvidia(0, Integer.parseInt(cuda[0])),
                nvidia(1, Integer.parseInt(cuda[1])),
                nvidia(2, Integer.parseInt(cuda[2])),
                SOFTWARE);
        assertThat(places(order)).isEqualTo(expected);
        assertThat(order.hiding).containsExactly("CUDA_VISIBLE_DEVICES=" + variable);
    }

    @Test
    void theOnlyCardOfAJobIsUsedWhateverSlurmCallsIt() {
        assertThat(places(order(Map.of("CUDA_VISIBLE_DEVICES", "3"), nvidia(0, 0))))
                .isEqualTo("0");
    }

    @Test
    void anAddressOfSparkIsAnIndexOfCuda() {
        Card[] cards = {nvidia(0, 2), nvidia(1, 0), nvidia(2, 1), SOFTWARE};
        assertThat(order(Map.of(), cards).assigned("2")).contains(cards[0]);
        assertThat(order(Map.of(), cards).assigned("GPU-a1a1")).contains(cards[1]);
        assertThat(order(Map.of(), cards).assigned("3")).isEmpty();
        CardOrder inAJob = order(Map.of("CUDA_VISIBLE_DEVICES", "1,2"), cards);
        assertThat(inAJob.assigned("2")).contains(cards[0]);
        assertThat(inAJob.assigned("0")).contains(cards[2]);
    }

    @Test
    void aContainerWithACardButNoGraphicsDriverIsToldWhatItLacks() throws IOException {
        Machine bare = new Machine(Map.of(), root);
        Machine container = new Machine(Map.of("NVIDIA_DRIVER_CAPABILITIES", "compute,utility"), root);
        assertThat(bare.missingDriver(List.of(SOFTWARE))).isEmpty();
        Files.createFile(Files.createDirectories(root.resolve("dev")).resolve("nvidia0"));
        assertThat(bare.missingDriver(List.of(SOFTWARE)).orElseThrow())
                .contains("libEGL_nvidia.so.0", "10_nvidia.json");
        Files.createFile(root.resolve(".dockerenv"));
        assertThat(container.missingDriver(List.of()).orElseThrow())
                .contains("NVIDIA_DRIVER_CAPABILITIES=compute,utility,graphics in place of 'compute,utility'");
        assertThat(container.missingDriver(List.of(nvidia(0, 0)))).isEmpty();
    }

    @Test
    void withTwoCardsListedTheContextOpensOnTheOneThatTheVariableNames() throws IOException {
        Path source = root.resolve("two-cards.c");
        try (InputStream text = getClass().getResourceAsStream("two-cards.c")) {
            Files.copy(text, source);
        }
        String library = root.resolve("libcards.so").toString();
        Outside.Result built =
                Outside.run(Outside.program("gcc"), "-shared", "-fPIC", "-o", library, source.toString(), "-ldl");
        assertThat(built.status()).as(built.err()).isZero();
        Map.of(
                        "0,1", "[First card, Second card] First card, then Second card",
                        "1", "[Second card] Second card, then Second card",
                        "GPU-aaaa", "[First card] First card, then No suitable",
                        "-1", "Cards are hidden by CUDA_VISIBLE_DEVICES=-1")
                .forEach((variable, expected) -> {
                    ProcessBuilder child = Outside.java(Chooser.class);
                    child.command().add(1, "-Dorg.lwjgl.egl.libname=" + library);
                    child.environment().put("CUDA_VISIBLE_DEVICES", variable);
                    Outside.Result result = Outside.run(child);
                    assertThat(result.out()).as(result.err()).contains(expected);
                });
    }

    static final class Chooser {
        public static void main(String[] args) {
            System.out.print(Gpu.devices() + " ");
            for (Gpu.Builder choice : List.of(Gpu.builder(), Gpu.builder().assigned("1"))) {
                try (Gpu gpu = choice.headless()) {
                    System.out.print(gpu.renderer() + ", then ");
                } catch (GpuUnavailableException e) {
                    System.out.print(e.getMessage());
                }
            }
        }
    }
}
