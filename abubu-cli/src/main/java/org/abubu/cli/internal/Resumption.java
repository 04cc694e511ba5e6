package org.abubu.cli.internal;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Joins the options of a run that is resumed to those of the first. An option may be left out or repeated as it was. An option
 * that would change the results is refused.
 */
final class Resumption {
    private static final String NOTE = "options";
    private static final String FIELD = "--parameter-field";

    /** The options whose values the checkpoint itself holds. */
    private static final Set<String> SETTINGS = Set.of(
            "--preset",
            "--init",
            "--dt",
            "--seed",
            "--size",
            "--dx",
            "--boundary",
            "--stencil",
            "--geometry",
            "--geometry-unit",
            "--thickness",
            "--tag-array",
            "--fibre-array",
            "--regions",
            "--fibres");

    /** The options that define the scenario and its measurements, and so are needed again on resuming. */
    private static final Set<String> CARRIED = Set.of(
            "--diffusion",
            "--velocity",
            "--method",
            "--tolerance",
            "--backend",
            "--precision",
            "--layout",
            "--target",
            "--no-slow-gates",
            "--stimulus",
            "--prepace",
            "--state",
            "--parameter-field",
            "--gradient",
            "--quantity",
            "--potential",
            "--own-stimulus",
            "--classpath",
            "--levels",
            "--measure-field",
            "--measure-from",
            "--measure-every",
            "--last-beat",
            "--calcium",
            "--electrode");

    /** The other options that change what a checkpoint holds. */
    private static final Set<String> RECORDED = Set.of("--set", "--trace", "--every", "--probe", "--measure");

    /** The carried options that may change, since the state means the same under each value. */
    private static final Set<String> FREE = Set.of("--classpath", "--target", "--backend", "--precision");

    /** The options that say where a run is computed. One that is given anew ends the others. */
    private static final Set<String> PLACES = Set.of("--backend", "--precision", "--target");

    private static final Set<String> TRACE_SETTINGS = Set.of("--every", "--probe");

    final Checkpoint checkpoint;
    private final Map<String, List<String>> first;
    private final Map<String, List<String>> now;

    Resumption(Path file, ParseResult given) throws IOException {
        checkpoint = Checkpoint.read(file);
        now = options(given);
        first = firstOptions(file, checkpoint.notes().getOrDefault(NOTE, "{}"));
        now.forEach((option, values) -> {
            boolean fixed = CARRIED.contains(option) ? first.containsKey(option) : SETTINGS.contains(option);
            if (fixed && !FREE.contains(option) && !values.equals(first.get(option))) {
                throw new IllegalArgumentException(option + " cannot change when a run is resumed: " + file
                        + " was made "
                        + (first.containsKey(option)
                                ? "with " + String.join(" ", words(option, first.get(option)))
                                : "without it")
                        + ". Leave it out.");
            }
        });
        if (PLACES.stream()
                .anyMatch(option -> now.containsKey(option) && !now.get(option).equals(first.get(option)))) {
            first.keySet().removeAll(PLACES);
        }
        List<String> named = regional(first).stream().map(Tagged::name).toList();
        for (String text : regional(now)) {
            if (!named.contains(Tagged.name(text)) && !isFirstCoupling(Tagged.name(text))) {
                throw new IllegalArgumentException(
                        "'" + Tagged.name(text) + "' cannot be set for the first time when a run is resumed: " + file
                                + " was made without it. Set it in the first run too.");
            }
        }
        fieldFiles(first).forEach((field, print) -> {
            if (!checkpoint.notes().getOrDefault(field, print).equals(print)) {
                throw new IllegalArgumentException("the file of " + field + " has been edited since " + file
                        + " was computed. Undo the edit, or start a new run.");
            }
        });
    }

    private static Map<String, List<String>> firstOptions(Path file, String note) throws IOException {
        String refusal = file + ": its note '" + NOTE + "' is not one of the abubu command";
        Map<String, List<String>> options;
        try {
            options = new Gson().fromJson(note, new TypeToken<Map<String, List<String>>>() {});
        } catch (JsonParseException e) {
            throw new IOException(refusal, e);
        }
        if (options == null || options.values().stream().anyMatch(values -> values == null || values.contains(null))) {
            throw new IOException(refusal);
        }
        return options;
    }

    private static Map<String, List<String>> options(ParseResult given) {
        Map<String, List<String>> options = new LinkedHashMap<>();
        for (OptionSpec option : given.matchedOptionsSet()) {
            options.put(option.longestName(), option.arity().max() == 0 ? List.of() : option.originalStringValues());
        }
        return options;
    }

    /** Returns the values that --set gives to regions. They also declare the parameters, so each resumed run needs them. */
    private static List<String> regional(Map<String, List<String>> options) {
        return Tagged.assignments("--set", options.getOrDefault("--set", List.of())).stream()
                .filter(text -> Tagged.name(text).contains("@"))
                .toList();
    }

    /** Returns whether a NAME@TAG is one that the first run's --diffusion or --velocity declared. */
    private boolean isFirstCoupling(String name) {
        Tagged parameter = Tagged.of("--set", name);
        String option = parameter.value().startsWith("D_") ? "--diffusion" : "--velocity";
        return parameter.value().matches("D_.+|velocity(_across)?_*")
                && firstValues(option).stream()
                        .anyMatch(text -> Tagged.of(option, text).tags().containsAll(parameter.tags()));
    }

    /** Adds the first run's values in regions to a --set that leaves them out. */
    private void keepRegional(Map<String, List<String>> options) {
        List<String> named = regional(options).stream().map(Tagged::name).toList();
        regional(first).stream()
                .filter(text -> !named.contains(Tagged.name(text)))
                .forEach(text -> options.merge(
                        "--set",
                        List.of(text),
                        (some, more) ->
                                Stream.concat(some.stream(), more.stream()).toList()));
    }

    private static List<String> words(String option, List<String> values) {
        return values.isEmpty()
                ? List.of(option)
                : values.stream().map(value -> option + "=" + value).toList();
    }

    /** Returns the options that decide what a run computes and records, without the names of its outputs. */
    static Map<String, List<String>> deciding(ParseResult given) {
        return deciding(options(given));
    }

    private static Map<String, List<String>> deciding(Map<String, List<String>> options) {
        Map<String, List<String>> kept = new TreeMap<>(options);
        kept.keySet().removeIf(name -> !SETTINGS.contains(name) && !CARRIED.contains(name) && !RECORDED.contains(name));
        kept.computeIfPresent("--trace", (name, files) -> List.of());
        kept.computeIfPresent(
                "--measure",
                (name, requests) -> requests.stream()
                        .map(each -> each.replaceFirst("(?s)=.*", ""))
                        .toList());
        return kept;
    }

    /** Returns the values that the earlier runs last gave an option. */
    List<String> firstValues(String option) {
        return first.getOrDefault(option, List.of());
    }

    boolean hadTrace() {
        return first.containsKey("--trace");
    }

    /** Returns whether this command records at another cell or interval, which starts a new trace. */
    boolean endsTrace() {
        return hadTrace() && !Collections.disjoint(changes().keySet(), TRACE_SETTINGS);
    }

    /** Returns the deciding options that this command adds to the first run's, or changes. */
    Map<String, List<String>> changes() {
        Map<String, List<String>> changes = deciding(now);
        changes.entrySet().removeAll(deciding(first).entrySet());
        return changes;
    }

    /** Returns what a checkpoint keeps of a first run's command. */
    static Map<String, String> notes(ParseResult given) {
        return notes(options(given));
    }

    private static Map<String, String> notes(Map<String, List<String>> options) {
        Map<String, String> notes = fieldFiles(options);
        notes.put(NOTE, new Gson().toJson(options));
        return notes;
    }

    /** Returns a fingerprint of each file of a parameter, a stimulus or a state that exists. The run reports a missing file. */
    private static Map<String, String> fieldFiles(Map<String, List<String>> options) {
        Map<String, String> prints = new LinkedHashMap<>();
        Map<String, String> names = new LinkedHashMap<>();
        for (String value : options.getOrDefault(FIELD, List.of())) {
            names.put(
                    FIELD + " " + value,
                    StartFiles.fileName(Arguments.assignment(FIELD, value).getValue()));
        }
        for (String value : options.getOrDefault("--stimulus", List.of())) {
            StimulusText.maskOf(value).ifPresent(name -> names.put("--stimulus " + value, name));
        }
        options.getOrDefault("--state", List.of()).forEach(value -> names.put("--state " + value, value));
        for (Map.Entry<String, String> name : names.entrySet()) {
            Optional<Path> file = Fingerprints.fileNamed(name.getValue());
            try {
                if (file.isPresent()) {
                    prints.put(name.getKey(), Fingerprints.of(file.get()));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        return prints;
    }

    /** Returns what the next checkpoint keeps, for the run as it now stands. */
    Map<String, String> notes() {
        Map<String, List<String>> all = new LinkedHashMap<>(first);
        all.putAll(now);
        keepRegional(all);
        all.put("--measure", measurements());
        return notes(all);
    }

    /** The first run's measurements go on, but their files are written only if they are named again. */
    private List<String> measurements() {
        List<String> names = new ArrayList<>();
        for (Map<String, List<String>> options : List.of(first, now)) {
            options.getOrDefault("--measure", List.of()).forEach(value -> names.add(value.replaceFirst("(?s)=.*", "")));
            options.getOrDefault("--field", List.of()).stream()
                    .filter(MeasureOptions.MAPS::contains)
                    .forEach(names::add);
        }
        return names.stream().distinct().toList();
    }

    /** Returns this command's options together with the options that it inherits from the first run. */
    List<String> arguments(String target) {
        Map<String, List<String>> all = new LinkedHashMap<>(now);
        first.forEach((option, values) -> {
            if (CARRIED.contains(option) || TRACE_SETTINGS.contains(option)) {
                all.putIfAbsent(option, values);
            }
        });
        keepRegional(all);
        all.keySet().removeAll(SETTINGS);
        List<String> arguments = new ArrayList<>();
        all.forEach((option, values) -> arguments.addAll(words(option, values)));
        measurements().forEach(name -> arguments.add("--measure=" + name));
        arguments.addAll(List.of("--", target));
        return arguments;
    }

    /** Restores the run, and then applies each --set that the first run did not have. */
    void restore(Simulation sim) throws IOException {
        checkpoint.restore(sim);
        List<String> earlier = Tagged.assignments("--set", first.getOrDefault("--set", List.of()));
        for (String text : Tagged.assignments("--set", now.getOrDefault("--set", List.of()))) {
            if (!earlier.contains(text)) {
                Map.Entry<String, String> value = Arguments.assignment("--set", text);
                long step = sim.steps();
                sim.set(value.getKey(), value.getValue());
                if (sim.steps() != step) {
                    throw new IllegalArgumentException(
                            "--set " + text + " would start the run again, and so cannot be used with --resume");
                }
            }
        }
    }
}
