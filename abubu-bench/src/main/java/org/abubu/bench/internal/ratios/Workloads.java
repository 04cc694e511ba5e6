package org.abubu.bench.internal.ratios;

import static org.abubu.bench.internal.ratios.Workload.with;
import static org.abubu.bench.internal.ratios.Workload.words;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.examples.cardiac.FentonKarma;
import org.abubu.examples.cardiac.Niederer;
import org.abubu.examples.patterns.GrayScott;

/** The sheets, slabs and cells that are timed at equal grid, stencil and step. Lengths are in cm, and times in ms. */
record Workloads(Bundle bundle, int side) {
    static final String MLR = "--dx 0.025 --dt 0.05 --stimulus none";

    private String sheet() {
        return "--size " + side + "x" + side;
    }

    /** As many cells as the sheet has, if that is 512 wide. */
    String slab() {
        return "--size " + side / 4 + "x" + side / 8 + "x" + side / 16;
    }

    Path fibres() throws IOException {
        return bundle.turningFibres(side / 4, side / 8, side / 16);
    }

    private List<String> withFibres(List<String> words) throws IOException {
        return Stream.concat(words.stream(), Stream.of("--fibres", fibres().toString()))
                .toList();
    }

    /** The options that the model file and the hand-written shader have in common. */
    String fentonKarmaOptions() {
        return sheet() + " --preset set4 --dx " + 18.0 / 512 + " --stencil 9 --dt 0.05";
    }

    /** Set 4 has broken up 1,000 ms after its second stimulus. */
    Workload fentonKarma() {
        List<String> words = words(bundle.copy(FentonKarma.class, "fenton-karma.ode"), fentonKarmaOptions());
        Recipe breakup = Recipe.run(words("fenton-karma", sheet() + " --preset set4"), 1500.0 * side / 512);
        return new Workload("fenton-karma", words, breakup, "u", 0.05, 2, 0.15, List.of());
    }

    Workload ovvr() {
        List<String> words = words("ovvr", sheet() + " --stencil 9 --dt 0.05");
        return new Workload(
                "ovvr", with(words, "--set start=edge"), Recipe.run(words, 10), "V", 0.05, 8, -60, List.of());
    }

    String grayScottOptions() {
        return sheet() + " --dx 1 --boundary periodic --set feed=0.014 --set kill=0.039";
    }

    /** By then, waves have spread over the whole sheet. */
    Workload grayScott() {
        List<String> words = words(bundle.copy(GrayScott.class, "gray-scott.ode"), grayScottOptions());
        Recipe waves = Recipe.run(words("gray-scott", grayScottOptions()), 4000);
        return new Workload("gray-scott", words, waves, "v", 1, 2, 0.1, List.of());
    }

    Workload mlrSheet() {
        return mlr("fenton-karma-mlr", words(bundle.model("fenton-karma-mlr.ode"), sheet() + " --diffusion 0.001"));
    }

    Workload mlrSlab() throws IOException {
        List<String> words = words(bundle.model("fenton-karma-mlr.ode"), slab() + " --diffusion 0.001,0.00025");
        return mlr("fenton-karma-slab", withFibres(words));
    }

    private Workload mlr(String name, List<String> tissue) {
        List<String> words = with(tissue, MLR);
        List<String> cell = words(tissue.get(0), "--stimulus value=0.5:every=200");
        return new Workload(name, words, new Recipe(words, 20, cell, 200), "u", 0.05, 2, 0.13, List.of());
    }

    Workload tenTusscherSheet() {
        return cardiac("ten-tusscher", words(tenTusscher(), sheet() + " --dx 0.025 --diffusion 0.001"));
    }

    Workload tenTusscherSlab() throws IOException {
        List<String> words = words(tenTusscher(), slab() + " --dx 0.025 --diffusion 0.001,0.00025");
        return cardiac("ten-tusscher-slab", withFibres(words));
    }

    private Path tenTusscher() {
        return bundle.copy(Niederer.class, "ten-tusscher-2006.ode");
    }

    Workload cable(Path oharaRudy) {
        return cardiac("cable", words(oharaRudy, "--size " + side + " --dx 0.02 --diffusion 0.001"));
    }

    private static Workload cardiac(String name, List<String> tissue) {
        List<String> words = with(tissue, "--method rush-larsen --dt 0.02 --stimulus none");
        List<String> cell = words(tissue.get(0), "--stimulus every=350");
        return new Workload(name, words, new Recipe(words, 5, cell, 350), "V", 0.02, 10, -60, List.of());
    }

    /** A step is one beat of the file's own pacing. */
    Workload cell(Path oharaRudy) {
        List<String> words = words(oharaRudy, "");
        return new Workload("cell", words, Recipe.run(words, 0), "V", 1000, 1, Double.NaN, List.of());
    }

    /** A system that each side solves in its own way. The file gives the grid and the start, and runs for this time. */
    Workload system(String name, double time, double tightStep) {
        List<String> words = words(bundle.model(name + ".ode"), "");
        List<String> tight = with(words, "--backend cpu --method rk4 --dt " + tightStep);
        Recipe start = Recipe.run(tight, 0);
        return new Workload("pde/" + name, words, start, "u", time, 1, Double.NaN, tight);
    }
}
