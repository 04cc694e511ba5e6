package org.abubu.examples.internal.cli;

import java.io.IOException;
import picocli.CommandLine.Option;

/** The interactive viewer. */
final class ViewerOptions {
    @Option(names = "--window", description = "Open the interactive viewer.")
    boolean window;

    /** Shows the run until the user closes the window. */
    void show(RunCommand run) throws IOException {
        throw new IllegalArgumentException("--window is not supported");
    }
}
