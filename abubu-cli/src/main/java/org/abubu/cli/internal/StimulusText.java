package org.abubu.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.Stimulus;

/** The value of {@code --stimulus}: words and WORD=NUMBERS in any order, split by colons or spaces. */
final class StimulusText {
    private static final List<String> REGIONS =
            List.of("edge", "everywhere", "ball", "box", "region", "mask", "cross-field");
    private static final List<String> WORDS = List.of(
            "edge",
            "everywhere",
            "ball",
            "box",
            "region",
            "mask",
            "cross-field",
            "at",
            "during",
            "rate",
            "value",
            "every",
            "then",
            "on");

    /** A file's name may hold blanks and colons, so it runs to its ending. */
    private static final Pattern MASK =
            Pattern.compile("(?is)(?<![^:\\s])mask\\s*=\\s*(.+?\\.(?:npy|csv|png))(?![^:\\s])");

    private final Map<String, String> parts = new LinkedHashMap<>();

    StimulusText(String text) {
        for (String part : withMask(text, name -> "file")
                .strip()
                .replaceAll("\\s*([,=])\\s*", "$1")
                .split("[:\\s]+", -1)) {
            String[] halves = part.split("=", 2);
            String word = Names.require("part of a stimulus", halves[0], WORDS);
            if (parts.put(word, halves.length > 1 ? halves[1] : "") != null) {
                throw new IllegalArgumentException("--stimulus has '" + word + "' twice in '" + text + "'");
            }
        }
        maskOf(text).ifPresent(name -> parts.put("mask", name));
        for (List<String> rivals : List.of(REGIONS, List.of("rate", "value"), List.of("at", "during"))) {
            List<String> given = rivals.stream().filter(parts::containsKey).toList();
            if (given.size() > 1) {
                throw new IllegalArgumentException(
                        "--stimulus takes only one of " + given + "; repeat the option for another stimulus");
            }
        }
    }

    /** Returns the name of the file that a stimulus takes its cells from. */
    static Optional<String> maskOf(String text) {
        return MASK.matcher(text).results().findFirst().map(found -> found.group(1));
    }

    /** Returns a stimulus with another name for that file. */
    static String withMask(String text, UnaryOperator<String> change) {
        return MASK.matcher(text)
                .replaceFirst(found -> Matcher.quoteReplacement("mask=" + change.apply(found.group(1))));
    }

    /** The variable to stimulate, if it is named. */
    Optional<String> variable() {
        return Optional.ofNullable(parts.get("on"));
    }

    Stimulus stimulus(boolean tissue) {
        Stimulus stimulus = region(tissue);
        if (parts.containsKey("at")) {
            stimulus = stimulus.at(numbers("at", 1, 1, "10")[0]);
        }
        if (parts.containsKey("during")) {
            double[] times = numbers("during", 2, 2, "10,12");
            stimulus = stimulus.during(times[0], times[1]);
        }
        if (parts.containsKey("rate")) {
            stimulus = stimulus.rate(numbers("rate", 1, 1, "52")[0]);
        }
        if (parts.containsKey("value")) {
            stimulus = stimulus.value(numbers("value", 1, 1, "20")[0]);
        }
        if (parts.containsKey("every")) {
            double[] train = numbers("every", 1, 2, "500 or 500,8");
            if (train.length == 2 && train[1] != (int) train[1]) {
                throw new IllegalArgumentException("--stimulus every=PERIOD,COUNT needs a whole count");
            }
            stimulus = train.length == 1 ? stimulus.every(train[0]) : stimulus.every(train[0], (int) train[1]);
        }
        for (double interval : parts.containsKey("then") ? numbers("then", 1, 100, "300") : new double[0]) {
            stimulus = stimulus.then(interval);
        }
        return stimulus;
    }

    private Stimulus region(boolean tissue) {
        for (String word : List.of("edge", "everywhere")) {
            if (!parts.getOrDefault(word, "").isEmpty()) {
                throw new IllegalArgumentException("--stimulus " + word + " takes no value");
            }
        }
        if (parts.containsKey("ball")) {
            double[] given = numbers("ball", 2, 4, "X[,Y[,Z]],RADIUS");
            double[] centre = Arrays.copyOf(Arrays.copyOf(given, given.length - 1), 3);
            return Stimulus.ball(centre[0], centre[1], centre[2], given[given.length - 1]);
        }
        if (parts.containsKey("box")) {
            double[] given = numbers("box", 2, 6, "X0[,Y0[,Z0]],X1[,Y1[,Z1]]");
            if (given.length % 2 != 0) {
                throw new IllegalArgumentException("--stimulus box needs two corners: 2, 4 or 6 numbers");
            }
            double[] low = new double[3];
            double[] high = new double[3];
            int axes = given.length / 2;
            Arrays.setAll(low, axis -> axis < axes ? given[axis] : Double.NEGATIVE_INFINITY);
            Arrays.setAll(high, axis -> axis < axes ? given[axes + axis] : Double.POSITIVE_INFINITY);
            return Stimulus.box(low[0], low[1], low[2], high[0], high[1], high[2]);
        }
        if (parts.containsKey("region")) {
            double[] tags = numbers("region", 1, 1000, "3 or 3,4");
            if (Arrays.stream(tags).anyMatch(tag -> tag != (int) tag)) {
                throw new IllegalArgumentException("--stimulus region takes tags, which are whole numbers");
            }
            return Stimulus.region(
                    Arrays.stream(tags).mapToInt(tag -> (int) tag).toArray());
        }
        if (parts.containsKey("mask")) {
            String name = parts.getOrDefault("mask", "");
            if (maskOf("mask=" + name).isEmpty()) {
                throw new IllegalArgumentException(
                        "--stimulus mask takes a .npy, .csv or .png file, not '" + name + "'");
            }
            try {
                return Stimulus.mask(Path.of(name));
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        if (parts.containsKey("cross-field")) {
            return Stimulus.crossField(numbers("cross-field", 1, 1, "350")[0]);
        }
        boolean edge = parts.containsKey("edge") || (tissue && !parts.containsKey("everywhere"));
        return edge ? Stimulus.edge() : Stimulus.everywhere();
    }

    private double[] numbers(String word, int least, int most, String example) {
        return Arguments.numbers("--stimulus " + word, parts.getOrDefault(word, ""), least, most, example);
    }
}
