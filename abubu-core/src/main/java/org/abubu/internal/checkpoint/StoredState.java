package org.abubu.internal.checkpoint;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Picture;
import org.abubu.Texture;
import org.abubu.internal.engine.States;
import org.abubu.internal.io.ArchiveReader;
import org.abubu.internal.io.ArchiveWriter;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.GrowingArray;

/** Stores the textures, arrays, tables and fields of a checkpoint, bit for bit. */
final class StoredState {
    private StoredState() {}

    static void writeTable(ArchiveWriter out, String name, SeriesRows table) throws IOException {
        out.array(
                name, "<f8", new int[] {table.settled(), table.columns.size()}, (to, i) -> to.putDouble(table.get(i)));
    }

    /** Adds the stored rows to an empty table. */
    static void readTable(ArchiveReader in, String name, int rows, int width, Consumer<double[]> table)
            throws IOException {
        double[] row = new double[width];
        in.array(name, "<f8", new int[] {rows, row.length}, (from, i) -> {
            row[i % row.length] = from.getDouble();
            if ((i + 1) % row.length == 0) {
                table.accept(row);
            }
        });
    }

    static Manifest.Part write(ArchiveWriter out, String folder, States states) throws IOException {
        Manifest.Part part = new Manifest.Part();
        part.states = states.shape();
        for (Map.Entry<String, Texture> entry : states.textures.entrySet()) {
            Texture texture = entry.getValue();
            int[] words = Core.readWords(texture);
            String name = folder + "/textures/" + entry.getKey();
            out.array(name, type(texture), shape(texture), (to, i) -> to.putInt(words[i]));
        }
        for (Map.Entry<String, States.View> entry : states.onHost().entrySet()) {
            States.View view = entry.getValue();
            String name = folder + "/arrays/" + entry.getKey();
            out.array(
                    name,
                    "<f8",
                    new int[] {view.length()},
                    (to, i) -> to.putDouble(view.values().get(i)));
        }
        for (Map.Entry<String, GrowingArray> entry : states.growing.entrySet()) {
            double[] values = entry.getValue().save();
            String name = folder + "/arrays/" + entry.getKey();
            out.array(name + "-length", "<i4", new int[] {1}, (to, i) -> to.putInt(values.length));
            out.array(name, "<f8", new int[] {values.length}, (to, i) -> to.putDouble(values[i]));
        }
        return part;
    }

    /** The states must have the shape of the stored ones. */
    static void read(ArchiveReader in, String folder, States states) throws IOException {
        for (Map.Entry<String, Texture> entry : states.textures.entrySet()) {
            Texture texture = entry.getValue();
            int[] words = new int[Arrays.stream(shape(texture)).reduce(1, Math::multiplyExact)];
            String name = folder + "/textures/" + entry.getKey();
            in.array(name, type(texture), shape(texture), (from, i) -> words[i] = from.getInt());
            Core.writeWords(texture, words);
        }
        for (Map.Entry<String, States.View> entry : states.onHost().entrySet()) {
            States.View view = entry.getValue();
            String name = folder + "/arrays/" + entry.getKey();
            in.array(
                    name,
                    "<f8",
                    new int[] {view.length()},
                    (from, i) -> view.values().set(i, from.getDouble()));
        }
        for (Map.Entry<String, GrowingArray> entry : states.growing.entrySet()) {
            String name = folder + "/arrays/" + entry.getKey();
            int[] length = new int[1];
            in.array(name + "-length", "<i4", new int[] {1}, (from, i) -> length[0] = from.getInt());
            if (length[0] < 0 || length[0] > Runtime.getRuntime().maxMemory() / 4 / Double.BYTES) {
                throw new IOException("the checkpoint's " + entry.getKey() + " does not fit in Java's heap");
            }
            double[] values = new double[length[0]];
            in.array(name, "<f8", length, (from, i) -> values[i] = from.getDouble());
            entry.getValue().restore(values);
        }
    }

    /**
     * Restores the arrays that a state of another layout shares with this one, such as a stepper's plan. The caller
     * restores the fields. Returns whether nothing stored is lost, because all the rest was one array for each field.
     */
    static boolean readBesideFields(ArchiveReader in, Manifest manifest, States states) throws IOException {
        Map<String, String> others = new HashMap<>(manifest.state.states);
        boolean byFields = manifest.fields.keySet().stream().allMatch(field -> others.containsKey(field + "[]"));
        manifest.fields.keySet().forEach(field -> others.remove(field + "[]"));
        States kept = new States();
        kept.growing.putAll(states.growing);
        kept.arrays.putAll(states.arrays);
        kept.arrays
                .entrySet()
                .removeIf(
                        array -> !Integer.toString(array.getValue().length).equals(others.get(array.getKey() + "[]")));
        read(in, "state", kept);
        return byFields && !others.isEmpty() && kept.shape().equals(others);
    }

    private static String type(Texture texture) {
        return Core.holdsIntegers(texture) || texture instanceof Picture ? "<u4" : "<f4";
    }

    private static int[] shape(Texture texture) {
        return new int[] {texture.height(), texture.width(), texture instanceof Picture ? 1 : texture.channels()};
    }

    /** Returns the field's NumPy type. */
    static String writeField(ArchiveWriter out, String name, Field field) throws IOException {
        int[] shape = Core.cells(field.grid()).shape();
        if (Core.holdsDoubles(field)) {
            double[] values = field.readDoubles();
            out.array("fields/" + name, "<f8", shape, (to, i) -> to.putDouble(values[i]));
            return "<f8";
        }
        float[] values = field.read();
        out.array("fields/" + name, "<f4", shape, (to, i) -> to.putFloat(values[i]));
        return "<f4";
    }

    /** Gives a field its stored values, and returns whether it had them already. */
    static boolean restoreField(ArchiveReader in, String name, String type, Field field) throws IOException {
        double[] values = field.readDoubles();
        boolean wide = type.equals("<f8");
        boolean[] same = {true};
        in.array("fields/" + name, type, Core.cells(field.grid()).shape(), (from, i) -> {
            double stored = wide ? from.getDouble() : from.getFloat();
            same[0] &= Double.compare(stored, values[i]) == 0;
            values[i] = stored;
        });
        if (!same[0]) {
            field.write(values);
        }
        return same[0];
    }
}
