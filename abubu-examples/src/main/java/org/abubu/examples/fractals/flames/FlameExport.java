package org.abubu.examples.fractals.flames;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.abubu.Grid;
import org.abubu.PlainText;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.sim.Simulation;

/** Saves a flame in flam3's XML, so that other programs draw the picture of the mode {@code density}. */
final class FlameExport {
    private static final String HEAD = "<flames name=\"Abubu\">\n";
    private static final String TAIL = "</flames>";
    private static final int MAX_BYTES = 8 << 20;
    private static final int COLORS = 256;
    /** The steps that an index of the palette can tell apart, at two bits for each. */
    private static final int REMEMBERED = 4;

    private final Simulation run;

    private FlameExport(Simulation run) {
        this.run = run;
    }

    static boolean suits(String file) {
        return file.toLowerCase(Locale.ROOT).matches("(?s).*\\.flam[e3]");
    }

    /** Adds the run's flame to a file, unless the file has it already. Another program's file is left alone. */
    static void add(Simulation run, Path file) throws IOException {
        if (run.get(FlameParameters.INVERSION) != 0) {
            throw new IllegalArgumentException(
                    file + ": flam3's format has no 'inversion'; set it to 0, or save to a .json file");
        }
        String old = Files.exists(file) ? PlainText.read(file, MAX_BYTES).stripTrailing() : HEAD + TAIL;
        if (!old.startsWith(HEAD) || !old.endsWith(TAIL) || old.contains("\uFFFD")) {
            throw new IOException(file + ": was not saved by this program, and is left as it is; save to another file");
        }
        String flame = new FlameExport(run).afterTheName();
        if (!old.contains(flame)) {
            String text = old.substring(0, old.length() - TAIL.length()) + "<flame name=\"flame-"
                    + old.split("<flame ", -1).length + "\"" + flame + TAIL + "\n";
            if (text.length() > MAX_BYTES) {
                throw new IOException(file + ": is full, at " + MAX_BYTES + " bytes; save to another file");
            }
            PlainText.write(file, text);
        }
    }

    private String afterTheName() {
        Grid grid = run.grid();
        ViewRegion view = FlameRenderer.VIEW.region(run);
        // flam3 measures density per unit of area, and we per picture. So a final transform gives the picture an area
        // of 1. It also turns y, which points down in flam3.
        double scale = Math.sqrt(grid.cells());
        double shrink = grid.width() / view.span() / scale;
        StringBuilder xml = new StringBuilder(attribute("size", grid.width(), grid.height())
                + attribute("scale", scale)
                + attribute("brightness", run.get(FlameRenderer.BRIGHTNESS) / Math.log(101) * 256 / 268)
                + attribute("gamma", run.get(FlameRenderer.GAMMA))
                + " center=\"0 0\" quality=\"100\" background=\"0 0 0\" vibrancy=\"1\" gamma_threshold=\"0\""
                + " filter=\"0\" estimator_radius=\"0\">\n");
        for (int equation = 0; equation < FlameParameters.EQUATIONS; equation++) {
            // At this speed, the base-4 digits of a point's place in the palette are its last equations.
            xml.append("  <xform" + attribute("weight", numbers(equation, "p")) + attribute("color", equation / 3.0)
                    + " color_speed=\"0.75\" symmetry=\"-0.5\""
                    + attribute("linear", numbers(equation, "linear"))
                    + attribute("sinusoidal", numbers(equation, "sinusoidal"))
                    + attribute("spherical", numbers(equation, "spherical"))
                    + attribute("bubble", numbers(equation, "fisheye"))
                    + attribute("coefs", numbers(equation, "a", "d", "b", "e", "c", "f")) + "/>\n");
        }
        xml.append("  <finalxform color=\"0\" color_speed=\"0\" symmetry=\"1\" linear=\"1\""
                + attribute("coefs", shrink, 0, 0, -shrink, -shrink * view.x(), shrink * view.y()) + "/>\n");
        xml.append("  <palette count=\"" + COLORS + "\" format=\"RGB\">");
        for (int index = 0; index < COLORS; index++) {
            xml.append(index % 8 == 0 ? "\n    " : "");
            for (String channel : new String[] {"red", "green", "blue"}) {
                xml.append(String.format(Locale.ROOT, "%02X", Math.round(255 * color(index, channel))));
            }
        }
        return xml + "\n  </palette>\n</flame>\n";
    }

    /** Returns the mean over the colouring steps. A step that the index does not hold counts with the mean colour. */
    private double color(int index, String channel) {
        double weighted = 0;
        double weights = 0;
        for (int equation = 0; equation < FlameParameters.EQUATIONS; equation++) {
            double[] both = numbers(equation, "p", channel);
            weighted += both[0] * both[1];
            weights += both[0];
        }
        int steps = (int) run.get(FlameParameters.COLOR_ITERATIONS);
        double sum = 0;
        for (int back = 1; back <= steps; back++) {
            sum += back > REMEMBERED ? weighted / weights : numbers(index >> (2 * (REMEMBERED - back)) & 3, channel)[0];
        }
        return sum / steps;
    }

    private double[] numbers(int equation, String... columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> run.get(FlameParameters.at(equation, FlameParameters.COLUMNS.indexOf(column))))
                .toArray();
    }

    private static String attribute(String name, double... values) {
        return Arrays.stream(values)
                .mapToObj(
                        value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" ", " " + name + "=\"", "\""));
    }
}
