package org.abubu.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.abubu.Gpu;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * An input that begins with {@code PK} is the zip itself. Any other is its entries, each as {@code ==NAME==} and the
 * contents, which are packed with the right checksums.
 */
public final class CheckpointFuzzer {
    private static final Scenario SCENARIO = new Scenario() {
        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.real("rate", 0.5));
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            throw new AssertionError("reading starts nothing");
        }
    };

    private CheckpointFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        String text = new String(data, StandardCharsets.ISO_8859_1);
        Path checkpoint;
        try {
            checkpoint = FuzzFiles.write("a.ckpt", text.startsWith("PK") ? data : packed(text.split("==")));
        } catch (ZipException nameTwice) {
            return;
        }
        FuzzFiles.attempt(checkpoint, file -> Checkpoint.read(file).settingsFor(SCENARIO));
    }

    private static byte[] packed(String[] parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            for (int i = 1; i + 1 < parts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(parts[i]));
                zip.write(parts[i + 1].getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}
