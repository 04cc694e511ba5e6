package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Integrals;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/** Reads Volterra integrals: {@code int{f}}, the convolution {@code int{k#f}}, and either with a singular {@code int[mu]}. */
final class IntegralCalls {
    /** The function that an integral is rewritten as. Its arguments are mu, any kernel, and the integrand. */
    static final String CALL = "volterra__";
    /** The keys of the scope under which an integrand finds its two times. */
    static final String PRESENT = "$present";

    static final String EARLIER = "t'";
    static final Pattern INTEGRAL =
            Pattern.compile("(?i)\\bint\\s*+(?:\\[([^\\[\\]]*+)]\\s*+)?\\{([^{}#]*+)(?:#([^{}#]*+))?}");
    private static final Pattern OPENING = Pattern.compile("(?i)\\bint\\s*+(?:\\[[^\\]]{0,30}]\\s*+)?\\{");

    private final Algebra algebra;
    private final OdeDeclarations file;
    private final List<String> states;
    private final double start;
    private final Warnings warnings;

    IntegralCalls(Algebra algebra, OdeDeclarations file, List<String> states, double start, Warnings warnings) {
        this.warnings = warnings;
        this.algebra = algebra;
        this.file = file;
        this.states = states;
        this.start = start;
    }

    /** Rewrites the integrals of a line as calls, before their brackets can be taken for subscripts. */
    static LocatedText asCalls(LocatedText line) {
        List<LocatedText> pieces = new ArrayList<>();
        Matcher found = INTEGRAL.matcher(line.string);
        int from = 0;
        while (!line.string.startsWith("%") && found.find()) {
            LocatedText here = line.slice(found.start(), found.end());
            String mu = found.group(1) == null ? "0" : found.group(1).strip();
            if (!Parser.isNumber(mu) || !(Double.parseDouble(mu) >= 0 && Double.parseDouble(mu) < 1)) {
                throw here.error("the mu of int[mu] must be a plain number, at least 0 and below 1");
            }
            pieces.addAll(List.of(
                    line.slice(from, found.start()), here.replacedBy(CALL + "(" + mu + ",("), line.group(found, 2)));
            if (found.group(3) != null) {
                pieces.addAll(List.of(line.from(found.end(2)).replacedBy("),("), line.group(found, 3)));
            }
            pieces.add(line.from(found.end() - 1).replacedBy("))"));
            from = found.end();
        }
        pieces.add(line.from(from));
        LocatedText rewritten = LocatedText.join(pieces);
        Matcher left = OPENING.matcher(rewritten.string);
        if (!line.string.startsWith("%") && left.find()) {
            throw rewritten
                    .place(left.start())
                    .error("expected int{formula} or int{kernel#formula}, with no other integral inside");
        }
        return rewritten;
    }

    /** @param resolver looks up the names in a formula, given the values of t and t' */
    Expr make(Expr call, BiFunction<Expr, Map<String, Expr>, Expr> resolver) {
        if (call.args().size() < 2) {
            throw call.error("expected int{formula}");
        }
        // Until the end, the run's time stands for the earlier time, since fixed quantities already use it.
        Expr time = algebra.name(Reserved.TIME);
        Expr present = algebra.name(PRESENT);
        Expr earlier = algebra.add(time, algebra.number(start));
        Expr integrand;
        if (call.args().size() == 2) {
            Expr now = algebra.add(present, algebra.number(start));
            integrand = resolver.apply(call.arg(1), Map.of(PRESENT, now, EARLIER, earlier));
        } else {
            Expr kernel = resolver.apply(call.arg(1), Map.of(PRESENT, present));
            if (Expr.any(List.of(kernel), node -> node.equals(time) || states.contains(node.name()))) {
                throw call.error("the kernel before # may use t and parameters, but no variable, and no fixed quantity"
                        + " that changes");
            }
            if (Expr.names(List.of(call.arg(2))).contains("t")) {
                warnings.add(call.place(), "after #, t is the earlier time; XPPAUT would take the present one");
            }
            integrand = algebra.mul(
                    algebra.substitute(kernel, Map.of(PRESENT, algebra.sub(present, time))),
                    resolver.apply(call.arg(2), Map.of(PRESENT, earlier, EARLIER, earlier)));
        }
        if (Expr.any(List.of(integrand), this::isUnfit)) {
            throw call.error("an integrand cannot use noise, a delay, a spatial term, an unknown of solv or another"
                    + " integral; give an inner integral a variable of its own, as in z(t)=int{u}");
        }
        Map<String, Expr> past = new HashMap<>(Map.of(PRESENT, time, Reserved.TIME, Integrals.pastTime(algebra)));
        for (int i = 0; i < states.size(); i++) {
            past.put(states.get(i), Integrals.past(algebra, i));
        }
        return Integrals.of(
                algebra,
                call.arg(0).value(),
                algebra.substitute(integrand, past),
                algebra.substitute(integrand, Map.of(PRESENT, time)));
    }

    private boolean isUnfit(Expr node) {
        return node.isRandom()
                || node.isSpatial()
                || Recalls.is(node)
                || (node.op() == Op.NAME
                        && file.values
                                .exact(node.name())
                                .filter(found -> found.kind() == Kind.UNKNOWN)
                                .isPresent());
    }
}
