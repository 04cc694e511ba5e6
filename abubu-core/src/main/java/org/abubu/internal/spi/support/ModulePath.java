package org.abubu.internal.spi.support;

import java.util.List;
import java.util.Map;

/**
 * Explains what a modular program lacks. Our jars are automatic modules, which cannot require anything, so Java starts
 * without their dependencies and would fail later on some class of theirs.
 */
public final class ModulePath {
    /** Core's dependencies, each with one of its classes. */
    private static final List<Map.Entry<String, String>> NEEDED = List.of(
            Map.entry("lwjgl", "org/lwjgl/Version"),
            Map.entry("lwjgl-opengl", "org/lwjgl/opengl/GL"),
            Map.entry("lwjgl-egl", "org/lwjgl/egl/EGL"),
            Map.entry("lwjgl-glfw", "org/lwjgl/glfw/GLFW"),
            Map.entry("lwjgl-stb", "org/lwjgl/stb/STBImage"),
            Map.entry("joml", "org/joml/Matrix4f"),
            Map.entry("commons-io", "org/apache/commons/io/IOUtils"),
            Map.entry("fastcsv", "de/siegmar/fastcsv/reader/CsvReader"),
            Map.entry("gson", "com/google/gson/Gson"));

    private ModulePath() {}

    /** Throws if Abubu is a module and cannot see what it needs. Call this before the first use of a dependency. */
    public static void check() {
        Module core = ModulePath.class.getModule();
        if (!core.isNamed()) {
            return;
        }
        List<String> missing = NEEDED.stream()
                .filter(jar -> core.getClassLoader().getResource(jar.getValue() + ".class") == null)
                .map(Map.Entry::getKey)
                .toList();
        if (!missing.isEmpty()) {
            throw new IllegalStateException("Abubu is on the module path, but Java has not loaded its dependencies "
                    + String.join(", ", missing) + ". Put them on the class path, or if they are on the module path,"
                    + " start Java with --add-modules ALL-MODULE-PATH. Under Maven's exec:java, give the main class"
                    + " without its module");
        }
        if (ModuleLayer.boot().findModule("jdk.unsupported").isEmpty()) {
            throw new IllegalStateException("Abubu is on the module path, and LWJGL needs the module jdk.unsupported."
                    + " Add 'requires jdk.unsupported;' to your module-info.java");
        }
    }
}
