package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.AbubuException;
import org.abubu.Grid;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellInputs;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.space.FiniteVolumes;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;

/**
 * Finds the convention of a potential that starts near 0 mV, which may be its rest or the top of a beat. One cell is left
 * alone, and is then displaced either way. It has the file's own parameters and start, so all runs of a file agree.
 */
public final class RestTrial {
    /** In mV: how far from 0 a rest may lie, and how far the cell is displaced from it. */
    private static final double NEAR = 30;
    /** In mV: the least height of a beat, which no mere displacement reaches. */
    private static final double BEAT = 60;

    private static final double SPAN = 1500;
    /** It bounds the work for a file whose unit of time is far longer than a ms. */
    private static final int MOST_STEPS = 5000;

    private record Step(double value, double change, double length) {}

    private final CellSolver solver;
    private final int potential;
    private final double[] state;
    private final CellInputs inputs;

    private RestTrial(EquationSystem system, String name, Grid grid) {
        Map<String, Double> values = new HashMap<>(Map.of(Reserved.OWN_STIMULUS, 0.0));
        system.parameters().forEach(constant -> values.put(constant.name(), constant.value()));
        Problem problem = new Problem(system, grid, values, Map.of(), List.of(), FiniteVolumes::new);
        solver = new CellSolver(new CellEquations(problem, List.of(), List.of()), Tolerance.CARDIAC, SPAN);
        potential = problem.states.indexOf(name);
        state = problem.start().values().stream()
                .mapToDouble(start -> new Tape(List.of(start), 1).evaluate(input -> input.isRandom() ? 0.5 : 0))
                .toArray();
        inputs = new CellInputs() {
            @Override
            public void constants(double time, double[] indices) {
                Arrays.fill(indices, 0);
            }

            @Override
            public double nextEdge(double time) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    /** Returns the convention of a file's potential. It is absolute if there is no potential in mV. */
    public static VoltageConvention of(EquationSystem system, Grid grid) {
        Optional<String> potential = system.membrane().potential();
        if (potential.isEmpty() || !mayRestAtZero(system, potential.get())) {
            return VoltageConvention.ABSOLUTE;
        }
        try {
            VoltageConvention found = new RestTrial(system, potential.get(), grid).find();
            return found.restsAtZero() || system.timeUnit().equals("ms") ? found : VoltageConvention.ABSOLUTE;
        } catch (AbubuException | IllegalArgumentException e) {
            return VoltageConvention.ABSOLUTE; // If the run fails too, it reports the failure and its place.
        }
    }

    /** A file without units is worth a trial only if it has exponentials, as the rates of gates do. */
    private static boolean mayRestAtZero(EquationSystem system, String potential) {
        Expr start = system.states().get(system.stateNames().indexOf(potential)).initial();
        return !(start.isNumber() && start.value() < -NEAR)
                && !system.discrete()
                && !system.hasNormalisedPotential()
                && Recalls.of(system).isEmpty()
                && (system.timeUnit().equals("ms") || Expr.any(system.rates(), node -> node.op() == Op.EXP));
    }

    private VoltageConvention find() {
        List<Step> free = follow(state);
        double rest = usualValue(free);
        if (Math.abs(rest) > NEAR) {
            return VoltageConvention.ABSOLUTE;
        }
        Optional<VoltageConvention> spontaneous = beat(free, rest);
        if (spontaneous.isPresent() || free.stream().anyMatch(step -> step.value < -NEAR)) {
            return spontaneous.orElse(VoltageConvention.ABSOLUTE);
        }
        for (double displacement : new double[] {NEAR, -NEAR}) {
            double[] displaced = state.clone();
            displaced[potential] = rest + displacement;
            List<Step> response = follow(displaced);
            double after = usualValue(response);
            if (after < -NEAR) {
                return VoltageConvention.ABSOLUTE; // The cell had been stuck on its plateau.
            }
            Optional<VoltageConvention> evoked = beat(response, rest).filter(unused -> after <= NEAR);
            if (evoked.isPresent()) {
                return evoked.get();
            }
        }
        return VoltageConvention.UNKNOWN;
    }

    /** Follows the cell from some values, and leaves its last values in their place. */
    private List<Step> follow(double[] values) {
        CellRecord record = CellRecord.of(values, 0);
        List<Step> steps = new ArrayList<>();
        for (double before = values[potential]; record.end() < SPAN && steps.size() < MOST_STEPS; ) {
            double earlier = record.end();
            solver.step(record, inputs);
            double value = record.value(potential, record.end());
            steps.add(new Step(value, value - before, record.end() - earlier));
            before = value;
        }
        Arrays.setAll(values, i -> record.value(i, record.end()));
        return steps;
    }

    /** Returns the median over time, which is near the rest even in a cell that fires by itself. */
    private static double usualValue(List<Step> steps) {
        double left = steps.stream().mapToDouble(Step::length).sum() / 2;
        for (Step step :
                steps.stream().sorted(Comparator.comparingDouble(Step::value)).toList()) {
            left -= step.length;
            if (left <= 0) {
                return step.value;
            }
        }
        return steps.get(0).value;
    }

    /**
     * A beat leaves the rest to one side. A negative beat must also fall faster than it returns, since a cell that spends
     * most of its time on a plateau near 0 mV does the opposite.
     */
    private static Optional<VoltageConvention> beat(List<Step> steps, double rest) {
        double above =
                steps.stream().mapToDouble(step -> step.value - rest).max().orElse(0);
        double below =
                steps.stream().mapToDouble(step -> rest - step.value).max().orElse(0);
        double steepest = steps.stream()
                .filter(step -> step.length > 0)
                .map(step -> step.change / step.length)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
        if (above > Math.max(BEAT, 2 * below)) {
            return Optional.of(VoltageConvention.ABOVE_REST);
        }
        return below > Math.max(BEAT, 2 * above) && steepest < 0
                ? Optional.of(VoltageConvention.BELOW_REST)
                : Optional.empty();
    }
}
