package org.abubu.examples.fractals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.examples.fractals.flames.FlameFile;
import org.abubu.examples.fractals.flames.FlameNumbers;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** Keeps a run's flame in step with its gallery: shows the chosen entry, and saves new ones. */
final class FlameGallery {
    private static final String USUAL_FILE = "flames.json";

    static final Parameter FILE =
            Parameter.text("file", "").description("a gallery of flames").group("Gallery");
    static final Parameter ENTRY = Parameter.integer("entry", 1)
            .description("the gallery's flame to show, from 1; 0 shows the parameters as they are")
            .group("Gallery");
    static final Parameter SAVE = Parameter.toggle("save", false)
            .description("adds the flame to the file, or to " + USUAL_FILE)
            .group("Gallery");

    private final Simulation run;
    private final Runnable redraw;
    private List<Map<Parameter, Double>> flames = List.of();
    private boolean started;

    /** Set while this class changes parameters, which is no edit by the user. */
    private boolean writing;

    FlameGallery(Simulation.Builder sim, Runnable redraw) {
        this.redraw = redraw;
        run = sim.simulation();
        for (Parameter parameter : FlameNumbers.ALL) {
            sim.onChange(parameter, this::edited);
        }
        sim.onChange(FILE, this::open).onChange(ENTRY, this::showEntry).onChange(SAVE, this::save);
    }

    /** Until this, changes are only the first values arriving. */
    void start() {
        started = true;
    }

    List<Map<Parameter, Double>> flames() {
        return flames;
    }

    Map<Parameter, Double> current() {
        Map<Parameter, Double> flame = new LinkedHashMap<>();
        FlameNumbers.ALL.forEach(parameter -> flame.put(parameter, run.get(parameter)));
        return flame;
    }

    /** Gives the parameters a flame's values, and says which entry it is. */
    void show(Map<Parameter, Double> flame, int entry) {
        quietly(() -> {
            flame.forEach(run::set);
            run.set(ENTRY, entry);
        });
    }

    private void quietly(Runnable changes) {
        writing = true;
        try {
            changes.run();
        } finally {
            writing = false;
        }
    }

    private void edited() {
        if (writing) {
            return;
        }
        if (!FlameNumbers.drawsAnEquation(run::get)) {
            throw new IllegalArgumentException("at least one of p1, p2, p3 and p4 must be above 0");
        }
        if (started) {
            show(Map.of(), 0);
            redraw.run();
        }
    }

    private void open() {
        if (writing || run.get(SAVE) != 0) {
            return;
        }
        try {
            flames = run.text(FILE).isEmpty() ? List.of() : FlameFile.read(Path.of(run.text(FILE)));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        if (started && run.get(ENTRY) > flames.size()) {
            show(Map.of(), Math.min(1, flames.size()));
        }
        showEntry();
    }

    private void showEntry() {
        double entry = run.get(ENTRY);
        if (writing || run.get(SAVE) != 0 || entry == 0 || (entry == 1 && flames.isEmpty())) {
            return;
        }
        if (entry < 0 || entry > flames.size()) {
            throw new IllegalArgumentException("there is no entry " + run.text(ENTRY) + ": "
                    + (run.text(FILE).isEmpty()
                            ? "set 'file' to a gallery first"
                            : "the last of " + run.text(FILE) + " is " + flames.size()));
        }
        show(flames.get((int) entry - 1), (int) entry);
        redraw.run();
    }

    private void save() {
        if (writing || run.get(SAVE) == 0) {
            return;
        }
        String name = run.text(FILE).isEmpty() ? USUAL_FILE : run.text(FILE);
        Path file = Path.of(name);
        Map<Parameter, Double> flame = current();
        try {
            // Read it afresh: another window may have saved to it since.
            List<Map<Parameter, Double>> all = new ArrayList<>(Files.exists(file) ? FlameFile.read(file) : List.of());
            if (!all.contains(flame)) {
                all.add(flame);
                FlameFile.write(file, all);
            }
            flames = all;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        quietly(() -> {
            run.set(FILE, name);
            run.set(ENTRY, flames.indexOf(flame) + 1);
            run.set(SAVE, false);
        });
    }
}
