package org.abubu.internal.spi.support;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;

/** Writes to a console in its own code page, and spells out what that lacks: τ as tau, and cm² as cm^2. */
public final class ConsoleText {
    private static final Map<Character, String> SIGNS = Map.ofEntries(
            Map.entry('−', "-"),
            Map.entry('–', "-"),
            Map.entry('×', "x"),
            Map.entry('·', "*"),
            Map.entry('⋅', "*"),
            Map.entry('±', "+-"),
            Map.entry('≤', "<="),
            Map.entry('≥', ">="),
            Map.entry('′', "'"),
            Map.entry('’', "'"),
            Map.entry('⁄', "/"),
            Map.entry('µ', "u"),
            Map.entry('λ', "lambda"),
            Map.entry('∇', "nabla"),
            Map.entry('√', "sqrt"),
            Map.entry('©', "(c)"));
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ";

    private ConsoleText() {}

    public static PrintWriter out() {
        return writer(System.out, charset("stdout"));
    }

    public static PrintWriter err() {
        return writer(System.err, charset("stderr"));
    }

    /** Makes the library's warnings, which go through Java's log, fit the console too. */
    public static void adaptLog() {
        if (charset("stderr").equals(StandardCharsets.UTF_8)
                && Charset.defaultCharset().equals(StandardCharsets.UTF_8)) {
            return; // Starting the log takes time.
        }
        for (Handler handler : Logger.getLogger("").getHandlers()) {
            if (handler instanceof ConsoleHandler) {
                handler.setFormatter(new SimpleFormatter() {
                    @Override
                    public String format(LogRecord entry) {
                        return spell(super.format(entry), charset("stderr").newEncoder());
                    }
                });
                Uncheck.run(() -> handler.setEncoding(charset("stderr").name()));
            }
        }
    }

    /** From Java 18 on, the default charset is UTF-8 whatever the console takes. Before, it is not the console's either. */
    private static Charset charset(String stream) {
        String name = System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding", ""));
        try {
            return Charset.forName(name.equals("cp65001") ? "UTF-8" : name);
        } catch (IllegalArgumentException e) {
            return Charset.defaultCharset();
        }
    }

    /** The result's {@code checkError} tells of the stream's failures. */
    static PrintWriter writer(PrintStream stream, Charset charset) {
        PrintWriter plain = new PrintWriter(stream, false, charset);
        FilterWriter spelling = new FilterWriter(plain) {
            @Override
            public void write(int letter) {
                write(String.valueOf((char) letter), 0, 1);
            }

            @Override
            public void write(char[] letters, int from, int count) {
                write(new String(letters, from, count), 0, count);
            }

            @Override
            public void write(String text, int from, int count) {
                plain.write(spell(text.substring(from, from + count), charset.newEncoder()));
            }

            @Override
            public void flush() throws IOException {
                if (plain.checkError() || stream.checkError()) {
                    throw new IOException("the stream cannot be written");
                }
            }
        };
        return new PrintWriter(spelling, true);
    }

    private static String spell(String text, CharsetEncoder encoder) {
        if (encoder.canEncode(text)) {
            return text;
        }
        StringBuilder spelt = new StringBuilder();
        boolean raised = false;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            boolean superscript = SUPERSCRIPTS.indexOf(letter) >= 0;
            boolean kept = encoder.canEncode(letter) && !(superscript && raised);
            spelt.append(superscript && !kept && !raised ? "^" : "").append(kept ? letter : inAscii(letter));
            raised = superscript && !kept;
        }
        return spelt.toString();
    }

    private static String inAscii(char letter) {
        StringBuilder text = new StringBuilder();
        String parts = SIGNS.containsKey(letter)
                ? String.valueOf(letter)
                : Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFKD)
                        .replaceAll("\\p{M}", "");
        for (int i = 0; i < parts.length(); i++) {
            char part = parts.charAt(i);
            String name = String.valueOf(Character.getName(part));
            if (part < 128 || SIGNS.containsKey(part)) {
                text.append(SIGNS.getOrDefault(part, String.valueOf(part)));
            } else if (name.matches("GREEK (SMALL|CAPITAL) LETTER \\w+")) {
                String word = name.substring(name.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
                text.append(Character.isUpperCase(part) ? Character.toUpperCase(word.charAt(0)) : word.charAt(0))
                        .append(word.substring(1));
            } else {
                text.append('?');
            }
        }
        return text.toString();
    }

    /** Escapes all but ASCII, so that JSON reads back the same through any code page. */
    public static String asciiJson(String json) {
        return json.chars()
                .mapToObj(c -> c < 128 ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
                .collect(Collectors.joining());
    }
}
