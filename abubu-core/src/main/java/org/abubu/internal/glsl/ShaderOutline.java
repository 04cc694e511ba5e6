package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.GlobalVariables.Token;

/** A shader's tokens, sorted into macros, functions and the rest, from every branch of its conditionals. */
final class ShaderOutline {
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z_]\\w*+|\\.?\\d(?:[\\d.]*+[eE][+-])?[\\w.]*+|\\S");

    /** A macro or a function. Parameters are listed only for a macro, whose arguments are copied to each use. */
    record Body(Set<String> parameters, List<Token> tokens) {}

    /** Overloads and redefinitions share a name. */
    final Map<String, List<Body>> bodies = new LinkedHashMap<>();

    /** The name of each function, where it is defined. */
    final List<Token> functions = new ArrayList<>();

    /** The global declarations, and the conditions of the preprocessor. */
    final List<Token> rest = new ArrayList<>();

    final Map<String, Integer> mentions = new HashMap<>();

    ShaderOutline(List<SourceLine> lines) {
        List<Token> code = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            List<Token> tokens = tokens(lines.get(i), i);
            if (!lines.get(i).isDirective()) {
                code.addAll(tokens);
            } else if (tokens.size() > 2 && tokens.get(1).text().equals("define")) {
                macro(tokens.get(2), tokens.subList(3, tokens.size()));
            } else if (tokens.size() > 2 && tokens.get(1).text().matches("if|elif")) {
                rest.addAll(tokens);
                rest.add(new Token(";", i, 0, 0));
            }
        }
        sort(code);
    }

    static boolean isName(Token token) {
        char first = token.text().charAt(0);
        return first == '_' || Character.isLetter(first);
    }

    private List<Token> tokens(SourceLine line, int index) {
        List<Token> tokens = new ArrayList<>();
        for (Matcher found = TOKEN.matcher(line.code()); found.find(); ) {
            tokens.add(new Token(found.group(), index, found.start(), found.end()));
            mentions.merge(found.group(), 1, Integer::sum);
        }
        return tokens;
    }

    private void macro(Token name, List<Token> after) {
        int body = 0;
        if (!after.isEmpty() && after.get(0).text().equals("(") && after.get(0).start() == name.end()) {
            body = after.stream().map(Token::text).toList().indexOf(")") + 1;
        }
        List<String> parameters = after.subList(0, body).stream()
                .filter(ShaderOutline::isName)
                .map(Token::text)
                .toList();
        add(name, new Body(Set.copyOf(parameters), after.subList(body, after.size())));
    }

    private void sort(List<Token> code) {
        int from = 0;
        int name = -1;
        for (int i = 0; i < code.size(); i++) {
            String text = code.get(i).text();
            if (text.equals("{") && name >= 0 && code.get(i - 1).text().equals(")")) {
                int end = closing(code, i);
                functions.add(code.get(name));
                add(code.get(name), new Body(Set.of(), code.subList(i, end)));
                i = end - 1;
                from = end;
                name = -1;
            } else if (text.equals("(") && name < 0 && i > 0) {
                name = i - 1;
            } else if (text.equals(";") || i == code.size() - 1) {
                rest.addAll(code.subList(from, i + 1));
                from = i + 1;
                name = -1;
            }
        }
    }

    private static int closing(List<Token> code, int open) {
        int end = open + 1;
        for (int depth = 1; depth > 0 && end < code.size(); end++) {
            String text = code.get(end).text();
            depth += text.equals("{") ? 1 : text.equals("}") ? -1 : 0;
        }
        return end;
    }

    private void add(Token name, Body body) {
        if (isName(name)) {
            bodies.computeIfAbsent(name.text(), unused -> new ArrayList<>()).add(body);
        }
    }
}
