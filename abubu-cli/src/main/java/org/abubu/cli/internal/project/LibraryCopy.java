package org.abubu.cli.internal.project;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.model.Model;
import org.abubu.plot.Figure;

/** Lays out the running library's jars as a Maven repository, since no public registry has them. */
final class LibraryCopy {
    private static final Map<String, Class<?>> MODULES =
            Map.of("abubu-core", Gpu.class, "abubu-model", Model.class, "abubu-plot", Figure.class);

    private static final String METADATA = """
            <metadata>
              <versioning>
                <snapshot><timestamp>%s</timestamp><buildNumber>%d</buildNumber></snapshot>
                <lastUpdated>%s</lastUpdated>
              </versioning>
            </metadata>
            """;

    private LibraryCopy() {}

    /** Returns the repository's files by their paths. There are none if the library runs from folders of classes. */
    static Map<String, byte[]> of(String version) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        Path core = jarOf(Gpu.class);
        if (Files.isRegularFile(core)) {
            // A snapshot is as new as its jars, so that Maven prefers one that the user installs later.
            String time = DateTimeFormatter.ofPattern("yyyyMMdd.HHmmss")
                    .format(Files.getLastModifiedTime(core).toInstant().atOffset(ZoneOffset.UTC));
            add(files, "abubu-parent", version, time, Map.of("pom", NewProject.resource("pom.xml")));
            for (Map.Entry<String, Class<?>> module : MODULES.entrySet()) {
                byte[] pom = NewProject.resource(module.getKey() + "/pom.xml");
                byte[] jar = Files.readAllBytes(jarOf(module.getValue()));
                add(files, module.getKey(), version, time, Map.of("pom", pom, "jar", jar));
            }
        }
        return files;
    }

    private static void add(
            Map<String, byte[]> files, String artifact, String version, String time, Map<String, byte[]> byEnding) {
        String folder = "lib/org/abubu/" + artifact + "/" + version + "/";
        // Maven caches a snapshot under its time and build number. Archives all have one time, so the number is a hash.
        int build = byEnding.values().stream().mapToInt(Arrays::hashCode).sum() >>> 1;
        String name = artifact + "-" + version.replace("SNAPSHOT", time + "-" + build);
        byEnding.forEach((ending, bytes) -> files.put(folder + name + "." + ending, bytes));
        if (version.endsWith("SNAPSHOT")) {
            files.put(
                    folder + "maven-metadata.xml",
                    METADATA.formatted(time, build, time.replace(".", "")).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static Path jarOf(Class<?> type) throws IOException {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
