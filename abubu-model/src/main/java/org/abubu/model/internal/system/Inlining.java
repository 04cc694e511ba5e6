package org.abubu.model.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Place;

/** Watches a reader that inlines definitions into one another, and stops cycles, deep recursion and explosions. */
public final class Inlining {
    /** The deepest nesting, counted through all the definitions that are open at once. */
    public static final int DEEPEST = 500;

    /** The most terms in a model, once its functions and sums are written out. */
    private static final int MOST_TERMS = 1_000_000;

    /** The most operations that are left when equal ones are merged. O'Hara and Rudy's cell has about 1,500. */
    private static final int MOST_OPERATIONS = 100_000;

    private record Opened(String name, Object scope) {}

    private final List<Opened> open = new ArrayList<>();
    private final Algebra algebra;
    private int depth;
    private long terms;

    public Inlining(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Returns a definition's value, which is worked out at its first use. A name is unique within its scope. */
    public <T> T once(String name, Object scope, Map<String, T> known, Place use, Supplier<T> definition) {
        T value = known.get(name);
        if (value == null) {
            open(name, scope, use);
            descend(use);
            value = definition.get();
            ascend();
            close();
            known.put(name, value);
        }
        return value;
    }

    /** Opens a definition that is used at the given place. */
    public void open(String name, Place use) {
        open(name, this, use);
    }

    private void open(String name, Object scope, Place use) {
        Opened opened = new Opened(name, scope);
        int first = open.indexOf(opened);
        if (first >= 0) {
            List<String> cycle = open.stream().skip(first).map(Opened::name).toList();
            throw use.error(
                    "'" + name + "' depends on itself, in the cycle " + String.join(" -> ", cycle) + " -> " + name);
        }
        open.add(opened);
    }

    public void close() {
        open.remove(open.size() - 1);
    }

    public void descend(Place place) {
        if (++depth > DEEPEST) {
            throw place.error("expressions and the definitions they use are nested more than " + DEEPEST + " deep");
        }
        count(1, place);
    }

    public void count(long more, Place place) {
        terms += more;
        if (terms > MOST_TERMS) {
            throw place.error("written out, the model has more than " + MOST_TERMS + " terms");
        }
        if (algebra.size() > MOST_OPERATIONS) {
            throw place.error("written out, the model has more than " + MOST_OPERATIONS + " different operations");
        }
    }

    public void ascend() {
        depth--;
    }
}
