package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShaderTest extends GpuTest {
    @TempDir
    Path folder;

    private float[] run(Shader shader) {
        Float32Texture out = Float32Texture.create(gpu, 1, 1);
        Solver.builder(gpu, shader).target("o", out).build().render();
        return out.read();
    }

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private ShaderException failure(Shader shader) {
        return catchThrowableOfType(ShaderException.class, () -> run(shader));
    }

    @Test
    void anErrorHasTheFileTheLineACaretAndASuggestion() {
        ShaderException e = failure(Shader.of("gray-scott.frag", """
                        #version 300 es
                        /* two lines
                           of comment */
                        uniform float feed;
                        out vec4 o;
                        void main() {
                          o =   vec4(1.0  +  fed * 2.0);
                        }""").define("UNUSED", 1));
        assertThat(e).hasMessage("""
                gray-scott.frag:7: 'fed' is not declared; did you mean 'feed'?
                    7 |   o =   vec4(1.0  +  fed * 2.0);
                      |                      ^""");
        assertThat(e.line()).isEqualTo(7);
    }

    @Test
    void anErrorIsTracedThroughIncludesAndLineDirectives() throws IOException {
        file("lib/inner.glsl", "\n#line 7 3\nfloat f() {\n  return nothing;\n}\n");
        file("lib/outer.glsl", "// first\n#include inner.glsl\n");
        ShaderException e = failure(Shader.file(
                file("main.frag", "#include \"lib/outer.glsl\"\nout vec4 o;\nvoid main() { o = vec4(f()); }")));
        assertThat(e.file()).endsWith("inner.glsl");
        assertThat(e.line()).isEqualTo(4);
        ShaderException after = failure(Shader.of(
                "after.frag", "#include <abubu/stencil.glsl>\nout vec4 o;\nvoid main() { o = laplacain(); }"));
        assertThat(after).hasMessageContaining("after.frag:3: 'laplacain' is not declared; did you mean 'laplacian'?");
    }

    @Test
    void anErrorAfterAContinuationIsOnItsOwnLine() {
        assertThat(failure(Shader.of("s", "out vec4 o;\nvoid main() { o = \\\n vec4(oops); }")))
                .hasMessageContaining("    3 |  vec4(oops); }\n      |       ^");
    }

    @Test
    void aMissingSemicolonIsShownWhereItBelongs() {
        assertThat(failure(Shader.of("s", "out vec4 o;\nvoid main() {\n  o = vec4(1)\n\n  o.r = 2.0;\n}")))
                .hasMessageContainingAll("s:3:", "';'");
    }

    @Test
    void aLinkErrorNamesTheInputAndWhatIsOffered() {
        assertThat(failure(Shader.of("s", "\nin vec2 uv;\nout vec4 o;\nvoid main() { o = uv.xyxy; }")))
                .hasMessageContainingAll("s:2:", "'uv'", "vec2 cc");
        assertThat(run(Shader.of("unused", "in vec2 uv; out vec4 o; void main() { float uv = 2.0; o = vec4(uv); }")))
                .containsOnly(2);
    }

    @Test
    void webGl1ShadersAreAccepted() {
        Float32Texture out = Float32Texture.create(gpu, 1, 1);
        Solver.builder(gpu, Shader.of("old", """
                        precision highp float;
                        varying vec2 pixPos;
                        uniform sampler2D map;
                        void main() { gl_FragColor = texture2D(map, pixPos) + pixPos.x; }"""))
                .target("gl_FragColor", out)
                .build()
                .set("map", Float32Texture.create(gpu, 1, 1).write(new float[] {1, 2, 3, 4}))
                .render();
        assertThat(out.read()).containsExactly(1.5f, 2.5f, 3.5f, 4.5f);
    }

    @Test
    void translatesWhatGlsl330Lacks() {
        assertThat(run(Shader.of("es", """
                        // A comment before the version, with ä, and a continuation \\
                           that hides this line.
                        #version 300 es
                        #ifdef GL_ES
                        precision highp float; precision mediump sampler2D; precision highp usampler2D;
                        #define ES 1.0
                        #endif
                        #define TWICE(x) \\
                            (2.0 * /* spanning
                            lines */ (x))
                        out highp vec4 o;
                        float noise2(float x) { return x; }
                        void main() { float packed = noise2(4.0); o = vec4(ES, TWICE(3.0), __VERSION__, packed); }"""))).containsExactly(1, 6, 300, 4);
    }

    @Test
    void desktopGlslIsNotTranslatedAsEs() {
        assertThat(run(Shader.of("desktop", """
                        #version 330 core
                        out vec4 o;
                        #ifdef GL_ES
                        #error not ES
                        #endif
                        void main() { o = vec4(__VERSION__); }"""))).containsOnly(330);
        assertThatThrownBy(() -> Shader.of("old", "#version 120\n")).hasMessageContainingAll("old:1", "300 es");
    }

    @Test
    void packingFollowsIeee754AndTheEsSpecification() {
        // Halves: 1, -2, the greatest, overflow, the least subnormal, a third, and two ties that round to even.
        float[] values = {1, -2, 65504, 65520, 0x1p-24f, 1 / 3f, 1 + 0x1p-11f, 1 + 0x3p-11f};
        Uint32Texture bits = Uint32Texture.create(gpu, 4, 1);
        Solver.builder(gpu, Shader.of("pack", """
                        #extension GL_ARB_explicit_attrib_location : enable
                        uniform vec2 v[4]; out uvec4 o;
                        void main() {
                          vec2 p = v[int(gl_FragCoord.x)];
                          o = uvec4(packHalf2x16(p), packUnorm2x16(p), packSnorm2x16(p), packHalf2x16(unpackHalf2x16(packHalf2x16(p))));
                        }"""))
                .target("o", bits)
                .build()
                .set("v", values)
                .render();
        assertThat(bits.read())
                .containsExactly(
                        0xc0003c00,
                        0x0000ffff,
                        0x80017fff,
                        0xc0003c00,
                        0x7c007bff,
                        0xffffffff,
                        0x7fff7fff,
                        0x7c007bff,
                        0x35550001,
                        0x55550000,
                        0x2aaa0000,
                        0x35550001,
                        0x3c023c00,
                        0xffffffff,
                        0x7fff7fff,
                        0x3c023c00);
        assertThat(
                        run(
                                Shader.of(
                                        "unpack",
                                        "out vec4 o; void main() { o = vec4(unpackUnorm2x16(0xffffu), unpackSnorm2x16(0x7fff8000u)); }")))
                .containsExactly(new float[] {1, 0, -1, 1}, within(1e-7f));
    }

    @Test
    void includesNeedNoQuotesMayNestAndIgnoreLetterCase() throws IOException {
        file("cellType.glsl", "#pragma once\n#include deep/more.glsl\n");
        file("deep/more.glsl", "const float VALUE = 5.0;");
        Path main = file("a.frag", """
                #include celltype.glsl // as on macOS
                  # include <cellType.glsl>
                // #include absent.glsl
                out vec4 o; void main() { o = vec4(VALUE); }""");
        assertThat(run(Shader.file(main))).containsOnly(5);
    }

    @Test
    void anErrorNamesTheBadInclude() throws IOException {
        file("a.glsl", "#include b.glsl");
        Path b = file("b.glsl", "\n#include a.glsl");
        assertThatThrownBy(() -> Shader.file(b))
                .isInstanceOf(ShaderException.class)
                .hasMessageContainingAll("cycle", "a.glsl:1");
        assertThatThrownBy(() -> Shader.file(file("c.frag", "#include a.gsll")))
                .hasMessageContainingAll("c.frag:1", "did you mean 'a.glsl'?");
        assertThatThrownBy(() -> Shader.of("s", "#include <abubu/stencl.glsl>"))
                .hasMessageContaining("did you mean 'abubu/stencil.glsl'?");
        assertThatThrownBy(() -> Shader.file(folder.resolve("absent.frag")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> Shader.resource(ShaderTest.class, "absent.frag"))
                .hasMessageContaining("absent.frag");
    }

    @Test
    void includesThatMultiplyAreRefusedAtOnce() throws IOException {
        file("f0.glsl", "// leaf");
        for (int i = 1; i <= 30; i++) {
            file("f" + i + ".glsl", ("#include f" + (i - 1) + ".glsl\n").repeat(2));
        }
        assertThatThrownBy(() -> Shader.file(folder.resolve("f30.glsl"))).hasMessageContaining("1000 files");
    }

    @Test
    void shaderFilesAreReadAsEditorsSaveThem() throws IOException {
        String text = "#version 300 es\n// größer\n#define A \\\n\t3.0\nout vec4 o;\nvoid main() { o = vec4(A); }\n";
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                text.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1),
                text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16))) {
            assertThat(run(Shader.file(Files.write(folder.resolve("my shader.frag"), bytes))))
                    .containsOnly(3);
        }
    }

    @Test
    void strayCharactersAndUnclosedCommentsAreReported() {
        assertThatThrownBy(() -> Shader.of("s", "\nfloat a = 1.0 \u2212 2.0;"))
                .hasMessageContainingAll("s:2", "U+2212");
        assertThatThrownBy(() -> Shader.of("s", "\n\n/* open\n\n")).hasMessageContainingAll("s:3", "never closed");
    }

    @Test
    void definesAreValuesAndCannotEscapeTheirLine() {
        Shader shader = Shader.of("s", "out vec4 o; void main() { o = vec4(1-N, 1.0-X, X / 4, SUM); }");
        assertThat(run(shader.define("N", -2).define("X", -2.0).define("SUM", "1 + 2")))
                .containsExactly(3, 3, -0.5f, 3);
        for (String value : List.of("1\n#undef X", "1 /*", "1 \\")) {
            assertThatThrownBy(() -> shader.define("X", value)).hasMessageContaining("one line");
        }
        assertThatThrownBy(() -> shader.define("A B", 1)).hasMessageContaining("cannot name a macro");
    }

    @Test
    void checkCompilesWithoutLinking() {
        Shader.of(
                        "a.frag",
                        "#include <abubu/stencil.glsl>\nin vec2 any; float u(ivec3 c); out float o;\n"
                                + "void main() { o = u(cell()) + any.x; }")
                .check(gpu);
        Shader.of("vertex", "in vec4 position; void main() { gl_Position = position; }")
                .check(gpu);
        assertThatThrownBy(() ->
                        Shader.of("b.frag", "void main() { int i = 1.5; }").check(gpu))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining("b.frag:1:");
    }
}
