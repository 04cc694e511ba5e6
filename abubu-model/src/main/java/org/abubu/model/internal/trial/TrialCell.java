package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Surroundings;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Event;
import org.abubu.model.internal.system.Reserved;
import org.jspecify.annotations.Nullable;

/** One uncoupled cell of an excitable model, free of noise, whose beat the adaptive integrator gives. */
public final class TrialCell {
    /** In the model's unit of time, which is ms for a heart. */
    static final double KICK = 1;

    static final double SAMPLE = 0.02;
    /** As shares of the swing. A beat from the weakest that excites is the most like one in a wave. */
    private static final double[] KICKS = {0.5, 0.7, 1};

    private static final double WAIT = 1500;
    private static final double LONGEST_BEAT = 2500;

    /**
     * How a beat was brought about, and what it was.
     *
     * @param constants the values of {@link #constants} once any kick is over
     * @param kick the rate that is added at first, or 0
     * @param path the states that the cell went through
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Reference(
            double[] start, double time, double[] constants, double kick, Beat beat, List<double[]> path) {}

    final Problem problem;
    final int potential;
    final List<Expr> rates;

    /** The names that a step reads besides the states and the time. The first is what is added to the potential's rate. */
    final List<String> constants;

    /** The rise of a full beat: 100 for a potential in mV. */
    final double swing;

    private final CellSolver solver;

    public TrialCell(Problem problem, String potential, double swing) {
        this.problem = problem;
        this.potential = problem.states.indexOf(potential);
        this.swing = swing;
        rates = problem.alone(problem.ratesWith(List.of(potential), List.of()));
        List<Event> events = problem.eventsAlone();
        constants = problem.constants(List.of(Inputs.drive(potential)), rates);
        solver = new CellSolver(
                new CellEquations(problem.algebra, problem.states, rates, events, constants), Tolerance.CARDIAC, 1000);
    }

    /**
     * Returns the next beat of a cell: the one that it gives by itself, or else the one that a kick brings.
     *
     * @param cell the values of the states and of whatever else the equations read
     */
    public Optional<Reference> reference(Map<String, Double> cell, double time) {
        double[] start = values(problem.states, cell);
        double[] values = values(constants, cell);
        List<double[]> path = new ArrayList<>();
        try {
            Beat own = follow(start, time, values, 0, WAIT, path);
            if (own != null) {
                return Optional.of(new Reference(start, time, values, 0, own, path));
            }
        } catch (AbubuException e) {
            return Optional.empty(); // The run itself will say what is wrong, and where.
        }
        double[] settled = path.get(path.size() - 1);
        boolean atRest = Math.abs(settled[potential] - start[potential]) < 0.05 * swing;
        return (atRest ? kicked(start, time, values) : Optional.<Reference>empty())
                .or(() -> kicked(settled, time, values));
    }

    /** Returns the beat that a kick brings after a wait, or at once in a pacemaker, or else once the cell is at rest. */
    public Optional<Reference> kicked(Map<String, Double> cell, double wait) {
        double[] start = values(problem.states, cell);
        double[] values = values(constants, cell);
        List<double[]> path = new ArrayList<>(List.of(start));
        try {
            boolean quiet = follow(start, 0, values, 0, Math.min(wait, WAIT), path) == null;
            return kicked(quiet ? path.get(path.size() - 1) : start, 0, values)
                    .or(() -> reference(cell, 0).filter(beat -> beat.kick > 0));
        } catch (AbubuException e) {
            return Optional.empty();
        }
    }

    /** A beat must rise further than its kick takes it. */
    private Optional<Reference> kicked(double[] start, double time, double[] values) {
        try {
            for (double share : KICKS) {
                List<double[]> path = new ArrayList<>();
                double kick = share * swing / KICK;
                Beat beat = follow(start, time, values, kick, WAIT, path);
                if (beat != null && beat.peak() - beat.rest() > (share + 0.05) * swing) {
                    return Optional.of(new Reference(start, time, values, kick, beat, path));
                }
            }
            return Optional.empty();
        } catch (AbubuException e) {
            return Optional.empty();
        }
    }

    private static double[] values(List<String> names, Map<String, Double> cell) {
        return names.stream().mapToDouble(name -> cell.getOrDefault(name, 0.0)).toArray();
    }

    Beat.Finder finder(double interval, double kick) {
        return new Beat.Finder(interval, 0.2 * swing, kick);
    }

    private @Nullable Beat follow(
            double[] start, double time, double[] values, double kick, double wait, List<double[]> path) {
        CellRecord record = CellRecord.of(start, time);
        Surroundings surroundings = new Surroundings() {
            @Override
            public void constants(double now, double[] into) {
                System.arraycopy(values, 0, into, 0, values.length);
                into[0] = now < time + KICK ? kick : 0;
            }

            @Override
            public double nextEdge(double now) {
                return now < time + KICK ? time + KICK : Double.POSITIVE_INFINITY;
            }
        };
        Beat.Finder finder = finder(SAMPLE, kick);
        for (int sample = 0; sample * SAMPLE < (finder.hasRisen() ? wait + LONGEST_BEAT : wait); sample++) {
            double now = time + sample * SAMPLE;
            while (record.end() < now) {
                solver.step(record, surroundings);
                path.add(IntStream.range(0, start.length)
                        .mapToDouble(i -> record.value(i, record.end()))
                        .toArray());
            }
            Beat beat = finder.add(record.value(potential, now));
            if (beat != null) {
                return beat;
            }
        }
        return null;
    }

    /** The states, the time and the constants. */
    List<Expr> inputs() {
        return Stream.of(problem.states, List.of(Reserved.TIME), constants)
                .flatMap(List::stream)
                .map(problem.algebra::name)
                .toList();
    }
}
