package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Reserved;

/** The functions and names that a file may use without defining them. */
final class Builtins {
    private static final Map<String, Op> OPERATIONS = operations();
    private static final Map<String, Integer> OTHER_ARITIES =
            Map.of("heav", 1, "ran", 1, "normal", 2, "shift", 2, "sum", 3);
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

    private static Map<String, Op> operations() {
        Map<String, Op> operations = new HashMap<>(Map.of("ln", Op.LOG, "flr", Op.FLOOR));
        String alike = "sin cos tan asin acos atan atan2 sinh cosh tanh abs exp log log10 sqrt sign mod min max not erf"
                + " erfc lgamma besselj besseli ceil laplacian diffuse";
        for (String name : alike.split(" ", -1)) {
            operations.put(name, Op.valueOf(name.toUpperCase(Locale.ROOT)));
        }
        return Map.copyOf(operations);
    }

    static boolean isSpatial(String function) {
        Op op = OPERATIONS.get(function.toLowerCase(Locale.ROOT));
        return op != null && op.isSpatial();
    }

    static boolean isExactly(String function) {
        return OPERATIONS.containsKey(function) || OTHER_ARITIES.containsKey(function);
    }

    static List<String> functions() {
        List<String> names = new ArrayList<>(OPERATIONS.keySet());
        names.addAll(OTHER_ARITIES.keySet());
        names.sort(null);
        return names;
    }

    static Optional<Integer> arity(String function) {
        String name = function.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(OPERATIONS.get(name))
                .map(Op::arity)
                .or(() -> Optional.ofNullable(OTHER_ARITIES.get(name)));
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

    /** Any built-in function but sum and shift, which need their arguments unevaluated. */
    Expr call(String function, List<Expr> args) {
        String name = function.toLowerCase(Locale.ROOT);
        return switch (name) {
            case "heav" -> algebra.make(Op.GE, args.get(0), algebra.number(0));
            case "diffuse" -> algebra.make(Op.DIFFUSE, args.get(0), args.get(1), args.get(args.size() - 1));
            case "ran" -> algebra.mul(args.get(0), uniform());
            case "normal" -> algebra.add(args.get(0), algebra.mul(args.get(1), gaussian()));
            default -> algebra.make(Objects.requireNonNull(OPERATIONS.get(name)), args);
        };
    }

    /** White noise, whose integral over a step has the step as its variance. */
    Expr wiener() {
        return algebra.div(gaussian(), algebra.make(Op.SQRT, algebra.name(Reserved.TIME_STEP)));
    }

    private Expr uniform() {
        return algebra.copy(Expr.random(streams++), List.of());
    }

    /** The transform of Box and Muller. */
    private Expr gaussian() {
        Expr radius = algebra.make(Op.SQRT, algebra.mul(-2, algebra.make(Op.LOG, uniform())));
        return algebra.mul(radius, algebra.make(Op.COS, algebra.mul(2 * Math.PI, uniform())));
    }
}
