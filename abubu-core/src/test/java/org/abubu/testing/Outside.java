package org.abubu.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.lwjgl.system.Platform;

/** What tests need from outside the project. A missing thing skips the test for users, and fails it in CI. */
public final class Outside {
    /** The exit status and the output of a program. */
    public record Result(int status, String out, String err) {}

    private Outside() {}

    /** The checkout's top folder. */
    public static Path root() {
        return Path.of(System.getProperty("abubu.root", "..")).toAbsolutePath().normalize();
    }

    /** A file of the {@code shared} folder that lies beside the checkout. */
    public static Path shared(String name) {
        Path file = root().resolveSibling("shared").resolve(name);
        need(Files.exists(file), "needs ../shared/" + name);
        return file;
    }

    /** A program on the PATH. */
    public static String program(String name) {
        for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
            if (Files.isExecutable(Path.of(folder, name))) {
                return Path.of(folder, name).toString();
            }
        }
        need(false, "needs the program " + name);
        return name;
    }

    /** A Python that can import the module. */
    public static String python(String module) {
        for (String python : List.of("/usr/bin/python3", program("python3"))) {
            if (Files.isExecutable(Path.of(python))
                    && run(python, "-c", "import " + module).status() == 0) {
                return python;
            }
        }
        need(false, "needs Python with " + module);
        return "python3";
    }

    public static void need(boolean present, String reason) {
        if (!present && "true".equals(System.getenv("CI"))) {
            fail(reason + ", and CI may not skip");
        } else if (!present) {
            abort(reason);
        }
    }

    /** The command that runs a class in a new JVM on the tests' class path. */
    public static ProcessBuilder java(Class<?> main, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        if (Platform.get() == Platform.MACOSX) {
            builder.command().add(1, "-XstartOnFirstThread");
        }
        builder.command().addAll(List.of(arguments));
        return builder;
    }

    public static Result run(String... command) {
        return run(new ProcessBuilder(command));
    }

    public static Result run(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("abubu", ".out");
            Path err = Files.createTempFile("abubu", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(10, TimeUnit.MINUTES)) {
                    fail("still running after ten minutes: " + builder.command());
                }
                return new Result(
                        process.exitValue(),
                        new String(Files.readAllBytes(out), "UTF-8"),
                        new String(Files.readAllBytes(err), "UTF-8"));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
