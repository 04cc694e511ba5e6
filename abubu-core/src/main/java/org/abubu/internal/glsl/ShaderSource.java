package org.abubu.internal.glsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.glsl.GlobalVariables.Declarator;
import org.abubu.internal.glsl.GlobalVariables.Statement;
import org.abubu.internal.glsl.GlobalVariables.Token;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.jspecify.annotations.Nullable;

/** An immutable shader in desktop GLSL that knows where each of its lines came from. */
public final class ShaderSource {
    private static final Pattern DISCARD = Pattern.compile("\\bdiscard *;");
    static final Pattern MAIN = Pattern.compile("\\bmain\\b");

    private static final Map<String, ShaderSource> LIBRARY = new ConcurrentHashMap<>();

    private final String name;
    private final String version;
    private final List<SourceLine> lines;
    private final Set<Path> files;
    private final Set<String> parts;

    /** Parsed on first use. A race between threads is harmless: each parses the same lines. */
    private volatile @Nullable List<Statement> statements;

    private ShaderSource(String name, String version, List<SourceLine> lines, Set<Path> files, Set<String> parts) {
        this.name = name;
        this.version = version;
        this.lines = lines;
        this.files = files;
        this.parts = parts;
    }

    /** Expands the includes and translates. Throws {@link SourceError}. */
    public static ShaderSource read(ShaderOrigin origin) {
        Includes expanded = new Includes(origin);
        ShaderLimits.check(expanded.lines);
        EsTranslator translated = new EsTranslator(expanded.lines);
        return new ShaderSource(origin.name(), translated.version, translated.lines, expanded.files, expanded.names);
    }

    /** Returns a shader of src-shaders/core/internal, the same object on each call. */
    public static ShaderSource library(String name) {
        return LIBRARY.computeIfAbsent(name, unused -> read(ShaderOrigin.internal(name)));
    }

    /** Returns the name under which the driver knows one of the user's identifiers. */
    public static String driverName(String name) {
        return name.matches(EsTranslator.FREE_IN_ES) ? EsTranslator.RENAMED + name : name;
    }

    /** Undoes {@link #driverName} throughout a text. */
    public static String userText(String text) {
        return text.replace(EsTranslator.RENAMED, "");
    }

    ShaderSource with(List<SourceLine> changed) {
        return new ShaderSource(name, version, changed, files, parts);
    }

    public String name() {
        return name;
    }

    /** Returns the files on disk that the shader was read from. */
    public Set<Path> files() {
        return Set.copyOf(files);
    }

    /** Returns the text that the driver compiles. */
    public String text() {
        StringBuilder text = new StringBuilder(version).append('\n');
        for (SourceLine line : lines) {
            text.append(line.code()).append('\n');
        }
        return text.toString();
    }

    /** Returns the names of the shader and of everything included or appended. */
    Set<String> parts() {
        Set<String> all = new LinkedHashSet<>(parts);
        lines.stream().filter(line -> line.number() > 0).forEach(line -> all.add(line.file()));
        return all;
    }

    List<SourceLine> lines() {
        return lines;
    }

    /** Returns the first group, or the whole, of every match in the code. */
    public Set<String> find(Pattern pattern) {
        Set<String> found = new LinkedHashSet<>();
        for (SourceLine line : lines) {
            Matcher matcher = pattern.matcher(line.code());
            while (matcher.find()) {
                found.add(matcher.group(Math.min(1, matcher.groupCount())));
            }
        }
        return found;
    }

    public boolean contains(Pattern pattern) {
        return lines.stream().anyMatch(line -> pattern.matcher(line.code()).find());
    }

    public boolean mentions(String word) {
        return contains(Pattern.compile("\\b" + Pattern.quote(word) + "\\b"));
    }

    private List<Statement> statements() {
        List<Statement> known = statements;
        if (known == null) {
            known = GlobalVariables.read(lines);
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

    /** Defines macros ahead of the shader. The caller must have checked the names and values. */
    public ShaderSource define(Map<String, String> macros) {
        if (macros.isEmpty()) {
            return this;
        }
        List<SourceLine> changed = new ArrayList<>();
        macros.forEach((macro, value) -> changed.add(SourceLine.generated("#define " + macro + " " + value)));
        changed.addAll(lines);
        return with(changed);
    }

    /** Appends a file of src-shaders/core/internal, with each key replaced by its value. */
    public ShaderSource append(String template, Map<String, String> replacements) {
        List<SourceLine> changed = new ArrayList<>(lines);
        Pattern keys = Pattern.compile(replacements.isEmpty() ? "(?!)" : String.join("|", replacements.keySet()));
        for (SourceLine line : LineSplitter.of(ShaderOrigin.internal(template))) {
            if (!line.code().isBlank()) {
                changed.add(line.withCode(
                        keys.matcher(line.code()).replaceAll(key -> replacements.getOrDefault(key.group(), ""))));
            }
        }
        return with(changed);
    }

    /** Appends lines without directives, which messages will call by a name. Throws {@link SourceError}. */
    public ShaderSource appendText(String title, String text) {
        List<SourceLine> added = LineSplitter.of(ShaderOrigin.text(title, text));
        ShaderLimits.check(added);
        return with(Stream.concat(lines.stream(), added.stream()).toList());
    }

    /** Replaces every match in the code. */
    public ShaderSource replace(Pattern pattern, Function<MatchResult, String> replacement) {
        return with(lines.stream()
                .map(line -> line.withCode(pattern.matcher(line.code()).replaceAll(replacement)))
                .toList());
    }

    /** Turns scalar uniforms into constants with these literal values, so that the compiler folds them. */
    public ShaderSource fold(Map<String, String> literals) {
        if (literals.isEmpty()) {
            return this;
        }
        List<SourceLine> changed = new ArrayList<>(lines);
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
                String constant = "const %1$s %2$s = %1$s(%3$s)".formatted(variable.type(), variable.name(), literal);
                String uniform = "uniform " + statement.typeText() + " " + GlobalVariables.text(declarator.tokens());
                rewritten.append(folds ? constant : uniform).append("; ");
            }
            if (folded) {
                replace(changed, statement.first(), statement.last(), rewritten.toString());
            }
        }
        return with(changed);
    }

    private static void replace(List<SourceLine> lines, Token first, Token last, String text) {
        for (int i = first.line(); i <= last.line(); i++) {
            SourceLine line = lines.get(i);
            if (!line.isDirective()) {
                String before = i == first.line() ? line.code().substring(0, first.start()) + text : "";
                String after = i == last.line() ? line.code().substring(last.end()) : "";
                lines.set(i, line.withCode(before + after));
            }
        }
    }

    /** Hides the declaration of an input, so that the shader compiles only if it does not use that input. */
    public ShaderSource withoutInput(String input) {
        List<SourceLine> changed = new ArrayList<>(lines);
        statements().stream()
                .flatMap(statement -> statement.declarators().stream())
                .filter(found -> found.variable().storage().equals("in")
                        && found.variable().name().equals(input))
                .map(found -> found.tokens().get(0))
                .forEach(token -> replace(changed, token, token, "abubu_hidden"));
        return with(changed);
    }

    /** Starts a WebGL shader's variables at 0. This moves lines and columns, so take errors from the original. */
    public ShaderSource zeroVariables() {
        return mentions(EsTranslator.RENAMED + "GL_ES") ? with(ZeroedVariables.in(lines)) : this;
    }

    /** Adds the check of loop-guard.glsl at the end of {@code main} and before each {@code discard}. */
    public ShaderSource guardLoops() {
        List<SourceLine> changed = new ArrayList<>();
        changed.add(SourceLine.generated("#extension GL_ARB_shader_atomic_counters : require"));
        for (SourceLine line : lines) {
            String code = MAIN.matcher(line.code()).replaceAll("abubu_main");
            changed.add(line.withCode(DISCARD.matcher(code).replaceAll("{ abubu_checkLoops(); discard; }")));
        }
        changed.add(EsTranslator.firstStatement(changed), SourceLine.generated("void abubu_checkLoops();"));
        return with(changed).append("loop-guard.glsl", Map.of());
    }
}
