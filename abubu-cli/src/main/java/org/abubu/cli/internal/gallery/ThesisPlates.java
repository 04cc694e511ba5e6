package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The figures of Phillips 2015: kinetics, morphogen gradients and lateral inhibition. */
final class ThesisPlates {
    /** The same sheet with cells twice as wide. */
    private static final String COARSE = "--size 100x100 --dx 0.8 --dt 0.04";

    private static final List<String> WALLS = List.of("Dirichlet", "Neumann", "mixed");

    private ThesisPlates() {}

    static List<Plate> all() {
        return List.of(
                enzymes(),
                phasePlanes(),
                gradients(),
                scaling(),
                turing(),
                cable(),
                radial(),
                sheet(),
                spot(),
                noise());
    }

    private static Plate plate(String name, String place, String description, int columns, List<Panel> panels) {
        return new Plate(name, "Phillips 2015, " + place, description, columns, panels);
    }

    private static Plate enzymes() {
        return plate(
                "enzymes",
                "Figs 2.1 to 2.4",
                "The complex forms quickly, and then sinks with the substrate. Two sites make the rate a sigmoid.",
                3,
                List.of(
                        Panel.of("", "michaelis-menten --view signals"),
                        Panel.of("The fast phase", "michaelis-menten --preset fast-phase --view signals"),
                        Panel.of("Phase plane", "michaelis-menten"),
                        Panel.of("One site", "michaelis-menten --view rate"),
                        Panel.of("Hill curves", "cooperative --view hill"),
                        Panel.of("Two sites", "cooperative")));
    }

    private static Plate phasePlanes() {
        List<Panel> panels = new ArrayList<>();
        for (String view : List.of("phase-plane", "signals")) {
            for (String name : List.of("oscillatory", "subthreshold", "excitable", "bistable")) {
                panels.add(Panel.of(name, "fhn-phase-plane --preset " + name + " --view " + view));
            }
        }
        return plate("phase-planes", "Figs 2.5 to 2.7", "One FitzHugh-Nagumo cell in its three regimes.", 4, panels);
    }

    private static String between(String walls) {
        return "diffusion-decay --preset " + walls.toLowerCase(Locale.ROOT);
    }

    private static Plate gradients() {
        List<Panel> panels = new ArrayList<>();
        WALLS.forEach(
                walls -> panels.add(Panel.of(walls + ": a run", between(walls)).quick("--time 2")));
        for (String view : List.of("steady", "scaling")) {
            WALLS.forEach(walls -> panels.add(Panel.of(walls, between(walls) + " --steps 0 --view " + view)));
        }
        return plate(
                "gradients",
                "Figs 3.1 to 3.5",
                "A morphogen between three kinds of wall: a run, the steady profiles, and their scaling factor S.",
                3,
                panels);
    }

    private static Plate scaling() {
        return plate(
                "scaling",
                "Figs 3.1 to 3.5",
                "|S| is greater between Neumann walls, and both tend to ξ / L for a short λ. At χ, the Dirichlet S does"
                        + " not change with L.",
                2,
                List.of(
                        Panel.of("Dirichlet", between("dirichlet") + " --steps 0 --view surface"),
                        Panel.of("Neumann", between("neumann") + " --steps 0 --view surface"),
                        Panel.of("", "diffusion-decay --steps 0 --view chi-lambda"),
                        Panel.of("", "diffusion-decay --steps 0 --view chi-length")));
    }

    private static Plate turing() {
        return plate(
                "turing",
                "Eqs 4.3 and 4.4",
                "Gierer-Meinhardt spots grow from noise, on a sheet and on a line.",
                2,
                List.of(
                        Panel.of("", "gierer-meinhardt").quick("--size 64x64 --time 100"),
                        Panel.of("", "gierer-meinhardt --preset peaks").quick("--time 100")));
    }

    /** The same runs in two views, a row for each. */
    private static List<Panel> inViews(String upper, String lower, Panel... runs) {
        List<Panel> panels = new ArrayList<>();
        for (String view : List.of(upper, lower)) {
            for (Panel run : runs) {
                List<String> arguments = new ArrayList<>(run.arguments());
                arguments.addAll(List.of("--view", view));
                panels.add(new Panel(run.caption(), arguments, run.quick()));
            }
        }
        return panels;
    }

    private static Panel vasiev(String caption, String preset) {
        return Panel.of(caption, "vasiev --preset " + preset);
    }

    private static Plate cable() {
        String quick = "--dt 0.0125";
        return plate(
                "spots-1d",
                "Figs 4.1 to 4.3",
                "On a line, a spot splits and travels, pulsates or rests, as its inhibitor diffuses faster.",
                3,
                inViews(
                        "profile",
                        "space-time",
                        vasiev("D_{v} = 1", "1d-travelling").quick(quick),
                        vasiev("D_{v} = 3", "1d-pulsating").quick(quick),
                        vasiev("D_{v} = 4", "1d-stationary").quick(quick)));
    }

    private static Plate radial() {
        String quick = "--dt 0.0125";
        return plate(
                "spots-radial",
                "Figs 4.7 to 4.9",
                "With circular symmetry: a ring that expands, a ring halted by the wall, and a spot at rest.",
                3,
                inViews(
                        "disc",
                        "profile",
                        vasiev("D_{v} = 1", "radial-ring").quick(quick),
                        vasiev("D_{v} = 4", "radial-halted").quick(quick + " --time 400"),
                        vasiev("D_{v} = 2.8, ε_{v} = 0.25", "radial-spot").quick(quick)));
    }

    private static Plate sheet() {
        return plate(
                "spots-2d",
                "Figs 4.10 to 4.13",
                "On a sheet, with u in red and v in green: a ring that leaves, a figure that oscillates until it dies,"
                        + " one that breathes, and one that comes to rest. Below are their middle rows.",
                4,
                inViews(
                        "channels",
                        "profile",
                        vasiev("D_{v} = 1", "2d-ring").quick(COARSE),
                        vasiev("D_{v} = 2.5", "2d-oscillating").quick(COARSE),
                        vasiev("D_{v} = 3", "2d-breathing").quick(COARSE),
                        vasiev("D_{v} = 4", "2d-four-leaf").quick(COARSE)));
    }

    private static Plate spot() {
        return plate(
                "spot-stability",
                "Figs 4.10 to 4.13 and section 4.3",
                "The round spot at eps_v = 0.25 is unstable in shape, and one at 0.45 lasts. The estimate for a line is"
                        + " only a qualitative guide.",
                3,
                List.of(
                        vasiev("ε_{v} = 0.25, t = 100", "2d-labyrinth --time 100")
                                .quick(COARSE),
                        vasiev("ε_{v} = 0.25, t = 400", "2d-labyrinth --time 400")
                                .quick(COARSE),
                        vasiev("ε_{v} = 0.25, t = 1000", "2d-labyrinth").quick(COARSE),
                        vasiev("ε_{v} = 0.25, t = 100", "2d-labyrinth --time 100 --view profile")
                                .quick(COARSE),
                        vasiev("ε_{v} = 0.45, t = 300", "2d-lasting-spot").quick(COARSE),
                        vasiev("", "1d-stationary --view estimate").quick("--dt 0.0125")));
    }

    private static Plate noise() {
        String quick = "--size 100x100 --dt 0.025";
        return plate(
                "noise",
                "Figs 4.6 and 4.14",
                "Weak kicks fade, and strong ones raise a spot that lives briefly.",
                3,
                List.of(
                        vasiev("On a line", "1d-noise").quick("--dt 0.025"),
                        vasiev("", "2d-noise --time 8").quick(quick),
                        vasiev("", "2d-noise").quick(quick)));
    }
}
