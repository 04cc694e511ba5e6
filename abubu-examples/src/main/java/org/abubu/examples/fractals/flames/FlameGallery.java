package org.abubu.examples.fractals.flames;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** Connects a run to its file of flames: it shows the chosen entry, and saves new entries. */
final class FlameGallery {
    private static final String DEFAULT_FILE = "flames.json";

    static final Parameter FILE = Parameter.text("file", "")
            .description("a JSON file of saved flames, or a .flame file to save to")
            .group("Gallery");
    static final Parameter ENTRY = Parameter.integer("entry", 1)
            .description("the gallery's flame to show, from 1; 0 shows the parameters as they are")
            .group("Gallery");
    static final Parameter SAVE = Parameter.toggle("save", false)
            .description("adds the flame to the file, or to " + DEFAULT_FILE)
            .group("Gallery");

    private final Simulation run;
    private final Runnable redraw;
    private List<double[]> flames = List.of();
    private boolean started;

    /** True while this class sets parameters, so that those changes are not taken for a user's edits. */
    private boolean writing;

    FlameGallery(Simulation.Builder sim, Runnable redraw) {
        this.redraw = redraw;
        run = sim.simulation();
        for (Parameter parameter : FlameParameters.ALL) {
            sim.onChange(parameter, this::edited);
        }
        sim.onChange(FILE, this::open).onChange(ENTRY, this::showEntry).onChange(SAVE, this::save);
    }

    /** Marks the start of the run. Earlier changes are the starting values, and do not count as edits. */
    void start() {
        started = true;
    }

    List<double[]> flames() {
        return flames;
    }

    double[] current() {
        return FlameParameters.ALL.stream().mapToDouble(run::get).toArray();
    }

    /** Sets the parameters to a flame's values, and {@code entry} to its place in the gallery, or 0 for none. */
    void show(double[] flame, int entry) {
        withoutEditing(() -> {
            for (int i = 0; i < flame.length; i++) {
                run.set(FlameParameters.ALL.get(i), flame[i]);
            }
            run.set(ENTRY, entry);
        });
    }

    private void withoutEditing(Runnable changes) {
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
        if (!FlameParameters.hasPositiveProbability(run::get)) {
            throw new IllegalArgumentException("at least one of p1, p2, p3 and p4 must be above 0");
        }
        if (started) {
            withoutEditing(() -> run.set(ENTRY, 0));
            redraw.run();
        }
    }

    private void open() {
        if (writing || run.get(SAVE) != 0) {
            return;
        }
        if (FlameExport.suits(run.text(FILE))) {
            if (started) {
                return; // The name is for a save that is still to come.
            }
            throw new IllegalArgumentException("a gallery is a JSON file, and " + run.text(FILE)
                    + " can only be saved to; draw it with 'abubu run " + run.text(FILE) + "'");
        }
        try {
            flames = run.text(FILE).isEmpty() ? List.of() : FlameFile.read(Path.of(run.text(FILE)));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        if (started && run.get(ENTRY) > flames.size()) {
            withoutEditing(() -> run.set(ENTRY, Math.min(1, flames.size())));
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
        String name = run.text(FILE).isEmpty() ? DEFAULT_FILE : run.text(FILE);
        Path file = Path.of(name);
        double[] flame = current();
        try {
            if (FlameExport.suits(name)) {
                FlameExport.add(run, file);
                flames = List.of();
                withoutEditing(() -> {
                    run.set(FILE, "");
                    run.set(ENTRY, 0);
                    run.set(SAVE, false);
                });
                return;
            }
            // Read the file again, because another window may have saved to it since.
            List<double[]> all = new ArrayList<>(Files.exists(file) ? FlameFile.read(file) : List.of());
            if (indexIn(all, flame) < 0) {
                all.add(flame);
                FlameFile.write(file, all);
            }
            flames = all;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        withoutEditing(() -> {
            run.set(FILE, name);
            run.set(ENTRY, indexIn(flames, flame) + 1);
            run.set(SAVE, false);
        });
    }

    private static int indexIn(List<double[]> all, double[] flame) {
        return all.stream().map(each -> Arrays.equals(each, flame)).toList().indexOf(true);
    }
}
