package org.abubu.internal.glsl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.glsl.GlobalVariables.Token;
import org.abubu.internal.glsl.ShaderOutline.Body;

/**
 * Refuses a shader that could crash the driver. Drivers write out every macro and call, and walk expressions by
 * recursion on the caller's stack, where an overflow ends the JVM. The sizes here are estimates from the tokens.
 */
final class ShaderLimits {
    private static final int MOST_TOKENS = 2_000_000;
    private static final int DEEPEST = 200;

    /** Mesa 22 overflows a stack of 1 MB at between 1,200 and 1,600. */
    private static final int LONGEST_CHAIN = 1000;

    /** The operators, and the keywords that can nest a statement without brackets. */
    private static final Set<String> OPERATORS = Set.of("+ - * / % < > & | ^ ! ~ ? . = if for while do".split(" "));

    /**
     * The size of a macro, a function or a variable once it is written out.
     *
     * @param copies how often a macro writes out an argument
     * @param chain the most operations or branches that each depend on the one before
     */
    private record Size(long tokens, long copies, int chain) {
        static final Size PLAIN = new Size(1, 1, 0);

        Size max(Size other) {
            return new Size(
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

    private final List<SourceLine> lines;
    private final ShaderOutline outline;
    private final Map<String, Size> sizes = new HashMap<>();
    private int open;

    private ShaderLimits(List<SourceLine> lines) {
        this.lines = lines;
        this.outline = new ShaderOutline(lines);
    }

    static void check(List<SourceLine> lines) {
        ShaderLimits limits = new ShaderLimits(lines);
        limits.measure(new Body(Set.of(), limits.outline.rest));
        limits.outline.functions.forEach(limits::sizeOf);
    }

    private Size sizeOf(Token name) {
        Size size = sizes.get(name.text());
        List<Body> bodies = outline.bodies.get(name.text());
        if (size != null || bodies == null) {
            return size == null ? Size.PLAIN : size;
        }
        if (++open > DEEPEST) {
            throw error(name, "macros and functions use one another more than " + DEEPEST + " deep");
        }
        size = Size.PLAIN;
        sizes.put(name.text(), size); // Within itself a macro is not expanded, and a call is of an overload.
        for (Body body : bodies) {
            size = size.max(measure(body));
        }
        open--;
        sizes.put(name.text(), size);
        return size;
    }

    private Size measure(Body body) {
        Deque<Group> groups = new ArrayDeque<>(List.of(new Group(1, 0)));
        Map<String, Long> uses = new HashMap<>();
        long tokens = 0;
        int longest = 0;
        int exits = 0;
        Size before = Size.PLAIN;
        String previous = "";
        for (Token token : body.tokens()) {
            String text = token.text();
            Group group = groups.element();
            boolean parameter = body.parameters().contains(text);
            Size size = parameter ? Size.PLAIN : sizeOf(token);
            if (parameter) {
                uses.merge(text, group.copies, Long::sum);
            }
            tokens += group.copies * size.tokens;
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
                extend(group, text, previous, size);
            }
            // The driver moves all that follows an early exit into a branch.
            exits += text.equals("return") || text.equals("continue") ? 1 : 0;
            longest = Math.max(longest, exits + groups.element().chain());
            refuseDepth(token, groups.size() - 1, longest);
            before = size;
            previous = text;
        }
        return new Size(tokens, uses.values().stream().reduce(1L, Math::max), longest);
    }

    private void extend(Group group, String text, String previous, Size size) {
        if (text.equals(";") || text.equals(",")) {
            // The driver puts the formula of a variable that is read once in the place where it is read.
            if (outline.mentions.getOrDefault(group.assigned, 0) == 2) {
                sizes.putIfAbsent(group.assigned, new Size(1, 1, group.operators + group.operand));
            }
            group.longest = Math.max(group.longest, group.chain());
            group.assigned = "";
            group.operators = 0;
            group.operand = 0;
        } else if (text.equals("=") && group.assigned.isEmpty()) {
            group.assigned = previous;
        } else {
            group.operators += OPERATORS.contains(text) ? 1 : 0;
            group.operand = Math.max(group.operand, size.chain);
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
