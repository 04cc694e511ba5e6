package org.abubu.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.model.Model;
import org.abubu.sim.Scenario;

/**
 * An option's value, which may end in {@code @TAG} or {@code @TAG,TAG} to say in which regions it holds. A model calls
 * the parameter of one region {@code NAME@TAG}.
 */
record Tagged(String value, List<Integer> tags) {
    private static final Pattern FORM =
            Pattern.compile("(?s)([^@]*)@\\s*(-?\\d{1,9}(?:\\s*,\\s*-?\\d{1,9}){0,999})\\s*");

    static Tagged of(String option, String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            return new Tagged(
                    parts.group(1).strip(),
                    Arrays.stream(parts.group(2).split(","))
                            .map(tag -> Integer.valueOf(tag.strip()))
                            .toList());
        }
        if (text.contains("@")) {
            throw new IllegalArgumentException(
                    option + " takes a region's tag after '@', which is a whole number, as in @3; not '" + text + "'");
        }
        return new Tagged(text, List.of());
    }

    /** Returns NAME=VALUE@TAG as NAME@TAG=VALUE, once for each tag. A value that is not numbers may hold an @ of its own. */
    static Stream<String> assignments(String option, String text) {
        Map.Entry<String, String> given = Arguments.assignment(option, text);
        Tagged name = of(option, given.getKey());
        if (!name.tags.isEmpty()) {
            return name.tags.stream().map(tag -> name.value + "@" + tag + "=" + given.getValue());
        }
        if (!given.getValue().matches("[-+\\d.,:eE\\s]+@[^./\\\\]*(\\.\\d*)?")) {
            return Stream.of(text);
        }
        Tagged value = of(option, given.getValue());
        return value.tags.stream().map(tag -> name.value + "@" + tag + "=" + value.value);
    }

    static List<String> assignments(String option, List<String> texts) {
        return texts.stream().flatMap(text -> assignments(option, text)).toList();
    }

    /** Returns the assignment of a --vary, which takes one tag. */
    static String varied(String text) {
        List<String> all = assignments("--vary", text).toList();
        if (all.size() > 1) {
            throw new IllegalArgumentException("--vary takes one tag, not several as in '" + text
                    + "'; give those regions one tag, or repeat --vary for every combination");
        }
        return all.get(0);
    }

    /** Returns the name of an assignment. */
    static String name(String assignment) {
        return assignment.substring(0, assignment.indexOf('='));
    }

    /** Gives a model the parameters that some {@link #assignments} name. The run's settings give them their values. */
    static Scenario declare(Scenario scenario, List<String> assignments) {
        List<String> regional =
                assignments.stream().filter(text -> name(text).contains("@")).toList();
        if (regional.isEmpty()) {
            return scenario;
        }
        if (!(scenario instanceof Model model)) {
            throw new IllegalArgumentException("'" + name(regional.get(0)) + "': values in regions are for model files"
                    + " and the examples compiled from them");
        }
        Model.Builder builder = model.toBuilder();
        for (String text : regional) {
            Tagged name = of("--set", name(text));
            // The value also sets the range of a diffusion coefficient, so the largest of a sweep is taken.
            double value = Arrays.stream(text.substring(text.indexOf('=') + 1).split(",|:(?=.*:)|:.*"))
                    .mapToDouble(Arguments::number)
                    .max()
                    .orElseThrow(() -> new IllegalArgumentException("'" + name(text) + "' has no value"));
            // A checkpoint may hold the value of --diffusion, which must stay in that range.
            boolean covered = model.parameters().stream()
                    .anyMatch(known -> known.name().equals(name(text))
                            && known.defaultValue() instanceof Double earlier
                            && earlier >= value);
            if (!covered) {
                builder.set(name.value, value, name.tags.get(0));
            }
        }
        return builder.build();
    }
}
