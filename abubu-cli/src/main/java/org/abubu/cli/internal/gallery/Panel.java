package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Returns this panel with more options in both of its forms. */
    Panel with(String options) {
        return new Panel(caption, words(String.join(" ", arguments) + " " + options), quick);
    }

    /** Returns a panel for each caption, from presets whose names are completed by a, b, c and so on. */
    static Panel[] lettered(String arguments, String options, String quick, List<String> captions) {
        return IntStream.range(0, captions.size())
                .mapToObj(i -> of(captions.get(i), arguments + (char) ('a' + i) + options)
                        .quick(quick))
                .toArray(Panel[]::new);
    }

    /** Returns a panel for each of an example's presets, with the preset's name as its caption. */
    static Panel[] presets(String example, String options, String quick, String... names) {
        return Stream.of(names)
                .map(name -> of(name, example + " --preset " + name + options).quick(quick))
                .toArray(Panel[]::new);
    }

    /** Returns the same runs in two views, a row for each view. */
    static Panel[] inViews(String upper, String lower, Panel... runs) {
        return Stream.of(upper, lower)
                .flatMap(view -> Stream.of(runs).map(run -> run.with("--view " + view)))
                .toArray(Panel[]::new);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    public String example() {
        return arguments.get(0);
    }

    /** Returns whether the picture has no room for a title, so that the figure must write the caption. */
    public boolean isPlain() {
        return arguments.contains("--plain");
    }

    /** Returns all the arguments that draw this panel, with a usual size unless it gives one itself. */
    public List<String> command(boolean quickly) {
        List<String> words = new ArrayList<>(arguments);
        for (int i = 0; quickly && i < quick.size(); i += 2) {
            put(words, quick.get(i), quick.get(i + 1));
        }
        if (!caption.isEmpty() && !isPlain()) {
            put(words, "--title", caption);
        }
        if (!words.contains("--picture-size")) {
            put(words, "--picture-size", quickly ? "360" : "640");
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
