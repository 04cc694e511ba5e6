package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.Equations;
import org.abubu.testing.Outside;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The CPU back end, in both precisions, against {@code xppaut -silent}, with the same method and step, in every row and column. */
class XppautExamplesTest {
    private static final Path EXAMPLES = Path.of("/usr/share/doc/xppaut/examples/ode");
    private static final Pattern REFUSAL = Pattern.compile(":\\d+:\\d+: (.+) \\((.+)\\) are not supported\n(.*)");

    /** XPPAUT keeps its results in float32. The error is taken relative to the column's largest value. */
    private static final double TOLERANCE = 1e-6;

    /** Single precision rounds at every step. Chaos magnifies that without end, so only half of the rows are compared. */
    private static final double SINGLE_TOLERANCE = 2e-4;

    /**
     * In wcring.ode a column is only what is left when terms near 1 cancel. Nothing damps their rounding of 6e-8, which
     * wanders to about 1e-6 in 200 steps.
     */
    private static final double SINGLE_FLOOR = 1e-6 / SINGLE_TOLERANCE;

    private static final double DELAY_TOLERANCE = 1e-3;

    /** Short enough for the chaotic examples, and long enough for those with events to have some. */
    private static final int STEPS = 400;

    private static final int STEPS_OF_A_MAP = 40;

    /** The step for a file whose own method is adaptive: small enough for RK4 on the stiffest of them. */
    private static final double SMALL_STEP = 0.002;

    private record Stepping(String method, double dt, int steps) {}

    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void everyExampleOfDebiansPackageMatchesOrIsRefusedByName() throws IOException {
        Outside.need(Files.isDirectory(EXAMPLES), "needs the examples of Debian's xppaut package");
        List<Path> files;
        try (Stream<Path> all = Files.list(EXAMPLES)) {
            files = all.filter(file -> file.toString().endsWith(".ode"))
                    .sorted()
                    .toList();
        }
        Map<String, Integer> counts = new TreeMap<>();
        SoftAssertions softly = new SoftAssertions();
        for (Path file : files) {
            try {
                counts.merge(outcome(file), 1, Integer::sum);
            } catch (AssertionError e) {
                softly.fail(file.getFileName() + ": " + e.getMessage());
            }
        }
        System.out.println(files.size() + " examples: " + counts);
        softly.assertAll();
        assertThat(counts.get("match")).isGreaterThanOrEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v'=-v+i~par i=1.7~global 1 v-1 {v=-.5}",
                "y'=v~v'=-9.8~n'=0~init y=1~global -1 y {v=-.9*v;n=n+abs(v)}",
                "x'=a~par a=1~global 1 x-1.03 {a=-2}~global -1 x+.52 {a=3}",
                "x'=-x+t~global 0 t {x=k}~par k=4",
                "x'=cos(t)*mod(t,2)-x~aux s=x*t~@ t0=1.234",
                "x'=besselj(1,t)+erf(x)-erfc(t)+atan2(x,2)-x+(x>.3&t<5.01|t>7.01)"
            })
    void eventsAndBuiltInsMatch(String lines) throws IOException {
        for (String method : List.of("euler", "rk4")) {
            compare(lines.replace('~', '\n') + "\n", new Stepping(method, 0.05, 200));
        }
    }

    private String outcome(Path file) throws IOException {
        String text = TextFiles.read(file, 1 << 20).split("(?im)^d(one)?\\s*$", -1)[0] + "\n";
        List<String> states;
        try {
            states = Equations.read(file).states();
        } catch (ModelException e) {
            Matcher refusal = REFUSAL.matcher(String.valueOf(e.getMessage()));
            if (!refusal.find()) {
                assertThat(xppaut(text)).as(e.getMessage()).isEmpty();
                return "malformed for XPPAUT too";
            }
            String keyword = refusal.group(2);
            assertThat(refusal.group(3)).containsIgnoringCase(keyword.substring(0, Math.min(3, keyword.length())));
            return "refused: " + refusal.group(1);
        }
        if (text.matches("(?is).*\\bint(\\[[.\\d]+])?\\{.*")) {
            return text.contains("int[") || text.contains("delay(") ? "read" : compareIntegrals(text);
        }
        if (text.contains("markov ")
                || states.stream().anyMatch(name -> text.matches("(?s).*solve? " + name + "=.*"))) {
            return "read";
        }
        // Two generators cannot give the same draws, so both programs get constants in their place.
        String frozen = text.replace("ran(1)", "(0.37)").replaceAll("(?m)^wiener (\\S+)", "par $1=0.37");
        if (text.contains("fconv(")) {
            return "crashes XPPAUT";
        }
        // XPPAUT takes a network or an unknown in an output from the last stage of the step before.
        frozen = text.contains("special ") || text.contains("solv ") ? frozen.replaceAll("(?m)^aux .*", "") : frozen;
        if (text.contains("delay(")) {
            compareDelayed(frozen);
            return "match at a finer step";
        }
        Stepping stepping = stepping(text);
        double[] start = compare(frozen, stepping);
        // From other starts two events can cross within one step, where the programs are known to differ.
        if (text.lines().filter(line -> line.startsWith("global ")).count() < 2) {
            compare(frozen + nudged(states, start), stepping);
        }
        return !text.contains("ran(1)") && !text.contains("wiener ") ? "match" : "match with noise frozen";
    }

    /** Both programs sum by the trapezoidal rule, but step differential equations by different methods of second order. */
    private String compareIntegrals(String equations) throws IOException {
        Stepping rows = new Stepping("rk4", SMALL_STEP, STEPS);
        String text = equations + "@ nout=1,trans=0,dt=" + SMALL_STEP + ",total=" + SMALL_STEP * STEPS + "\n";
        compare(abubu(text, rows, "double"), xppaut(text), rows, rows.steps, 10 * SMALL_STEP * SMALL_STEP, 1e-6);
        return "match with integrals";
    }

    /** XPPAUT's delays are of first order in its step, so two runs at fine steps are extrapolated to a step of 0. */
    private void compareDelayed(String equations) throws IOException {
        Stepping rows = new Stepping("adaptive", 0.05, 250);
        String text = equations + "@ delay=10,total=12.5,bound=1e30\n";
        List<double[]> coarse = xppaut(text + "@ dt=0.001,nout=50\n");
        List<double[]> theirs = xppaut(text + "@ dt=0.0005,nout=100\n");
        for (int row = 0; row <= rows.steps; row++) {
            double[] fine = theirs.get(row);
            double[] rough = coarse.get(row);
            Arrays.setAll(fine, column -> 2 * fine[column] - rough[column]);
        }
        compare(abubu(text + "@ meth=cvode\n", rows, "double"), theirs, rows, rows.steps, DELAY_TOLERANCE, 1e-6);
    }

    /** Many examples start at a fixed point, where a wrong term would not show. */
    private static String nudged(List<String> states, double[] start) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < states.size(); i++) {
            lines.append("init ").append(states.get(i)).append('=');
            lines.append(start[i + 1] + 0.01 + 0.01 * i / states.size()).append('\n');
        }
        return lines.toString();
    }

    private static Stepping stepping(String text) {
        String method = option(text, "meth\\w*").orElse(text.contains("(t+1)=") ? "d" : "r");
        double dt = option(text, "dt").map(Double::valueOf).orElse(0.05);
        // Boundary value problems blow up soon after their own total.
        double total = option(text, "total").map(Double::valueOf).orElse(20.0);
        int steps = (int) Math.min(STEPS, Math.round(total / dt));
        return switch (method.toLowerCase(Locale.ROOT).charAt(0)) {
            case 'd' -> new Stepping("discrete", 1, STEPS_OF_A_MAP);
            case 'e' -> new Stepping("euler", dt, steps);
            case 'r' -> new Stepping("rk4", dt, steps);
            default -> new Stepping("rk4", SMALL_STEP, STEPS);
        };
    }

    private static Optional<String> option(String text, String key) {
        Matcher option = Pattern.compile("(?im)^@.*\\b" + key + "=([^,\\s]+)").matcher(text);
        return option.find() ? Optional.of(option.group(1)) : Optional.empty();
    }

    /** Returns XPPAUT's first row. */
    private double[] compare(String equations, Stepping stepping) throws IOException {
        String text = equations + "@ meth=" + stepping.method + ",dt=" + stepping.dt + ",total="
                + stepping.dt * stepping.steps + "\n@ nout=1,trans=0,bound=1e30,maxstor=5000\n";
        List<double[]> theirs = xppaut(text);
        compare(abubu(text, stepping, "double"), theirs, stepping, stepping.steps, TOLERANCE, 1e-6);
        compare(abubu(text, stepping, "single"), theirs, stepping, stepping.steps / 2, SINGLE_TOLERANCE, SINGLE_FLOOR);
        return theirs.get(0);
    }

    private static void compare(
            List<double[]> ours,
            List<double[]> theirs,
            Stepping stepping,
            int lastRow,
            double tolerance,
            double floor) {
        assertThat(theirs.size()).as("XPPAUT's rows").isGreaterThan(stepping.steps);
        assertThat(ours).hasSize(stepping.steps + 1);
        // A parameter that an event changes is a further column of ours.
        assertThat(ours.get(0)).hasSizeGreaterThanOrEqualTo(theirs.get(0).length);
        for (int column = 1; column < theirs.get(0).length; column++) {
            double scale = floor;
            for (double[] row : theirs) {
                scale = Math.max(scale, Math.abs(row[column]));
            }
            for (int row = 0; row <= lastRow; row++) {
                assertThat(ours.get(row)[column])
                        .as("%s, row %d, column %d", stepping, row, column)
                        .isCloseTo(theirs.get(row)[column], within(tolerance * scale));
            }
        }
    }

    private List<double[]> xppaut(String text) throws IOException {
        // Given sets, it would run those in place of the defaults, and "only" would drop columns.
        String plain = text.replaceAll("(?m)^set [^}]*}|^only .*", "");
        Files.writeString(folder.resolve("model.ode"), plain + "done\n");
        Path output = folder.resolve("output.dat");
        Files.deleteIfExists(output);
        Outside.run(new ProcessBuilder(Outside.program("xppaut"), "model.ode", "-silent").directory(folder.toFile()));
        return Files.exists(output) ? numbers(Files.readAllLines(output)) : List.of();
    }

    private List<double[]> abubu(String text, Stepping stepping, String precision) throws IOException {
        Path model = Files.writeString(folder.resolve("model.ode"), text);
        Path trace = folder.resolve("trace.csv");
        List<String> command = new ArrayList<>(List.of("run", model.toString(), "--backend", "cpu"));
        command.addAll(stepping.method.equals("adaptive") ? List.of() : List.of("--steps", "" + stepping.steps));
        command.addAll(List.of("--trace", trace.toString()));
        command.addAll(List.of("--every", "" + stepping.dt, "--precision", precision));
        StringWriter messages = new StringWriter();
        PrintWriter writer = new PrintWriter(messages, true);
        assertThat(Main.execute(writer, writer, command.toArray(String[]::new)))
                .as(messages::toString)
                .isZero();
        List<String> lines = Files.readAllLines(trace);
        return numbers(lines.subList(1, lines.size()));
    }

    private static List<double[]> numbers(List<String> lines) {
        return lines.stream()
                .map(line -> Arrays.stream(line.strip().split("[,\\s]+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
