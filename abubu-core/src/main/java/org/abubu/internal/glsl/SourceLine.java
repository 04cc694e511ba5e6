package org.abubu.internal.glsl;

import java.util.List;

/**
 * One logical line of a shader, and where it came from.
 *
 * @param number the first physical line's number in its file, from 1
 * @param physical the lines as the user wrote them; more than one if they were joined by backslashes
 * @param code the joined text, with comments turned to spaces so that columns keep their place
 */
record SourceLine(String file, int number, List<String> physical, String code) {
    static SourceLine generated(String code) {
        return new SourceLine("<generated>", 0, List.of(code), code);
    }

    SourceLine withCode(String changed) {
        return new SourceLine(file, number, physical, changed);
    }

    boolean isDirective() {
        return code.stripLeading().startsWith("#");
    }
}
