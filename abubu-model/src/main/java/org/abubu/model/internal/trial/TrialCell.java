package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellInputs;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.jspecify.annotations.Nullable;

/** One uncoupled cell of an excitable model, free of noise, whose beat the adaptive integrator gives. */
public final class TrialCell {
    /** The duration of a kick, which is a trial's stimulus, in the model's unit of time (ms for a heart). */
    static final double KICK = 1;

    static final double SAMPLE = 0.02;
    /** Kicks to try, as shares of the swing. The weakest kick that excites gives the beat most like a beat in a wave. */
    private static final double[] KICKS = {0.5, 0.7, 1};

    private static final double WAIT = 1500;
    private static final double LONGEST_BEAT = 2500;

    /**
     * A reference beat, with the start and the stimulus that gave it.
     *
     * @param constants the values of the equations' constants once any kick is over
     * @param kick the rate that is added at first, or 0
     * @param path the states that the cell went through
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Reference(
            double[] start, double time, double[] constants, double kick, Beat beat, List<double[]> path) {}

    final Problem problem;
    final int potential;

    /** Its first constant is what is added to the potential's rate. */
    final CellEquations equations;

    /** The rise of a full beat: 100 for a potential in mV. */
    final double swing;

    /** It is -1 if a beat lowers the potential. A {@link Beat} then describes the potential's negative. */
    final int sign;

    private final CellSolver solver;

    public TrialCell(Problem problem, String potential, double swing) {
        this.problem = problem;
        this.potential = problem.states.indexOf(potential);
        this.swing = Math.abs(swing);
        sign = swing < 0 ? -1 : 1;
        equations = new CellEquations(problem, List.of(potential), List.of());
        solver = new CellSolver(equations, Tolerance.CARDIAC, 1000);
    }

    /**
     * Returns the next beat of a cell: its spontaneous beat, or else the beat after a kick.
     *
     * @param cell the values of the states and of whatever else the equations read
     */
    public Optional<Reference> reference(Map<String, Double> cell, double time) {
        double[] start = Inputs.values(problem.states, cell);
        double[] values = Inputs.values(equations.constantNames, cell);
        List<double[]> path = new ArrayList<>();
        try {
            Beat own = follow(start, time, values, 0, WAIT, path);
            if (own != null) {
                return Optional.of(new Reference(start, time, values, 0, own, path));
            }
        } catch (AbubuException e) {
            return Optional.empty(); // The run itself reports the failure, and its place.
        }
        double[] settled = path.get(path.size() - 1);
        boolean atRest = Math.abs(settled[potential] - start[potential]) < 0.05 * swing;
        return (atRest ? kicked(start, time, values) : Optional.<Reference>empty())
                .or(() -> kicked(settled, time, values));
    }

    /** Returns the beat that a kick brings after a wait, or at once in a pacemaker, or else once the cell is at rest. */
    public Optional<Reference> kicked(Map<String, Double> cell, double wait) {
        double[] start = Inputs.values(problem.states, cell);
        double[] values = Inputs.values(equations.constantNames, cell);
        List<double[]> path = new ArrayList<>(List.of(start));
        try {
            boolean quiet = follow(start, 0, values, 0, Math.min(wait, WAIT), path) == null;
            return kicked(quiet ? path.get(path.size() - 1) : start, 0, values)
                    .or(() -> reference(cell, 0).filter(beat -> beat.kick != 0));
        } catch (AbubuException e) {
            return Optional.empty();
        }
    }

    /** A beat must rise further than its kick takes it. */
    private Optional<Reference> kicked(double[] start, double time, double[] values) {
        try {
            for (double share : KICKS) {
                List<double[]> path = new ArrayList<>();
                double kick = sign * share * swing / KICK;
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

    Beat.Finder finder(double interval, double kick) {
        return new Beat.Finder(interval, 0.2 * swing, kick, sign);
    }

    private @Nullable Beat follow(
            double[] start, double time, double[] values, double kick, double wait, List<double[]> path) {
        CellRecord record = CellRecord.of(start, time);
        CellInputs cellInputs = new CellInputs() {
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
                solver.step(record, cellInputs);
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
}
