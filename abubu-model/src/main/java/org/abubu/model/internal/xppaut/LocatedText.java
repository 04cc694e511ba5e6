package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.BareComparison;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.expr.Place;

/** A piece of a file that still knows where each character came from after lines are joined and arrays written out. */
final class LocatedText {
    private final ModelSource source;
    final String string;
    /** One offset into the source for each character, and one for the end. */
    private final int[] offsets;

    private LocatedText(ModelSource source, String string, int[] offsets) {
        this.source = source;
        this.string = string;
        this.offsets = offsets;
    }

    static LocatedText of(ModelSource source, int from, int to) {
        return new LocatedText(
                source,
                source.text().substring(from, to),
                IntStream.rangeClosed(from, to).toArray());
    }

    static LocatedText join(List<LocatedText> pieces) {
        StringBuilder string = new StringBuilder();
        int[] offsets = new int[pieces.stream().mapToInt(LocatedText::length).sum() + 1];
        for (LocatedText piece : pieces) {
            System.arraycopy(piece.offsets, 0, offsets, string.length(), piece.offsets.length);
            string.append(piece.string);
        }
        return new LocatedText(pieces.get(0).source, string.toString(), offsets);
    }

    /** Other words that stand where this text stands. */
    LocatedText replacedBy(String words) {
        int[] same = new int[words.length() + 1];
        Arrays.fill(same, offsets[0]);
        return new LocatedText(source, words, same);
    }

    /** Returns this text with other words for the first group of each match. */
    LocatedText replaceAll(Pattern pattern, Function<LocatedText, String> words) {
        List<LocatedText> pieces = new ArrayList<>();
        int from = 0;
        for (Matcher found = pattern.matcher(string); found.find(); from = found.end(1)) {
            LocatedText old = group(found, 1);
            String text = words.apply(old);
            pieces.add(slice(from, found.start(1)));
            pieces.add(text.equals(old.string) ? old : old.replacedBy(text));
        }
        pieces.add(from(from));
        return join(pieces);
    }

    int length() {
        return string.length();
    }

    boolean isEmpty() {
        return string.isEmpty();
    }

    LocatedText slice(int from, int to) {
        return new LocatedText(source, string.substring(from, to), Arrays.copyOfRange(offsets, from, to + 1));
    }

    LocatedText from(int from) {
        return slice(from, length());
    }

    LocatedText group(Matcher matcher, int group) {
        return slice(matcher.start(group), matcher.end(group));
    }

    LocatedText strip() {
        int from = 0;
        int to = length();
        while (from < to && Parser.isBlank(string.charAt(from))) {
            from++;
        }
        while (from < to && Parser.isBlank(string.charAt(to - 1))) {
            to--;
        }
        return slice(from, to);
    }

    /** The stripped pieces between separators, without the empty ones. */
    List<LocatedText> split(char separator) {
        List<LocatedText> pieces = new ArrayList<>();
        for (int from = 0; from <= length(); ) {
            int found = string.indexOf(separator, from);
            int to = found < 0 ? length() : found;
            pieces.add(slice(from, to).strip());
            from = to + 1;
        }
        pieces.removeIf(LocatedText::isEmpty);
        return pieces;
    }

    Place place() {
        return place(0);
    }

    Place place(int index) {
        return source.at(offsets[index]);
    }

    ModelException error(String problem) {
        return place().error(problem);
    }

    Expr parse(Consumer<BareComparison> doubts) {
        return Parser.parse(string, this::place, Parser.Grammar.XPPAUT, doubts);
    }
}
