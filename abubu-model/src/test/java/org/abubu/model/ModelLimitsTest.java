package org.abubu.model;

import static org.abubu.model.Cellml.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.abubu.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelLimitsTest {
    @TempDir
    Path folder;

    private static String cell(String variables, String rate) {
        return Cellml.model(Cellml.component("c", Cellml.variable("x", 2) + variables, Cellml.rate("x", rate)));
    }

    private static String units(String definitions) {
        return Cellml.model(definitions + Cellml.component("c", "<variable name='x' units='u0'/>", ""));
    }

    static Stream<Arguments> aFilePastALimitIsRefusedWithThatLimit() {
        return Stream.of(
                arguments("200 files and 1 MB", "x'=1" + "\n".repeat(1 << 20)),
                arguments("200 files and 16 MB", "<" + " ".repeat(16 << 20)),
                arguments("nested more than 200 deep", "x'=" + "(".repeat(100_000)),
                arguments("at most 200 characters", "x'=" + "a".repeat(201)),
                arguments("at most 200 characters", "a".repeat(201) + "'=1"),
                arguments("at most 5000 state variables", "x[0..5000]'=1"),
                arguments("at most 10000 parameters", "x'=1\npar a[0..10000]=1"),
                arguments("at most 5000 outputs", "x'=1\naux a[0..5000]=1"),
                arguments("at most 50000 names", "x'=1\na[1..50000]=1"),
                arguments("at most 50 arguments", "f(a" + each(50, i -> ",a" + i) + ")=1"),
                arguments("at most 500 events", "x'=1\nglobal 1 x-[0..500] {x=0}"),
                arguments("at most 500 sets", "x'=1\nset s[0..500] {x=0}"),
                arguments("more than 100000 different operations", "x'=sum(1,20000)of((x+i')^31)"),
                arguments("more than 1000000 terms", "x'=sum(1,1000)of(besselj(0,9e4))"),
                arguments("more than 500 deep", "x[0..600]'=0\nx[0..599](0)=x[j+1]"),
                arguments("1000000 XML elements and attributes", Cellml.model("<a b='' c='' d=''/>".repeat(250_000))),
                arguments("more than 500 namespaces", "<a" + each(501, i -> " xmlns:n" + i + "='u'") + "/>"),
                arguments(
                        "more than 500 deep",
                        cell(each(600, i -> Cellml.variable("y" + i, "y" + (i + 1))), "<ci>y0</ci>")),
                arguments(
                        "more than 500 deep",
                        units(each(600, i -> "<units name='u" + i + "'><unit units='u" + (i + 1) + "'/></units>"))),
                arguments(
                        "at most 30 base units",
                        units(each(31, i -> "<units name='b" + i + "'/>") + "<units name='u0'>"
                                + each(31, i -> "<unit units='b" + i + "'/>") + "</units>")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void aFilePastALimitIsRefusedWithThatLimit(String limit, String text) {
        assertThatThrownBy(() -> Equations.parse("m", text))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(limit);
    }

    @Test
    void aFileOfGigabytesIsNotRead() throws IOException {
        Path huge = folder.resolve("huge.ode");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        assertThatThrownBy(() -> Equations.read(huge)).hasMessageContaining("larger than the limit");
    }

    @Test
    void includesThatFormACycleAreRefused() throws IOException {
        Files.writeString(folder.resolve("b.inc"), "par k=1\n#include ./a.ode\n");
        Path main = Files.writeString(folder.resolve("a.ode"), "#include b.inc\nx'=k\n");
        assertThatThrownBy(() -> Equations.read(main)).hasMessageContainingAll("b.inc:2", "includes itself");
    }

    @Test
    void aHugePowerIsOneOperation() {
        assertThat(new AtStart(Equations.parse("m.ode", "x'=x^1e9\ninit x=-1")).rate("x"))
                .isEqualTo(1);
    }

    /** Going through the shared sum once for each definition would take minutes. */
    @Test
    void thousandsOfDefinitionsCanShareALongFormula() {
        AtStart start = new AtStart(Equations.parse("m.ode", """
                par p=1
                !s=sum(1,20000)of(p*i')
                !a[1..4000]=s+[j]
                x[1..4000]'=0
                x[1..4000](0)=a[j]+t
                """));
        assertThat(start.initial("x4000")).isEqualTo(20_000 * 20_001 / 2 + 4000);
    }

    @Test
    void importsThatMultiplyAreRefused() throws IOException {
        String notes = "<notes xmlns='n'>" + "<p/>".repeat(2000) + "</notes>";
        Files.writeString(folder.resolve("0.cellml"), Cellml.model(Cellml.component("c", notes, "")));
        for (int level = 1; level <= 30; level++) {
            Files.writeString(folder.resolve(level + ".cellml"), Cellml.model("""
                    <import href='%d.cellml'>
                      <component name='a' component_ref='c'/><component name='b' component_ref='c'/>
                    </import>
                    <component name='c'/>
                    <encapsulation><component_ref component='c'>
                      <component_ref component='a'/><component_ref component='b'/>
                    </component_ref></encapsulation>""".formatted(level - 1)));
        }
        assertThatThrownBy(() -> Equations.read(folder.resolve("30.cellml")))
                .hasMessageContaining("with each import written out, the model has more than 5000000 elements");
    }

    @Test
    void aMessageQuotesNeitherMegabytesNorControlCharacters() {
        assertThatThrownBy(() -> Equations.parse("m.ode", "par a=\033" + "x".repeat(500_000)))
                .message()
                .hasSizeLessThan(2500)
                .doesNotContain("\033")
                .contains("expected a plain number", "a formula needs a line of its own");
    }
}
