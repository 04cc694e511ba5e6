package org.abubu.internal.glsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.Declarations.Declarator;
import org.abubu.internal.glsl.Declarations.Statement;
import org.abubu.internal.glsl.Declarations.Token;
import org.abubu.internal.glsl.Declarations.Variable;
import org.jspecify.annotations.Nullable;

/** An immutable shader in desktop GLSL that knows where each of its lines came from. */
public final class Source {
    private static final Pattern DISCARD = Pattern.compile("\\bdiscard *;");
    private static final Pattern MAIN = Pattern.compile("\\bmain\\b");

    private final String name;
    private final String version;
    private final List<Line> lines;
    private final Set<Path> files;
    private final Set<String> parts;

    /** Read on first use. Threads that race here only read it twice. */
    private volatile @Nullable List<Statement> statements;

    private Source(String name, String version, List<Line> lines, Set<Path> files, Set<String> parts) {
        this.name = name;
        this.version = version;
        this.lines = lines;
        this.files = files;
        this.parts = parts;
    }

    /** Expands the includes and translates. Throws {@link SourceError}. */
    public static Source read(Origin origin) {
        Includes expanded = new Includes(origin);
        Bulk.check(expanded.lines);
        EsTranslator translated = new EsTranslator(expanded.lines);
        return new Source(origin.name, translated.version, translated.lines, expanded.files, expanded.names);
    }

    /** Returns the name under which the driver knows one of the user's identifiers. */
    public static String driverName(String name) {
        return name.matches(EsTranslator.FREE_IN_ES) ? EsTranslator.RENAMED + name : name;
    }

    /** Undoes {@link #driverName} throughout a text. */
    public static String userText(String text) {
        return text.replace(EsTranslator.RENAMED, "");
    }

    private Source with(List<Line> changed) {
        return new Source(name, version, changed, files, parts);
    }

    public String name() {
        return name;
    }

    /** Returns the files on disk that the shader was read from. */
    public Set<Path> files() {
        return Set.copyOf(files);
    }

    /** Returns what is given to the driver. */
    public String text() {
        StringBuilder text = new StringBuilder(version).append('\n');
        for (Line line : lines) {
            text.append(line.code()).append('\n');
        }
        return text.toString();
    }

    /** Returns the names of the shader and of everything included or appended. */
    public Set<String> parts() {
        Set<String> all = new LinkedHashSet<>(parts);
        lines.stream().filter(line -> line.number() > 0).forEach(line -> all.add(line.file()));
        return all;
    }

    List<Line> lines() {
        return lines;
    }

    /** Returns the first group, or the whole, of every match in the code. */
    public Set<String> find(Pattern pattern) {
        Set<String> found = new LinkedHashSet<>();
        for (Line line : lines) {
            Matcher matcher = pattern.matcher(line.code());
            while (matcher.find()) {
                found.add(matcher.group(Math.min(1, matcher.groupCount())));
            }
        }
        return found;
    }

    private List<Statement> statements() {
        List<Statement> known = statements;
        if (known == null) {
            known = Declarations.read(lines);
            statements = known;
        }
        return known;
    }

    /** Returns the global variables with this storage word, under the user's names. */
    public List<Variable> declared(String storage) {
        return statements().stream()
                .flatMap(statement -> statement.declarators().stream())
                .map(Declarator::variable)
                .filter(variable -> variable.storage().equals(storage))
                .map(v -> new Variable(storage, v.type(), userText(v.name()), v.length(), v.initialised()))
                .toList();
    }

    /** Defines macros ahead of the shader. The caller vouches for names and values. */
    public Source define(Map<String, String> macros) {
        if (macros.isEmpty()) {
            return this;
        }
        List<Line> changed = new ArrayList<>();
        macros.forEach((macro, value) -> changed.add(Line.generated("#define " + macro + " " + value)));
        changed.addAll(lines);
        return with(changed);
    }

    /** Appends a file of the library, with each key replaced by its value. */
    public Source append(String template, Map<String, String> replacements) {
        List<Line> changed = new ArrayList<>(lines);
        Pattern keys = Pattern.compile(replacements.isEmpty() ? "(?!)" : String.join("|", replacements.keySet()));
        for (Line line : EsTranslator.library(template)) {
            if (!line.code().isBlank()) {
                changed.add(line.withCode(
                        keys.matcher(line.code()).replaceAll(key -> replacements.getOrDefault(key.group(), ""))));
            }
        }
        return with(changed);
    }

    /** Turns scalar uniforms into constants with these literal values, so that the compiler folds them. */
    public Source fold(Map<String, String> literals) {
        if (literals.isEmpty()) {
            return this;
        }
        List<Line> changed = new ArrayList<>(lines);
        List<Statement> all = statements();
        for (int i = all.size() - 1; i >= 0; i--) {
            Statement statement = all.get(i);
            StringBuilder rewritten = new StringBuilder();
            boolean folded = false;
            for (Declarator declarator : statement.declarators()) {
                Variable variable = declarator.variable();
                String literal = literals.get(userText(variable.name()));
                boolean folds = literal != null && variable.storage().equals("uniform");
                folded |= folds;
                rewritten.append(
                        folds
                                ? "const %1$s %2$s = %1$s(%3$s); ".formatted(variable.type(), variable.name(), literal)
                                : "uniform " + statement.typeText() + " " + Declarations.text(declarator.tokens())
                                        + "; ");
            }
            if (folded) {
                replace(changed, statement.first(), statement.last(), rewritten.toString());
            }
        }
        return with(changed);
    }

    private static void replace(List<Line> lines, Token first, Token last, String text) {
        for (int i = first.line(); i <= last.line(); i++) {
            Line line = lines.get(i);
            if (!line.isDirective()) {
                lines.set(
                        i,
                        line.withCode((i == first.line() ? line.code().substring(0, first.start()) + text : "")
                                + (i == last.line() ? line.code().substring(last.end()) : "")));
            }
        }
    }

    /** Hides the declaration of an input, so that the shader then compiles only if it does not use it. */
    public Source withoutInput(String input) {
        List<Line> changed = new ArrayList<>(lines);
        statements().stream()
                .flatMap(statement -> statement.declarators().stream())
                .filter(found -> found.variable().storage().equals("in")
                        && found.variable().name().equals(input))
                .map(found -> found.tokens().get(0))
                .forEach(token -> replace(changed, token, token, "abubu_hidden"));
        return with(changed);
    }

    /** Adds the check of loop-guard.glsl at every way out of the shader. */
    public Source guardLoops() {
        List<Line> changed = new ArrayList<>();
        changed.add(Line.generated("#extension GL_ARB_shader_atomic_counters : require"));
        for (Line line : lines) {
            String code = MAIN.matcher(line.code()).replaceAll("abubu_main");
            changed.add(line.withCode(DISCARD.matcher(code).replaceAll("{ abubu_checkLoops(); discard; }")));
        }
        changed.add(EsTranslator.firstStatement(changed), Line.generated("void abubu_checkLoops();"));
        return with(changed).append("internal/loop-guard.glsl", Map.of());
    }
}
