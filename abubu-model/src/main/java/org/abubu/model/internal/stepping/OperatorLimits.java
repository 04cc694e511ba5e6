package org.abubu.model.internal.stepping;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Spectrum;
import org.abubu.model.internal.scheme.StepLimits;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.system.Options.Method;
import org.jspecify.annotations.Nullable;

/** What a run's operators in space ask of its method and its steps, at the present values of the parameters. */
public final class OperatorLimits {
    /** Over a whole run, a step that we choose lets no undamped wave grow by more than this. */
    private static final double HARMLESS_GAIN = 2;

    /** A step that the user names is refused only if some wave would grow by this much. */
    private static final double RUINOUS_GAIN = 1000;

    /** The share of the stable step that is taken, so that the finest ripples are damped. */
    private static final double MARGIN = 0.9;

    /** The usual least number of the simulation's steps in a run. */
    static final double SAMPLES = 200;

    /** A short run may have this few, so that it does not take more steps than it needs just to be looked at. */
    static final double FEWEST_SAMPLES = 100;

    /** The most explicit steps in one of the simulation's. */
    private static final double MOST_WITHIN = 200;

    // The products of the step and the fastest decay from which the stabilised method pays. In plain reaction and
    // diffusion the error usually keeps steps far below their limit.
    private static final double STIFF_HIGH_ORDER = 5;
    private static final double STIFF = 20;
    private static final double STIFF_DIFFUSION = 400;

    private final ProblemCache problems;
    private final ModelSpec spec;
    private @Nullable Problem problem;
    private @Nullable Problem passed;
    private final Map<List<String>, Spectrum> spectra = new HashMap<>();

    OperatorLimits(ProblemCache problems) {
        this.problems = problems;
        spec = problems.spec;
    }

    /** @param exact the variables whose own decay the method takes exactly */
    Spectrum spectrum(List<String> exact) {
        Problem now = problems.now();
        if (!now.equals(problem)) {
            problem = now;
            spectra.clear();
        }
        return spectra.computeIfAbsent(exact, unused -> new Spectrum(now, problems.samples(), exact, duration()));
    }

    private double duration() {
        return spec.user.landing.orElse(spec.duration);
    }

    /** Returns the longest step at which Euler's method is stable for the decay that the operators bring. */
    double decayStep() {
        Problem now = problems.now();
        double diffusion = StepLimits.diffusionStep(now, problems::samples);
        return now.hasStencils() ? Math.min(diffusion, 2 / spectrum(now.states).radius()) : diffusion;
    }

    /** Returns the longest explicit step that error control need try, up to a limit. */
    double explicitStep(Method method, List<String> exact, double limit) {
        if (!problems.now().hasStencils()) {
            return limit;
        }
        Spectrum spectrum =
                spectrum(method == Method.RUSH_LARSEN ? problems.now().gates() : exact);
        double stable = MARGIN * spectrum.stableStep(method, limit / MARGIN, HARMLESS_GAIN);
        return Math.min(stable >= limit * (1 - 1e-9) ? limit : stable, spectrum.transportStep());
    }

    /** Shortens the simulation's step so that it shows the waves that the grid resolves. */
    private double showingWaves(double step) {
        return Math.min(step, 1 / spectrum(List.of()).frequency());
    }

    /** A run whose length nobody gave may be far shorter than the default, so the simulation's step stays short too. */
    private boolean isTimed() {
        return spec.user.landing.isPresent()
                || spec.user.duration.isPresent()
                || spec.system.options().duration().isPresent();
    }

    /** Returns the simulation's step for an explicit method, given the step that the reaction asks for. */
    double explicitInterval(Method method, List<String> exact, double step) {
        double sample = Math.max(
                duration() / SAMPLES, diffusionMoves() ? 0 : explicitStep(method, exact, duration() / FEWEST_SAMPLES));
        double shown = Math.min(
                showingWaves(Math.min(step, sample)), 0.5 / spectrum(exact).growth());
        return Math.min(shown, (isTimed() ? MOST_WITHIN : 1) * explicitStep(method, exact, shown));
    }

    /** Whether a coefficient of diffusion reads a variable, so that the start says little of the later stable step. */
    private boolean diffusionMoves() {
        Reach moving = readsVariables(problems.now());
        return Expr.any(
                spec.system.rates(),
                node -> node.op() == Op.DIFFUSE && (moving.from(node.arg(1)) || moving.from(node.arg(2))));
    }

    private static Reach readsVariables(Problem problem) {
        return new Reach(node -> problem.rates.containsKey(node.name()));
    }

    /** As {@link #explicitInterval}, for the stabilised method. */
    double stabilisedInterval(double step) {
        double shown = showingWaves(Math.min(step, duration() / SAMPLES));
        return Math.min(shown, MOST_WITHIN * (isTimed() ? stabilisedStep(shown) : decayStep()));
    }

    double stabilisedStep(double limit) {
        Spectrum spectrum = spectrum(List.of());
        return spectrum.stabilisedStep(Math.min(limit, spectrum.transportStep()), HARMLESS_GAIN);
    }

    /** Whether the stabilised method suits the equations, and is much cheaper at steps of this length. */
    boolean isStiff(DoubleSupplier step) {
        Problem now = problems.now();
        if (now.spatialTerms.isEmpty() || !spec.couplings.isEmpty() || !now.events.isEmpty() || now.isRandom()) {
            return false;
        }
        if (!now.hasStencils() && (!isTimed() || duration() / SAMPLES * 2 / decayStep() < STIFF_DIFFUSION)) {
            return false;
        }
        double least = !now.hasStencils() ? STIFF_DIFFUSION : spec.spatialOrder() > 2 ? STIFF_HIGH_ORDER : STIFF;
        // The power method would take a jump for a decay without bound.
        Reach moving = readsVariables(now);
        if (step.getAsDouble() * 2 / decayStep() < least
                || Expr.any(spec.system.rates(), node -> Switches.jumps(node) && moving.from(node))) {
            return false;
        }
        return stabilisedStep(stabilisedInterval(step.getAsDouble()))
                                * spectrum(List.of()).radius()
                        >= least
                && StepLimits.fastDecays(now, problems.samples(), 20 / decayStep())
                        .isEmpty();
    }

    /** Refuses a named step at which ripples would grow. Where diffusion sets the limit, that is left to the simulation's own check. */
    public void refuseUnstable(Method method, double dt) {
        Problem now = problems.now();
        if (now.equals(passed) || now.discrete || !(now.hasStencils() || StepLimits.hasCrossTerms(now))) {
            passed = now;
            return;
        }
        Spectrum spectrum = spectrum(method == Method.RUSH_LARSEN ? now.gates() : List.of());
        if (spectrum.stableStep(method, dt, RUINOUS_GAIN) >= dt * (1 - 1e-5)) {
            passed = now;
            return;
        }
        double diffusion = StepLimits.diffusionStep(now, problems::samples);
        double limit = spectrum.stableStep(method, Math.min(dt, diffusion), HARMLESS_GAIN);
        if (limit >= diffusion) {
            return;
        }
        double shown = BigDecimal.valueOf(limit)
                .round(new MathContext(3, RoundingMode.DOWN))
                .doubleValue();
        throw new IllegalArgumentException("dt = " + Numbers.text(dt) + " is unstable for " + method.word()
                + " on the derivatives of " + spec.system.name() + " with dx = " + Numbers.text(now.grid.spacing())
                + ". Leave the step and the method to Abubu, or shorten the step; the largest dt that would do is "
                + Numbers.text(shown));
    }
}
