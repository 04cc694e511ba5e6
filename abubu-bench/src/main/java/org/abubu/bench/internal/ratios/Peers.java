package org.abubu.bench.internal.ratios;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the other programs are, and the command that starts each side. */
final class Peers {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @Option(names = "--abubujs", paramLabel = "FILE", description = "Abubu.js. It needs node and chromium on the PATH.")
    @Nullable
    Path abubuJs;

    @Option(
            names = "--abubujs-models",
            paramLabel = "DIR",
            description = "The folder that holds 2D-3V-Minimal-Model and 2D-OVVR-Model.")
    @Nullable
    Path abubuJsModels;

    @Option(names = "--finitewave", paramLabel = "DIR", description = "A checkout of Finitewave.")
    @Nullable
    Path finitewave;

    @Option(
            names = "--python",
            paramLabel = "FILE",
            description =
                    "A Python with py-pde and numba, which runs Finitewave too. With JAX, py-pde also tries that.")
    @Nullable
    Path python;

    @Option(
            names = "--myokit",
            paramLabel = "FILE",
            description = "A Python with Myokit. SUNDIALS is looked for in its environment too.")
    @Nullable
    Path myokit;

    @Option(names = "--ohara-rudy", paramLabel = "FILE", description = "The CellML file for the rows against Myokit.")
    @Nullable
    Path oharaRudy;

    /** Returns why a program cannot run, if it cannot. */
    Optional<String> obstacle(Program program) {
        Stream<Optional<String>> checks = switch (program) {
            case OURS, MACHINE -> Stream.of();
            case ABUBU_JS ->
                Stream.of(
                        absent("--abubujs", abubuJs),
                        absent("--abubujs-models", abubuJsModels),
                        notOnPath("node"),
                        notOnPath("chromium"),
                        hasDisplay() ? Optional.empty() : notOnPath("xvfb-run"));
            case FINITEWAVE -> Stream.of(absent("--finitewave", finitewave), absent("--python", python));
            case PY_PDE -> Stream.of(absent("--python", python));
            case MYOKIT -> Stream.of(absent("--myokit", myokit), absent("--ohara-rudy", oharaRudy));
        };
        return checks.flatMap(Optional::stream).findFirst();
    }

    private static Optional<String> absent(String option, @Nullable Path path) {
        if (path == null) {
            return Optional.of("needs " + option);
        }
        return Files.exists(path) ? Optional.empty() : Optional.of(option + " " + path + " does not exist");
    }

    private static Optional<String> notOnPath(String program) {
        boolean found = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        return found ? Optional.empty() : Optional.of("needs " + program + " on the PATH");
    }

    private static boolean hasDisplay() {
        return System.getenv("DISPLAY") != null
                || !System.getProperty("os.name").equals("Linux");
    }

    /** Every driver takes the starting state's folder, the compared field, the step, and then the side's words. */
    ProcessBuilder command(Side side, Workload workload, SavedState start, Bundle bundle) {
        ProcessBuilder builder = new ProcessBuilder();
        Map<String, String> environment = builder.environment();
        List<String> command = builder.command();
        switch (side.program()) {
            case OURS -> command.addAll(java(OurSide.class));
            case MACHINE ->
                command.addAll(List.of(JAVA, "--add-modules=jdk.incubator.vector", bundle.driver("MachineLimit.java")));
            case ABUBU_JS -> {
                environment.put("ABUBUJS", given(abubuJs));
                environment.put("ABUBUJS_MODELS", given(abubuJsModels));
                command.addAll(hasDisplay() ? List.of() : List.of("xvfb-run", "-a"));
                command.addAll(List.of("node", bundle.driver("abubujs-side.js")));
            }
            case FINITEWAVE -> {
                environment.put("PYTHONPATH", given(finitewave));
                command.addAll(List.of(given(python), bundle.driver("finitewave_side.py")));
            }
            case PY_PDE -> command.addAll(List.of(given(python), bundle.driver("pypde_side.py")));
            case MYOKIT -> command.addAll(myokit(bundle, "myokit_side.py"));
        }
        if (side.program() == Program.PY_PDE) {
            // It allocates arrays in every step, which glibc would otherwise hand back to the system and fault in
            // again.
            environment.put("MALLOC_MMAP_THRESHOLD_", Integer.toString(32 << 20));
            environment.put("MALLOC_TRIM_THRESHOLD_", Integer.toString(1 << 30));
        }
        boolean own = side.program() == Program.OURS && workload.start().time() == 0;
        command.addAll(List.of(
                own ? OurSide.OWN_START : start.folder().toString(),
                workload.field(),
                Double.toString(workload.step())));
        command.addAll(side.words());
        return builder;
    }

    /** Returns the command that runs one of our classes in a JVM like this one. */
    static List<String> java(Class<?> main) {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return command;
    }

    List<String> myokit(Bundle bundle, String driver) {
        bundle.driver("myokit_setup.py");
        return List.of(given(myokit), bundle.driver(driver));
    }

    private static String given(@Nullable Path path) {
        return Objects.requireNonNull(path).toAbsolutePath().toString();
    }
}
