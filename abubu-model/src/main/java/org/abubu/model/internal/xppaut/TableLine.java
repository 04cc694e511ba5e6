package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/**
 * What a {@code table} line gives: values at evenly spaced points, from a formula of {@code t} or from a file.
 *
 * @param entries the file's numbers, or none if there is a formula
 */
record TableLine(int size, double low, double high, Interpolation interpolation, Optional<Entries> entries) {
    /** What lies between two points. */
    enum Interpolation {
        LINEAR,
        /** The value at the point below. */
        STEP,
        /** The cubic through the four nearest points, and a line in the first and the last interval. */
        CUBIC
    }

    /** Float32 still tells one point from the next. */
    private static final int MOST_POINTS = 1 << 22;

    private static final Pattern HEAD = Pattern.compile("([^\\s\\h%]++)[\\s\\h]*+");
    private static final Pattern FORMULA = Pattern.compile("%" + "[\\s\\h]*+([^\\s\\h]++)".repeat(3) + "[\\s\\h]++");
    private static final Pattern FILE = Pattern.compile("\"([^\"]++)\"|([^\"]++)");
    private static final String FORMS = "expected table name % points first last formula, or table name file";

    /** Reads what follows the command, and defines the table as a function of one argument. */
    static void read(
            LocatedText text,
            OdeDeclarations file,
            ModelFiles files,
            Warnings warnings,
            Function<LocatedText, Expr> parser) {
        Matcher head = HEAD.matcher(text.string);
        if (!head.lookingAt()) {
            throw text.error(FORMS);
        }
        LocatedText name = Statements.name(text.group(head, 1));
        LocatedText rest = text.from(head.end());
        Matcher form = FORMULA.matcher(rest.string);
        if (form.lookingAt()) {
            List<LocatedText> sizes = List.of(rest.group(form, 1), rest.group(form, 2), rest.group(form, 3));
            file.define(Kind.FUNCTION, name, List.of("t"), parser.apply(rest.from(form.end())));
            file.tables.put(name.string, of(sizes, Interpolation.LINEAR));
        } else if (rest.string.startsWith("@")) {
            throw UnsupportedFeatures.of("tables of two dimensions (@)", rest.place());
        } else if (!rest.string.startsWith("%") && form.usePattern(FILE).matches()) {
            ModelSource source = files.openData(form.group(form.group(1) != null ? 1 : 2), rest.place());
            file.define(Kind.FUNCTION, name, List.of("t"), Expr.number(0).at(name.place()));
            file.tables.put(name.string, file.tableFiles.computeIfAbsent(source, unread -> read(source, warnings)));
        } else {
            throw rest.error(FORMS);
        }
    }

    private static TableLine of(List<LocatedText> sizes, Interpolation interpolation) {
        double size = number(sizes.get(0), "the number of points");
        if (size < 2 || size > MOST_POINTS || size % 1 != 0) {
            throw sizes.get(0).error("a table has a whole number of points, from 2 to " + MOST_POINTS);
        }
        double low = number(sizes.get(1), "the first point");
        double high = number(sizes.get(2), "the last point");
        if (!(low < high) || Double.isInfinite(high - low)) {
            throw sizes.get(2).error("a table's last point must lie above its first");
        }
        return new TableLine((int) size, low, high, interpolation, Optional.empty());
    }

    /** The file has one number in each line: the count, the first point, the last point, and then the values. */
    private static TableLine read(ModelSource source, Warnings warnings) {
        Iterator<LocatedText> lines = lines(source);
        List<LocatedText> sizes = new ArrayList<>();
        while (sizes.size() < 3) {
            if (!lines.hasNext()) {
                throw source.error("a table's file starts with three lines: the number of points, the first point and"
                        + " the last point");
            }
            sizes.add(lines.next());
        }
        if (sizes.get(0).string.matches(".*\\d[,;\\s]\\s*[-\\d.].*")) {
            throw sizes.get(0)
                    .error(
                            "a table's file has no columns; write one number in each line: the number of points, the first point, the last point, and then the values");
        }
        Interpolation interpolation = switch (sizes.get(0).string.charAt(0)) {
            case 'i' -> Interpolation.STEP;
            case 's' -> Interpolation.CUBIC;
            default -> Interpolation.LINEAR;
        };
        sizes.set(
                0,
                sizes.get(0).from(interpolation == Interpolation.LINEAR ? 0 : 1).strip());
        TableLine table = of(sizes, interpolation);
        double[] values = new double[table.size];
        for (int i = 0; i < values.length; i++) {
            if (!lines.hasNext()) {
                throw sizes.get(0).error("the table is said to have " + table.size + " values, but the file has " + i);
            }
            values[i] = number(lines.next(), "one value");
        }
        if (lines.hasNext()) {
            warnings.add(lines.next().place(), "the table has its " + table.size + " values, so the rest is not read");
        }
        return new TableLine(table.size, table.low, table.high, interpolation, Optional.of(new Entries(values)));
    }

    /** Returns the lines that hold anything but a comment. */
    private static Iterator<LocatedText> lines(ModelSource source) {
        return Pattern.compile("(?dm)^[^#\\n]++")
                .matcher(source.text())
                .results()
                .map(line -> LocatedText.of(source, line.start(), line.end()).strip())
                .filter(line -> !line.isEmpty())
                .iterator();
    }

    private static double number(LocatedText text, String what) {
        if (!Parser.isNumber(text.string)) {
            throw text.error("expected " + what + ", as a plain number with a decimal point and nothing beside it");
        }
        return ListItem.number(text);
    }

    double spacing() {
        return (high - low) / (size - 1);
    }
}
