package org.abubu.model.internal.prepacing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellInputs;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.pacing.PacedCell;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.model.internal.system.Reserved;

/**
 * Paces one cell at a time, on one thread. Every paced beat runs over the same stretch of time, so a file's own
 * stimulus gives its first pulse again and again, at any period, even if the file ends its pacing after a few beats.
 */
final class CellPacer {
    private static final int MOST_STEADY_BEATS = 10_000;

    /** In lengths of the model's usual run: how far ahead a file's pulses and a cell's own beats are looked for. */
    private static final double PULSE_HORIZON = 1000;

    private static final double BEAT_HORIZON = 10;

    /** A potential that moves by this share of a beat's height is not merely settling. */
    private static final double FIRED = 0.4;

    private final PacingSetup setup;
    private final CellEquations equations;
    private final CellSolver early;
    private final CellSolver late;
    private final Optional<OwnPulses> own;
    private final int gate;

    /** The variables of constant rate that no event sets, which stand for the time. */
    private final int[] clocks;

    private CellSolver solver;

    /** This adds to the equations' algebra, so threads must not do it at once. */
    CellPacer(PacingSetup setup) {
        this.setup = setup;
        equations = setup.equations;
        Tolerance tolerance = setup.tolerance;
        late = new CellSolver(equations, tolerance, setup.span);
        early = new CellSolver(equations, setup.earlyTolerance, setup.span);
        solver = late;
        own = OwnPulses.of(setup.problem, equations.constantNames);
        gate = equations.constantNames.indexOf(Reserved.OWN_STIMULUS);
        clocks = IntStream.range(0, equations.names.size())
                .filter(i -> equations.written.get(i).isNumber()
                        && !equations.written.get(i).is(0))
                .filter(i -> setup.problem.events.stream()
                        .noneMatch(event -> event.assignments().containsKey(equations.names.get(i))))
                .toArray();
    }

    /** @param cell the values of the constants that differ between cells */
    PacedState pace(double[] start, Map<String, Double> cell) {
        CellRecord record = CellRecord.of(start, 0);
        solver = late;
        if (setup.plan.isRest()) {
            return rest(record, start, Inputs.values(equations.constantNames, cell));
        }
        Rhythm rhythm = rhythm(record, start, Inputs.values(equations.constantNames, cell));
        BeatHistory history = new BeatHistory(start.length, record::magnitude);
        double[] state = start.clone();
        history.add(state);
        boolean steady = setup.plan.beats().isEmpty();
        int last = setup.plan.beats().orElse(MOST_STEADY_BEATS);
        int cycle = 0;
        try {
            while (history.beats() < last && cycle == 0) {
                solver = rhythm instanceof FreeRhythm || !setup.isEarly(last - history.beats()) ? late : early;
                rhythm.beat(state);
                Arrays.stream(clocks).forEach(i -> state[i] = start[i]);
                history.add(state);
                cycle = steady ? history.steadyCycle() : 0;
            }
            rhythm.finish(state);
        } catch (AbubuException e) {
            throw new AbubuException("in beat " + (history.beats() + 1) + " of pre-pacing, " + e.getMessage(), e);
        }
        if (steady && cycle == 0) {
            throw unsteady(history);
        }
        Arrays.stream(clocks).forEach(i -> state[i] = start[i]);
        return new PacedState(state, history.beats(), steady ? cycle : history.apparentCycle(), rhythm.period());
    }

    /** A cell that fires by itself or follows the time has no rest, and keeps its start. Its period is then 0. */
    private PacedState rest(CellRecord record, double[] start, double[] constants) {
        PacedState unchanged = new PacedState(start, 0, 0, 0);
        if (setup.readsTime || clocks.length > 0) {
            return unchanged;
        }
        double span = setup.plan.period().orElseThrow();
        if (gate >= 0) {
            constants[gate] = 0;
        }
        Window quiet = new Window(record, inputs(constants, Map.of()), 0, span);
        try {
            while (record.end() < span) {
                late.step(record, quiet);
                if (Math.abs(record.value(setup.watched, record.end()) - start[setup.watched]) > FIRED * setup.swing) {
                    return unchanged;
                }
            }
        } catch (AbubuException e) {
            return unchanged; // The run itself reports the failure, and its place.
        }
        double[] state = new double[start.length];
        Arrays.setAll(state, i -> record.value(i, record.end()));
        return new PacedState(state, 0, 0, Arrays.equals(state, start) ? 0 : span);
    }

    private AbubuException unsteady(BeatHistory history) {
        int over = Math.max(1, history.apparentCycle());
        return new AbubuException(String.format(
                Locale.ROOT,
                "pre-pacing found no steady state, and no alternans of period %d or less, in %d beats: '%s' still"
                        + " changes by %.2g%% in %s. Give a number of beats, or another period",
                BeatHistory.LONGEST_CYCLE,
                history.beats(),
                equations.names.get(history.mostChanged(over)),
                100 * history.change(over, 1),
                over == 1 ? "a beat" : over + " beats"));
    }

    private Rhythm rhythm(CellRecord record, double[] start, double[] constants) {
        Optional<OwnPulses.First> first = own.flatMap(each -> each.first(constants, PULSE_HORIZON * setup.span));
        double ownPeriod =
                first.map(each -> Numbers.tidy(each.next() - each.start())).orElse(Double.POSITIVE_INFINITY);
        double givenPeriod = setup.leading.map(each -> each.getValue().period()).orElse(Double.POSITIVE_INFINITY);
        double period = setup.plan.period().orElse(Double.isFinite(givenPeriod) ? givenPeriod : ownPeriod);
        if (first.isPresent() && !setup.continuesGivenTrain) {
            return ownPulse(record, constants, first.get(), known(period));
        }
        if (gate >= 0) { // A stimulus that is no pulse, such as a steady current, stays as the run has it.
            constants[gate] = setup.stimuli.own() ? 1 : 0;
        }
        if (setup.leading.isPresent()) {
            return givenPulse(record, constants, setup.leading.get(), known(period));
        }
        CellInputs none = inputs(constants, Map.of());
        boolean timed = Double.isFinite(period) && setup.plan.beats().isPresent();
        Optional<Rhythm> free = setup.readsTime && Double.isFinite(period)
                ? Optional.empty()
                : FreeRhythm.of(late, none, record, start, setup.watched, setup.sign, BEAT_HORIZON * setup.span);
        if (free.isPresent() && !timed) {
            return free.get();
        }
        if (free.isPresent() || setup.readsTime || setup.potential.isEmpty()) {
            return new Window(record, none, 0, known(period));
        }
        Pulse usual = setup.usual.timed(0, Math.min(2, known(period) / 100));
        return givenPulse(record, constants, Map.entry(setup.potential.get(), usual), period);
    }

    private static double known(double period) {
        if (Double.isInfinite(period)) {
            throw new IllegalArgumentException("pre-pacing needs a period, since no stimulus of this run repeats;"
                    + " give one, as in --prepace 100,1000");
        }
        return period;
    }

    private Rhythm ownPulse(CellRecord record, double[] constants, OwnPulses.First pulse, double period) {
        if (pulse.end() - pulse.start() >= period) {
            throw new IllegalArgumentException("pre-pacing cannot repeat the file's stimulus every "
                    + Numbers.text(period) + ", since its pulse lasts "
                    + Numbers.text(Numbers.tidy(pulse.end() - pulse.start())));
        }
        double from = setup.stimuli.own() && pulse.end() <= period ? 0 : pulse.start();
        double off = pulse.next() < from + period ? (pulse.end() + pulse.next()) / 2 : Double.POSITIVE_INFINITY;
        CellInputs inputs = new CellInputs() {
            @Override
            public void constants(double time, double[] values) {
                System.arraycopy(constants, 0, values, 0, values.length);
                if (gate >= 0) {
                    values[gate] = time < off ? 1 : 0;
                }
            }

            @Override
            public double nextEdge(double time) {
                return time < off ? off : Double.POSITIVE_INFINITY;
            }
        };
        return new Window(record, inputs, from, period);
    }

    private Rhythm givenPulse(CellRecord record, double[] constants, Map.Entry<String, Pulse> given, double period) {
        Pulse pulse = given.getValue();
        double start = pulse.start() + pulse.delay();
        double duration = Double.isNaN(pulse.duration()) ? Pacing.USUAL_DURATION : pulse.duration();
        Pulse once = pulse.everywhere()
                .timed(setup.continuesGivenTrain && start + duration <= period ? start : 0, pulse.duration())
                .repeated(0, period, 1);
        return new Window(record, inputs(constants, Map.of(given.getKey(), List.of(once))), 0, period);
    }

    private CellInputs inputs(double[] constants, Map<String, List<Pulse>> pulses) {
        return new PacedCell(new Pacing(pulses, Grid.of(1), state -> setup.swing), equations, name -> {
            double value = constants[equations.constantNames.indexOf(name)];
            return index -> value;
        });
    }

    /** Beats of one length, each from the same moment. */
    private final class Window implements Rhythm, CellInputs {
        private final CellRecord record;
        private final CellInputs inputs;
        private final double from;
        private final double period;

        Window(CellRecord record, CellInputs inputs, double from, double period) {
            this.record = record;
            this.inputs = inputs;
            this.from = from;
            this.period = period;
        }

        @Override
        public void beat(double[] state) {
            record.restart(record.end(), from);
            inputs.impose(from, state);
            for (int i = 0; i < state.length; i++) {
                record.write(i, from, state[i]);
            }
            while (record.end() < from + period) {
                solver.step(record, this);
            }
            Arrays.setAll(state, i -> record.value(i, record.end()));
        }

        @Override
        public double period() {
            return period;
        }

        @Override
        public void constants(double time, double[] values) {
            inputs.constants(time, values);
        }

        @Override
        public double nextEdge(double time) {
            return Math.min(inputs.nextEdge(time), from + period);
        }

        @Override
        public void impose(double time, double[] state) {
            inputs.impose(time, state);
        }
    }
}
