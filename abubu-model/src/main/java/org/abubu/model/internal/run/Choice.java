package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Limits;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Chooses how a run is stepped, and gives the simulation its step. A resumed run gets each choice back from its checkpoint. */
final class Choice {
    /** What keeps the error small. */
    enum Control {
        /** Nothing: the user or the file has named the step. */
        GIVEN,
        ADAPTIVE,
        /** An estimate in every step. */
        CHECKED,
        /** Trial beats of a few cells. */
        BEAT
    }

    /** Before a model has this many variables, a potential in mV does not make it cardiac: it may be a small neuron. */
    private static final int CARDIAC_VARIABLES = 8;

    /** More uncoupled cells than this go to the device, unless the host is asked for. */
    private static final int MOST_ADAPTIVE_CELLS = 128 * 128;

    /** In ms: between the moments at which a cardiac cell is seen. */
    private static final double CARDIAC_INTERVAL = 0.05;

    private static final int CELLS_LOOKED_AT = 6;

    final Control control;
    final Method method;
    final boolean cardiac;

    /** Under Rush-Larsen the variables that are implicit, and under Runge-Kutta those that decay exactly. */
    final List<String> stiff;

    /** The gates that may take long steps, as far as the equations show. */
    final List<String> slowGates;

    final @Nullable BeatTrials trials;
    final @Nullable Conduction conduction;

    private final Problems problems;
    private final Recipe recipe;
    private final Pacing pacing;
    private final Simulation.Builder sim;

    private final boolean given;

    /** The step that the trial beats allow, once they have been run. */
    private double beatStep;

    Choice(Problems problems, Pacing pacing, Simulation.Builder sim) {
        this.problems = problems;
        this.pacing = pacing;
        this.sim = sim;
        recipe = problems.recipe;
        EquationSystem system = recipe.system();
        // A step that the settings give replaces any that the scenario offers, however short.
        double imposed = sim.timeStep(Float.MIN_NORMAL).simulation().timeStep();
        OptionalDouble named = imposed > 2.0 * Float.MIN_NORMAL ? OptionalDouble.of(imposed) : recipe.timeStep();
        if (system.discrete() && (named.orElse(1) != 1 || recipe.timeStep().orElse(1) != 1)) {
            throw new IllegalArgumentException(system.name() + " is a map, whose step is always 1");
        }
        given = named.isPresent() || system.discrete();
        Optional<String> potential = system.membrane().potential();
        cardiac = potential.filter(problems::inMillivolts).isPresent()
                && (system.timeUnit().equals("ms")
                        || recipe.diffusedPotential().isPresent()
                        || system.states().size() >= CARDIAC_VARIABLES);
        boolean tissue = recipe.diffusedPotential().isPresent() && sim.grid().cells() > 1 && !system.discrete();
        trials = cardiac || tissue ? new BeatTrials(problems, potential.orElseThrow()) : null;
        conduction = tissue && trials != null
                ? new Conduction(
                        problems,
                        trials,
                        choose("spacing", () -> Core.isSpacingAssumed(sim.grid()) ? "assumed" : "given")
                                .equals("assumed"),
                        pacing.lastStart())
                : null;

        Control kept = Control.valueOf(choose("control", () -> firstControl().name()));
        control = kept == Control.ADAPTIVE && !mayAdapt() ? gridControl() : kept;
        method = method();
        stiff = words(choose("stiff" + (control == kept ? "" : " on the device"), () -> String.join(" ", findStiff())));
        slowGates = words(choose("slowGates", () -> String.join(" ", findSlowGates(tissue))));
        if (trials != null) {
            boolean fixed = control == Control.GIVEN || control == Control.BEAT;
            trials.judge(fixed ? method : Method.RUSH_LARSEN, fixed ? stiff : List.of(), slowGates);
        }
        choose("sampling", () -> control == Control.ADAPTIVE && !cardiac && !given ? "fitted" : "any");
        String[] stepping = choose("stepping", () -> method + " " + (given ? named.orElse(1) : automaticStep()))
                .split(" ", 2);
        if (recipe.method().isPresent() && !method.name().equals(stepping[0])) {
            throw new IllegalArgumentException("the checkpoint was computed by the method "
                    + Steps.word(Method.valueOf(stepping[0])) + ", and cannot be resumed by " + Steps.word(method));
        }
        sim.timeStep(Double.parseDouble(stepping[1]));
    }

    private String choose(String name, Supplier<String> chooser) {
        return Simulations.choose(sim, name, chooser);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    private Control firstControl() {
        if (recipe.method().equals(Optional.of(Method.ADAPTIVE))) {
            Optional<String> obstacle = obstacle();
            if (obstacle.isPresent()) {
                throw new IllegalArgumentException(
                        "the adaptive method, and its tolerance, are for uncoupled cells on the cpu, but "
                                + obstacle.get() + "; leave the method to Abubu");
            }
            return Control.ADAPTIVE;
        }
        if (given) {
            return Control.GIVEN;
        }
        boolean few =
                sim.grid().cells() <= MOST_ADAPTIVE_CELLS && recipe.packed().isEmpty();
        return recipe.method().isEmpty() && mayAdapt() && recipe.onHost().orElse(few)
                ? Control.ADAPTIVE
                : gridControl();
    }

    private boolean mayAdapt() {
        return obstacle().isEmpty();
    }

    /** What keeps the adaptive integrator from this run, whatever the values of the parameters. */
    private Optional<String> obstacle() {
        EquationSystem system = recipe.system();
        List<Expr> roots = new ArrayList<>(system.rates());
        system.events().forEach(event -> roots.addAll(event.roots()));
        List<Expr> nodes = Expr.order(roots);
        Grid grid = sim.grid();
        boolean alone =
                grid.cells() == 1 && grid.boundary(0) != Grid.Boundary.FIXED && grid.boundary(1) != Grid.Boundary.FIXED;
        if (!alone
                && (!recipe.couplings().isEmpty()
                        || nodes.stream().anyMatch(node -> node.op().isSpatial()))) {
            return Optional.of("the cells of " + system.name() + " are coupled");
        }
        if (system.discrete() || nodes.stream().anyMatch(node -> node.op() == Op.RANDOM)) {
            return Optional.of(system.name() + (system.discrete() ? " is a map" : " has noise"));
        }
        return recipe.onHost().orElse(true) && recipe.purpose() != Recipe.Purpose.LIKENESS
                ? Optional.empty()
                : Optional.of("this run is for the gpu");
    }

    private Control gridControl() {
        if (!cardiac || trials == null) {
            return Control.CHECKED;
        }
        Method judged = recipe.method().orElse(Method.RUSH_LARSEN);
        trials.judge(judged, recipe.method().isEmpty() ? trials.stiffVariables() : List.of(), List.of());
        beatStep = trials.step(pacing.longestStep()).orElse(0);
        return beatStep > 0 ? Control.BEAT : Control.CHECKED;
    }

    private Method method() {
        if (recipe.system().discrete()) {
            return Method.EULER;
        }
        return recipe.method().orElseGet(() -> switch (control) {
            case ADAPTIVE -> Method.ADAPTIVE;
            case CHECKED -> Method.RK4;
            case BEAT -> Method.RUSH_LARSEN;
            // Parameters change in a run, and with them which terms there are.
            case GIVEN ->
                Method.valueOf(choose(
                                "stepping",
                                () -> suitingAnyStep() + " " + sim.simulation().timeStep())
                        .split(" ", 2)[0]);
        });
    }

    /** The method for a step that was named without one. */
    private Method suitingAnyStep() {
        Problem problem = problems.now();
        if (Limits.hasCrossTerms(problem)) {
            return Method.RK4;
        }
        boolean spatial = !problem.spatialTerms().isEmpty();
        if ((cardiac || spatial) && !problem.gates().isEmpty() && (cardiac || !problem.isRandom())) {
            return Method.RUSH_LARSEN;
        }
        return spatial || problem.isRandom() ? Method.EULER : Method.RK4;
    }

    private List<String> findStiff() {
        if (recipe.method().isPresent()) {
            return List.of();
        }
        if (control == Control.CHECKED && recipe.system().events().isEmpty()) {
            double step = Math.min(recipe.duration() / 100, Limits.diffusionStep(problems.now(), problems::samples));
            return Limits.fastDecays(problems.now(), problems.samples(), 1 / step);
        }
        return control == Control.BEAT && trials != null ? trials.stiffVariables() : List.of();
    }

    private List<String> findSlowGates(boolean tissue) {
        Optional<String> potential = recipe.diffusedPotential().filter(problems::inMillivolts);
        boolean possible = recipe.slowGates() && method == Method.RUSH_LARSEN && control != Control.CHECKED && tissue;
        return possible && potential.isPresent() && Set.of(potential.get()).containsAll(pacing.driven())
                ? SlowGates.find(problems.cell(), potential.get()).stream()
                        .filter(gate -> !stiff.contains(gate))
                        .toList()
                : List.of();
    }

    private double automaticStep() {
        double duration = recipe.duration();
        if (conduction != null) {
            conduction.useStep(control == Control.BEAT ? beatStep : Double.NaN);
        }
        double diffusion = Limits.diffusionStep(problems.now(), problems::samples);
        double longest = switch (control) {
            case ADAPTIVE ->
                Math.min(duration / 1000, cardiac ? CARDIAC_INTERVAL : AdaptiveSteps.typicalStep(problems, pacing));
            case BEAT -> Math.min(beatStep, diffusion / 2);
            default -> checkedStep(method == Method.RK4 ? diffusion : diffusion / 2);
        };
        return Steps.landing(longest, recipe.landing().orElse(duration), control == Control.CHECKED ? duration : 0);
    }

    /** A step that is stable at the start and shows what the cells do. Its accuracy is the business of the run. */
    private double checkedStep(double diffusion) {
        Problem problem = problems.now();
        double duration = recipe.duration();
        // A file with no length of its own says little of its time scale, and on a grid each step is dear.
        boolean unsaid = recipe.system().options().duration().isEmpty();
        double longest = Math.min(diffusion, duration / (problem.spatialTerms().isEmpty() ? 1000 : unsaid ? 20 : 200));
        double looks = problem.spatialTerms().isEmpty() || problem.isRandom() ? 5 : 2; // In the fastest time constant.
        for (Map<String, Double> cell :
                problems.samples().stream().limit(CELLS_LOOKED_AT).toList()) {
            double reaction = Math.min(looks * Limits.fastestRate(problem, cell, stiff, false), 1e5 / duration);
            double ripple = Limits.hasCrossTerms(problem) ? Limits.fastestRate(problem, cell, stiff, true) / 2 : 0;
            longest = Math.min(longest, 1 / Math.max(reaction, ripple));
        }
        return longest;
    }
}
