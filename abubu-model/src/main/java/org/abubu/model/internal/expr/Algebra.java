package org.abubu.model.internal.expr;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.abubu.AbubuException;
import org.jspecify.annotations.Nullable;

/**
 * Builds simplified expressions in which equal parts are one node: constants are folded, neutral terms dropped and
 * whole powers multiplied out. Sums and products keep their order, so that {@code flr(49/49)} stays 1. Not thread-safe.
 */
public final class Algebra {
    private static final int HIGHEST_MULTIPLIED_POWER = 32;

    /** Readers allow far fewer, but each stage of a method and each event copies the equations. About 150 MB. */
    private static final int MOST_NODES = 1_000_000;

    /** A record's generated equals and hashCode take longer to link than a small model takes to read. */
    private record Key(Op op, double value, String name, List<Expr> args) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key key
                    && op == key.op
                    && Double.compare(value, key.value) == 0
                    && name.equals(key.name)
                    && args.equals(key.args);
        }

        @Override
        public int hashCode() {
            return Objects.hash(op, value, name, args);
        }
    }

    private final Map<Key, Expr> nodes = new HashMap<>();
    private final Map<Expr, String> labels = new HashMap<>();

    public Expr number(double value) {
        return intern(Op.NUMBER, value, "", List.of());
    }

    public Expr name(String name) {
        return intern(Op.NAME, 0, name, List.of());
    }

    public Expr random(int stream) {
        return intern(Op.RANDOM, stream, "", List.of());
    }

    public Expr entry(Entries table, Expr index) {
        if (index.isNumber()) {
            return number(table.at(index.value()));
        }
        return nodes.computeIfAbsent(
                new Key(Op.ENTRY, 0, table.name, List.of(index)),
                key -> new Expr(Op.ENTRY, 0, table.name, key.args(), null, table));
    }

    public Expr add(Expr a, Expr b) {
        return make(Op.ADD, a, b);
    }

    public Expr sub(Expr a, Expr b) {
        return make(Op.SUB, a, b);
    }

    public Expr mul(Expr a, Expr b) {
        return make(Op.MUL, a, b);
    }

    public Expr mul(double a, Expr b) {
        return make(Op.MUL, number(a), b);
    }

    public Expr div(Expr a, Expr b) {
        return make(Op.DIV, a, b);
    }

    public int size() {
        return nodes.size();
    }

    /** Remembers what the model calls a node, for readable shaders. The first name stays. */
    public Expr label(Expr node, String label) {
        if (!node.args().isEmpty()) {
            labels.putIfAbsent(node, label);
        }
        return node;
    }

    public Optional<String> labelOf(Expr node) {
        return Optional.ofNullable(labels.get(node));
    }

    /** Copies a node, which may belong to another algebra, and gives it arguments from this algebra. */
    public Expr copy(Expr node, List<Expr> args) {
        if (node.op() == Op.ENTRY) {
            return entry(node.entries(), args.get(0));
        }
        return args.isEmpty() ? intern(node.op(), node.value(), node.name(), args) : make(node.op(), args);
    }

    /** Rebuilds the roots from the leaves up. The rule gets each old node and its new arguments. Labels carry over. */
    public List<Expr> rewrite(Collection<Expr> roots, BiFunction<Expr, List<Expr>, Expr> rule) {
        return Expr.fold(roots, (node, args) -> {
            Expr result = rule.apply(node, args);
            labelOf(node).ifPresent(label -> label(result, label));
            return result;
        });
    }

    /** Rebuilds a formula with its outermost parts that pass a test replaced by a rule. It does not look into those parts. */
    public Expr replace(Expr root, Predicate<Expr> isPart, UnaryOperator<Expr> rule) {
        Map<Expr, Expr> done = new HashMap<>();
        UnaryOperator<Expr> known = node -> Objects.requireNonNull(done.get(node));
        for (Expr node : Expr.order(List.of(root), isPart.negate())) {
            done.put(
                    node,
                    isPart.test(node)
                            ? rule.apply(node)
                            : copy(node, node.args().stream().map(known).toList()));
        }
        return known.apply(root);
    }

    /** Rebuilds the roots with the given names replaced by expressions of this algebra. */
    public List<Expr> substitute(Collection<Expr> roots, Map<String, Expr> values) {
        return rewrite(roots, (node, args) -> {
            Expr value = node.op() == Op.NAME ? values.get(node.name()) : null;
            return value != null ? value : copy(node, args);
        });
    }

    public Expr substitute(Expr root, Map<String, Expr> values) {
        return substitute(List.of(root), values).get(0);
    }

    public Expr make(Op op, Expr... args) {
        return make(op, List.of(args));
    }

    public Expr make(Op op, List<Expr> args) {
        Expr a = args.get(0);
        Expr b = args.get(Math.min(1, args.size() - 1));
        Expr c = args.get(args.size() - 1);
        if (!op.isInput() && a.isNumber() && b.isNumber() && c.isNumber()) {
            return number(op.apply(a.value(), b.value(), c.value()));
        }
        Expr simpler = simplify(op, a, b, c);
        if (simpler != null) {
            return simpler;
        }
        boolean swap = (op == Op.MUL && b.isNumber())
                || ((op == Op.MUL || op == Op.ADD) && nodes.containsKey(new Key(op, 0, "", List.of(b, a))));
        return intern(op, 0, "", swap ? List.of(b, a) : args);
    }

    private @Nullable Expr simplify(Op op, Expr a, Expr b, Expr c) {
        return switch (op) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : b.op() == Op.NEG ? sub(a, b.arg(0)) : null;
            case ACCUMULATE -> b.is(0) ? a : null;
            case SUB -> b.is(0) ? a : a.is(0) ? make(Op.NEG, b) : b.op() == Op.NEG ? add(a, b.arg(0)) : null;
            case MUL -> a.isNumber() ? scaled(a, b) : b.isNumber() ? scaled(b, a) : null;
            case DIV -> b.is(1) || a.is(0) ? a : null;
            case NEG -> a.op() == Op.NEG ? a.arg(0) : null;
            case POW -> b.isNumber() ? power(a, b.value()) : null;
            case IF -> a.isNumber() ? (a.is(0) ? c : b) : b.equals(c) ? b : null;
            case AND -> a.is(0) || b.is(0) ? number(0) : a.isNumber() ? truth(b) : b.isNumber() ? truth(a) : null;
            case OR -> a.is(0) ? truth(b) : b.is(0) ? truth(a) : a.isNumber() || b.isNumber() ? number(1) : null;
            case DIFFUSE -> b.isNumber() && b.equals(c) ? mul(b, make(Op.LAPLACIAN, a)) : null;
            case LAPLACIAN, DERIVATIVE -> a.isNumber() ? number(0) : null;
            case AVERAGE -> a.isNumber() ? a : null;
            default -> null;
        };
    }

    private @Nullable Expr scaled(Expr factor, Expr rest) {
        return factor.is(0) ? number(0) : factor.is(1) ? rest : factor.is(-1) ? make(Op.NEG, rest) : null;
    }

    private Expr truth(Expr value) {
        return value.op().isTruth() ? value : make(Op.NE, value, number(0));
    }

    private @Nullable Expr power(Expr base, double exponent) {
        if (exponent == 0.5) {
            return make(Op.SQRT, base);
        }
        if (exponent != Math.rint(exponent) || Math.abs(exponent) > HIGHEST_MULTIPLIED_POWER) {
            return null;
        }
        Expr result = number(1);
        Expr square = base;
        for (int left = (int) Math.abs(exponent); left > 0; left >>= 1) {
            result = (left & 1) == 1 ? mul(result, square) : result;
            square = left > 1 ? mul(square, square) : square;
        }
        return exponent < 0 ? div(number(1), result) : result;
    }

    private Expr intern(Op op, double value, String name, List<Expr> args) {
        if (nodes.size() > MOST_NODES) {
            throw new AbubuException("one step of this model has more than " + MOST_NODES
                    + " operations; Euler's method and fewer events make it shorter");
        }
        return nodes.computeIfAbsent(
                new Key(op, value, name, List.copyOf(args)), key -> new Expr(op, value, name, key.args(), null));
    }
}
