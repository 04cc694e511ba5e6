package org.abubu.internal.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8        | τ λ Δ é cm² 10⁻³ 4×4 −1 µF … 心
            IBM437       | τ lambda Delta é cm² 10^-3 4x4 -1 µF ... ?
            windows-1252 | tau lambda Delta é cm² 10^-3 4×4 -1 µF … ?
            US-ASCII     | tau lambda Delta e cm^2 10^-3 4x4 -1 uF ... ?
            """)
    void whatACodePageLacksIsSpeltOut(Charset charset, String expected) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintWriter writer = ConsoleText.writer(new PrintStream(bytes), charset);
        writer.println("τ λ Δ é cm² 10⁻³ 4×4 −1 µF … 心");
        assertThat(bytes.toString(charset).strip()).isEqualTo(expected);
    }

    @Test
    void resultsAndWarningsTakeTheConsolesCodePageAndNotJavasDefault() {
        ProcessBuilder child = Outside.java(Speaker.class);
        child.command()
                .addAll(1, List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=cp850", "-Dstderr.encoding=cp850"));
        Outside.Result result = Outside.run(child);
        assertThat(result.out()).contains("tau - 1");
        assertThat(result.err()).contains("epsilon is unused");
    }

    @Test
    void jsonIsAsciiAndReadsBackTheSame() {
        String json = ConsoleText.asciiJson("\"τ 𝛼\"");
        assertThat(json).isASCII();
        assertThat(JsonParser.parseString(json).getAsString()).isEqualTo("τ 𝛼");
    }

    /** The expected text follows the rules by which Microsoft's C runtime splits a command line. */
    @Test
    void aCommandForWindowsHasDoubleQuotes() {
        List<String> words = List.of("C:\\a.ode", "k=1", "f=z^2+c", "64,64", "C:\\my runs\\", "a\"b", "");
        assertThat(ShellQuoting.join(words, true))
                .isEqualTo("C:\\a.ode k=1 \"f=z^2+c\" \"64,64\" \"C:\\my runs\\\\\" \"a\"\"b\" \"\"");
    }

    static final class Speaker {
        public static void main(String[] args) {
            ConsoleText.adaptLog();
            ConsoleText.out().println("τ − 1");
            System.getLogger("org.abubu").log(System.Logger.Level.WARNING, "ε is unused");
        }
    }
}
