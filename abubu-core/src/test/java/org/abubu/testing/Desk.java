package org.abubu.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A program with one window, at the top left of a private display, and a user who works it with xdotool. The user never
 * sleeps, but waits for what the program prints or shows.
 */
public final class Desk implements AutoCloseable {
    private static final int WIDTH = 1600;
    private static final int HEIGHT = 1200;
    private static final long PATIENCE = TimeUnit.MINUTES.toNanos(2);

    /** The pixels from (left, top) to (right, bottom), both included, and how many of them count. */
    public record Patch(int left, int top, int right, int bottom, long count) {
        /** Returns the pixel at a share of the way from the left. */
        public int x(double share) {
            return (int) (left + share * (right + 1 - left));
        }

        /** Returns the pixel at a share of the way from the bottom. */
        public int y(double share) {
            return (int) (bottom + 1 - share * (bottom + 1 - top));
        }
    }

    /** What the display showed at one moment. */
    public static final class Shot {
        private final byte[] rgb;

        private Shot(byte[] rgb) {
            this.rgb = rgb;
        }

        public int color(int x, int y) {
            int at = 3 * (y * WIDTH + x);
            return (rgb[at] & 0xff) << 16 | (rgb[at + 1] & 0xff) << 8 | (rgb[at + 2] & 0xff);
        }

        public Patch find(int color) {
            return find(each -> each == color, 0, 0, WIDTH, HEIGHT);
        }

        /** Returns the box round the pixels of some colours in a part of the display. */
        public Patch find(IntPredicate wanted, int left, int top, int right, int bottom) {
            IntSummaryStatistics xs = new IntSummaryStatistics();
            IntSummaryStatistics ys = new IntSummaryStatistics();
            for (int y = top; y < bottom; y++) {
                for (int x = left; x < right; x++) {
                    if (wanted.test(color(x, y))) {
                        xs.accept(x);
                        ys.accept(y);
                    }
                }
            }
            return new Patch(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax(), xs.getCount());
        }
    }

    private final Display display = new Display();
    private final Path folder;
    private final Process program;

    /** Starts a program in a folder. */
    public Desk(ProcessBuilder command, Path folder) throws IOException {
        this(command, folder, 1);
    }

    /** Starts a program on a screen of some times the usual density. */
    public Desk(ProcessBuilder command, Path folder, int density) throws IOException {
        this.folder = folder;
        if (density != 1) {
            xlib("""
                    text = sys.argv[1].encode()
                    root, resources, string = (c.c_ulong(n) for n in (x.XDefaultRootWindow(display), 23, 31))
                    x.XChangeProperty(display, root, resources, string, 8, 0, text, len(text))
                    """, "Xft.dpi: " + 96 * density);
        }
        program = display.on(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    /** Runs xdotool, and returns what it printed. */
    public String xdotool(Object... words) {
        ProcessBuilder command = new ProcessBuilder(Outside.program("xdotool"));
        Arrays.stream(words).forEach(word -> command.command().add(word.toString()));
        Outside.Result result = Outside.run(display.on(command));
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().strip();
    }

    /** Clicks a button: 1 is the left, 3 the right, and 4 and 5 turn the wheel. */
    public void click(int x, int y, int button) {
        xdotool("mousemove", x, y, "click", button);
    }

    public void drag(int x, int y, int toX, int toY, int button) {
        xdotool("mousemove", x, y, "mousedown", button, "mousemove", toX, toY, "mouseup", button);
    }

    /** Replaces the text of the box at a place, as fast as xdotool can type, and presses Enter. */
    public void enter(int x, int y, String text) {
        click(x, y, 1);
        xdotool("key", "ctrl+a");
        xdotool("type", "--delay", 0, "--", text);
        xdotool("key", "Return");
    }

    /** Sends the window what a window manager's close button does, and returns the program's exit status. */
    public int closeWindow(String title) {
        xlib("""
                window = int(sys.argv[1])
                atoms = [x.XInternAtom(display, name, 0) for name in (b'WM_PROTOCOLS', b'WM_DELETE_WINDOW')]
                message = (c.c_long * 24)(33, 0, 0, 0, window, atoms[0], 32, atoms[1])
                x.XSendEvent(display, c.c_ulong(window), 0, c.c_long(0), message)
                """, xdotool("search", "--name", title));
        return exitStatus();
    }

    /** Sends SIGTERM, which a JVM treats as it does Ctrl-C, and returns the exit status. */
    public int terminate() {
        program.destroy();
        return exitStatus();
    }

    /** Does through Python and Xlib what xdotool cannot. */
    private void xlib(String statements, String argument) {
        String script = """
                import ctypes as c, sys
                x = c.CDLL('libX11.so.6')
                x.XOpenDisplay.restype = c.c_void_p
                display = c.c_void_p(x.XOpenDisplay(None))
                """ + statements + "x.XCloseDisplay(display)";
        Outside.Result result =
                Outside.run(display.on(new ProcessBuilder(Outside.python("ctypes"), "-c", script, argument)));
        assertThat(result.status()).as(result.err()).isZero();
    }

    public int exitStatus() {
        await("the program's end", () -> !program.isAlive());
        return program.exitValue();
    }

    public Shot shot() {
        ProcessBuilder command = display.on(new ProcessBuilder(Outside.program("ffmpeg")));
        Path file = folder.resolve("screen.rgb");
        command.command().addAll(List.of("-y", "-f", "x11grab", "-draw_mouse", "0", "-probesize", "32"));
        command.command().addAll(List.of("-i", command.environment().get("DISPLAY"), "-frames:v", "1"));
        command.command().addAll(List.of("-f", "rawvideo", "-pix_fmt", "rgb24", file.toString()));
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).as(result.err()).isZero();
        try {
            return new Shot(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the display shows something, and returns that moment. */
    public Shot see(String what, Predicate<Shot> shown) {
        Shot[] last = new Shot[1];
        await(what, () -> shown.test(last[0] = shot()));
        return last[0];
    }

    /** Returns the whole lines on standard output so far. */
    public List<String> out() {
        String text = read("stdout");
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    }

    public String err() {
        return read("stderr");
    }

    /** Waits for a line of standard output that matches a pattern, and returns the first. */
    public String line(String pattern) {
        await("a line like " + pattern, () -> out().stream().anyMatch(line -> line.matches(pattern)));
        return out().stream().filter(line -> line.matches(pattern)).findFirst().orElseThrow();
    }

    /** Waits for a text on standard error. */
    public void hear(String text) {
        await("the message " + text, () -> err().contains(text));
    }

    private String read(String name) {
        try {
            return new String(Files.readAllBytes(folder.resolve(name)), "UTF-8");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void await(String what, BooleanSupplier done) {
        long start = System.nanoTime();
        for (boolean alive = program.isAlive(); !done.getAsBoolean(); alive = program.isAlive()) {
            if (!alive || System.nanoTime() - start > PATIENCE) {
                List<String> lines = out();
                fail("waited in vain for " + what + "; the program last printed "
                        + lines.subList(Math.max(0, lines.size() - 5), lines.size()) + " and\n" + err());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    @Override
    public void close() {
        program.destroyForcibly().onExit().join();
        display.close();
    }
}
