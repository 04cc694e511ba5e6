package org.abubu.model.internal.xppaut;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Reserved;

/** The functions and names that a file may use without defining them. */
final class Builtins {
    private record Builtin(int arity, BiFunction<Builtins, List<Expr>, Expr> formula) {}

    private static final Map<String, Builtin> FUNCTIONS = table();

    /** The arities of the functions that {@link Resolver} expands, since they need their arguments unevaluated. */
    private static final Map<String, Integer> UNEVALUATED = Map.of("shift", 2, "sum", 3, "delay", 2, "del_shft", 3);

    private static final List<String> AXES = List.of("x", "y", "z");

    private final Algebra algebra;
    private final double start;
    private final boolean onGrid;
    private int streams;

    /** {@code start} is the file's time at the start of a run. Only a file on a grid knows x, y and z. */
    Builtins(Algebra algebra, double start, boolean onGrid) {
        this.algebra = algebra;
        this.start = start;
        this.onGrid = onGrid;
    }

    /** Lists the functions that are formulas of others, and adds every {@link Op} that has a name in files. */
    private static Map<String, Builtin> table() {
        Map<String, Builtin> all = new TreeMap<>();
        all.put("heav", new Builtin(1, (b, x) -> b.algebra.make(Op.GE, x.get(0), b.algebra.number(0))));
        all.put("ran", new Builtin(1, (b, x) -> b.algebra.mul(x.get(0), b.uniform())));
        all.put("normal", new Builtin(2, (b, x) -> b.algebra.add(x.get(0), b.algebra.mul(x.get(1), b.gaussian()))));
        for (Op op : Op.values()) {
            op.fileNames().forEach(name -> all.put(name, new Builtin(op.arity(), (b, x) -> b.algebra.make(op, x))));
        }
        return all;
    }

    static boolean isExactly(String function) {
        return FUNCTIONS.containsKey(function) || UNEVALUATED.containsKey(function) || SpatialCalls.isExactly(function);
    }

    static List<String> functions() {
        return Stream.of(FUNCTIONS.keySet(), UNEVALUATED.keySet(), SpatialCalls.NAMES)
                .flatMap(Collection::stream)
                .sorted()
                .toList();
    }

    static Optional<Integer> arity(String function) {
        String name = function.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(FUNCTIONS.get(name))
                .map(Builtin::arity)
                .or(() -> Optional.ofNullable(UNEVALUATED.get(name)));
    }

    /** The time, π, or a coordinate, by its exact name. */
    Optional<Expr> value(String name) {
        if (name.equals("t")) {
            return Optional.of(algebra.add(algebra.name(Reserved.TIME), algebra.number(start)));
        }
        if (name.equals("pi")) {
            return Optional.of(algebra.number(Math.PI));
        }
        for (int axis = 0; axis < AXES.size(); axis++) {
            String letter = AXES.get(axis);
            if (name.equals("cell_" + letter) || (onGrid && name.equals(letter))) {
                return Optional.of(algebra.name(Reserved.POSITION.get(axis)));
            }
            if (name.equals("length_" + letter)) {
                return Optional.of(algebra.name(Reserved.EXTENT.get(axis)));
            }
        }
        return Optional.empty();
    }

    /** A Bessel function of numbers is summed on the spot, from about as many terms as its arguments are large. */
    static long terms(String function, List<Expr> args) {
        boolean summed = function.toLowerCase(Locale.ROOT).startsWith("bessel")
                && args.stream().allMatch(Expr::isNumber);
        return summed
                ? (long) Math.min(
                        1e5,
                        Math.abs(args.get(0).value()) + Math.abs(args.get(1).value()))
                : 0;
    }

    Expr call(String function, List<Expr> args) {
        return Objects.requireNonNull(FUNCTIONS.get(function.toLowerCase(Locale.ROOT)))
                .formula
                .apply(this, args);
    }

    /** White noise, whose integral over a step has the step as its variance. */
    Expr wiener() {
        return algebra.div(gaussian(), algebra.make(Op.SQRT, algebra.name(Reserved.TIME_STEP)));
    }

    Expr uniform() {
        return algebra.random(streams++);
    }

    /** A draw has 23 bits. A second one adds to them, so that a chance below 10⁻⁷ keeps its size. */
    Expr fineUniform() {
        return algebra.add(uniform(), algebra.mul(0x1p-23, algebra.sub(uniform(), algebra.number(0.5))));
    }

    /** The transform of Box and Muller. */
    private Expr gaussian() {
        Expr radius = algebra.make(Op.SQRT, algebra.mul(-2, algebra.make(Op.LOG, uniform())));
        return algebra.mul(radius, algebra.make(Op.COS, algebra.mul(2 * Math.PI, uniform())));
    }
}
