package org.abubu.testing;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** A private Xvfb display, for programs that open windows. */
public final class Display implements AutoCloseable {
    private final Process server;
    private final String name;

    public Display() throws IOException {
        server = new ProcessBuilder(
                        Outside.program("Xvfb"),
                        "-displayfd",
                        "1",
                        "-screen",
                        "0",
                        "1600x1200x24",
                        "-nolisten",
                        "tcp",
                        "-noreset")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        name = ":"
                + new BufferedReader(new InputStreamReader(server.getInputStream(), StandardCharsets.UTF_8)).readLine();
    }

    /** Points a command at this display. */
    public ProcessBuilder on(ProcessBuilder command) {
        command.environment().put("DISPLAY", name);
        command.environment().remove("WAYLAND_DISPLAY");
        return command;
    }

    @Override
    public void close() {
        server.destroy();
    }
}
