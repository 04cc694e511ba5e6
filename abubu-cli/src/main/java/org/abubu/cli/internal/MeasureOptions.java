package org.abubu.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.ViewRequest;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Beats;
import org.abubu.model.BiomarkerMaps;
import org.abubu.model.PseudoEcg;
import org.abubu.model.SpiralTips;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a run's measurements. */
final class MeasureOptions {
    private static final List<String> WAVE_MAPS = List.of("activation", "apd", "velocity");
    static final List<String> MAPS =
            Stream.concat(WAVE_MAPS.stream(), BiomarkerMaps.NAMES.stream()).toList();
    static final List<String> TABLES = List.of("tips", "tip_count", "beats", "ecg", "qt");
    private static final List<String> NAMES =
            Stream.concat(MAPS.stream(), TABLES.stream()).toList();

    @Option(
            names = "--measure",
            paramLabel = "NAME[=FILE]",
            description =
                    "Measure, and save if a file is given. Repeats. Maps: activation, apd, velocity, apd30, apd50,"
                            + " apd90, rest, amplitude, upstroke, ca_amplitude, ca_duration, eads, failed."
                            + " Tables: tips, tip_count, beats (at --probe), ecg, qt.")
    List<String> requests = new ArrayList<>();

    @Mixin
    LevelOptions levels = new LevelOptions();

    @Option(names = "--measure-from", paramLabel = "T", description = "Start the maps and the tips at this time.")
    double from;

    @Option(
            names = "--measure-every",
            paramLabel = "T",
            description = "The time between samples of maps, tips and ECG.")
    @Nullable
    Double every;

    @Option(names = "--last-beat", description = "Map each cell's latest beat in place of its first.")
    boolean latest;

    @Option(
            names = "--calcium",
            paramLabel = "NAME",
            description = "The cytosolic calcium, if the model does not mark it or give it a usual name.")
    @Nullable
    String calcium;

    @Option(names = "--electrode", paramLabel = "X,Y,Z", description = "An electrode of the pseudo-ECG. Repeats.")
    List<String> electrodes = new ArrayList<>();

    private final Set<String> made = new LinkedHashSet<>();

    private static String name(String request) {
        return Names.require("measurement", request.replaceFirst("(?s)=.*", "").strip(), NAMES);
    }

    /** Returns the map that each file is to hold. */
    Map<Path, String> maps() {
        return files(true);
    }

    /** Returns the table that each file is to hold. */
    Map<Path, String> tables() {
        return files(false);
    }

    private Map<Path, String> files(boolean maps) {
        Map<Path, String> files = new LinkedHashMap<>();
        for (String request : requests) {
            String name = name(request);
            if (request.contains("=") && MAPS.contains(name) == maps) {
                Path file = Path.of(Arguments.assignment("--measure", request).getValue());
                if (!name.equals(files.computeIfAbsent(file, unused -> name))) {
                    throw new IllegalArgumentException(file + " is named for two outputs");
                }
            }
        }
        return files;
    }

    boolean namesFiles() {
        return !maps().isEmpty() || !tables().isEmpty();
    }

    /**
     * Starts the measurements.
     *
     * @param shown the fields that the run saves or shows, which may name maps
     * @param cell where beats are counted
     */
    void attach(Simulation sim, List<String> shown, Supplier<int[]> cell) {
        made.clear();
        requests.forEach(request -> made.add(name(request)));
        for (String name : shown) {
            if (Names.findQualified(name, sim.fieldNames()).isEmpty()) {
                Names.find(name, MAPS).ifPresent(made::add);
                if (sim.timeUnit().equals("ms")) { // In tissue, a wrong name is offered the maps too.
                    Set<String> known = new LinkedHashSet<>(sim.fieldNames());
                    known.addAll(MAPS);
                    Names.requireQualified("field", name, known);
                }
            }
        }
        if (made.contains("qt") && !List.of("ms", "").contains(sim.timeUnit())) {
            throw new IllegalArgumentException(
                    "--measure qt needs a model whose time is in ms, not in " + sim.timeUnit());
        }
        if (!electrodes.isEmpty() || made.contains("qt")) {
            made.add("ecg");
        }
        boolean tuned = levels.field != null
                || levels.levels != null
                || from != 0
                || every != null
                || latest
                || calcium != null;
        if (tuned && made.isEmpty()) {
            throw new IllegalArgumentException(
                    "--levels, --calcium, --last-beat and the --measure- options need a measurement, as in --measure apd");
        }
        String field = levels.field(sim);
        double[] at = levels.given();
        if (wants(WAVE_MAPS) && !sim.fieldNames().containsAll(WAVE_MAPS)) {
            ActivationMaps maps = ActivationMaps.of(field).from(from);
            maps = at == null ? maps : maps.levels(at[0], at[1]);
            maps = every != null ? maps.every(every) : made.contains("velocity") ? maps : maps.coarse();
            sim.observe(latest ? maps.latest() : maps);
        }
        if (BiomarkerMaps.NAMES.stream()
                .anyMatch(name -> made.contains(name) && !sim.fieldNames().contains(name))) {
            sim.observe(biomarkerMaps(field, at));
        }
        if (wants(List.of("tips", "tip_count")) && !sim.series().containsKey("tips")) {
            SpiralTips tips = SpiralTips.of(field).from(from);
            tips = at == null ? tips : tips.level(at[0]);
            sim.observe(every == null ? tips : tips.every(every));
        }
        if (made.contains("beats")) {
            Beats beats = Beats.of(field, cell.get());
            beats = calcium == null ? beats : beats.calcium(calcium);
            sim.observe(at == null ? beats : beats.levels(at[0], at[1]));
        }
        if (made.contains("ecg")) {
            PseudoEcg ecg =
                    every == null ? PseudoEcg.of(field) : PseudoEcg.of(field).every(every);
            for (String electrode : electrodes) {
                double[] place = Arrays.copyOf(Arguments.numbers("--electrode", electrode, 1, 3, "4.5,4.5,2"), 3);
                ecg = ecg.electrode(place[0], place[1], place[2]);
            }
            sim.observe(ecg);
        }
    }

    private BiomarkerMaps biomarkerMaps(String field, double @Nullable [] at) {
        BiomarkerMaps maps = BiomarkerMaps.of(field).from(from);
        maps = at == null ? maps : maps.levels(at[0], at[1]);
        maps = every == null ? maps : maps.every(every);
        maps = calcium == null ? maps : maps.calcium(calcium);
        return latest ? maps.latest() : maps;
    }

    /** Refuses a view of a measurement that the run does not make. */
    static void checkView(ViewRequest view) {
        String name = view.asked();
        if (!view.isKnown() && NAMES.contains(name)) {
            throw new IllegalArgumentException("--view " + name + " shows a measurement: add --measure " + name);
        }
    }

    private boolean wants(Collection<String> any) {
        return any.stream().anyMatch(made::contains);
    }

    /** Returns a few numbers for each measurement that was made. A number that could not be measured is NaN. */
    Map<String, Double> summary(Simulation sim) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        MeasurementSummary.addOwn(sim, numbers);
        made.forEach(name -> MeasurementSummary.add(sim, name, numbers));
        return numbers;
    }
}
