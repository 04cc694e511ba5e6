package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The figures of Phillips 2015: kinetics, morphogen gradients and lateral inhibition. */
final class ThesisFigures {
    /** The same sheet with cells twice as wide. */
    private static final String COARSE = "--size 100x100 --dx 0.8 --dt 0.04";

    /** A longer time step, for cables. */
    private static final String LONG_STEP = "--dt 0.0125";

    static final List<PaperFigure> ALL = List.of(
            figure(
                    "enzymes",
                    "Figs 2.1 to 2.4",
                    "The complex forms quickly, and then sinks with the substrate. Two sites make the rate a sigmoid.",
                    3,
                    Panel.of("", "michaelis-menten --view signals"),
                    Panel.of("The fast phase", "michaelis-menten --preset fast-phase --view signals"),
                    Panel.of("Phase plane", "michaelis-menten"),
                    Panel.of("One site", "michaelis-menten --view rate"),
                    Panel.of("Hill curves", "cooperative --view hill"),
                    Panel.of("Two sites", "cooperative")),
            figure(
                    "phase-planes",
                    "Figs 2.5 to 2.7",
                    "One FitzHugh-Nagumo cell in its three regimes.",
                    4,
                    Panel.inViews(
                            "phase-plane",
                            "signals",
                            cell("oscillatory"),
                            cell("subthreshold"),
                            cell("excitable"),
                            cell("bistable"))),
            figure(
                    "gradients",
                    "Figs 3.1 to 3.5",
                    "A morphogen between three kinds of wall: a run, the steady profiles, and their scaling factor S.",
                    3,
                    gradients()),
            figure(
                    "scaling",
                    "Figs 3.1 to 3.5",
                    "|S| is greater between Neumann walls, and both tend to ξ / L for a short λ. At χ, the Dirichlet"
                            + " S does not change with L.",
                    2,
                    formula("Dirichlet", "surface"),
                    formula("Neumann", "surface"),
                    Panel.of("", "diffusion-decay --steps 0 --view chi-lambda"),
                    Panel.of("", "diffusion-decay --steps 0 --view chi-length")),
            figure(
                    "turing",
                    "Eqs 4.3 and 4.4",
                    "Gierer-Meinhardt spots grow from noise, on a sheet and on a line.",
                    2,
                    Panel.of("", "gierer-meinhardt").quick("--size 64x64 --time 100"),
                    Panel.of("", "gierer-meinhardt --preset peaks").quick("--time 100")),
            figure(
                    "spots-1d",
                    "Figs 4.1 to 4.3",
                    "On a line, a spot splits and travels, pulsates or rests, as its inhibitor diffuses faster.",
                    3,
                    Panel.inViews(
                            "profile",
                            "space-time",
                            vasiev("D_{v} = 1", "1d-travelling", LONG_STEP),
                            vasiev("D_{v} = 3", "1d-pulsating", LONG_STEP),
                            vasiev("D_{v} = 4", "1d-stationary", LONG_STEP))),
            figure(
                    "spots-radial",
                    "Figs 4.7 to 4.9",
                    "With circular symmetry: a ring that expands, a ring halted by the wall, and a spot at rest.",
                    3,
                    Panel.inViews(
                            "disc",
                            "profile",
                            vasiev("D_{v} = 1", "radial-ring", LONG_STEP),
                            vasiev("D_{v} = 4", "radial-halted", LONG_STEP + " --time 400"),
                            vasiev("D_{v} = 2.8, ε_{v} = 0.25", "radial-spot", LONG_STEP))),
            figure(
                    "spots-2d",
                    "Figs 4.10 to 4.13",
                    "On a sheet, with u in red and v in green: a ring that leaves, a figure that oscillates until it"
                            + " dies, one that breathes, and one that comes to rest. Below are their middle rows.",
                    4,
                    Panel.inViews(
                            "channels",
                            "profile",
                            vasiev("D_{v} = 1", "2d-ring", COARSE),
                            vasiev("D_{v} = 2.5", "2d-oscillating", COARSE),
                            vasiev("D_{v} = 3", "2d-breathing", COARSE),
                            vasiev("D_{v} = 4", "2d-four-leaf", COARSE))),
            figure(
                    "spot-stability",
                    "Figs 4.10 to 4.13 and section 4.3",
                    "The round spot at eps_v = 0.25 is unstable in shape, and one at 0.45 lasts. The estimate for a"
                            + " line is only a qualitative guide.",
                    3,
                    vasiev("ε_{v} = 0.25, t = 100", "2d-labyrinth --time 100", COARSE),
                    vasiev("ε_{v} = 0.25, t = 400", "2d-labyrinth --time 400", COARSE),
                    vasiev("ε_{v} = 0.25, t = 1000", "2d-labyrinth", COARSE),
                    vasiev("ε_{v} = 0.25, t = 100", "2d-labyrinth --time 100 --view profile", COARSE),
                    vasiev("ε_{v} = 0.45, t = 300", "2d-lasting-spot", COARSE),
                    vasiev("", "1d-stationary --view estimate", LONG_STEP)),
            figure(
                    "noise",
                    "Figs 4.6 and 4.14",
                    "Weak kicks fade, and strong ones raise a spot that lives briefly.",
                    3,
                    vasiev("On a line", "1d-noise", "--dt 0.025"),
                    vasiev("", "2d-noise --time 8", "--size 100x100 --dt 0.025"),
                    vasiev("", "2d-noise", "--size 100x100 --dt 0.025")));

    private ThesisFigures() {}

    private static PaperFigure figure(String name, String place, String description, int columns, Panel... panels) {
        return new PaperFigure(name, "Phillips 2015, " + place, description, columns, panels);
    }

    private static Panel cell(String preset) {
        return Panel.of(preset, "fhn-phase-plane --preset " + preset);
    }

    private static Panel[] gradients() {
        List<String> kinds = List.of("Dirichlet", "Neumann", "mixed");
        List<Panel> panels = new ArrayList<>();
        kinds.forEach(walls -> panels.add(between(walls + ": a run", walls).quick("--time 2")));
        kinds.forEach(walls -> panels.add(formula(walls, "steady")));
        kinds.forEach(walls -> panels.add(formula(walls, "scaling")));
        return panels.toArray(Panel[]::new);
    }

    private static Panel between(String caption, String walls) {
        return Panel.of(caption, "diffusion-decay --preset " + walls.toLowerCase(Locale.ROOT));
    }

    /** Shows a view that is drawn from the steady formulas, and so needs no steps. */
    private static Panel formula(String walls, String view) {
        return between(walls, walls).with("--steps 0 --view " + view);
    }

    private static Panel vasiev(String caption, String preset, String quick) {
        return Panel.of(caption, "vasiev --preset " + preset).quick(quick);
    }
}
