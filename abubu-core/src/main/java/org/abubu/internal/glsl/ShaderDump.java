package org.abubu.internal.glsl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import org.abubu.internal.spi.support.AtomicFiles;

/** Saves each shader as the driver got it, in the folder that the system property {@code abubu.dumpShaders} names. */
public final class ShaderDump {
    private ShaderDump() {}

    /** {@code extension} is "vert", "frag" or "comp". */
    public static void save(ShaderSource source, String extension) {
        String folder = System.getProperty("abubu.dumpShaders");
        if (folder == null) {
            return;
        }
        Set<String> parts = source.parts();
        String origins = String.join(" ", parts).replaceAll("[^\\w./ -]", "_");
        byte[] bytes = (source.text() + "// from: " + origins + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            Path file =
                    Files.createDirectories(Path.of(folder)).resolve(UUID.nameUUIDFromBytes(bytes) + "." + extension);
            if (!Files.exists(file)) {
                AtomicFiles.write(file, out -> out.write(bytes));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
