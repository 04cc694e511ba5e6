package org.abubu.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverLogTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0:4(9): error: `fed' undeclared",
                "0(4) : error C1008: undefined variable \"fed\"",
                "ERROR: 0:4: 'fed' : undeclared identifier\nERROR: 1 compilation errors. No code generated."
            })
    void theLogFormatOfEachVendorIsRead(String log) {
        // The driver sees #version, one generated line, and then the two lines that are not blank.
        ShaderSource source = ShaderSource.read(ShaderOrigin.text("a.frag", "float feed;\n\n\nfloat x = fed;"));
        assertThat(DriverLog.explain(source, log)).hasMessage("""
                a.frag:4: 'fed' is not declared; did you mean 'feed'?
                    4 | float x = fed;
                      |           ^""");
    }

    @Test
    void anErrorPastTheEndIsPutOnTheLastLine() {
        ShaderSource source = ShaderSource.read(ShaderOrigin.text("a.frag", "float a;\nvoid main() {"));
        assertThat(DriverLog.explain(source, "0:20(1): error: syntax error, unexpected end of file"))
                .hasMessageStartingWith("a.frag:2: syntax error");
    }
}
