package org.abubu.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.abubu.Float32Texture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroedVariablesTest extends GpuTest {
    private static final String HEAD = "#version 300 es\nprecision highp float;\nuniform float one;\nout vec4 color;\n";

    private float red(String source) {
        Float32Texture target = Float32Texture.create(gpu, 1, 1);
        Solver.builder(gpu, Shader.of("unset.frag", source))
                .target("color", target)
                .build()
                .set("one", 1)
                .render();
        return target.read()[0];
    }

    private static String zeroed(String source) {
        return ShaderSource.read(ShaderOrigin.text("unset.frag", source))
                .zeroVariables()
                .text();
    }

    /** The rewritten text is also compiled by itself, since a solver falls back on the original if it is refused. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "void main() { float s; for (int i = 0; i < 3; i++) s += one; color = vec4(s); }",
                "void main() { color = vec4(0); for (int i = 0; i < 3; i++) { highp vec2 a = vec2(one, 2), b, c; b += a; color.r += b.x; } }",
                "void main() { color = vec4(0); for (int i; i < 3; i++) color.r += one; }",
                "const int N = 2; void main() { color = vec4(0); for (int i = 0; i < 3; i++) { float a[N + 1]; a[int(one)] += one; color.r += a[1]; } }",
                "struct P { vec2 x; float h[2]; }; struct Q { P p[2]; mat2 m; }; void main() { Q q; q.p[1].h[1] += 3. * one; color = vec4(q.p[1].h[1] + q.m[0][0]); }",
                "float total; float[2] parts; void main() { total += one; parts[1] += 2. * one; color = vec4(total + parts[1]); }",
                "void add(float x, out float sum) { sum += x; } void main() { float s = 5.; add(3. * one, s); color = vec4(s); }",
                "void main() { color.r += 3. * one; }",
                "#define real float\nvoid main() { real s; s += 3. * one; color = vec4(s); }",
                "#ifdef NO\nfloat a[2];\nvoid f() {\n#else\nvoid f() {\n#endif\n}\nfloat b[2];\nvoid main() {\n#ifdef NO\na[0] = 1.;\n#endif\nb[1] += 3. * one; color = vec4(b[1]); }"
            })
    void aVariableThatWasNeverSetStartsFromZero(String body) {
        assertThat(red(HEAD + body)).isEqualTo(3);
        String rewritten = zeroed(HEAD + body);
        assertThat(red(rewritten)).isEqualTo(3);
    }

    @Test
    void membersParametersAndDesktopShadersAreLeftAlone() {
        String body =
                "uniform B { float u; };\nstruct S { float m; };\nfloat f(float p);\nvoid main() { float s; s += u; }";
        assertThat(zeroed(HEAD + body)).contains("{ float u; }", "{ float m; }", "f(float p);", "float s = float(0);");
        assertThat(zeroed("#version 330 core\n" + body)).contains("float s;");
    }

    @Test
    void anErrorsCaretStaysUnderTheUsersText() {
        assertThatThrownBy(() -> red(HEAD + "void main() { float s; s += two; color = vec4(s); }"))
                .hasMessageContaining("unset.frag:5:")
                .hasMessageEndingWith("| " + " ".repeat(28) + "^");
    }
}
