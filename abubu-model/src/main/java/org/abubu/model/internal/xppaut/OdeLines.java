package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Warnings;

/** Cuts a file into statements: joins continued lines, drops comments, follows includes and stops at {@code done}. */
final class OdeLines {
    private static final Pattern INCLUDE = Pattern.compile("#include\\s++(\\S.*)");
    private static final Pattern INCLUDE_IN_CAPITALS = Pattern.compile("(?i)#include\\s++[^\\s.]*+\\.\\S++");
    private static final Pattern DONE = Pattern.compile("(?i)(?:d|do|don|done)[.;]?");
    private static final Pattern WORD_WITH_D = Pattern.compile("(?i)d[^\\s=/'(\\[]*+(?:\\s++[^=/'(\\s].*)?");

    private final ModelFiles files;
    private final Warnings warnings;
    private final Set<ModelSource> included = new HashSet<>();
    private final List<LocatedText> statements = new ArrayList<>();

    private OdeLines(ModelFiles files, Warnings warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /** The statements, with arrays not yet written out. The two {@code %} lines around a block are among them. */
    static List<LocatedText> read(ModelFiles files, Warnings warnings) {
        OdeLines lines = new OdeLines(files, warnings);
        lines.included.add(files.main);
        lines.read(files.main);
        lines.read(files.conditions);
        return lines.statements;
    }

    private void read(ModelSource source) {
        String all = source.text();
        List<LocatedText> pieces = new ArrayList<>();
        for (int from = 0; from <= all.length(); ) {
            int end = all.indexOf('\n', from);
            int to = end < 0 ? all.length() : end;
            LocatedText line = LocatedText.of(source, from, to);
            from = to + 1;
            int backslash = continuation(line, pieces.isEmpty(), from);
            pieces.add(backslash < 0 ? line : line.slice(0, backslash));
            if (backslash < 0 || end < 0) {
                if (!accept(LocatedText.join(pieces).strip())) {
                    return;
                }
                pieces.clear();
            }
        }
    }

    /** XPPAUT joins at a backslash anywhere. In a comment we join only at a final backslash. */
    private int continuation(LocatedText line, boolean first, int next) {
        String string = line.string;
        int backslash = string.indexOf('\\');
        if (first && backslash >= 0 && INCLUDE.matcher(string.strip()).matches()) {
            return -1; // A path as Windows writes it.
        }
        boolean comment =
                (first && string.stripLeading().matches("(?s)[\"%].*")) || string.lastIndexOf('#', backslash) >= 0;
        if (backslash >= 0 && comment && !string.stripTrailing().endsWith("\\")) {
            String all = line.place().source().text();
            if (next < all.length() && "#\"\n".indexOf(all.charAt(next)) < 0) {
                warnings.add(
                        line.place(backslash),
                        "the next line is read; XPPAUT would join it to this comment because of the backslash");
            }
            return -1;
        }
        return backslash;
    }

    /** Returns whether the file goes on. */
    private boolean accept(LocatedText line) {
        String string = line.string;
        Matcher include = INCLUDE.matcher(string);
        if (include.matches()) {
            LocatedText name = line.group(include, 1);
            ModelSource source = files.open(name.string.replace("\"", ""), name.place());
            if (!included.add(source)) {
                throw name.error("this file is included twice, or includes itself");
            }
            read(source);
            return true;
        }
        if (INCLUDE_IN_CAPITALS.matcher(string).matches()) {
            warnings.add(line.place(), "this line is a comment; to read the file, write #include in lower case");
        }
        if (string.equals("#done") && !line.place().source().equals(files.main)) {
            return false;
        }
        LocatedText statement = withoutComment(line);
        if (statement.isEmpty() || string.startsWith("\"")) {
            return true;
        }
        if (DONE.matcher(statement.string).matches()) {
            return false;
        }
        if (WORD_WITH_D.matcher(statement.string).matches()) {
            warnings.add(line.place(), "the file ends here: XPPAUT takes any command that starts with d for 'done'");
            return false;
        }
        statements.add(statement);
        return true;
    }

    /** In an integral, {@code #} is a convolution. */
    private static LocatedText withoutComment(LocatedText line) {
        int hash = line.string.indexOf('#');
        Matcher integral = IntegralCalls.INTEGRAL.matcher(line.string);
        while (hash >= 0 && integral.find() && integral.start() < hash) {
            hash = hash < integral.end() ? line.string.indexOf('#', integral.end()) : hash;
        }
        return hash < 0 ? line : line.slice(0, hash).strip();
    }
}
