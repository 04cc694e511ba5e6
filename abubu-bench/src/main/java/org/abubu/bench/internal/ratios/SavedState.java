package org.abubu.bench.internal.ratios;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.sim.Simulation;

/**
 * The fields of a simulation in a folder, in a form that every side can read. {@code NAME.f64} holds a field as
 * little-endian doubles, with x running fastest, and {@code state.json} has the size, the spacing and the names.
 */
record SavedState(Path folder, List<Integer> size, List<String> fields) {
    private static final String INDEX = "state.json";

    private record Index(List<Integer> size, double spacing, List<String> fields) {}

    static boolean exists(Path folder) {
        return Files.exists(folder.resolve(INDEX));
    }

    static SavedState open(Path folder) throws IOException {
        Index index = new Gson().fromJson(Files.readString(folder.resolve(INDEX)), Index.class);
        return new SavedState(folder, index.size, index.fields);
    }

    static void save(Simulation sim, Path folder) throws IOException {
        Files.createDirectories(folder);
        Grid grid = sim.grid();
        List<String> fields = variables(sim);
        for (String name : fields) {
            write(folder.resolve(name + ".f64"), sim.field(name).readDoubles());
        }
        Index index = new Index(Arrays.stream(grid.size()).boxed().toList(), grid.spacing(), fields);
        Files.writeString(folder.resolve(INDEX), new Gson().toJson(index));
    }

    static List<String> variables(Simulation sim) {
        return sim.fieldNames().stream()
                .filter(name -> sim.field(name).isWritable())
                .toList();
    }

    double[] field(String name) throws IOException {
        return read(folder.resolve(name + ".f64"));
    }

    /** Returns a field's values without the outer eighth at each end of each axis. */
    double[] interior(double[] values) {
        return IntStream.range(0, values.length)
                .filter(this::isInterior)
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private boolean isInterior(int index) {
        int rest = index;
        for (int cells : size) {
            if (rest % cells < cells / 8 || rest % cells >= cells - cells / 8) {
                return false;
            }
            rest /= cells;
        }
        return true;
    }

    /** Writes this state into a simulation. A larger sheet is filled with its mirror images. */
    void writeInto(Simulation sim) throws IOException {
        for (String name : fields) {
            double[] values = field(name);
            if (sim.grid().cells() == values.length) {
                sim.field(name).write(values);
            } else {
                sim.field(name)
                        .fill((x, y) -> values[mirrored(y, size.get(1)) * size.get(0) + mirrored(x, size.get(0))]);
            }
        }
    }

    private static int mirrored(int index, int cells) {
        return index / cells % 2 == 0 ? index % cells : cells - 1 - index % cells;
    }

    static double[] read(Path file) throws IOException {
        DoubleBuffer buffer = ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        double[] values = new double[buffer.remaining()];
        buffer.get(values);
        return values;
    }

    static void write(Path file, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }
}
