package org.abubu.model.internal.trial;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.abubu.model.internal.bytecode.Routine;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.trial.TrialCell.Reference;

/** How fast each variable of a cell relaxes in the course of some beats, which decides what Euler's method can take. */
public final class Relaxation {
    /** In 1/ms. A variable that relaxes faster makes Euler's method unstable at the steps that suit a heart. */
    private static final double STIFF = 15;

    private static final double FAST_PARTNER = 0.5;

    /** The limit on the step times a rate of decay. Euler's own limit is 2, and coupling to other variables uses up a part of that. */
    private static final double STABLE = 1.5;

    private final TrialCell cell;
    private final List<String> states;
    private final Set<String> gates;
    private final List<SortedMap<Integer, Expr>> jacobian;
    private final Routine diagonal;

    public Relaxation(TrialCell cell) {
        this.cell = cell;
        Algebra algebra = cell.problem.algebra;
        states = cell.problem.states;
        gates = Set.copyOf(cell.problem.gates());
        jacobian = Derivatives.jacobian(algebra, cell.equations.written, cell.problem.variables);
        diagonal = new Routine(
                cell.equations.inputs,
                IntStream.range(0, states.size())
                        .mapToObj(i -> jacobian.get(i).getOrDefault(i, algebra.number(0)))
                        .toList());
    }

    private double[] fastest(List<Reference> beats) {
        double[] registers = diagonal.registers();
        double[] fastest = new double[states.size()];
        for (Reference beat : beats) {
            registers[fastest.length] = beat.time();
            System.arraycopy(beat.constants(), 0, registers, fastest.length + 1, beat.constants().length);
            for (double[] state : beat.path()) {
                System.arraycopy(state, 0, registers, 0, state.length);
                diagonal.run(registers);
                for (int i = 0; i < fastest.length; i++) {
                    double rate = -registers[diagonal.results + i];
                    fastest[i] = rate > fastest[i] ? rate : fastest[i];
                }
            }
        }
        return fastest;
    }

    /**
     * Returns the variables, other than gates, that relax too fast for Euler's method, such as the calcium of a small
     * subspace, and the fast buffers that exchange with them.
     */
    public List<String> stiffVariables(List<Reference> beats) {
        double[] fastest = fastest(beats);
        Set<String> lone = Set.copyOf(cell.problem.loneGates());
        List<Integer> stiff = IntStream.range(0, fastest.length)
                .filter(i -> i != cell.potential && fastest[i] > STIFF && !gates.contains(states.get(i)))
                .boxed()
                .toList();
        return IntStream.range(0, fastest.length)
                .filter(i -> lone.contains(states.get(i)) || !gates.contains(states.get(i)))
                .filter(i -> stiff.contains(i)
                        || (fastest[i] > (i == cell.potential ? STIFF : FAST_PARTNER) && trades(i, stiff)))
                .mapToObj(states::get)
                .toList();
    }

    private boolean trades(int i, List<Integer> others) {
        return others.stream()
                .anyMatch(j -> jacobian.get(i).containsKey(j) && jacobian.get(j).containsKey(i));
    }

    /** Returns the longest step at which every explicit variable is stable. The potential may not show an unstable variable. */
    public double stableStep(List<Reference> beats, Options.Method method, List<String> implicit) {
        double[] fastest = fastest(beats);
        return STABLE
                / IntStream.range(0, fastest.length)
                        .filter(i -> i != cell.potential && !implicit.contains(states.get(i)))
                        .filter(i -> method != Options.Method.RUSH_LARSEN || !gates.contains(states.get(i)))
                        .mapToDouble(i -> fastest[i])
                        .reduce(0, Math::max);
    }
}
