package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.sim.Scenario;
import picocli.CommandLine.Command;

/** How a model file becomes a scenario. */
@Command
final class ModelOptions {
    static boolean isModelFile(Path file) {
        return List.of("ode", "cellml").contains(Arguments.extension(file));
    }

    static void check(Gpu gpu, Path file, PrintWriter messages) throws IOException {
        throw new IOException(file + ": model files are not supported");
    }

    /** Returns the scenario of a model file. */
    Scenario read(Path file, Job job, PrintWriter messages) throws IOException {
        throw new IOException(file + ": model files are not supported");
    }

    /** Applies these options to an example or a user's class. */
    Scenario adjust(Scenario scenario) {
        return scenario;
    }
}
