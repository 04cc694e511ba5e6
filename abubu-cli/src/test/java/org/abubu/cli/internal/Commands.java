package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.Outside.Result;
import picocli.CommandLine;

/** Tries the manual's command lines: each is parsed as it stands, and then run in a shortened form. */
public final class Commands {
    private static final String STEPS = "2";
    private static final Set<String> FLAGS_LEFT_OUT = Set.of("--window", "--exit", "--require-hardware");

    private Commands() {}

    /** The command's own parser, with every subcommand. */
    public static CommandLine parser() throws ReflectiveOperationException {
        return parser(new String[0]);
    }

    private static CommandLine parser(String[] arguments) throws ReflectiveOperationException {
        var commands = Main.class.getDeclaredMethod("commands", String[].class);
        commands.setAccessible(true);
        return Main.configured((CommandLine) commands.invoke(null, (Object) arguments));
    }

    /** Takes the words after {@code abubu}. Files are read and written in the working folder. */
    public static void rehearse(List<String> line) throws ReflectiveOperationException {
        String[] given = line.toArray(String[]::new);
        var parsed = parser(given).parseArgs(given);
        List<String> words = new ArrayList<>(line);
        int prepace = words.indexOf("--prepace") + 1;
        if (prepace > 0) {
            words.set(prepace, words.get(prepace).replaceFirst("^\\w+", "1"));
            if (words.contains("--points")) { // A few cells stand for a population.
                words.addAll(List.of("--shard", "1/24"));
            }
        }
        switch (words.get(0)) {
            case "run", "sweep" -> shorten(words);
            case "restitution" -> {
                replace(words, "--beats", words.contains("--s1") ? "1" : "3");
                int intervals = words.indexOf("--intervals") + 1;
                words.set(
                        intervals,
                        words.get(intervals).replaceFirst(":\\d+$", ":1").replaceFirst(".*,", ""));
            }
            case "selftest" -> words.add("arithmetic"); // Stands for every group.
            case "figures" -> words.addAll(words.contains("--list") ? List.of() : List.of("--list"));
            case "bench" -> {
                if (!parsed.subcommand().hasMatchedPositional(0)) {
                    words.add("barkley"); // Stands for every example.
                }
                replace(words, "--seconds", "0.01");
                remove(words, "--sizes");
                replace(words, "--size", "16x16");
            }
            default -> {}
        }
        Result result = Abubu.run(words.get(0), words.subList(1, words.size()).toArray());
        assertThat(result.status())
                .as("abubu %s%n%s", String.join(" ", words), result.err())
                .isZero();
        assertThat(result.err()).as("a sweep's points").doesNotContain(" failed: ");
    }

    /** Grids are kept where they can be, since probes, stimuli and files of starting values must fit them. */
    private static void shorten(List<String> words) {
        boolean sweep = words.get(0).equals("sweep");
        if (words.contains("--window")) {
            remove(words, "--fps");
        }
        words.removeIf(FLAGS_LEFT_OUT::contains);
        remove(words, "--device");
        remove(words, "--time");
        replace(words, "--steps", STEPS);
        if (sweep) {
            words.replaceAll(word -> word.replaceFirst("^([\\w.]+=[^:]+:[^:]+):\\d+$", "$1:2"));
        }
        if (words.contains("rabbit-ventricles") && !words.contains("cable")) {
            if (words.contains("--geometry")) {
                replace(words, "--dx", "0.1");
            } else {
                // The named preset still has to exist.
                int preset = words.indexOf("--preset");
                if (preset >= 0) {
                    assertThat(Gallery.named("rabbit-ventricles").scenario().presets())
                            .anyMatch(each -> each.name().equals(words.get(preset + 1)));
                }
                replace(words, "--preset", "small");
            }
        }
        boolean named = words.stream().anyMatch(word -> word.matches("--(out|trace|checkpoint|compare|print-glsl)"))
                || words.stream().anyMatch(word -> word.matches("\\w+=.*\\.(csv|npy|vti)"));
        boolean drawn = !named || words.stream().anyMatch(word -> word.matches(".*\\.(png|mp4)"));
        if (drawn && !sweep && !words.contains("--plain")) {
            replace(words, "--picture-size", "240");
        }
    }

    private static void replace(List<String> words, String option, String value) {
        remove(words, option);
        words.addAll(List.of(option, value));
    }

    private static void remove(List<String> words, String option) {
        int at = words.indexOf(option);
        if (at >= 0) {
            words.subList(at, at + 2).clear();
        }
        words.removeIf(word -> word.startsWith(option + "="));
    }
}
