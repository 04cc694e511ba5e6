package org.abubu.model.internal.expr;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Excerpt;

/** The text of a model file or a formula, with {@code \n} line ends, kept so that errors can quote it. */
public final class ModelSource {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    public ModelSource(String name, String text) {
        this.name = name;
        this.text = text;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Place at(int offset) {
        return new Place(this, Math.max(0, Math.min(offset, text.length())));
    }

    /** The place of a line and a column, both from 1. */
    public Place at(int line, int column) {
        return at(lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)] + Math.max(0, column - 1));
    }

    /** A mistake that belongs to the whole file. */
    public ModelException error(String problem) {
        return new ModelException(Excerpt.printable(problem), name, 0, 0, "");
    }

    int line(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    ModelException error(String problem, int offset) {
        int line = line(offset);
        int start = lineStarts[line - 1];
        int end = line < lineStarts.length ? lineStarts[line] - 1 : text.length();
        return new ModelException(
                Excerpt.printable(problem), name, line, offset - start + 1, text.substring(start, end));
    }
}
