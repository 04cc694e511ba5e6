package org.abubu.model.internal.stepping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.scheme.StepLimits;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.PrepacingPlan;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Integrals;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.trial.BeatTrials;
import org.abubu.model.internal.trial.Conduction;
import org.abubu.model.internal.trial.StepLengths;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Chooses how a run is stepped, and gives the simulation its step. A resumed run gets each choice back from its checkpoint. */
public final class StepChoice {
    /** What keeps the error small. */
    public enum Control {
        /** The user or the file has named the step, and the error is not checked. */
        GIVEN,
        ADAPTIVE,
        /** An estimate in every step. */
        CHECKED,
        /** Trial beats of a few cells. */
        BEAT
    }

    /** The time in ms between samples of a cardiac cell. */
    private static final double CARDIAC_INTERVAL = 0.05;

    private static final double MOST_SHORTENED = 8;
    private static final int CELLS_LOOKED_AT = 6;
    private static final double SPEED_MARGIN = 0.97;

    public final Control control;
    public final Method method;
    public final boolean cardiac;

    /** Whether checked steps that are too long for Runge-Kutta take the stabilised method. */
    public final boolean stabilised;

    public final OperatorLimits limits;

    /** Under Rush-Larsen the variables that are implicit, and under Runge-Kutta those that decay exactly. */
    final List<String> stiff;

    /** The gates that may take long steps, as far as the equations show. */
    public final List<String> slowGates;

    final @Nullable BeatTrials trials;
    public final @Nullable Conduction conduction;

    private final ProblemCache problems;
    private final ModelSpec spec;
    private final Pacing pacing;
    private final Simulation.Builder sim;

    private final boolean given;

    /** The step that the trial beats allow, once they have been run. */
    private double beatStep;

    /**
     * @param obstacle why the adaptive integrator cannot take this run, if it cannot
     * @param prefersAdaptive whether the adaptive integrator is the default, if it can take the run
     */
    public StepChoice(
            ProblemCache problems,
            Pacing pacing,
            Simulation.Builder sim,
            Optional<String> obstacle,
            boolean prefersAdaptive) {
        this.problems = problems;
        this.pacing = pacing;
        this.sim = sim;
        spec = problems.spec;
        EquationSystem system = spec.system;
        // A step that the settings give replaces any that the scenario offers, however short.
        double imposed = sim.timeStep(Float.MIN_NORMAL).simulation().timeStep();
        OptionalDouble named = imposed > 2.0 * Float.MIN_NORMAL ? OptionalDouble.of(imposed) : spec.timeStep;
        if (system.discrete() && (named.orElse(1) != 1 || spec.timeStep.orElse(1) != 1)) {
            throw new IllegalArgumentException(system.name() + " is a map, whose step is always 1");
        }
        checkHistory(named);
        given = named.isPresent() || system.discrete();
        Optional<String> potential = system.membrane().potential();
        cardiac = problems.isCardiac();
        boolean tissue = spec.diffusedPotential().isPresent() && sim.grid().cells() > 1 && !system.discrete();
        // A trial beat starts from the state of a cell, which is not all that a cell with delays needs.
        boolean delayed = !Recalls.of(system).isEmpty();
        if (delayed && tissue) {
            throw new IllegalArgumentException(Recalls.reason(system) + ", so its cells cannot be made into tissue"
                    + " with --diffusion; write laplacian("
                    + spec.diffusedPotential().orElseThrow() + ") in its file instead");
        }
        trials = (cardiac || tissue) && !delayed ? new BeatTrials(problems, potential.orElseThrow()) : null;
        Supplier<String> spacing = () -> Core.isSpacingAssumed(sim.grid()) ? "assumed" : "given";
        conduction = tissue && trials != null
                ? new Conduction(problems, trials, choose("spacing", spacing).equals("assumed"), restBeforeWave())
                : null;
        limits = new OperatorLimits(problems);
        List<String> chosen = words(choose("control", () -> {
            Control first = firstControl(obstacle, prefersAdaptive);
            boolean free = first == Control.CHECKED && spec.method.isEmpty() && !delayed;
            return first + (free && limits.isStiff(() -> reactionStep(List.of())) ? " stabilised" : "");
        }));
        Control kept = Control.valueOf(chosen.get(0));
        stabilised = chosen.size() > 1;
        control = kept == Control.ADAPTIVE && obstacle.isPresent() ? gridControl() : kept;
        method = method();
        stiff = words(choose("stiff" + (control == kept ? "" : " on the device"), () -> String.join(" ", findStiff())));
        slowGates = words(choose("slowGates", () -> String.join(" ", findSlowGates(tissue))));
        if (trials != null) {
            boolean fixed = control == Control.GIVEN || control == Control.BEAT;
            trials.judge(fixed ? method : Method.RUSH_LARSEN, fixed ? stiff : List.of(), slowGates);
        }
        if (conduction != null) {
            // A resumed run knows only its final step, and must find the same coefficients.
            double likely = Double.parseDouble(choose(
                    "cable step",
                    () -> Double.toString(
                            control == Control.BEAT
                                    ? beatStep
                                    : method == Method.RK4 ? Double.NaN : named.orElse(Double.NaN))));
            conduction.expectStep(likely);
            chooseStencil(conduction);
        }
        choose("sampling", () -> control == Control.ADAPTIVE && !cardiac && !given ? "fitted" : "any");
        String[] stepping = choose("stepping", () -> method + " " + (given ? named.orElse(1) : automaticStep()))
                .split(" ", 2);
        if (spec.method.isPresent() && !method.name().equals(stepping[0])) {
            throw new IllegalArgumentException("the checkpoint was computed by the method "
                    + Method.valueOf(stepping[0]).word() + ", and cannot be resumed by " + method.word());
        }
        sim.timeStep(Double.parseDouble(stepping[1]));
    }

    /** Refuses a run whose history would be too long, or too rough to be checked. */
    private void checkHistory(OptionalDouble step) {
        EquationSystem system = spec.system;
        if (step.isEmpty() && !system.discrete()) {
            if (Recalls.needsSharedHistory(system) && Expr.any(system.ratesAndEvents(), Expr::isRandom)) {
                throw new IllegalArgumentException(Recalls.reason(system) + " together with noise or a Markov chain, so"
                        + " its error cannot be estimated; give a step with --dt, and halve it to check the result");
            }
            return;
        }
        double steps = spec.user.landing.orElse(spec.duration) / step.orElse(1);
        if (Math.round(steps) > Integrals.MOST_STEPS && Integrals.anyIn(system)) {
            throw new IllegalArgumentException(system.name() + " has integrals, so a run may take at most "
                    + Integrals.MOST_STEPS + " steps, and this one takes " + Math.round(steps)
                    + "; give a longer step or a shorter time");
        }
    }

    /** Returns for how long the cells rest before the wave whose speed counts. Cells that have settled do so again after a change. */
    private double restBeforeWave() {
        boolean settled = problems.start.isPaced() && spec.user.protocol.prepacing.isEmpty();
        return spec.user.bySpeed.isEmpty()
                ? pacing.lastStart()
                : settled ? PrepacingPlan.REST.period().orElseThrow() : pacing.firstStart();
    }

    /** A steep front runs faster along the diagonals of the usual stencil, so a grid that is ours to choose gets a wider one. */
    private void chooseStencil(Conduction waves) {
        Grid grid = sim.grid();
        boolean free = Core.isSpacingAssumed(grid)
                && !Core.isStencilNamed(grid)
                && !spec.system.isSpatial()
                && spec.couplings.size() == 1;
        if (choose("stencil", () -> free && waves.needsWideStencil() ? "wide" : "usual")
                .equals("wide")) {
            if (grid.dimensions() == 3 || waves.hasObliqueFibres()) {
                problems.widen();
            } else {
                Simulations.startOn(sim, grid.withStencil(Grid.Stencil.NINE_POINT));
            }
        }
    }

    /** Returns a stepper that runs compiled stages under the chosen control. */
    public Stepper stepper(StepContext context) {
        return control == Control.CHECKED ? new CheckedSteps(context, this, sim) : new FixedSteps(context, this, sim);
    }

    /** Returns the test that the ends of a moving parameter's range must pass: a named step is stable, and ours stay affordable. */
    public BooleanSupplier testOfRanges(double dt) {
        if (control == Control.GIVEN) {
            return () -> {
                limits.refuseUnstable(method, dt);
                return dt <= StepLimits.diffusionStep(problems.now(), problems::samples);
            };
        }
        double least = Math.min(dt, limits.decayStep()) / MOST_SHORTENED;
        return () -> limits.decayStep() >= least;
    }

    /** Whether the last stages of a step also read the rates at its start. */
    public boolean rereadsRates() {
        return !stiff.isEmpty() || !spec.system.events().isEmpty();
    }

    private String choose(String name, Supplier<String> chooser) {
        return Simulations.choose(sim, name, chooser);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    private Control firstControl(Optional<String> obstacle, boolean prefersAdaptive) {
        if (spec.method.equals(Optional.of(Method.ADAPTIVE))) {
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
        return spec.method.isEmpty() && obstacle.isEmpty() && prefersAdaptive ? Control.ADAPTIVE : gridControl();
    }

    private Control gridControl() {
        // A trial beat has no noise, so it says nothing of a Markov chain.
        if (!cardiac || trials == null || spec.system.events().stream().anyMatch(StateEvent::followsEveryStep)) {
            return Control.CHECKED;
        }
        Method judged = spec.method.orElse(Method.RUSH_LARSEN);
        trials.judge(judged, spec.method.isEmpty() ? trials.stiffVariables() : List.of(), List.of());
        beatStep = trials.step(pacing.longestStep()).orElse(0);
        return beatStep > 0 ? Control.BEAT : Control.CHECKED;
    }

    private Method method() {
        if (spec.system.discrete()) {
            return Method.EULER;
        }
        return spec.method.orElseGet(() -> switch (control) {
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

    /** Returns the method for a run that names a step but no method. */
    private Method suitingAnyStep() {
        Problem problem = problems.now();
        if (StepLimits.hasCrossTerms(problem) || (problem.hasStencils() && !cardiac)) {
            return Method.RK4;
        }
        boolean spatial = !problem.spatialTerms.isEmpty();
        if ((cardiac || spatial) && !problem.gates().isEmpty() && (cardiac || !problem.isRandom())) {
            return Method.RUSH_LARSEN;
        }
        return spatial || problem.isRandom() ? Method.EULER : Method.RK4;
    }

    private List<String> findStiff() {
        if (spec.method.isPresent() || stabilised) {
            return List.of();
        }
        if (control == Control.CHECKED && spec.system.events().stream().allMatch(StateEvent::followsEveryStep)) {
            double step = Math.min(spec.duration / 100, limits.decayStep());
            return StepLimits.fastDecays(problems.now(), problems.samples(), 1 / step);
        }
        return control == Control.BEAT && trials != null ? trials.stiffVariables() : List.of();
    }

    private List<String> findSlowGates(boolean tissue) {
        Optional<String> potential = spec.diffusedPotential().filter(problems::inMillivolts);
        boolean possible = spec.user.slowGates && method == Method.RUSH_LARSEN && control != Control.CHECKED && tissue;
        return possible && potential.isPresent() && Set.of(potential.get()).containsAll(pacing.driven())
                ? SlowGates.find(problems.cell(), potential.get()).stream()
                        .filter(gate -> !stiff.contains(gate))
                        .toList()
                : List.of();
    }

    private double automaticStep() {
        double duration = spec.duration;
        if (conduction != null) {
            conduction.useStep(control == Control.BEAT ? beatStep : Double.NaN);
        }
        double diffusion = limits.decayStep();
        if (conduction != null && conduction.followsStep() && control == Control.BEAT) {
            // A shorter step changes the coefficients a little, and they must not then call for split steps.
            conduction.useStep(Math.min(beatStep, diffusion / 2));
            diffusion = SPEED_MARGIN * Math.min(diffusion, limits.decayStep());
        }
        double longest = switch (control) {
            case ADAPTIVE ->
                Math.min(duration / 1000, cardiac ? CARDIAC_INTERVAL : StepLengths.typicalStep(problems, pacing));
            case BEAT -> Math.min(beatStep, diffusion / 2);
            default -> checkedStep(method == Method.RK4 ? diffusion : diffusion / 2);
        };
        return StepLengths.landing(
                longest, spec.user.landing.orElse(duration), control == Control.CHECKED ? duration : 0);
    }

    /** Returns a step that is stable at the start and shows what the cells do. {@link CheckedSteps} keeps it accurate. */
    private double checkedStep(double diffusion) {
        Problem problem = problems.now();
        if (Integrals.anyIn(spec.system)) { // Each step makes all later ones dearer, so only their error shortens them.
            return Math.min(diffusion, Math.max(spec.duration, spec.user.landing.orElse(0)) / 1000);
        }
        if (stabilised) {
            return limits.stabilisedInterval(reactionStep(stiff));
        }
        if (problem.hasStencils()) {
            return limits.explicitInterval(method, stiff, reactionStep(stiff, OperatorLimits.FEWEST_SAMPLES));
        }
        double longest = Math.min(diffusion, reactionStep(stiff));
        for (Map<String, Double> cell :
                StepLimits.hasCrossTerms(problem) ? someCells() : List.<Map<String, Double>>of()) {
            longest = Math.min(longest, 2 / StepLimits.fastestRate(problem, cell, stiff, true));
        }
        return longest;
    }

    private List<Map<String, Double>> someCells() {
        return problems.samples().stream()
                .limit(CELLS_LOOKED_AT + spec.regions.ofOwnCells.size())
                .toList();
    }

    /** Returns a step that shows what the cells do by themselves, apart from the variables that decay exactly. */
    private double reactionStep(List<String> exact) {
        return reactionStep(exact, OperatorLimits.SAMPLES);
    }

    /** @param samples the fewest steps in the run of a spatial model whose file gives a duration */
    private double reactionStep(List<String> exact, double samples) {
        Problem problem = problems.now();
        double duration = spec.duration;
        // A file that gives no duration says little about its time scale, and each step of a grid is expensive.
        boolean unsaid = spec.system.options().duration().isEmpty();
        double longest = duration / (problem.spatialTerms.isEmpty() ? 1000 : unsaid ? 20 : samples);
        double looks =
                problem.spatialTerms.isEmpty() || problem.isRandom() ? 5 : 2; // Steps in the fastest time constant.
        for (Map<String, Double> cell : someCells()) {
            double reaction = Math.min(looks * StepLimits.fastestRate(problem, cell, exact, false), 1e5 / duration);
            longest = Math.min(longest, 1 / reaction);
        }
        return longest;
    }
}
