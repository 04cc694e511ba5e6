package org.abubu.internal.glsl;

import org.abubu.internal.spi.support.Excerpt;

/** A mistake in a shader, described for its author. The public API turns it into a ShaderException. */
public final class SourceError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String file;
    public final int line;

    SourceError(String message, String file, int line) {
        super(message);
        this.file = file;
        this.line = line;
    }

    /** {@code offset} counts from 0 within the logical line's code; -1 leaves the caret out. */
    static SourceError at(SourceLine where, int offset, String problem) {
        int index = 0;
        int column = offset;
        while (index + 1 < where.physical().size()
                && column >= where.physical().get(index).length() - 1) {
            column -= where.physical().get(index++).length() - 1;
        }
        int number = where.number() + index;
        return new SourceError(
                where.file() + ":" + number + ": " + Excerpt.printable(problem) + "\n"
                        + Excerpt.of(number, column + 1, where.physical().get(index)),
                where.file(),
                number);
    }
}
