package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.Platform;

/** Work on the device must leave the native heap whole. Each case runs in a JVM of its own, which may abort. */
class NativeHeapTest extends GpuTest {
    private static final int CELLS = 1000;
    private static final String CHECKS = "libc_malloc_debug.so.0";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"1", "3"})
    void aSweepFreesNoFenceThatARasteriserThreadStillUses(String threads) throws IOException {
        runWithPauses(sweep(10, folder.resolve("out")), threads);
    }

    @Test
    void closingABusyDeviceFreesNoFenceThatTheRasteriserStillUses() throws IOException {
        runWithPauses(Outside.java(CloseWhileBusy.class), "1");
    }

    @Test
    void aSweepOfCellsPassesTheAllocatorsChecks() throws IOException {
        sweepWithChecks(20, folder.resolve("out"));
    }

    @Test
    @Tag("slow")
    void fiftySweepsOfAWholeBeatPassTheAllocatorsChecksAndAgree() throws IOException {
        List<String> first = sweepWithChecks(500, folder.resolve("out1"));
        for (int run = 2; run <= 50; run++) {
            assertThat(sweepWithChecks(500, folder.resolve("out" + run))).isEqualTo(first);
        }
    }

    static final class CloseWhileBusy {
        public static void main(String[] arguments) {
            for (int round = 0; round < 20; round++) {
                try (Gpu gpu = Gpu.headless()) {
                    for (int i = 0; i < 2 + round; i++) {
                        Float32Texture.create(gpu, 8, 8);
                    }
                }
            }
        }
    }

    private void runWithPauses(ProcessBuilder java, String threads) throws IOException {
        assumeTrue(gpu.renderer().contains("llvmpipe"), "only llvmpipe has these fences");
        Outside.need(Platform.get() == Platform.LINUX, "needs Linux");
        Path source = folder.resolve("paused-rasteriser.c");
        try (InputStream text = getClass().getResourceAsStream("paused-rasteriser.c")) {
            Files.copy(text, source);
        }
        String library = folder.resolve("libpauses.so").toString();
        succeed(new ProcessBuilder(
                Outside.program("gcc"), "-shared", "-fPIC", "-o", library, source.toString(), "-ldl"));
        java.environment().putAll(Map.of("LD_PRELOAD", library, "LP_NUM_THREADS", threads));
        assertThat(succeed(java)).contains("the rasteriser pauses");
    }

    private List<String> sweepWithChecks(int time, Path out) throws IOException {
        ProcessBuilder trial = new ProcessBuilder(Outside.program("cat"), "/proc/self/maps");
        trial.environment().put("LD_PRELOAD", CHECKS);
        Outside.need(Outside.run(trial).out().contains("libc_malloc_debug"), "needs glibc's " + CHECKS);
        ProcessBuilder java = sweep(time, out);
        java.environment()
                .putAll(Map.of(
                        "LD_PRELOAD", CHECKS, "MALLOC_CHECK_", "3", "MALLOC_PERTURB_", "165", "LP_NUM_THREADS", "1"));
        assertThat(succeed(java)).contains("the cells run as an ensemble");
        List<String> rows = Files.readAllLines(out.resolve("results.csv"));
        assertThat(rows).hasSize(1 + CELLS);
        return rows;
    }

    /** Returns the command that runs cells with between half and one and a half times the model's conductances. */
    private ProcessBuilder sweep(int time, Path out) throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("g_Kr,g_Ks,g_CaL,g_Na,g_K1,g_to"));
        while (rows.size() <= CELLS) {
            rows.add(DoubleStream.of(0.153, 0.392, 3.98e-5, 14.838, 5.405, 0.294)
                    .mapToObj(usual -> Double.toString(usual * (0.5 + random.nextDouble())))
                    .collect(Collectors.joining(",")));
        }
        Path points = Files.write(folder.resolve("points.csv"), rows);
        Path model = Outside.shared("data/cellml/ten_tusscher_model_2006_epi.cellml");
        ProcessBuilder java =
                Outside.java(Main.class, ("sweep --backend gpu --dt 0.02 --measure apd --time " + time).split(" ", -1));
        java.command().addAll(List.of("--points", points.toString(), "--out", out.toString(), model.toString()));
        return java;
    }

    /** Requires status 0, and returns the standard error. */
    private static String succeed(ProcessBuilder command) {
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).as("%s%n%s", result.out(), result.err()).isZero();
        return result.err();
    }
}
