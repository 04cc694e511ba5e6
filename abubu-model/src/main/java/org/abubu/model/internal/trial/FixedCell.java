package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.model.internal.bytecode.Routine;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Scheme;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.trial.TrialCell.Reference;

/** Steps a trial cell with the same formulas as a run's fixed steps, in float64, for any length of step. Not thread-safe. */
public final class FixedCell {
    private static final String LONG_STEP = "$long";

    final TrialCell cell;
    private final int count;
    private final Routine routine;
    private final double[] registers;
    private final Breaks breaks;
    private final IdentityHashMap<Reference, Optional<Beat>> plainBeats = new IdentityHashMap<>();
    private double plainStep;
    private double plainTime;

    /** @param slow the gates that may take long steps */
    public FixedCell(TrialCell cell, Method method, List<String> stiff, List<String> slow) {
        this.cell = cell;
        Problem problem = cell.problem;
        Algebra algebra = problem.algebra;
        count = problem.states.size();
        Map<String, Expr> step =
                new Scheme(problem, method, cell.equations.written, stiff).cell(slow, algebra.name(LONG_STEP));
        List<Expr> inputs = new ArrayList<>(cell.equations.inputs);
        Stream.of(Inputs.END_TIME, Reserved.TIME_STEP, LONG_STEP)
                .map(algebra::name)
                .forEach(inputs::add);
        routine = new Routine(inputs, problem.alone(step.values()));
        registers = routine.registers();
        breaks = new Breaks(algebra, cell.equations.written, problem.time, List.of());
    }

    /** Returns the beat that steps of h give, with the slow gates stepped once in a stride, or nothing if it comes too late. */
    public Optional<Beat> beat(Reference reference, double h, int stride) {
        double[] state = reference.start().clone();
        int skipped = (int) Math.max(1, Math.round(TrialCell.SAMPLE / h));
        Beat.Finder finder = cell.finder(skipped * h, reference.kick());
        double length = 1.2 * reference.beat().end() + TrialCell.KICK;
        double last = reference.time() + length + h;
        double next = breaks.first(reference.time(), last, new double[0]);
        load(reference);
        for (long step = 0; step * h < length && Double.isFinite(state[cell.potential]); step++) {
            Beat beat = step % skipped == 0 ? finder.add(state[cell.potential]) : null;
            if (beat != null) {
                return Optional.of(beat);
            }
            double drive = reference.kick() * Math.max(0, Math.min(1, TrialCell.KICK / h - step));
            double slow = SlowGates.isDue(step, stride) ? stride * h : 0;
            double time = reference.time() + step * h;
            double end = time + h;
            for (; next < end; next = breaks.first(next, last, new double[0])) {
                if (next > time) {
                    advance(state, time, next - time, slow, drive);
                    slow = 0;
                    time = next;
                }
            }
            advance(state, time, end - time, slow, drive);
        }
        return Optional.empty();
    }

    /** Returns the beat at a stride of 1. A starting run asks for the same beats several times, so they are kept. */
    Optional<Beat> plainBeat(Reference reference, double h) {
        if (h != plainStep || reference.time() != plainTime) {
            plainBeats.clear();
        }
        plainStep = h;
        plainTime = reference.time();
        return plainBeats.computeIfAbsent(reference, unused -> beat(reference, h, 1));
    }

    void load(Reference reference) {
        System.arraycopy(reference.constants(), 0, registers, count + 1, reference.constants().length);
    }

    /** @param slow the step of the slow gates */
    void advance(double[] state, double time, double h, double slow, double drive) {
        int results = routine.results;
        System.arraycopy(state, 0, registers, 0, count);
        registers[count] = time;
        registers[count + 1] = drive;
        registers[results - 3] = time + h;
        registers[results - 2] = h;
        registers[results - 1] = slow;
        routine.run(registers);
        System.arraycopy(registers, results, state, 0, count);
    }
}
