package org.abubu.bench.internal.ratios;

import static org.abubu.bench.internal.ratios.Workload.with;
import static org.abubu.bench.internal.ratios.Workload.words;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** Lists every row that can be measured. */
final class Rows {
    private static final Side MEMORY = Side.of("memory", Program.MACHINE, "bytes");

    /** A way to run our side: its part of a row's name, and its options. */
    private record Way(String name, String options) {
        Way everyGate() {
            return new Way(name + "/every-gate", options + " --no-slow-gates");
        }
    }

    private final Workloads workloads;
    private final Optional<String> replacement;
    private final Way single = cpu("single", "single", Runtime.getRuntime().availableProcessors());
    private final Way twofold = cpu("double", "double", Runtime.getRuntime().availableProcessors());
    private final Way gpu = new Way("gpu", "--backend gpu");
    private final List<Row> rows = new ArrayList<>();

    private Rows(Workloads workloads, Optional<String> replacement) {
        this.workloads = workloads;
        this.replacement = replacement;
    }

    /** @param replacement options that take the place of the CPU back end's */
    static List<Row> all(Workloads workloads, Path oharaRudy, Optional<String> replacement) throws IOException {
        Rows table = new Rows(workloads, replacement);
        table.fentonKarma();
        table.ovvr();
        table.finitewave();
        table.grayScott();
        table.myokit(oharaRudy);
        table.systems();
        return List.copyOf(table.rows);
    }

    private Way cpu(String name, String precision, int threads) {
        return new Way(name, "--backend cpu --precision " + precision + " --threads " + threads);
    }

    private Side ours(Workload workload, Way way) {
        String options = replacement
                .map(words ->
                        way.options.replaceFirst("--backend cpu.* --threads \\d+", Matcher.quoteReplacement(words)))
                .orElse(way.options);
        return new Side(options, Program.OURS, with(workload.words(), options), true);
    }

    private void against(Workload workload, String name, Side peer, Way... ways) {
        for (Way way : ways) {
            rows.add(Row.of(workload, name + "/" + way.name, ours(workload, way), peer));
        }
    }

    private void fentonKarma() {
        Workload sheet = workloads.fentonKarma();
        Side peer = Side.of("Abubu.js", Program.ABUBU_JS, "2D-3V-Minimal-Model");
        against(sheet, "abubujs", peer, single, gpu);
        rows.add(Row.of(
                sheet,
                "abubujs/hand-written",
                handWritten(sheet, workloads.fentonKarmaOptions() + " --set s2=none"),
                peer));
        threads(sheet);
        sizes(sheet);
        limits(sheet, single, twofold);
    }

    private static Side handWritten(Workload workload, String options) {
        String choice = "--set code=hand-written";
        return new Side(choice, Program.OURS, words(workload.name(), options + " " + choice), true);
    }

    private void ovvr() {
        Workload sheet = workloads.ovvr();
        Side peer = Side.of("Abubu.js", Program.ABUBU_JS, "2D-OVVR-Model");
        against(sheet, "abubujs", peer, single, single.everyGate(), gpu, gpu.everyGate());
        threads(sheet);
        limits(sheet, single.everyGate(), twofold.everyGate());
    }

    private void finitewave() throws IOException {
        Way[] gated = {single, single.everyGate(), twofold, twofold.everyGate()};
        String fibres = workloads.fibres().toString();
        Workload sheet = workloads.tenTusscherSheet();
        against(sheet, "finitewave", finitewave("TP06", "0.001"), gated);
        limits(sheet, single.everyGate(), twofold.everyGate());
        against(workloads.mlrSheet(), "finitewave", finitewave("FentonKarma", "0.001"), single, twofold);
        against(workloads.tenTusscherSlab(), "finitewave", finitewave("TP06", "0.001", "0.00025", fibres), gated);
        Workload slab = workloads.mlrSlab();
        against(slab, "finitewave", finitewave("FentonKarma", "0.001", "0.00025", fibres), single, twofold);
        List<String> plain = words(
                slab.words().get(0),
                String.join(" ", workloads.slab(), "--diffusion 0.001", Workloads.MLR, gpu.options));
        rows.add(Row.of(slab, "fibres/gpu", new Side("no fibres", Program.OURS, plain, false), ours(slab, gpu)));
    }

    private static Side finitewave(String... words) {
        return Side.of("Finitewave", Program.FINITEWAVE, words);
    }

    private void grayScott() throws IOException {
        Workload sheet = workloads.grayScott();
        against(sheet, "py-pde", Side.of("py-pde", Program.PY_PDE, "gray-scott", "numba"), single, twofold, gpu);
        against(sheet, "py-pde-jax", Side.of("py-pde with JAX", Program.PY_PDE, "gray-scott", "jax"), single);
        Side shader = handWritten(sheet, workloads.grayScottOptions());
        rows.add(Row.of(sheet, "compiled/gpu", shader, ours(sheet, gpu)));
        for (Way way : List.of(single, gpu)) {
            Side euler = ours(sheet, way);
            List<String> words = new ArrayList<>(euler.words());
            words.set(
                    0, workloads.bundle().withoutOptions(Path.of(words.get(0))).toString());
            Side checked = new Side("error control on " + way.name, Program.OURS, words, true);
            rows.add(Row.of(sheet, "error-control/" + way.name, euler, checked));
        }
        threads(sheet);
        sizes(sheet);
        limits(sheet, single, twofold);
    }

    private void myokit(Path oharaRudy) {
        Way one = cpu("double", "double", 1);
        Side cable = Side.of("Simulation1d", Program.MYOKIT, oharaRudy.toString(), "cable", "0.001");
        against(workloads.cable(oharaRudy), "myokit", cable, one, one.everyGate(), gpu, gpu.everyGate());
        rows.add(PacedSweep.row(oharaRudy));
        Workload cell = workloads.cell(oharaRudy);
        for (String tolerance : List.of("1e-8", "1e-9")) {
            Side peer = Side.of("CVODES at " + tolerance, Program.MYOKIT, oharaRudy.toString(), "cell", tolerance);
            rows.add(Row.of(cell, "myokit/" + tolerance, new Side("default", Program.OURS, cell.words(), true), peer));
        }
    }

    private void threads(Workload sheet) {
        rows.add(Row.of(sheet, "threads", ours(sheet, cpu("", "single", 2)), ours(sheet, cpu("", "single", 1))));
    }

    private void sizes(Workload sheet) {
        Side small = ours(sheet, single);
        String size = 4 * workloads.side() + "x" + 4 * workloads.side();
        List<String> words = new ArrayList<>(small.words());
        words.set(words.indexOf("--size") + 1, size);
        rows.add(Row.of(sheet, "sizes", small, new Side("--size " + size, Program.OURS, words, false))
                .scaled(() -> new Row.Scale(1 / 16.0, "for a sixteenth of its cells")));
    }

    /** The second side does as much as a step must at least, so the ratio is the model's share of the limit. */
    private void limits(Workload sheet, Way narrow, Way wide) {
        double millions = workloads.side() * (double) workloads.side() / 1e6;
        for (Way way : List.of(narrow, wide)) {
            String precision = way.equals(narrow) ? "single" : "double";
            Side arithmetic = Side.of("multiply-adds in " + precision, Program.MACHINE, precision);
            rows.add(Row.of(sheet, "limits/arithmetic/" + way.name, ours(sheet, way), arithmetic)
                    .scaled(() -> {
                        OperationCount count = OperationCount.of(sheet.words());
                        return new Row.Scale(millions * count.total() / 2, "for " + count);
                    }));
            rows.add(Row.of(sheet, "limits/memory/" + way.name, ours(sheet, way), MEMORY)
                    .scaled(() -> {
                        int each = way.equals(narrow) ? Float.BYTES : Double.BYTES;
                        int bytes = 2 * each * OperationCount.of(sheet.words()).variables();
                        return new Row.Scale(millions * bytes, "for " + bytes + " bytes a cell");
                    }));
        }
    }

    private void systems() {
        List<Workload> systems = List.of(
                workloads.system("allen-cahn", 5, 0.01),
                workloads.system("burgers", 1.5, 0.002),
                workloads.system("kdv", 0.5, 1e-5),
                workloads.system("kuramoto-sivashinsky", 15, 0.004),
                workloads.system("cahn-hilliard", 20, 0.005),
                workloads.system("swift-hohenberg", 10, 0.005),
                workloads.system("keller-segel", 5, 0.005),
                workloads.system("schrodinger", 4, 0.00025));
        for (Workload system : systems) {
            String name = Path.of(system.name()).getFileName().toString();
            against(system, "py-pde", Side.of("py-pde", Program.PY_PDE, name), single, twofold);
        }
    }
}
