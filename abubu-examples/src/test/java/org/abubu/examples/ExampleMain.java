package org.abubu.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.testing.Outside;

/** Runs an example's main in a JVM of its own, since the example writes its files into the working folder. */
public final class ExampleMain {
    private ExampleMain() {}

    public static void run(Path folder, Class<?> example, String... arguments) {
        Outside.Result result = attempt(folder, example, arguments);
        assertThat(result.status()).as(result.err()).isZero();
    }

    public static Outside.Result attempt(Path folder, Class<?> example, String... arguments) {
        ProcessBuilder java = Outside.java(example, arguments).directory(folder.toFile());
        java.command().add(1, "-XX:TieredStopAtLevel=1"); // The runs are too short to repay the optimising compiler.
        if (System.getProperty("abubu.dumpShaders") != null) {
            java.command().add(1, "-Dabubu.dumpShaders=" + System.getProperty("abubu.dumpShaders"));
        }
        return Outside.run(java);
    }

    /** Loading refuses a file that has a NaN inside the grid's mask. */
    public static double[] load(Gpu gpu, Path file, Grid grid) throws IOException {
        return Field.of(gpu, grid, new double[grid.width() * grid.height() * grid.depth()])
                .load(file)
                .readDoubles();
    }
}
