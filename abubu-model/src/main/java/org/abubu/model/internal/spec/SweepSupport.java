package org.abubu.model.internal.spec;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.spec.UserOptions.Hardware;
import org.abubu.model.internal.spec.UserOptions.Purpose;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;

/** Describes a model for a sweep's folder, and turns a single cell into an ensemble. */
public final class SweepSupport {
    private SweepSupport() {}

    public static Map<String, String> identity(ModelSpec spec) throws IOException {
        EquationSystem system = spec.system;
        UserOptions user = spec.user;
        String text = system.source().text();
        if (text.contains("\uFFFD") && !system.files().isEmpty()) {
            // Sweep folders of format 1 identify a file that is not UTF-8 by its text in Windows-1252.
            text = TextFiles.normalize(
                    new String(Files.readAllBytes(system.files().get(0)), "windows-1252"));
        }
        StringBuilder hashes = new StringBuilder(Fingerprints.of(text));
        for (Path imported : system.files().stream().skip(1).toList()) {
            hashes.append(' ').append(Fingerprints.of(imported));
        }
        Map<String, String> all = new LinkedHashMap<>();
        all.put("the model's text", hashes.toString());
        system.domain().conditions().stream()
                .map(condition -> condition.place().source())
                .filter(source -> !source.equals(system.source()))
                .reduce((earlier, later) -> later)
                .ifPresent(source -> all.put("boundaries", Fingerprints.of(source.text())));
        // A potential behind a copy follows from the text, and the first release did not know of it.
        all.put("potential", system.withPlainPotential().membrane().potential().orElse("none"));
        all.put(
                "own stimulus",
                user.unstimulated
                        ? "off"
                        : system.membrane().stimulus().map(Quantity::name).orElse("none"));
        all.put("method", spec.method.map(Enum::name).orElse("chosen"));
        all.put("model's dt", spec.timeStep.isPresent() ? Numbers.text(spec.timeStep.getAsDouble()) : "chosen");
        user.tolerance.ifPresent(tolerance -> all.put("tolerance", Numbers.text(tolerance)));
        all.put("model's duration", Numbers.text(spec.duration));
        all.put("backend", user.hardware.map(Hardware::word).orElse("chosen"));
        all.put(
                "layout",
                user.packed.map(packed -> packed ? "packed" : "channels").orElse("chosen"));
        user.compute.ifPresent(compute -> all.put("target", compute ? "compute" : "fragment"));
        user.single.ifPresent(single -> all.put("precision", single ? "single" : "double"));
        all.put("slow gates", user.slowGates ? "less often" : "each step");
        all.put("quantities", user.outputs.toString());
        all.put("written fields", user.fields.keySet() + " " + user.initial.keySet());
        user.stimuli.forEach((state, pulses) -> all.put(
                "stimulus on " + state,
                pulses.stream().map(SweepSupport::describe).toList().toString()));
        if (!user.state.isEmpty()) {
            all.put("the starting state", Fingerprints.of(user.state.toString()));
        }
        user.protocol.describe(all);
        return all;
    }

    static String describe(Pulse p) {
        return p.place() + " from " + p.start() + " + " + p.delay() + " for " + p.duration() + ", " + p.count()
                + " every " + p.period() + (p.holds() ? ", value " : ", rate ") + p.amount();
    }

    /** Returns whether a cell behaves the same wherever it lies: it reads no neighbour, no position and no noise. */
    public static boolean cellsAreAlike(ModelSpec spec) {
        List<Expr> roots = spec.formulas();
        Set<String> names = Expr.names(roots);
        return spec.user.fields.isEmpty()
                && spec.user.regional.isEmpty()
                && Collections.disjoint(names, Reserved.POSITION)
                && Collections.disjoint(names, Reserved.EXTENT)
                && !Expr.any(roots, node -> node.isSpatial() || node.isRandom());
    }

    /** Returns the options for a grid whose cells are the points of a sweep. Each cell gets the stimuli of the single cell. */
    public static UserOptions ensemble(ModelSpec spec, Map<String, Consumer<Field>> varied) {
        UserOptions cells = spec.user.copy();
        cells.report = line -> {};
        cells.purpose = Purpose.ENSEMBLE;
        cells.diffusion.clear();
        cells.bySpeed.clear();
        cells.extensions.clear();
        cells.initial.clear();
        cells.stimuli.replaceAll(
                (state, pulses) -> pulses.stream().map(Pulse::everywhere).toList());
        cells.protocol.changePulses(Pulse::everywhere);
        cells.fields.putAll(varied);
        return cells;
    }
}
