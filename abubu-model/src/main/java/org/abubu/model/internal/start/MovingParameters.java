package org.abubu.model.internal.start;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.abubu.AbubuException;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Motion;
import org.abubu.internal.spi.support.Motions;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.MovingForm;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Turns the parameters that change often into uniforms. Steps run the {@link #problem} that reads them. Stable steps and
 * trial beats are worked out from {@link ProblemCache#now}, which keeps the values of the last check until a parameter
 * leaves the range that was checked. All that depends on the past is in the {@link Motions}, which checkpoints store.
 */
public final class MovingParameters {
    /** The share of a value by which its range reaches beyond it. */
    private static final double MARGIN = 0.25;

    /** Coefficients that are matched to the grid enter the result, so they follow the values more closely. */
    private static final double MATCHED_MARGIN = 0.05;

    /** Near 0 a share of the value is no range at all, so a value counts as at least this share of its usual size. */
    private static final double LEAST_SIZE = 0.125;

    /** Near a limit the margin is halved at most so often, and then each change is checked. */
    private static final int MOST_HALVINGS = 12;

    /** With more moving parameters, only each one's ends and the two extreme corners are looked at. */
    private static final int MOST_COMBINED = 3;

    public final Motions motions;

    private final ProblemCache problems;
    private final Simulation simulation;
    private final Map<Parameter, Motion> moving = new LinkedHashMap<>();
    private Supplier<BooleanSupplier> stable = () -> () -> true;
    private boolean exact;
    private int replacements;
    private long firstRest = Long.MAX_VALUE;

    // What follows from the folded problem, and is made again when that is.
    private @Nullable Problem folded;
    private @Nullable MovingForm form;
    private Map<String, Double> formValues = Map.of();
    private Map<String, Double> matched = Map.of();
    private Map<String, Double> atCheck = Map.of();
    private @Nullable List<Problem> corners;
    private @Nullable Map<String, Double> uniforms;

    MovingParameters(ProblemCache problems, Simulation simulation) {
        this.problems = problems;
        this.simulation = simulation;
        motions = Simulations.motions(simulation);
    }

    /** Sets what gives, at the checked values, the test that {@link ProblemCache#now} must pass at each corner of their ranges. */
    public void requireInRanges(Supplier<BooleanSupplier> test) {
        stable = test;
    }

    /** Notes a parameter's new value. */
    public void changed(Parameter parameter) {
        if (simulation.steps() == 0) {
            problems.invalidate();
            return;
        }
        follow();
        Motion motion = motions.of(parameter.name());
        motion.change();
        uniforms = null;
        double value = simulation.get(parameter);
        if (moving.containsKey(parameter)) {
            if (value < motion.low || value > motion.high || !form().choosesAlike(uniforms(), atCheck)) {
                check();
            }
            return;
        }
        problems.invalidate();
        motion.low = value;
        motion.high = value;
        motion.checked = value;
        if (motion.isMoving()) {
            gather();
        }
        if (!moving.isEmpty()) {
            check(parameter);
        }
    }

    /** Makes the present values those that {@link ProblemCache#now} has, and widens the ranges to hold them. */
    public void check() {
        check(null);
    }

    private void check(@Nullable Parameter cause) {
        if (!isAny()) {
            return;
        }
        Map<Parameter, double[]> before = new HashMap<>();
        moving.forEach((parameter, motion) -> {
            before.put(parameter, new double[] {motion.low, motion.high});
            motion.checked = simulation.get(parameter);
            motion.low = motion.checked;
            motion.high = motion.checked;
        });
        refold();
        if (problems.now().recalled.length > 0 || !form().standsFor(problems.now())) {
            (cause != null && moving.containsKey(cause) ? List.of(motions.of(cause.name())) : moving.values())
                    .forEach(Motion::rest);
            gather();
            return;
        }
        // A range keeps what it has held, so that a value which swings to and fro is checked only on its first swing.
        for (int attempt = matched.isEmpty() ? -1 : 0; attempt <= MOST_HALVINGS; attempt++) {
            double share = attempt == MOST_HALVINGS ? 0 : Math.scalb(1.0, -Math.max(0, attempt));
            boolean keeps = attempt < 0;
            moving.forEach((parameter, motion) ->
                    widen(parameter, motion, share, Objects.requireNonNull(before.get(parameter)), keeps));
            corners = null;
            if (share == 0 || isStable()) {
                return;
            }
        }
    }

    private void widen(Parameter parameter, Motion motion, double share, double[] before, boolean keeps) {
        double value = motion.checked;
        double usual = Math.max(Math.abs(before[0]), Math.abs(before[1]));
        usual = parameter.defaultValue() instanceof Double first ? Math.max(usual, Math.abs(first)) : usual;
        double size = Math.max(Math.abs(value), matched.containsKey(parameter.name()) ? 0 : LEAST_SIZE * usual);
        double margin = share * size * (matched.isEmpty() ? MARGIN : MATCHED_MARGIN);
        double low = keeps ? Math.min(before[0], value - margin) : value - margin;
        double high = keeps ? Math.max(before[1], value + margin) : value + margin;
        // Many parameters make sense with one sign only, so a range crosses 0 only once the value has.
        motion.low = value >= 0 && before[0] >= 0 ? Math.max(0, low) : low;
        motion.high = value < 0 && before[1] <= 0 ? Math.min(0, high) : high;
    }

    private boolean isStable() {
        try {
            return atCorners(stable.get()::getAsBoolean).stream().allMatch(passed -> passed);
        } catch (IllegalArgumentException | AbubuException refused) {
            return false; // No parameter has that value yet. If one gets it, the run's own checks say why it is
            // refused.
        }
    }

    /** Takes up a reset, a checkpoint, or the rest of a parameter. */
    void follow() {
        boolean due = !moving.isEmpty() && simulation.steps() >= firstRest;
        if (replacements != motions.replacements()
                || (due && !moving.values().stream().allMatch(Motion::isMoving))) {
            replacements = motions.replacements();
            gather();
        } else if (due) {
            findFirstRest();
        }
    }

    private void gather() {
        moving.clear();
        for (Parameter each : problems.spec.parameters) {
            motions.find(each.name()).filter(Motion::isMoving).ifPresent(motion -> moving.put(each, motion));
        }
        findFirstRest();
        refold();
    }

    private void findFirstRest() {
        firstRest = moving.values().stream().mapToLong(Motion::restsAt).min().orElse(Long.MAX_VALUE);
    }

    private void refold() {
        problems.invalidate();
        folded = null;
    }

    /** Returns a parameter's value at the last check if it moves, and else its present value. */
    double checkedValue(Parameter parameter) {
        Motion motion = moving.get(parameter);
        return motion != null && !exact ? motion.checked : simulation.get(parameter);
    }

    /** Works out a number for the user from the present values, whatever the last check had. */
    public double atPresent(DoubleSupplier number) {
        if (!isAny()) {
            return number.getAsDouble();
        }
        exact = true;
        refold();
        try {
            return number.getAsDouble();
        } finally {
            exact = false;
            refold();
        }
    }

    public boolean isAny() {
        follow();
        return !moving.isEmpty();
    }

    /** Returns how many steps may be taken at once, at least, before the {@link #problem} changes by itself. */
    public long stepsToRest() {
        return isAny() ? firstRest - simulation.steps() : Long.MAX_VALUE;
    }

    /** Returns the problem that steps and outputs are compiled from. It stays the same while only moving values change. */
    public Problem problem() {
        return isAny() ? form().problem : problems.now();
    }

    @SuppressWarnings("ReferenceEquality") // Comparing masks would be slow.
    private MovingForm form() {
        Problem now = problems.now();
        if (form == null || !now.equals(folded)) {
            matched = problems.matchedCoefficients();
            Map<String, Double> checked = valuesAt((parameter, motion) -> motion.checked);
            Map<String, Double> named = new HashMap<>(checked);
            named.replaceAll((name, value) -> Problem.MOVING);
            Map<String, Double> all = problems.valuesWith(named);
            if (form == null || !all.equals(formValues) || form.problem.grid != now.grid) {
                form = new MovingForm(problems.with(now.grid, all));
                formValues = all;
            }
            folded = now;
            atCheck = asUniforms(checked);
            corners = null;
            uniforms = null;
        }
        return form;
    }

    /** Between two checks, a coefficient that is matched to the grid keeps its ratio to the one that was asked for. */
    private Map<String, Double> valuesAt(ToDoubleBiFunction<Parameter, Motion> point) {
        Map<String, Double> values = new HashMap<>(matched);
        int power = problems.spec.user.bySpeed.isEmpty() ? 1 : 2;
        moving.forEach((parameter, motion) -> {
            double value = point.applyAsDouble(parameter, motion);
            Double onGrid = matched.get(parameter.name());
            double ratio = value == motion.checked ? 1 : value / motion.checked;
            values.put(parameter.name(), onGrid == null ? value : onGrid * Math.pow(ratio, power));
        });
        return values;
    }

    private static Map<String, Double> asUniforms(Map<String, Double> values) {
        Map<String, Double> named = new TreeMap<>();
        values.forEach((name, value) -> named.put(Inputs.moving(name), value));
        return named;
    }

    /** Returns the present values of the {@link #problem}'s uniforms, in the order of their names. */
    public Map<String, Double> uniforms() {
        if (!isAny()) {
            return Map.of();
        }
        form();
        if (uniforms == null) {
            uniforms = asUniforms(valuesAt((parameter, motion) -> simulation.get(parameter)));
        }
        return uniforms;
    }

    /** Returns the names of the {@link #uniforms}. */
    public List<Expr> names() {
        return uniforms().keySet().stream().map(problem().algebra::name).toList();
    }

    /** Returns the values of the {@link #names}. */
    public double[] values() {
        double[] values = new double[uniforms().size()];
        int next = 0;
        for (double value : uniforms().values()) {
            values[next++] = value;
        }
        return values;
    }

    /** Returns a number that changes with the {@link #problem} and its uniforms, and that a checkpoint can hold. */
    public double fingerprint() {
        long print = (long) problem().fingerprint();
        for (double value : values()) {
            long mixed = (print ^ Double.doubleToLongBits(value)) * 0x9e3779b97f4a7c15L;
            print = ((mixed ^ (mixed >>> 32)) * 0x9e3779b97f4a7c15L) >>> 12;
        }
        return (double) print;
    }

    /** Returns the least value that a limit has in the checked ranges. Its last call is at the checked values. */
    public double least(DoubleSupplier limit) {
        return atCorners(limit::getAsDouble).stream().reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** Works something out from {@link ProblemCache#now} at each corner of the checked ranges, and then at the checked values. */
    public <T> List<T> atCorners(Supplier<T> result) {
        List<T> results = new ArrayList<>();
        if (isAny()) {
            corners().forEach(corner -> results.add(problems.assuming(corner, result)));
        }
        results.add(result.get());
        return results;
    }

    private List<Problem> corners() {
        form();
        if (corners == null) {
            List<Parameter> all = List.copyOf(moving.keySet());
            boolean combined = all.size() <= MOST_COMBINED;
            List<Problem> made = new ArrayList<>();
            for (int corner = 0; corner < (combined ? 1 << all.size() : 2 * all.size() + 2); corner++) {
                int number = corner;
                Map<String, Double> values = valuesAt((parameter, motion) -> {
                    int place = all.indexOf(parameter);
                    boolean high = combined ? ((number >> place) & 1) == 1 : (number / 2 == place) == (number % 2 == 0);
                    return high ? motion.high : motion.low;
                });
                made.add(problems.with(problems.grid(), problems.valuesWith(values)));
            }
            corners = made;
        }
        return corners;
    }
}
