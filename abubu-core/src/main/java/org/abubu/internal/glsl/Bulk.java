package org.abubu.internal.glsl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.glsl.Declarations.Token;
import org.abubu.internal.glsl.Outline.Body;

/**
 * Refuses a shader that a driver would not survive. Drivers write out every macro and call, and walk expressions by
 * recursion on the caller's stack, where an overflow ends the JVM. The sizes here are estimates from the tokens.
 */
final class Bulk {
    private static final int MOST_TOKENS = 2_000_000;
    private static final int DEEPEST = 200;

    /** Mesa 22 overflows a stack of 1 MB at between 1,200 and 1,600. */
    private static final int LONGEST_CHAIN = 1000;

    /** With the statements that hold another one, which needs no brackets. */
    private static final Set<String> OPERATORS = Set.of("+ - * / % < > & | ^ ! ~ ? . = if for while do".split(" "));

    /**
     * What a name stands for.
     *
     * @param copies how often a macro writes out an argument
     * @param chain the most operations or branches that each depend on the one before
     */
    private record Weight(long tokens, long copies, int chain) {
        static final Weight PLAIN = new Weight(1, 1, 0);

        Weight max(Weight other) {
            return new Weight(
                    Math.max(tokens, other.tokens), Math.max(copies, other.copies), Math.max(chain, other.chain));
        }
    }

    /** The inside of a pair of brackets. */
    private static final class Group {
        final long copies;

        /** The depth of the statement that this block belongs to. */
        final int around;

        /** Each {@code else} holds all the branches after it. */
        int branches;

        String assigned = "";
        int operators;
        int operand;
        int longest;

        Group(long copies, int around) {
            this.copies = copies;
            this.around = around;
        }

        int chain() {
            return depth() + operand;
        }

        int depth() {
            return around + branches + operators;
        }
    }

    private final List<Line> lines;
    private final Outline outline;
    private final Map<String, Weight> weights = new HashMap<>();
    private int open;

    private Bulk(List<Line> lines) {
        this.lines = lines;
        this.outline = new Outline(lines);
    }

    static void check(List<Line> lines) {
        Bulk bulk = new Bulk(lines);
        bulk.weigh(new Body(Set.of(), bulk.outline.rest));
        bulk.outline.functions.forEach(bulk::weightOf);
    }

    private Weight weightOf(Token name) {
        Weight weight = weights.get(name.text());
        List<Body> bodies = outline.bodies.get(name.text());
        if (weight != null || bodies == null) {
            return weight == null ? Weight.PLAIN : weight;
        }
        if (++open > DEEPEST) {
            throw error(name, "macros and functions use one another more than " + DEEPEST + " deep");
        }
        weight = Weight.PLAIN;
        weights.put(name.text(), weight); // Within itself a macro is not expanded, and a call is of an overload.
        for (Body body : bodies) {
            weight = weight.max(weigh(body));
        }
        open--;
        weights.put(name.text(), weight);
        return weight;
    }

    private Weight weigh(Body body) {
        Deque<Group> groups = new ArrayDeque<>(List.of(new Group(1, 0)));
        Map<String, Long> uses = new HashMap<>();
        long tokens = 0;
        int longest = 0;
        int exits = 0;
        Weight before = Weight.PLAIN;
        String previous = "";
        for (Token token : body.tokens()) {
            String text = token.text();
            Group group = groups.element();
            boolean parameter = body.parameters().contains(text);
            Weight weight = parameter ? Weight.PLAIN : weightOf(token);
            if (parameter) {
                uses.merge(text, group.copies, Long::sum);
            }
            tokens += group.copies * weight.tokens;
            if (tokens > MOST_TOKENS) {
                throw error(
                        token,
                        "with its macros and calls written out, the shader has more than " + MOST_TOKENS + " tokens");
            }
            if (text.equals("else")) {
                group.branches++;
            } else if (previous.equals(";") || previous.equals("}")) {
                group.branches = 0;
            }
            if ("({[".contains(text)) {
                int around = text.equals("{") ? group.depth() : 0;
                groups.push(new Group(Math.min(MOST_TOKENS, group.copies * before.copies), around));
                groups.element().operators = before.chain;
            } else if (")}]".contains(text) && groups.size() > 1) {
                groups.pop();
                int inner = text.equals("}") ? 0 : 1 + Math.max(group.longest, group.chain());
                groups.element().operand = Math.max(groups.element().operand, inner);
                groups.element().operators *= text.equals("}") ? 0 : 1;
                groups.element().operators += text.equals("]") ? 1 : 0;
            } else {
                extend(group, text, previous, weight);
            }
            // The driver moves all that follows an early exit into a branch.
            exits += text.equals("return") || text.equals("continue") ? 1 : 0;
            longest = Math.max(longest, exits + groups.element().chain());
            refuseDepth(token, groups.size() - 1, longest);
            before = weight;
            previous = text;
        }
        return new Weight(tokens, uses.values().stream().reduce(1L, Math::max), longest);
    }

    private void extend(Group group, String text, String previous, Weight weight) {
        if (text.equals(";") || text.equals(",")) {
            // The driver puts the formula of a variable that is read once in the place where it is read.
            if (outline.mentions.getOrDefault(group.assigned, 0) == 2) {
                weights.putIfAbsent(group.assigned, new Weight(1, 1, group.operators + group.operand));
            }
            group.longest = Math.max(group.longest, group.chain());
            group.assigned = "";
            group.operators = 0;
            group.operand = 0;
        } else if (text.equals("=") && group.assigned.isEmpty()) {
            group.assigned = previous;
        } else {
            group.operators += OPERATORS.contains(text) ? 1 : 0;
            group.operand = Math.max(group.operand, weight.chain);
        }
    }

    private void refuseDepth(Token token, int brackets, int chain) {
        if (brackets > DEEPEST) {
            throw error(token, "brackets are nested more than " + DEEPEST + " deep");
        }
        if (chain > LONGEST_CHAIN) {
            throw error(
                    token,
                    "more than " + LONGEST_CHAIN + " operations or branches each depend on the one before,"
                            + " which can crash the driver; use a loop, or for a model file the cpu back end");
        }
    }

    private SourceError error(Token token, String problem) {
        return SourceError.at(lines.get(token.line()), token.start(), problem);
    }
}
