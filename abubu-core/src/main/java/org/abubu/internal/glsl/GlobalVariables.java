package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a shader's global {@code uniform}, {@code in} and {@code out} declarations, in every branch of its
 * conditionals. The driver reports only the uniforms that survive optimisation, so its report cannot tell an unused
 * uniform from a typo.
 */
public final class GlobalVariables {
    /** The length of a variable that is not an array. */
    public static final int SCALAR = 0;

    /** The length of an array whose size is not a plain number. */
    public static final int UNKNOWN_LENGTH = -1;

    private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\S");
    private static final Set<String> STORAGE = Set.of("uniform", "in", "out");
    private static final Set<String> PRECISIONS = Set.of("highp", "mediump", "lowp");

    /** One declared variable. The type is the word that the shader uses. */
    public record Variable(String storage, String type, String name, int length, boolean initialised) {}

    record Token(String text, int line, int start, int end) {}

    /** A variable with the tokens from its name to the next comma. */
    record Declarator(Variable variable, List<Token> tokens) {}

    /** A whole declaration, from its storage word to its semicolon. */
    record Statement(Token first, Token last, String typeText, List<Declarator> declarators) {}

    private GlobalVariables() {}

    static List<Statement> read(List<SourceLine> lines) {
        List<Statement> statements = new ArrayList<>();
        List<Token> pending = new ArrayList<>();
        int depth = 0;
        for (int i = 0; i < lines.size(); i++) {
            Matcher matcher =
                    TOKEN.matcher(lines.get(i).isDirective() ? "" : lines.get(i).code());
            while (matcher.find()) {
                String text = matcher.group();
                if (!pending.isEmpty() || (depth == 0 && STORAGE.contains(text))) {
                    pending.add(new Token(text, i, matcher.start(), matcher.end()));
                }
                depth = Math.max(0, depth + nesting(text));
                if (text.equals("{")) {
                    pending.clear(); // An interface block, or a struct declared in place.
                } else if (text.equals(";") && !pending.isEmpty()) {
                    statements.add(statement(List.copyOf(pending)));
                    pending.clear();
                }
            }
        }
        return statements;
    }

    private static int nesting(String token) {
        return "({[".contains(token) ? 1 : ")}]".contains(token) ? -1 : 0;
    }

    private static Statement statement(List<Token> tokens) {
        int end = tokens.size() - 1;
        int at = end > 1 && PRECISIONS.contains(tokens.get(1).text()) ? 2 : 1;
        int typeStart = at++;
        String type = tokens.get(Math.min(typeStart, end)).text();
        int typeLength = length(tokens, at);
        while (typeLength != SCALAR && at < end && !tokens.get(at - 1).text().equals("]")) {
            at++;
        }
        String typeText = text(tokens.subList(Math.min(typeStart, end), Math.min(at, end)));
        List<Declarator> declarators = new ArrayList<>();
        int depth = 0;
        for (int i = at; i <= end; i++) {
            depth += nesting(tokens.get(i).text());
            if (i > at && (i == end || (depth == 0 && tokens.get(i).text().equals(",")))) {
                List<Token> own = tokens.subList(at, i);
                int length = typeLength != SCALAR ? typeLength : length(own, 1);
                boolean initialised =
                        own.stream().anyMatch(token -> token.text().equals("="));
                Variable variable =
                        new Variable(tokens.get(0).text(), type, own.get(0).text(), length, initialised);
                declarators.add(new Declarator(variable, own));
                at = i + 1;
            }
        }
        return new Statement(tokens.get(0), tokens.get(end), typeText, declarators);
    }

    private static int length(List<Token> tokens, int at) {
        if (at + 2 >= tokens.size() || !tokens.get(at).text().equals("[")) {
            return SCALAR;
        }
        String size = tokens.get(at + 1).text();
        return size.matches("[1-9]\\d{0,5}") && tokens.get(at + 2).text().equals("]")
                ? Integer.parseInt(size)
                : UNKNOWN_LENGTH;
    }

    /** Joins tokens, with no space between tokens that touched, such as the parts of {@code 1e-3}. */
    static String text(List<Token> tokens) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean touches = i == 0
                    || (tokens.get(i - 1).line() == token.line()
                            && tokens.get(i - 1).end() == token.start());
            text.append(touches ? "" : " ").append(token.text());
        }
        return text.toString();
    }
}
