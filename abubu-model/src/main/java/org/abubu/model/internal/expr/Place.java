package org.abubu.model.internal.expr;

import org.abubu.ModelException;

/** One character of a source. */
public record Place(ModelSource source, int offset) {
    public int line() {
        return source.line(offset);
    }

    public ModelException error(String problem) {
        return source.error(problem, offset);
    }

    /** A one-line warning that starts with the file and line. */
    public String warning(String remark) {
        return source.name() + ":" + line() + ": " + remark;
    }
}
