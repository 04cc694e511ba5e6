package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.abubu.Grid;
import org.abubu.cli.internal.TargetWords;
import org.abubu.model.Model;
import org.abubu.sim.Settings;

/**
 * The arithmetic of one cell's step, counted in the flat code that the compiler writes for it, with every gate stepped.
 *
 * @param plain sums, products, comparisons and choices, those of the stencil included
 * @param divisions divisions and square roots
 * @param functions exponentials, logarithms and the like
 */
record OperationCount(int variables, int plain, int divisions, int functions) {
    /** About the time for which a division holds its unit, in products. */
    static final int DIVISION = 8;

    /** A reduction of the range, and a polynomial of some eight multiply-adds. */
    static final int FUNCTION = 20;

    private static final Pattern STATEMENT = Pattern.compile("(?m)^ *(?:(?:float|bool) )?([\\w.]+) = (.*);$");
    private static final Pattern NAME = Pattern.compile("\\b[a-z]\\w*");
    private static final Pattern PLAIN =
            Pattern.compile(" ([-+*?<>]|[<>=!]=|&&|\\|\\|) |\\b(accumulate|min|max|abs|sign|floor|ceil)\\(");
    private static final Pattern DIVIDING = Pattern.compile(" / |\\bsqrt\\(");
    private static final Pattern CALL = Pattern.compile("\\b(?!float\\()\\w+\\(");
    private static final Pattern STENCIL = Pattern.compile("\\b(laplacian|diffusion)_\\w+\\.[rgba]");

    static OperationCount of(List<String> words) {
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        TargetWords target = TargetWords.parse(Workload.with(words, "--no-slow-gates --layout channels"));
        try {
            Model model = (Model) target.scenario(quiet);
            Settings settings = target.settings(quiet);
            boolean nine = settings.gridFor(model).stencil() == Grid.Stencil.NINE_POINT;
            return of(model.glsl(settings), model.equations().states().size(), nine ? 11 : 6);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A statement that a later pass of a large model repeats is counted once. */
    static OperationCount of(List<String> passes, int variables, int stencil) {
        Map<String, String> known = new HashMap<>();
        StringBuilder code = new StringBuilder();
        for (String pass : passes) {
            Map<String, String> names = new HashMap<>();
            for (MatchResult statement : STATEMENT.matcher(pass).results().toList()) {
                String value = NAME.matcher(statement.group(2))
                        .replaceAll(name -> names.getOrDefault(name.group(), name.group()));
                if (known.putIfAbsent(value, "value" + known.size()) == null) {
                    code.append(value).append('\n');
                }
                names.put(statement.group(1), Objects.requireNonNull(known.get(value)));
            }
        }
        String rest = DIVIDING.matcher(PLAIN.matcher(code).replaceAll(" ")).replaceAll(" ");
        return new OperationCount(
                variables,
                count(PLAIN, code) + stencil * count(STENCIL, code),
                count(DIVIDING, code),
                count(CALL, rest));
    }

    private static int count(Pattern pattern, CharSequence code) {
        return (int) pattern.matcher(code).results().count();
    }

    int total() {
        return plain + DIVISION * divisions + FUNCTION * functions;
    }

    @Override
    public String toString() {
        return total() + " operations a cell: " + plain + " + " + DIVISION + " × " + divisions + " divisions + "
                + FUNCTION + " × " + functions + " functions";
    }
}
