package org.abubu.model.internal.xppaut;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** A {@code special} line: a row of weighted sums over an array of variables, each written out where it is used. */
final class Network {
    /** What the sums need from the rest of the file. */
    interface Parts {
        /** Returns the table of this name, which must have at least so many entries. */
        Lookup table(Expr name, long entries);

        /** Returns the variable or fixed quantity that is defined this many places after the named one. */
        Expr shifted(Expr name, int places);

        Expr call(Expr function, List<Expr> arguments);

        /** Counts work against the limits of a model. */
        void count(long terms);
    }

    /** By kind, its arguments. The kinds that start with f apply a function to the source and the target. */
    private static final Map<String, String> KINDS = Map.of(
            "conv", "ends,count,reach,weights,first",
            "fconv", "ends,count,reach,weights,source,target,function",
            "sparse", "count,inputs,weights,indices,first",
            "fsparse", "count,inputs,weights,indices,source,target,function",
            "mmult", "inputs,count,weights,first",
            "fmmult", "inputs,count,weights,source,target,function");

    private static final int MOST_UNITS = 1_000_000;

    private final Expr call;
    private final String kind;
    private final List<String> roles;

    Network(Expr call) {
        this.call = call;
        kind = call.name().toLowerCase(Locale.ROOT);
        if (call.op() != Op.CALL) {
            throw call.error("expected a network such as conv(even,51,12,w,u0)");
        }
        String arguments = KINDS.get(kind);
        if (arguments == null) {
            throw UnsupportedFeatures.of("network functions of this kind (" + call.name() + ")", call.place());
        }
        roles = List.of(arguments.split(",", -1));
        if (roles.size() != call.args().size()) {
            throw call.error("expected " + kind + "(" + arguments + ")");
        }
        for (String role : roles) {
            Expr given = argument(role);
            boolean counts = List.of("count", "reach", "inputs").contains(role);
            if (counts
                    ? !given.isNumber() || given.value() % 1 != 0 || given.value() > MOST_UNITS
                    : given.op() != Op.NAME) {
                throw given.error("expected " + (counts ? "a whole number up to " + MOST_UNITS : "a name") + " for '"
                        + role + "' in " + kind + "(" + arguments + ")");
            }
        }
    }

    private Expr argument(String role) {
        return call.arg(roles.indexOf(role));
    }

    private int whole(String role) {
        return (int) argument(role).value();
    }

    /** Returns the sum for one unit. As in XPPAUT, it is 0 for a unit that the network lacks. */
    Expr at(long unit, Algebra algebra, Parts parts) {
        Expr sum = algebra.number(0);
        if (unit < 0 || unit >= whole("count")) {
            return sum;
        }
        boolean convolves = roles.contains("reach");
        int inputs = convolves ? 2 * whole("reach") + 1 : whole("inputs");
        long entries = convolves ? inputs : (long) inputs * whole("count");
        Lookup weights = parts.table(argument("weights"), entries);
        for (int k = 0; k < inputs; k++) {
            double entry = (double) (convolves ? k : unit * inputs + k);
            int source = convolves ? neighbour((int) unit + k - whole("reach")) : source(k, entry, entries, parts);
            parts.count(weights.terms());
            if (source >= 0) {
                sum = algebra.add(sum, algebra.mul(weights.entry(entry), term(source, (int) unit, parts)));
            }
        }
        return sum;
    }

    private Expr term(int source, int unit, Parts parts) {
        return roles.contains("function")
                ? parts.call(
                        argument("function"),
                        List.of(parts.shifted(argument("source"), source), parts.shifted(argument("target"), unit)))
                : parts.shifted(argument("first"), source);
    }

    private int source(int k, double entry, long entries, Parts parts) {
        if (!roles.contains("indices")) {
            return k;
        }
        Expr index = parts.table(argument("indices"), entries).entry(entry);
        if (!index.isNumber()) {
            throw argument("indices").error("the table of indices cannot depend on a parameter; use number, not par");
        }
        return (int) index.value();
    }

    /** Returns the unit that stands at a place in or beyond the row, or -1 if none does. */
    private int neighbour(int place) {
        int count = whole("count");
        int mirrored = Math.abs(place);
        return switch (Character.toLowerCase(argument("ends").name().charAt(0))) {
            case 'e' -> mirrored < count ? mirrored : mirrored < 2 * count ? Math.abs(2 * count - 2 - mirrored) : -1;
            case 'p' -> Math.floorMod(place, count);
            case 'z' -> place < count ? place : -1;
            default -> throw argument("ends").error("the ends of a convolution are even, periodic or zero");
        };
    }
}
