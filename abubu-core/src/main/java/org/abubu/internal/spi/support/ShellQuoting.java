package org.abubu.internal.spi.support;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that this system's shell reads back the same words. */
public final class ShellQuoting {
    /** zsh expands a word that starts with an equals sign. */
    private static final Pattern PLAIN = Pattern.compile("[\\w./:,+@%-][\\w./:,+@%=-]*");

    /** cmd.exe and PowerShell give a meaning to commas, at signs and per cent signs. */
    private static final Pattern PLAIN_ON_WINDOWS = Pattern.compile("[\\w./\\\\:+=-]+");

    private ShellQuoting() {}

    public static String join(List<String> words) {
        return join(words, System.getProperty("os.name", "").startsWith("Windows"));
    }

    static String join(List<String> words, boolean windows) {
        return words.stream()
                .map(windows ? ShellQuoting::forWindows : ShellQuoting::forPosix)
                .collect(Collectors.joining(" "));
    }

    private static String forPosix(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A quote is doubled, and so is each backslash that a quote follows. */
    private static String forWindows(String word) {
        return PLAIN_ON_WINDOWS.matcher(word).matches()
                ? word
                : '"' + word.replaceAll("(\\\\++)(?=\"|$)", "$1$1").replace("\"", "\"\"") + '"';
    }
}
