package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;

/**
 * One picture of a figure. It is defined by the arguments of {@code abubu run}, and by nothing else.
 *
 * @param caption the panel's title, or an empty string for the one that the run gives it
 * @param quick options that make the run cheaper
 */
public record Panel(String caption, List<String> arguments, List<String> quick) {
    /** Takes the arguments as words with one space between them, the example first. */
    static Panel of(String caption, String arguments) {
        return new Panel(caption, words(arguments), List.of());
    }

    /** Returns this panel with the options of its quick form. Each replaces the option of its name, or is added. */
    Panel quick(String options) {
        return new Panel(caption, arguments, words(options));
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    public String example() {
        return arguments.get(0);
    }

    /** Returns whether the picture has no room for a title, so that the figure must write the caption. */
    public boolean isPlain() {
        return arguments.contains("--plain");
    }

    /** Returns all the arguments that draw this panel, with its longer side in pixels unless it gives a size itself. */
    public List<String> command(boolean quickly, int pixels) {
        List<String> words = new ArrayList<>(arguments);
        for (int i = 0; quickly && i < quick.size(); i += 2) {
            put(words, quick.get(i), quick.get(i + 1));
        }
        if (!caption.isEmpty() && !isPlain()) {
            put(words, "--title", caption);
        }
        if (!words.contains("--picture-size")) {
            put(words, "--picture-size", Integer.toString(pixels));
        }
        return words;
    }

    /** A --set replaces only a --set of the same parameter. */
    private static void put(List<String> words, String option, String value) {
        String start = option.equals("--set") ? value.substring(0, value.indexOf('=') + 1) : "";
        for (int i = 0; i + 1 < words.size(); i++) {
            if (words.get(i).equals(option) && words.get(i + 1).startsWith(start)) {
                words.set(i + 1, value);
                return;
            }
        }
        words.addAll(List.of(option, value));
    }
}
