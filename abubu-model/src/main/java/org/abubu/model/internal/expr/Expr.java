package org.abubu.model.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.abubu.ModelException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of the expression tree. Nodes are equal only if identical: an {@link Algebra} makes equal
 * expressions identical, and trees then share their nodes. Walk them with {@link #order}, which visits a shared node
 * once and needs no stack.
 */
public final class Expr {
    private final Op op;
    private final double value;
    private final String name;
    private final List<Expr> args;
    private final @Nullable Place place;
    private final @Nullable Entries entries;

    Expr(Op op, double value, String name, List<Expr> args, @Nullable Place place) {
        this(op, value, name, args, place, null);
    }

    Expr(Op op, double value, String name, List<Expr> args, @Nullable Place place, @Nullable Entries entries) {
        if (op.arity() >= 0 && args.size() != op.arity()) {
            throw new IllegalArgumentException(op + " takes " + op.arity() + " arguments, not " + args.size());
        }
        this.op = op;
        this.value = value;
        this.name = name;
        this.args = List.copyOf(args);
        this.place = place;
        this.entries = entries;
    }

    public static Expr number(double value) {
        return new Expr(Op.NUMBER, value, "", List.of(), null);
    }

    public static Expr name(String name) {
        return new Expr(Op.NAME, 0, name, List.of(), null);
    }

    public static Expr call(String name, List<Expr> args) {
        return new Expr(Op.CALL, 0, name, args, null);
    }

    public static Expr of(Op op, Expr... args) {
        return of(op, List.of(args));
    }

    public static Expr of(Op op, List<Expr> args) {
        return new Expr(op, 0, "", args, null);
    }

    public Expr at(Place where) {
        return new Expr(op, value, name, args, where, entries);
    }

    public Op op() {
        return op;
    }

    /** The value of a number, or the stream of a random draw. */
    public double value() {
        return value;
    }

    /** The name of a NAME or a CALL, as typed. */
    public String name() {
        return name;
    }

    public List<Expr> args() {
        return args;
    }

    public Expr arg(int index) {
        return args.get(index);
    }

    /** The table that an {@link Op#ENTRY} reads. */
    public Entries entries() {
        return Objects.requireNonNull(entries, "the node reads no table");
    }

    /** Evaluates the node's own operation, given the values of its arguments. */
    public double apply(double a, double b, double c) {
        return entries != null ? entries.at(a) : op.apply(a, b, c);
    }

    /** Where the node was read. Every node from a parser has a place; nodes from an {@link Algebra} have none. */
    public Place place() {
        return Objects.requireNonNull(place, "the node was not read from a source");
    }

    public ModelException error(String problem) {
        return place().error(problem);
    }

    public boolean isNumber() {
        return op == Op.NUMBER;
    }

    public boolean isSpatial() {
        return op.isSpatial();
    }

    public boolean isRandom() {
        return op == Op.RANDOM;
    }

    public boolean is(double number) {
        return op == Op.NUMBER && value == number;
    }

    /** Every node under the roots, once, each after its arguments. */
    public static List<Expr> order(Collection<Expr> roots) {
        return order(roots, node -> true);
    }

    /** As {@link #order(Collection)}, but the arguments of a node are visited only if {@code descend} accepts it. */
    public static List<Expr> order(Collection<Expr> roots, Predicate<Expr> descend) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> opened = new HashSet<>();
        Set<Expr> listed = new HashSet<>();
        Deque<Expr> stack = new ArrayDeque<>();
        for (Expr root : roots) {
            stack.push(root);
            while (!stack.isEmpty()) {
                Expr top = stack.element();
                if (opened.add(top) && descend.test(top)) {
                    for (int i = top.args.size() - 1; i >= 0; i--) {
                        stack.push(top.arg(i));
                    }
                } else if (listed.add(stack.pop())) {
                    order.add(top);
                }
            }
        }
        return order;
    }

    /** Works out a value for each node from the values of its arguments, and returns the values of the roots. */
    public static <T> List<T> fold(Collection<Expr> roots, BiFunction<Expr, List<T>, T> rule) {
        Map<Expr, T> done = new HashMap<>();
        Function<Expr, T> known = node -> Objects.requireNonNull(done.get(node));
        for (Expr node : order(roots)) {
            List<T> args = new ArrayList<>();
            node.args.forEach(arg -> args.add(known.apply(arg)));
            done.put(node, rule.apply(node, args));
        }
        return roots.stream().map(known).toList();
    }

    /** For each root, a number that tells it from other expressions, and is the same in every process. */
    public static List<Long> fingerprints(List<Expr> roots) {
        return fold(roots, (node, args) -> {
            long print = mix(
                    node.op.name().hashCode() + mix(node.name.hashCode() + mix(Double.doubleToLongBits(node.value))));
            boolean commutes = node.op == Op.ADD || node.op == Op.MUL;
            for (long arg : args) {
                print = (commutes ? print : mix(print)) + arg;
            }
            return mix(print);
        });
    }

    static long mix(long value) {
        long spread = (value ^ (value >>> 31)) * 0x9e3779b97f4a7c15L;
        return spread ^ (spread >>> 29);
    }

    public static Set<String> names(Collection<Expr> roots) {
        Set<String> names = new LinkedHashSet<>();
        for (Expr node : order(roots)) {
            if (node.op == Op.NAME) {
                names.add(node.name);
            }
        }
        return names;
    }

    public static boolean any(Collection<Expr> roots, Predicate<Expr> match) {
        return order(roots).stream().anyMatch(match);
    }
}
