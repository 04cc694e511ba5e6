package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.abubu.internal.io.Npy;

/** The drivers and model files in our jars, as files in a folder. */
record Bundle(Path folder) {
    String driver(String name) {
        copy(Bundle.class, "drivers/turns.py");
        return copy(Bundle.class, "drivers/" + name).toString();
    }

    Path model(String name) {
        return copy(Bundle.class, "models/" + name);
    }

    /** Returns the file of a resource that lies beside a class. One that is up to date is left alone: it may be in use. */
    Path copy(Class<?> owner, String resource) {
        Path file = folder.resolve(Path.of(resource).getFileName());
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
            byte[] bytes = in.readAllBytes();
            if (!Files.exists(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
                Files.createDirectories(folder);
                Files.write(file, bytes);
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a copy of an .ode file that names no method and no step. */
    Path withoutOptions(Path model) throws IOException {
        return Files.writeString(
                folder.resolve("plain-" + model.getFileName()),
                Files.readString(model).replaceAll("(?m)^@.*", ""));
    }

    /** Returns a file of fibres that lie in the x-y plane, and turn from -60° to 60° through the depth, as in a heart's wall. */
    Path turningFibres(int width, int height, int depth) throws IOException {
        Path file = Files.createDirectories(folder).resolve("fibres-" + width + "x" + height + "x" + depth + ".npy");
        Npy.write(file, new int[] {depth, height, width, 3}, true, i -> {
            int layer = i / 3 / (width * height);
            double angle = Math.toRadians(120 * (layer + 0.5) / depth - 60);
            return i % 3 == 0 ? Math.cos(angle) : i % 3 == 1 ? Math.sin(angle) : 0;
        });
        return file;
    }
}
