package org.abubu.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.CellState;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Prepacing;
import org.abubu.sim.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a model's cells start, and the parameters that its protocol names in braces. */
final class PacingOptions {
    @Option(
            names = "--prepace",
            paramLabel = "N|steady[,PERIOD]",
            description = "Pace one cell first, for N beats or to its steady state, and start from where it ends.")
    @Nullable
    String prepace;

    @Option(
            names = "--state",
            paramLabel = "FILE.csv",
            description = "Start every cell from these rows of name,value, as --save-state writes them.")
    @Nullable
    Path state;

    /** The period of a protocol that the command itself delivers. */
    @Nullable
    Double usualPeriod;

    /** The names in braces whose values can only come from a sweep's file of points. */
    private final List<String> awaited = new ArrayList<>();

    /** Whether the run is a point of a sweep, whose table must show alternans since it prints no summary. */
    boolean swept;

    /** The first value that --vary or --set gives each name. */
    private final Map<String, String> offered = new LinkedHashMap<>();

    /** Notes a NAME=VALUES of another option. */
    void offer(String option, String assignment) {
        Map.Entry<String, String> given = Arguments.assignment(option, assignment);
        offered.putIfAbsent(given.getKey(), given.getValue().replaceFirst("(?s)[:,].*", ""));
    }

    static void checkSaving(Scenario scenario, Path file) {
        if (!(scenario instanceof Model)) {
            throw new IllegalArgumentException("--save-state is for model files and the examples compiled from them");
        }
        if (!FileEndings.of(file).equals("csv")) {
            throw new IllegalArgumentException("--save-state writes CSV; give " + file + " the ending .csv");
        }
    }

    /** @param resumed whether a checkpoint supplies the values of the parameters */
    void apply(Model.Builder builder, List<String> stimuli, Equations equations, boolean resumed) {
        try {
            List<String> names = Stream.concat(stimuli.stream(), Stream.ofNullable(prepace))
                    .flatMap(text -> Braces.names(text).stream())
                    .toList();
            for (String name : names) {
                boolean known = resumed || equations.parameters().contains(name);
                builder.protocolParameter(name, known ? 0 : firstValue(name));
            }
            if (state != null) {
                builder.state(CellState.read(state));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        String text = prepace;
        if (text != null && Braces.names(text).isEmpty()) {
            builder.prepace(prepacing(text));
        } else if (text != null) {
            builder.prepace(values -> prepacing(Braces.fill(text, values)));
        }
    }

    private double firstValue(String name) {
        Optional<String> given = Names.find(name, offered.keySet()).map(offered::get);
        if (given.isPresent()) {
            return Arguments.numbers("{" + name + "}", given.get(), 1, 1, "500")[0];
        }
        if (!swept) {
            throw noValue(name);
        }
        awaited.add(name);
        return 0;
    }

    /** Refuses a name in braces that neither --set nor a sweep's points give a value. */
    void requireVaried(List<String> varied) {
        for (String name : awaited) {
            if (!varied.contains(name)) {
                throw noValue(name);
            }
        }
    }

    private static IllegalArgumentException noValue(String name) {
        return new IllegalArgumentException(
                "{" + name + "} has no value; give --set " + name + "=VALUE, or in a sweep --vary " + name + "=VALUES");
    }

    private Prepacing prepacing(String text) {
        String[] parts = text.split(",", 2);
        String count = parts[0].strip();
        boolean steady = count.equalsIgnoreCase("steady");
        if (!steady && !count.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("--prepace takes a whole number of beats or 'steady', and then perhaps a"
                    + " period, as in 500 or steady,1000, not '" + text + "'");
        }
        Prepacing plain = steady ? Prepacing.steady() : Prepacing.beats(Integer.parseInt(count));
        Prepacing prepacing = swept ? plain.withCycleField() : plain;
        if (parts.length > 1) {
            return prepacing.every(Arguments.numbers("the period of --prepace", parts[1], 1, 1, "1000")[0]);
        }
        return usualPeriod == null ? prepacing : prepacing.every(usualPeriod);
    }
}
