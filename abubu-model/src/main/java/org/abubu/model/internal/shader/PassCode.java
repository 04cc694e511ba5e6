package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Hoisting;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tuning;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.shader.Storage.TextureSpec;
import org.abubu.model.internal.space.Offset;

/** The GLSL of one pass of a compiled model, with what it reads and writes. A fragment or a compute shader wraps it. */
public final class PassCode {
    static final String ALL_LANES = "advance(0); advance(1); advance(2); advance(3);";

    public final List<TextureSpec> targets;
    public final List<TextureSpec> sources;

    /** The functions of time that the host works out, and the uniforms that take their values. */
    public final List<Expr> clock;

    public final List<String> clockNames;

    public final boolean random;

    /** Whether the shader needs {@code packedMask}. */
    public final boolean masked;

    /** The numbers of the medium's tables of weights that the shader reads. */
    public final SortedSet<Integer> tables = new TreeSet<>();

    /** The formulas of the targets' slots, as they are written. */
    final List<Expr> values;

    /** The statements that read the sources and give each {@link #output} its value. */
    final List<String> main = new ArrayList<>();

    /** The variables and functions that those statements use. */
    final List<String> functions = new ArrayList<>();

    final String library;
    final Storage storage;
    final Grid grid;

    /** The fetches that come first, as code and the name of its result. */
    private final Map<String, String> fetches = new LinkedHashMap<>();

    /** The offsets that are read, with the names of the variables that hold where they end. */
    private final Map<Offset, String> reaches = new LinkedHashMap<>();

    PassCode(Algebra algebra, Storage storage, Grid grid, List<TextureSpec> targets, List<Expr> formulas) {
        this.storage = storage;
        this.grid = grid;
        this.targets = targets;
        Hoisting hoisting = new Hoisting(algebra, Inputs::isUniform);
        values = Tuning.apply(algebra, hoisting.apply(formulas));
        sources = storage.readBy(values);
        clock = hoisting.parts();
        clockNames = IntStream.range(0, clock.size()).mapToObj(i -> "clock" + i).toList();
        masked = storage.packed && !Core.cells(grid).isWhole();
        random = Expr.any(values, Expr::isRandom);
        Glsl code = new Glsl(algebra, values, this::input);
        library = code.include();
        List<String> body = new ArrayList<>(code.statements);
        int root = 0;
        for (TextureSpec stored : targets) {
            if (!storage.packed && stored.slots().size() == 3) {
                body.add(output(stored) + ".a = 0.0;");
            }
            for (String slot : stored.slots()) {
                String place = stored.channels() == 1 ? "" : place(slot);
                body.add(output(stored) + place + " = " + code.result(root++) + ";");
            }
        }
        reaches.forEach((offset, name) -> main.add("ivec3 " + name + " = " + reach(offset) + ";"));
        fetches.forEach((fetch, name) -> main.add((storage.packed ? "" : "vec4 ") + name + " = " + fetch + ";"));
        if (storage.packed) {
            fetches.values().forEach(name -> functions.add("vec4 " + name + ";"));
            function(functions, "void advance(int lane)", body);
            main.add(ALL_LANES);
        } else {
            main.addAll(body);
        }
    }

    public static String output(TextureSpec stored) {
        return "next_" + stored.name();
    }

    /** Returns the sampler of a table of weights. */
    public static String table(int number) {
        return "weights" + number;
    }

    static String type(TextureSpec stored) {
        return stored.channels() == 1 ? "float" : "vec" + stored.channels();
    }

    /** Returns the includes and the uniforms of the clock. */
    List<String> declarations() {
        return declarations(storage.packed ? "packed" : "stencil");
    }

    List<String> declarations(String stencil) {
        List<String> lines = new ArrayList<>();
        if (storage.packed) {
            int points = grid.dimensions() == 1 ? 3 : grid.stencil() == Grid.Stencil.NINE_POINT ? 9 : 5;
            lines.add("// Each texel holds one variable of four cells that lie side by side.");
            lines.add("#define PACKED_WIDTH " + grid.width());
            lines.add("#define PACKED_POINTS " + points);
            lines.add("#define PACKED_MASKED " + (masked ? 1 : 0));
            lines.add("#define PACKED_EDGE_X " + edge(0));
            lines.add("#define PACKED_EDGE_Y " + edge(1));
        }
        lines.add("#include <abubu/" + stencil + ".glsl>");
        if (!reaches.isEmpty()) {
            lines.add("#include <abubu/offset.glsl>");
        }
        if (!tables.isEmpty()) {
            lines.add("#include <abubu/weighted.glsl>");
        }
        lines.add("#include <" + library + ">");
        lines.add("");
        tables.forEach(number -> lines.add("uniform usampler2D " + table(number) + "; // diffusion from cell to cell"));
        for (String name : clockNames) {
            lines.add("uniform float " + name + "; // a function of time alone, which the host works out in float64");
        }
        return lines;
    }

    private int edge(int axis) {
        return switch (grid.boundary(axis)) {
            case NO_FLUX -> 0;
            case PERIODIC -> 1;
            case FIXED -> 2;
        };
    }

    static String contents(TextureSpec stored) {
        return stored.slots().stream().map(Glsl::plain).collect(Collectors.joining(", "));
    }

    static void function(List<String> lines, String head, List<String> body) {
        lines.add("");
        lines.add(head + " {");
        body.forEach(statement -> lines.add("  " + statement));
        lines.add("}");
    }

    private String input(Expr node) {
        if (node.isRandom()) {
            String row =
                    grid.dimensions() == 3 ? "(" + index(1) + " + " + grid.height() + " * " + index(2) + ")" : index(1);
            return "draw(" + index(0) + " + " + grid.width() + " * " + row + ", " + (int) node.value() + ")";
        }
        if (node.op() == Op.LAPLACIAN) {
            return read(node.arg(0).name(), storage.packed ? "packedLaplacian" : "laplacian", "");
        }
        if (node.op() == Op.DIFFUSE) {
            String coefficients = ", " + Numbers.glsl(node.arg(1).value()) + ", "
                    + Numbers.glsl(node.arg(2).value());
            return read(node.arg(0).name(), "diffuse", coefficients);
        }
        if (node.op() == Op.WEIGHTED) {
            refusePacked();
            int number = (int) node.arg(1).value();
            tables.add(number);
            String more = ", " + table(number) + ", " + Numbers.glsl(node.arg(2).value()) + ", "
                    + node.arg(3).is(1);
            return read(node.arg(0).name(), "weighted", more);
        }
        if (node.op() == Op.OFFSET) {
            return readAt(node.arg(0).name(), Offset.of(node));
        }
        if (node.name().startsWith(Hoisting.PREFIX)) {
            return "clock" + node.name().substring(Hoisting.PREFIX.length());
        }
        int axis = Inputs.INDEX.indexOf(node.name());
        return axis >= 0 ? "float(" + index(axis) + ")" : read(node.name(), "here", "");
    }

    private void refusePacked() {
        if (storage.packed) {
            throw new IllegalArgumentException("the packed layout cannot hold diffusion that differs from cell to cell;"
                    + " start a new run, and leave the layout to the compiler");
        }
    }

    private String readAt(String name, Offset offset) {
        refusePacked();
        String reached = reaches.computeIfAbsent(offset, unused -> "reach" + reaches.size());
        int axis = Inputs.INDEX.indexOf(name);
        return axis >= 0 ? "indicesAt(" + reached + ")." + "xyz".charAt(axis) : read(name, "nearby", ", " + reached);
    }

    private static String reach(Offset offset) {
        String function = offset.x() != 0 && offset.y() != 0 ? "reachCorner" : "reachFace";
        return function + "(ivec3(" + offset.x() + ", " + offset.y() + ", " + offset.z() + "))";
    }

    private String index(int axis) {
        return axis == 0 && storage.packed ? "4 * cell().x + lane" : "cell()." + "xyz".charAt(axis);
    }

    private String read(String slot, String function, String more) {
        String sampler = storage.textureOf(slot).name();
        String fetch = function + "(" + sampler + more + ")";
        String name = function + "_" + sampler;
        fetches.putIfAbsent(fetch, fetches.containsValue(name) ? name + "_" + fetches.size() : name);
        return Objects.requireNonNull(fetches.get(fetch)) + place(slot);
    }

    private String place(String slot) {
        return storage.packed
                ? "[lane]"
                : "." + "rgba".charAt(storage.textureOf(slot).slots().indexOf(slot));
    }
}
