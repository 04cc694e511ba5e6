package org.abubu.internal.glsl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.GlobalVariables.Token;
import org.abubu.internal.glsl.ZeroValues.Slot;

/**
 * Starts every variable at 0, as WebGL does and desktop drivers do not: locals, globals, {@code out} parameters and
 * outputs. The compiler drops the assignments that nothing reads. Declarations inside macros are not seen.
 */
final class ZeroedVariables {
    private static final Pattern TOKEN = Pattern.compile("\\w++|\\S");
    private static final Pattern DIRECTIVE = Pattern.compile(" *+# *+(\\w*+) *+(\\w*+)(.*+)");
    private static final Set<String> BEFORE_STATEMENT = Set.of("", "{", "}", ";", ":");
    private static final Set<String> PRECISIONS = Set.of("highp", "mediump", "lowp");

    /** A variable, its last token, and whether it has an initialiser. */
    private record Declared(Slot slot, int last, boolean given) {}

    /** The variables of a declaration, and the place of its semicolon. */
    private record Declaration(List<Declared> variables, int end) {}

    /** The depth of braces at an #if, which each of its branches starts from. */
    private record Branch(int depth, boolean dead) {}

    private final List<SourceLine> lines;
    /** A directive is one token, "#". */
    private final List<Token> tokens = new ArrayList<>();

    private final ZeroValues zeros = new ZeroValues();
    private final Map<String, Integer> mentions = new HashMap<>();
    private final Map<Token, String> after = new HashMap<>();
    private final Deque<Branch> branches = new ArrayDeque<>();
    /** Calls macros that hold the statements for globals, so that a global in a dead branch of an #if gives none. */
    private final StringBuilder atStart = new StringBuilder();

    private int depth;

    private ZeroedVariables(List<SourceLine> lines) {
        this.lines = lines;
        for (int i = 0; i < lines.size(); i++) {
            boolean directive = lines.get(i).isDirective();
            if (directive) {
                tokens.add(new Token("#", i, 0, 0));
            }
            for (Matcher found = TOKEN.matcher(lines.get(i).code()); found.find(); ) {
                mentions.merge(found.group(), 1, Integer::sum);
                if (!directive) {
                    tokens.add(new Token(found.group(), i, found.start(), found.end()));
                }
            }
        }
    }

    static List<SourceLine> in(List<SourceLine> lines) {
        ZeroedVariables zeroed = new ZeroedVariables(lines);
        zeroed.read();
        return zeroed.rewritten();
    }

    private String text(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).text() : "";
    }

    private void read() {
        String previous = "";
        for (int at = 0; at < tokens.size(); at++) {
            String word = text(at);
            if (word.equals("#")) {
                directive(lines.get(tokens.get(at).line()).code());
                continue;
            }
            boolean inFor = previous.equals("(") && text(at - 2).equals("for");
            if (word.equals("{") && (text(at - 1).equals("struct") || isBlockName(at - 1))) {
                at = members(at);
            } else if (word.equals("{")) {
                depth++;
            } else if (word.equals("}")) {
                depth = Math.max(0, depth - 1);
            } else if (word.equals("(") && depth == 0 && isName(at - 1)) {
                at = parameters(at);
            } else if (word.equals("out") && depth == 0) {
                zero(declaration(at + 1), true, false);
            } else if (inFor || BEFORE_STATEMENT.contains(previous)) {
                zero(declaration(at), false, inFor);
            }
            previous = text(at);
        }
    }

    private boolean isBlockName(int at) {
        return Set.of("struct", "uniform", "in", "out").contains(text(at - 1));
    }

    private void directive(String code) {
        Matcher parts = DIRECTIVE.matcher(code);
        String name = parts.matches() ? parts.group(1) : "";
        if (name.equals("define")) {
            zeros.define(parts.group(2), parts.group(3).strip());
        } else if (name.startsWith("if")) {
            branches.push(new Branch(depth, parts.group(2).equals("0")));
        } else if (name.matches("else|elif|endif") && !branches.isEmpty()) {
            Branch ended = branches.pop();
            depth = !name.equals("endif") || ended.dead ? ended.depth : depth;
            if (!name.equals("endif")) {
                branches.push(new Branch(ended.depth, false));
            }
        }
    }

    /** Reads the body of a struct or a block, and returns the place of its closing brace. */
    private int members(int open) {
        List<Slot> members = new ArrayList<>();
        boolean certain = true;
        int at = open + 1;
        while (at < tokens.size() && !text(at).equals("}")) {
            Declaration declared = declaration(at);
            declared.variables.forEach(variable -> members.add(variable.slot));
            certain &= !declared.variables.isEmpty();
            at = Math.max(at, declared.end) + 1;
        }
        if (text(open - 2).equals("struct")) {
            zeros.struct(text(open - 1), members, certain);
            zero(variables(text(open - 1), false, at + 1), false, false);
        }
        return at;
    }

    /** Reads a function's parameters, and returns the place of its closing bracket. */
    private int parameters(int open) {
        int close = skip(open, Set.of());
        StringBuilder code = new StringBuilder(text(open - 1).equals("main") ? atStart : "");
        boolean certain = true;
        for (int at = open; at < close; at++) {
            certain &= !text(at).equals("#");
            int type = PRECISIONS.contains(text(at + 1)) ? at + 2 : at + 1;
            if (text(at).equals("out") && zeros.isType(text(type))) {
                int name = text(type + 1).equals("[") ? skip(type + 1, Set.of()) + 1 : type + 1;
                boolean array = name > type + 1 || text(name + 1).equals("[");
                code.append(isName(name) ? zeros.statements(new Slot(text(type), text(name), array)) : "");
            }
        }
        if (certain && text(close + 1).equals("{")) {
            insert(close + 1, code.toString());
        }
        return close;
    }

    private boolean isName(int at) {
        return !text(at).isEmpty() && ShaderOutline.isName(tokens.get(at));
    }

    private Declaration declaration(int start) {
        int type = PRECISIONS.contains(text(start)) ? start + 1 : start;
        if (!zeros.isType(text(type))) {
            return new Declaration(List.of(), start);
        }
        boolean arrays = text(type + 1).equals("[");
        return variables(text(type), arrays, arrays ? skip(type + 1, Set.of()) + 1 : type + 1);
    }

    /** Reads the names after a type. There are none unless the list is well formed, with no directive in it. */
    private Declaration variables(String type, boolean arrays, int first) {
        List<Declared> variables = new ArrayList<>();
        for (int at = first; isName(at); at++) {
            Slot slot = new Slot(type, text(at), arrays || text(at + 1).equals("["));
            boolean unsized = text(at + 2).equals("]");
            int last = text(at + 1).equals("[") ? skip(at + 1, Set.of()) : at;
            boolean given = text(last + 1).equals("=");
            at = given ? skip(last + 1, Set.of(",", ";", "#")) : last + 1;
            variables.add(new Declared(slot, last, given || unsized));
            if (text(at).equals(";")) {
                return new Declaration(variables, at);
            } else if (!text(at).equals(",")) {
                break;
            }
        }
        return new Declaration(List.of(), first);
    }

    /** Returns the place of the first of these words outside brackets or, given none, of the closing bracket. */
    private int skip(int from, Set<String> ends) {
        int open = 0;
        for (int at = from; at < tokens.size(); at++) {
            String word = text(at);
            open += "([".contains(word) ? 1 : ")]".contains(word) ? -1 : 0;
            if (open < 0
                    || word.equals(";")
                    || word.equals("{")
                    || (open == 0 && (ends.isEmpty() || ends.contains(word)))) {
                return at;
            }
        }
        return tokens.size();
    }

    private void zero(Declaration declaration, boolean output, boolean inFor) {
        for (Declared variable : declaration.variables) {
            Slot slot = variable.slot;
            // An output that is never written must stay so, since that is reported as a mistake.
            if (variable.given || mentions.getOrDefault(slot.name(), 0) < 2) {
                continue;
            }
            if (!output && !slot.array() && zeros.isBasic(slot.type())) {
                insert(variable.last, " = " + slot.type() + "(0)");
            } else if (depth == 0) {
                String macro = "abubu_zero" + variable.last;
                insert(declaration.end, "\n#define " + macro + zeros.statements(slot) + "\n");
                atStart.append("\n#ifdef " + macro + "\n" + macro + "\n#endif\n");
            } else if (!inFor) {
                insert(declaration.end, zeros.statements(slot));
            }
        }
    }

    private void insert(int at, String code) {
        after.merge(tokens.get(at), code, String::concat);
    }

    private List<SourceLine> rewritten() {
        List<SourceLine> result = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < lines.size(); i++) {
            String code = lines.get(i).code();
            StringBuilder changed = new StringBuilder();
            int copied = 0;
            for (; next < tokens.size() && tokens.get(next).line() == i; next++) {
                Token token = tokens.get(next);
                changed.append(code, copied, token.end()).append(after.getOrDefault(token, ""));
                copied = token.end();
            }
            result.add(lines.get(i).withCode(changed + code.substring(copied)));
        }
        return result;
    }
}
