package org.abubu.internal.spi.support;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that a POSIX shell reads back the same words. */
public final class ShellQuoting {
    /** zsh expands a word that starts with an equals sign. */
    private static final Pattern PLAIN = Pattern.compile("[\\w./:,+@%-][\\w./:,+@%=-]*");

    private ShellQuoting() {}

    public static String join(List<String> words) {
        return words.stream()
                .map(word -> PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
