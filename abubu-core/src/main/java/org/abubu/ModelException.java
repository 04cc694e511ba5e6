package org.abubu;

import org.abubu.internal.spi.support.Excerpt;

/** A model file or a formula is wrong, or uses a feature that is not supported. */
public final class ModelException extends AbubuException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final int column;

    /**
     * Describes a mistake at a place.
     *
     * @param line from 1, or 0 if the mistake belongs to the whole file
     * @param column from 1, or 0 if unknown
     * @param lineText the text of that line, shown with a caret under the column
     */
    public ModelException(String problem, String file, int line, int column, String lineText) {
        super(
                line == 0
                        ? file + ": " + problem
                        : file + ":" + line + (column == 0 ? "" : ":" + column) + ": " + problem + "\n"
                                + Excerpt.of(line, column, lineText));
        this.file = file;
        this.line = line;
        this.column = column;
    }

    /** Returns the name of the file. */
    public String file() {
        return file;
    }

    /** Returns the line, from 1, or 0 if the mistake has none. */
    public int line() {
        return line;
    }

    /** Returns the column, from 1, or 0 if the mistake has none. */
    public int column() {
        return column;
    }
}
