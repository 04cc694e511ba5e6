package org.abubu.model;

import org.abubu.ModelException;
import org.abubu.Shader;
import org.abubu.internal.spi.support.TextFiles;

/** A target for Jazzer: a formula is refused, or becomes code that a shader takes as a macro. */
public final class FormulaFuzzer {
    private static final Shader SHADER = Shader.of("formula.frag", "");

    private FormulaFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        try {
            SHADER.define("FORMULA", ComplexMap.parse(TextFiles.decode(data)).glsl());
        } catch (ModelException e) {
            if (e.line() < 1 || e.column() < 1) {
                throw e;
            }
        }
    }
}
