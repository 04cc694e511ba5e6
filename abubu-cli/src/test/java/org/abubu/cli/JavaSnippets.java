package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.abubu.cli.Page.Block;

/** The manual's Java, compiled in one call. A block without a class becomes the body of a method. */
final class JavaSnippets {
    private static final Pattern TYPE = Pattern.compile("(?m)^(?:public |final )*(?:class|record|interface) (\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
    private static final Pattern WINDOW = Pattern.compile("\\b(Viewer\\.of|Window\\.open)\\(");
    private static final Pattern PRINTS = Pattern.compile("// prints (about )?(.*)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    /** The ambient variables are fields, so that a fragment may declare the same names. See docs/architecture.md. */
    private static final String FRAGMENT = """
            import java.nio.file.*; import java.util.*; import java.util.function.*;
            import org.abubu.*; import org.abubu.model.*; import org.abubu.plot.*; import org.abubu.sim.*;
            import org.abubu.sim.Observer; import org.abubu.view.*;
            public class %1$s {
              Gpu gpu; Scenario scenario; Simulation sim;
              void fragment() throws Exception {
            %2$s
              }
              public static void main(String[] args) throws Exception {
                %1$s it = new %1$s();
                it.scenario = Model.builder(Equations.parse("ambient.ode", String.join("\\n",
                    "u'=0.2*laplacian(u)-u*v^2+0.035*(1-u)", "v'=0.1*laplacian(v)+u*v^2-0.095*v",
                    "u(0)=1", "v(0)=0.5*heav(10-abs(x-40))", "@ size=80x80, dx=1, meth=euler, dt=1")))
                    .report(line -> {}).build();
                try (Gpu gpu = Gpu.headless(); Simulation sim = Simulation.start(gpu, it.scenario, Map.of())) {
                  it.gpu = gpu; it.sim = sim; it.fragment();
                }
              }
            }
            """;

    private final Map<Block, String> classNames = new HashMap<>();
    private final Map<Block, Path> sources = new HashMap<>();
    private final ClassLoader loader;
    private final String errors;

    /** Writes the sources into one folder, and the classes into another. */
    JavaSnippets(List<Block> blocks, Path folder, Path classes) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
        for (Block block : blocks) {
            String id = block.place().replaceAll("\\W", "_");
            Matcher type = TYPE.matcher(block.text());
            boolean whole = type.find();
            String name = whole ? type.group(1) : id;
            Matcher home = PACKAGE.matcher(block.text());
            classNames.put(block, home.find() ? home.group(1) + "." + name : name);
            Path source = Files.createDirectories(folder.resolve(id))
                    .resolve(block.fileName().orElse(name + ".java"));
            sources.put(block, Files.writeString(source, whole ? block.text() : FRAGMENT.formatted(id, block.text())));
            arguments.add(source.toString());
        }
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        boolean failed = !blocks.isEmpty()
                && ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new)) != 0;
        errors = failed ? log.toString(StandardCharsets.UTF_8) : "";
        loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
    }

    /** Fails if the block did not compile. Runs it, unless it has no main method, opens a window or has its own test. */
    void check(Block block) throws Throwable {
        assertThat(errors).as("javac").doesNotContain(sources.get(block).toString());
        assertThat(errors.isEmpty()).as("another block does not compile").isTrue();
        Class<?> type = loader.loadClass(classNames.get(block));
        if (block.runBy().isPresent()
                || WINDOW.matcher(block.text()).find()
                || !Files.readString(sources.get(block)).contains("void main(String")) {
            return;
        }
        PrintStream usual = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            var main = type.getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        } finally {
            System.setOut(usual);
        }
        List<String> lines = printed.toString(StandardCharsets.UTF_8).lines().toList();
        PRINTS.matcher(block.text())
                .results()
                .forEach(said -> assertThat(lines)
                        .as(said.group())
                        .anyMatch(line ->
                                said.group(1) == null ? line.equals(said.group(2)) : near(line, said.group(2))));
    }

    /** Whether the words are the same, and each fraction is within one unit of the last digit that was promised. */
    static boolean near(String line, String promised) {
        if (!NUMBER.matcher(line)
                .replaceAll("#")
                .equals(NUMBER.matcher(promised).replaceAll("#"))) {
            return false;
        }
        List<BigDecimal> found = numbers(line);
        List<BigDecimal> expected = numbers(promised);
        for (int i = 0; i < found.size(); i++) {
            BigDecimal slack = expected.get(i).scale() == 0
                    ? BigDecimal.ZERO
                    : expected.get(i).ulp();
            if (found.get(i).subtract(expected.get(i)).abs().compareTo(slack) > 0) {
                return false;
            }
        }
        return true;
    }

    private static List<BigDecimal> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(BigDecimal::new)
                .toList();
    }
}
