package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Names;

/** Rewords a driver's log in the user's terms. Mesa drops the file of {@code #line}, so each line records it. */
public final class DriverLog {
    private static final int MOST_ERRORS = 3;
    private static final int MOST_CANDIDATES = 6;
    private static final Pattern CANDIDATES = Pattern.compile("candidates are:((?:\\n[\\d:()]++ error: {2}.*+)++)");

    private static final Pattern MESA =
            Pattern.compile("\\d+:(?<line>\\d{1,9})\\((?<column>\\d{1,9})\\): (?:preprocessor )?error: *(?<text>.*)");
    private static final Pattern NVIDIA =
            Pattern.compile("\\d+\\((?<line>\\d{1,9})\\)(?<column>) *: (?:fatal )?error \\w+: *(?<text>.*)");
    private static final Pattern AMD_INTEL_APPLE =
            Pattern.compile("ERROR: \\d+:(?<line>\\d{1,9}):(?<column>) *(?<text>.*)");

    private static final Pattern QUOTED = Pattern.compile("[`'\"](\\w+)['\"]");
    private static final Pattern UNDECLARED =
            Pattern.compile("(?i)undeclared|undefined variable|no function with name");
    private static final Pattern IDENTIFIER = Pattern.compile("\\b[A-Za-z_]\\w*");

    private DriverLog() {}

    /** Explains why the source did not compile. Only the first error of a line is kept: the rest follow from it. */
    public static SourceError explain(ShaderSource source, String log) {
        List<SourceError> errors = new ArrayList<>();
        int last = source.lines().size() - 1;
        int previous = -1;
        for (String entry : withCandidates(log).lines().map(String::strip).toList()) {
            for (Pattern style : List.of(MESA, NVIDIA, AMD_INTEL_APPLE)) {
                Matcher matcher = style.matcher(entry);
                if (!matcher.matches() || last < 0 || errors.size() == MOST_ERRORS) {
                    continue;
                }
                // The driver counts from 1 and sees the #version line first.
                int index = Math.min(Integer.parseInt(matcher.group("line")) - 2, last);
                if (index != previous && (errors.isEmpty() || isUsers(source, index))) {
                    errors.add(explain(source, index, matcher.group("column"), matcher.group("text")));
                }
                previous = index;
            }
        }
        if (errors.isEmpty()) {
            return whole(source, log.strip());
        }
        String message = errors.stream().map(SourceError::getMessage).collect(Collectors.joining("\n"));
        return new SourceError(message, errors.get(0).file, errors.get(0).line);
    }

    /** An error in a line of ours only follows from one in the user's code, such as a formula that the line encloses. */
    private static boolean isUsers(ShaderSource source, int index) {
        return index >= 0 && !source.lines().get(index).physical().get(0).contains("abubu_");
    }

    /** Mesa lists the forms of a function as errors of their own. This joins the first few to the error of the call. */
    private static String withCandidates(String log) {
        return CANDIDATES.matcher(log).replaceAll(found -> {
            List<String> forms = found.group(1)
                    .strip()
                    .lines()
                    .map(line -> line.replaceFirst(".*error: +", ""))
                    .toList();
            return Matcher.quoteReplacement("candidates are "
                    + forms.stream().limit(MOST_CANDIDATES).collect(Collectors.joining(", "))
                    + (forms.size() > MOST_CANDIDATES ? " and others" : ""));
        });
    }

    /** Reports a problem that has no line. */
    public static SourceError whole(ShaderSource source, String problem) {
        return new SourceError(source.name() + ": " + ShaderSource.userText(problem), source.name(), 0);
    }

    /** Reports a problem at the first line that mentions a name. */
    public static SourceError atName(ShaderSource source, String name, String problem) {
        Pattern word = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
        for (SourceLine line : source.lines()) {
            Matcher matcher = word.matcher(ShaderSource.userText(line.code()));
            if (line.number() > 0 && matcher.find()) {
                return SourceError.at(line, matcher.start(), problem);
            }
        }
        return whole(source, problem);
    }

    private static SourceError explain(ShaderSource source, int index, String column, String driverText) {
        String problem = ShaderSource.userText(driverText).replace('`', '\'').strip();
        SourceLine line = source.lines().get(Math.max(0, index));
        if (index < 0 || line.number() == 0) {
            return whole(source, problem);
        }
        String code = ShaderSource.userText(line.code());
        int offset = column.isEmpty() ? code.length() - code.stripLeading().length() : offset(code, column);
        Matcher quoted = QUOTED.matcher(problem);
        if (quoted.find()) {
            String name = quoted.group(1);
            Matcher use = Pattern.compile("\\b" + name + "\\b").matcher(code);
            if (use.find()) {
                offset = use.start();
            }
            if (UNDECLARED.matcher(problem).find()) {
                problem = "'" + name + "' is not declared" + Names.didYouMean(name, identifiers(source));
            }
        }
        if (problem.startsWith("syntax error")
                && index > 0
                && code.substring(0, offset).isBlank()) {
            SourceLine before = source.lines().get(index - 1);
            if (!before.isDirective() && before.code().stripTrailing().matches(".*[\\w.)\\]]")) {
                return SourceError.at(before, before.code().stripTrailing().length(), "a ';' seems to be missing here");
            }
        }
        return SourceError.at(line, offset, problem);
    }

    /** Mesa counts columns after its preprocessor has shrunk each run of spaces to one. */
    private static int offset(String code, String column) {
        int left = Integer.parseInt(column) - 1;
        int at = 0;
        while (at < code.length() && (left > 0 || code.charAt(at) == ' ')) {
            boolean repeated = code.charAt(at) == ' ' && at > 0 && code.charAt(at - 1) == ' ';
            left -= repeated ? 0 : 1;
            at++;
        }
        return at;
    }

    private static Set<String> identifiers(ShaderSource source) {
        Set<String> names = source.find(IDENTIFIER);
        names.removeIf(name -> name.startsWith("abubu_") || name.startsWith("ABUBU_") || name.endsWith("_"));
        return names;
    }
}
