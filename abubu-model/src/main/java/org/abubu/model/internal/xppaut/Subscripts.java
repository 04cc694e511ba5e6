package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes out arrays: a line with {@code [1..n]}, or a block between {@code %[1..n]} and {@code %}, once for each j. */
final class Subscripts {
    private static final int MOST_CHARACTERS = 1_000_000;
    private static final Pattern RANGE = Pattern.compile("\\[\\s*+(-?\\d{1,9})\\s*+\\.{2,3}+\\s*+(-?\\d{1,9})\\s*+]");
    private static final Pattern INDEX = Pattern.compile("(-?\\d{1,9})|[jJ](?:([-+*])(-?\\d{1,9}))?");

    /** A statement, whether it is one of an array, and whether it had the array's range in it, which a block's lines lack. */
    record Line(LocatedText text, boolean repeated, boolean ranged) {}

    private final Consumer<Line> reader;
    private long written;

    private Subscripts(Consumer<Line> reader) {
        this.reader = reader;
    }

    static void expand(List<LocatedText> statements, Consumer<Line> reader) {
        Subscripts subscripts = new Subscripts(reader);
        for (Iterator<LocatedText> rest = statements.iterator(); rest.hasNext(); ) {
            LocatedText line = rest.next();
            Matcher range = RANGE.matcher(line.string);
            if (line.string.startsWith("%")) {
                if (range.find() && line.string.substring(1, range.start()).isBlank()) {
                    subscripts.repeat(block(line, rest), range, line);
                }
            } else if (range.find()) {
                LocatedText index = line.from(range.start()).replacedBy("[j]");
                LocatedText general =
                        LocatedText.join(List.of(line.slice(0, range.start()), index, line.from(range.end())));
                subscripts.repeat(List.of(general), range, line);
            } else {
                reader.accept(new Line(substitute(line, OptionalInt.empty()), false, false));
            }
        }
    }

    private static List<LocatedText> block(LocatedText start, Iterator<LocatedText> rest) {
        List<LocatedText> block = new ArrayList<>();
        while (rest.hasNext()) {
            LocatedText line = rest.next();
            if (line.string.startsWith("%")) {
                return block;
            }
            block.add(line);
        }
        throw start.error("this block is never closed by a line with %");
    }

    private void repeat(List<LocatedText> lines, Matcher range, LocatedText header) {
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        boolean ranged = !header.string.startsWith("%");
        long count = Math.abs((long) last - first) + 1;
        written += count * (1 + lines.stream().mapToLong(LocatedText::length).sum());
        if (written > MOST_CHARACTERS) {
            throw header.place(range.start())
                    .error("written out, the arrays have more than " + MOST_CHARACTERS
                            + " characters; for a spatial model use laplacian(u) and a grid");
        }
        for (int i = 0; i < count; i++) {
            int j = first + (last < first ? -i : i);
            lines.forEach(line -> reader.accept(new Line(substitute(line, OptionalInt.of(j)), true, ranged)));
        }
    }

    private static LocatedText substitute(LocatedText line, OptionalInt j) {
        String string = line.string;
        List<LocatedText> pieces = new ArrayList<>();
        int from = 0;
        for (int open = string.indexOf('['); open >= 0; open = string.indexOf('[', from)) {
            int close = string.indexOf(']', open);
            if (close < 0) {
                throw line.place(open).error("this '[' is never closed");
            }
            LocatedText index = line.slice(open, close + 1);
            long value = value(index, j);
            boolean inName =
                    open > 0 && (Character.isLetterOrDigit(string.charAt(open - 1)) || string.charAt(open - 1) == '_');
            if (value < 0 && inName) {
                throw index.error("this subscript comes to " + value + ", which cannot be part of a name");
            }
            pieces.add(line.slice(from, open));
            pieces.add(index.replacedBy(value < 0 ? "(" + value + ")" : Long.toString(value)));
            from = close + 1;
        }
        pieces.add(line.from(from));
        return LocatedText.join(pieces);
    }

    private static long value(LocatedText index, OptionalInt j) {
        Matcher form =
                INDEX.matcher(index.string.substring(1, index.length() - 1).replaceAll("\\s", ""));
        if (!form.matches()) {
            throw index.error("expected one range such as [1..10] in a line, and then [j], [j+1], [j-1], [j*2] or [3]");
        }
        if (form.group(1) != null) {
            return Long.parseLong(form.group(1));
        }
        long base = j.orElseThrow(() -> index.error("j has no value here: the line has no range such as [1..10]"));
        if (form.group(2) == null) {
            return base;
        }
        long operand = Long.parseLong(form.group(3));
        return switch (form.group(2)) {
            case "+" -> base + operand;
            case "-" -> base - operand;
            default -> base * operand;
        };
    }
}
