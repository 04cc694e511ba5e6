package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.testing.GpuTest;
import org.abubu.testing.SavedAs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Shaders as editors save them, and at the limits of size and nesting. */
class ShaderInputTest extends GpuTest {
    @TempDir
    Path folder;

    private float run(Shader shader) {
        Float32Texture out = Float32Texture.create(gpu, 1, 1);
        Solver.builder(gpu, shader).target("o", out).build().set("u", 1.0).render();
        return out.read()[0];
    }

    private static String shader(String before, String statements, String value) {
        return "uniform float u; out vec4 o;\n" + before + "void main() {\n" + statements + "o = vec4(" + value
                + "); }";
    }

    /** Lines in which {@code @} counts from 1 and {@code $} from 0. */
    private static String lines(int count, String line) {
        return IntStream.range(0, count)
                .mapToObj(i -> line.replace("@", "" + (i + 1)).replace("$", "" + i) + "\n")
                .collect(Collectors.joining());
    }

    private static String chain(int links) {
        return shader("", "float a0 = u;\n" + lines(links, "float a@ = a$ * u + 1.0;"), "a" + links);
    }

    private static String branches(int count, String last) {
        return lines(count, "if (u < -@.0) { discard; } else") + "{" + last + "}";
    }

    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void aShaderIsReadInEveryEncodingThatEditorsSave(SavedAs editor) throws IOException {
        editor.write(folder, "THREE.GLSL", "/* “Größe” … */\n#define A \\\n  3.0\n");
        String text = "#version 300 es\n#include .\\three.glsl // é\n" + shader("", "", "A * u") + "\n";
        assertThat(run(Shader.file(editor.write(folder, "MY SHADER.FRAG", text))))
                .isEqualTo(3);
    }

    @Test
    void theExtensionOfAVertexShaderMayBeInCapitals() {
        Shader.of("A.VERT", "flat out int id; void main() { id = gl_VertexID; }")
                .check(gpu);
        assertThatThrownBy(() -> Shader.of("A.FRAG", "out int n; void main() { n = gl_VertexID; }")
                        .check(gpu))
                .hasMessageContaining("gl_VertexID");
    }

    static Stream<Arguments> aShaderPastALimitIsRefused() {
        String tokens = "more than 2000000 tokens";
        String chain = "more than 1000 operations or branches each depend";
        return Stream.of(
                arguments("1 MB and 1000 files", "\n".repeat((1 << 20) + 1)),
                arguments("1 MB and 1000 files", "#include <abubu/stencil.glsl>\n".repeat(1000)),
                arguments("at most 500 characters", "#include <abubu/" + "a/".repeat(100_000) + "a.glsl>"),
                arguments("nested more than 200 deep", shader("", "", "(".repeat(200) + "u" + ")".repeat(200))),
                arguments("more than 200 deep", shader(lines(5000, "#define M@ M$"), "", "M5000")),
                arguments(tokens, shader(lines(40, "#define M@ M$ M$"), "", "M40")),
                arguments(tokens, lines(40, "#define M$ M@ M@") + "#if M0\n#endif"),
                arguments(tokens, shader("#define T(x) (x + x)\n", "", "T(".repeat(40) + "u" + ")".repeat(40))),
                arguments(tokens, shader("#define F0(x) x x\n" + lines(9, "#define F@(x) F$(F$(x))"), "", "F9(u)")),
                arguments(tokens, shader(lines(40, "void f@() { f$(); f$(); }"), "f40();", "u")),
                arguments(chain, shader("", "", "u" + "+u".repeat(5000))),
                arguments(chain, shader("", "float x;" + "x=".repeat(3000) + "u;", "x")),
                arguments(chain, shader("", "bool b = u > 0.0;", "b" + "==b".repeat(3000))),
                arguments(chain, shader("", "", "u" + "[0]".repeat(3000))),
                arguments(chain, shader("", "while (u < 0.0) ".repeat(1500) + ";", "u")),
                arguments(chain, shader("", branches(1600, ""), "u")),
                arguments(chain, shader("", branches(800, branches(800, "")), "u")),
                arguments(chain, shader("", lines(2000, "if (u < -@.0) { o = vec4(@); return; }"), "u")),
                arguments(chain, chain(800)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void aShaderPastALimitIsRefused(String limit, String text) {
        assertThatThrownBy(() -> Shader.of("s", text))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining(limit);
    }

    @Test
    void theDriverCompilesShadersJustWithinTheLimits() {
        assertThat(run(Shader.of("chain", chain(495)))).isEqualTo(496);
        assertThat(run(Shader.of("sum", shader("", "", "u" + "+u".repeat(990)))))
                .isEqualTo(991);
        assertThat(run(Shader.of("brackets", shader("", "", "(u+".repeat(195) + "u" + ")".repeat(195)))))
                .isEqualTo(196);
    }

    @Test
    void longTablesAndManyStatementsDoNotCountAsAChain() {
        String table = "const float TABLE[1501] = float[](" + "-1e-3, ".repeat(1500) + "2.0);\n";
        String sums = "float x = TABLE[1500];\n" + "x = x + u;\n".repeat(1200);
        assertThatNoException()
                .isThrownBy(() -> Shader.of("tests", shader("", branches(2, "").repeat(600), "u")));
        assertThat(run(Shader.of("long", shader(table, sums, "x")))).isEqualTo(1202);
    }

    @Test
    void onlyTheNameOfAnIncludeMayHoldAnyCharacter() {
        assertThatThrownBy(() -> Shader.of("s", "#define included 2 × 3")).hasMessageContaining("U+00D7");
    }

    @Test
    void includingAFolderIsRefused() throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        assertThatThrownBy(() -> Shader.file(Files.writeString(folder.resolve("a.frag"), "#include lib")))
                .hasMessageContainingAll("a.frag:1", "not a file");
    }
}
