package org.abubu;

import org.abubu.internal.glsl.SourceError;

/** A shader does not compile or link. The message gives the user's own file and line, with an excerpt. */
public final class ShaderException extends AbubuException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;

    ShaderException(SourceError error) {
        super(String.valueOf(error.getMessage()));
        file = error.file;
        line = error.line;
    }

    /** Returns the name of the file, shader or include, that holds the first mistake. */
    public String file() {
        return file;
    }

    /** Returns the line of the first mistake, from 1, or 0 if it has none. */
    public int line() {
        return line;
    }
}
