package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;

/**
 * A line {@code markov z 2} and the rows of rates below it. The chain's variable is a state with no rate, which may make
 * one transition at the end of each step.
 *
 * @param rates row by row, from the row's state to the column's
 */
record MarkovChain(LocatedText name, int size, List<Expr> rates) {
    private static final Pattern COMMAND = Pattern.compile("(?i)ma\\w*+\\s++[^=/'(\\s]");
    private static final Pattern HEAD = Pattern.compile("([^\\s{]++)\\s++(\\d{1,9})\\s*+");
    private static final Pattern ENTRY = Pattern.compile("\\{([^{}]*+)}[\\s,]*+");
    private static final int MOST_STATES = 100;

    /** Joins the rows of each chain to its first line, so that an array repeats them together. */
    static List<LocatedText> joinRows(List<LocatedText> lines) {
        List<List<LocatedText>> statements = new ArrayList<>();
        boolean inChain = false;
        for (LocatedText line : lines) {
            if (!inChain || !line.string.startsWith("{")) {
                statements.add(new ArrayList<>());
                inChain = COMMAND.matcher(line.string).lookingAt();
            }
            statements.get(statements.size() - 1).add(line);
        }
        return statements.stream().map(LocatedText::join).toList();
    }

    static MarkovChain read(LocatedText text, Function<LocatedText, Expr> parser) {
        Matcher found = HEAD.matcher(text.string);
        int size = found.lookingAt() ? Integer.parseInt(found.group(2)) : 0;
        if (size < 2 || size > MOST_STATES) {
            throw text.error("expected markov name count, with 2 to " + MOST_STATES + " states");
        }
        LocatedText name = Statements.name(text.group(found, 1));
        List<Expr> rates = new ArrayList<>();
        int from = found.end();
        for (found.usePattern(ENTRY); found.region(from, text.length()).lookingAt(); from = found.end()) {
            LocatedText rate = text.group(found, 1).strip();
            boolean diagonal = rates.size() % (size + 1) == 0;
            if (!diagonal && Parser.isNumber(rate.string) && Double.parseDouble(rate.string) < 0) {
                throw rate.error("the rate of a transition cannot be negative");
            }
            rates.add(diagonal ? Expr.number(0).at(rate.place()) : parser.apply(rate));
        }
        if (from < text.length() || rates.size() != size * size) {
            throw name.error("expected " + size + " lines below this one, each with " + size + " rates in braces, as in"
                    + " {0} {alpha}");
        }
        return new MarkovChain(name, size, rates);
    }

    /** Refuses a start that is none of the chain's states, from which it would never move. */
    void checkStart(Expr start) {
        if (start.isNumber() && (start.value() % 1 != 0 || start.value() < 0 || start.value() >= size)) {
            throw name.error("'" + name.string + "' must start from a whole number from 0 to " + (size - 1));
        }
    }

    /** @param draw a uniform draw of the chain's own */
    StateEvent event(Algebra algebra, UnaryOperator<Expr> resolver, Expr draw) {
        Expr state = algebra.name(name.string);
        Expr zero = algebra.number(0);
        // For each target, the rate from the present state into it and all targets before it.
        List<Expr> present = new ArrayList<>();
        Expr leaving = zero;
        for (int to = 0; to < size; to++) {
            Expr rate = zero;
            for (int from = 0; from < size; from++) {
                Expr own = resolver.apply(rates.get(from * size + to));
                rate = own.is(0)
                        ? rate
                        : algebra.make(Op.IF, algebra.make(Op.EQ, state, algebra.number(from)), own, rate);
            }
            leaving = algebra.add(leaving, rate);
            present.add(leaving);
        }
        // The event follows the step, and the middle of the step stands best for the whole of it.
        Expr step = algebra.name(Reserved.STEP_LENGTH);
        Expr middle = algebra.sub(algebra.name(Reserved.TIME), algebra.mul(0.5, step));
        List<Expr> sums = algebra.substitute(present, Map.of(Reserved.TIME, middle));
        Expr total = sums.get(size - 1);
        Expr expected = algebra.mul(total, step);
        Expr leaves = algebra.make(Op.NEG, algebra.make(Op.EXPM1, algebra.make(Op.NEG, expected)));
        Expr next = state;
        for (int to = size - 1; to >= 0; to--) {
            Expr chosen = algebra.make(Op.LT, algebra.mul(draw, total), algebra.mul(leaves, sums.get(to)));
            next = algebra.make(Op.IF, chosen, algebra.number(to), next);
        }
        Expr atStart = algebra.make(Op.LE, algebra.name(Reserved.TIME), zero);
        return new StateEvent(
                StateEvent.Trigger.ZERO, atStart, Map.of(name.string, next), Optional.of(leaving), name.place());
    }
}
