package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.start.StartingState;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.trial.TrialCell.Reference;
import org.jspecify.annotations.Nullable;

/** Judges fixed steps of an excitable model by the beats that they give, against the adaptive integrator's. */
public final class BeatTrials {
    /** The steps to try, in ms. */
    private static final double[] STEPS = {0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 2e-4};

    /** The errors allowed in a beat's duration and timing, and in its height, as shares. */
    private static final double TIMING = 0.006;

    private static final double HEIGHT = 0.02;

    /** In tissue the upstroke counts too: the speed goes with its root. */
    private static final double UPSTROKE = 0.05;

    /** A step that is in use may err this many times more, so that a step near the limit is not split and joined in turn. */
    private static final double ROOM = 1.6;

    private static final double SLOW_GATES = 0.0025;

    /** A trial costs in proportion to its cells. Each region with cells of its own adds one. */
    private static final int MOST_CELLS = 8;

    private final ProblemCache problems;
    private final String potential;
    private Method method = Method.RUSH_LARSEN;
    private List<String> stiff = List.of();
    private List<String> slow = List.of();

    private @Nullable TrialCell cell;
    private @Nullable List<Reference> atStart;
    private @Nullable FixedCell fixed;
    private final Map<Map<String, Double>, Optional<Cable>> cables = new HashMap<>();
    private final Map<Double, FieldCells> fieldCells = new HashMap<>();
    private @Nullable Relaxation relaxation;

    public BeatTrials(ProblemCache problems, String potential) {
        this.problems = problems;
        this.potential = potential;
    }

    /** Sets the method whose steps later trials judge. */
    public void judge(Method judged, List<String> stiffVariables, List<String> slowGates) {
        if (judged != method || !stiffVariables.equals(stiff) || !slowGates.equals(slow)) {
            fixed = null;
        }
        method = judged;
        stiff = stiffVariables;
        slow = slowGates;
    }

    private TrialCell cell() {
        if (cell == null || !problems.cell().equals(cell.problem)) {
            cell = new TrialCell(problems.cell(), potential, problems.swing(potential));
            atStart = null;
            fixed = null;
            cables.clear();
            relaxation = null;
        }
        return cell;
    }

    private FixedCell fixed() {
        TrialCell now = cell();
        if (fixed == null) {
            fixed = new FixedCell(now, method, stiff, slow);
        }
        return fixed;
    }

    /** Returns a few cells that differ at the start. Of cells that differ only in the potential, the resting cell is taken. */
    private List<Map<String, Double>> cells() {
        double rest = problems.start.resting(problems.cell(), potential, problems.convention.sign());
        Map<Map<String, Double>, Map<String, Double>> distinct = new LinkedHashMap<>();
        for (Map<String, Double> sample : problems.samples()) {
            Map<String, Double> rested = new HashMap<>(sample);
            rested.put(potential, problems.start.paced(potential, sample).orElse(rest));
            Map<String, Double> key = new HashMap<>(rested);
            if (key.remove(StartingState.CELL) != null
                    && distinct.size() < MOST_CELLS + problems.spec.regions.ofOwnCells.size()) {
                distinct.putIfAbsent(key, rested);
            }
        }
        return List.copyOf(distinct.values());
    }

    /** Returns the first beat of each trial cell that has a beat. */
    public List<Reference> atStart() {
        TrialCell now = cell();
        if (atStart == null) {
            atStart = cells().stream()
                    .flatMap(each -> now.reference(each, 0).stream())
                    .toList();
        }
        return atStart;
    }

    /** Returns the next beats of the trial cells, from their present values on a back end. */
    public List<Reference> at(double time, ModelBackend backend) {
        Cells box = Core.cells(problems.grid());
        List<Reference> beats = new ArrayList<>();
        for (Map<String, Double> values : cells()) {
            int index = Objects.requireNonNull(values.get(StartingState.CELL)).intValue();
            int[] place = Places.of(box, index);
            Stream.concat(problems.cell().states.stream(), problems.start.parameters().stream())
                    .forEach(slot -> values.put(slot, backend.field(slot).get(place)));
            cell().reference(values, time).ifPresent(beats::add);
        }
        return beats;
    }

    public List<String> stiffVariables() {
        return relaxation().stiffVariables(atStart());
    }

    private Relaxation relaxation() {
        TrialCell now = cell();
        if (relaxation == null) {
            relaxation = new Relaxation(now);
        }
        return relaxation;
    }

    /** The longest usual step, up to a limit, that gives the first beats well. */
    public OptionalDouble step(double limit) {
        double first = StepLengths.round(Math.min(limit, STEPS[0]));
        return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(STEPS).filter(h -> h < first))
                .filter(h -> !atStart().isEmpty() && suits(atStart(), h, 1))
                .findFirst();
    }

    /** Returns into how many parts a step must be split to give these beats: {@code fewest} times a power of two. */
    public int parts(List<Reference> beats, double dt, int fewest, double time) {
        int parts = fewest;
        while (!suits(beats, dt / parts, ROOM)) {
            parts *= 2;
            if (dt / parts < STEPS[STEPS.length - 1] / 2) {
                throw new AbubuException("the run cannot go on at t = " + Numbers.text(Numbers.tidy(time))
                        + ": no step down to " + Numbers.text(2 * dt / parts) + " gives the next beat within 1%."
                        + " Check the parameters, or name a step with --dt.");
            }
        }
        return parts;
    }

    private boolean suits(List<Reference> beats, double h, double room) {
        double upstroke = problems.spec.couplings.isEmpty() ? 1 : UPSTROKE;
        return h <= relaxation().stableStep(beats, method, stiff)
                && beats.stream()
                        .allMatch(each -> fixed().plainBeat(each, h)
                                .filter(beat ->
                                        each.beat().matches(beat, room * TIMING, room * HEIGHT, room * upstroke))
                                .isPresent());
    }

    /** The longest stride at which the slow gates leave these beats as they are, or 1 if there is no beat to show it. */
    public int stride(List<Reference> beats, double h) {
        int stride = slow.isEmpty() || beats.isEmpty() ? 1 : SlowGates.longestStride(h);
        for (int i = 0; i < beats.size() && stride > 1; i++) {
            Optional<Beat> plain = fixed().plainBeat(beats.get(i), h);
            while (stride > 1 && !alike(plain, fixed().beat(beats.get(i), h, stride))) {
                stride /= 2;
            }
        }
        return stride;
    }

    private static boolean alike(Optional<Beat> plain, Optional<Beat> tuned) {
        return plain.isPresent()
                && tuned.isPresent()
                && plain.get().matches(tuned.get(), SLOW_GATES, 2 * SLOW_GATES, 4 * SLOW_GATES);
    }

    /**
     * Returns a cable of rested cells, if it conducts. Where parameters are fields, its cells are the region's most typical.
     *
     * @param region a value of {@link Regional#SLOT}
     */
    Optional<Cable> cable(double step, double wait, double region) {
        return firstCable(fieldCells(region).typical(), step, wait, region);
    }

    /** Returns cables of the cells that conduct at the ends of each field's range. */
    List<Cable> extremeCables(double step, double wait, double region) {
        return fieldCells(region).extremes().stream()
                .flatMap(inwards -> firstCable(inwards, step, wait, region).stream())
                .distinct()
                .toList();
    }

    private FieldCells fieldCells(double region) {
        return fieldCells.computeIfAbsent(region, unused -> new FieldCells(problems, region));
    }

    private Optional<Cable> firstCable(List<Map<String, Double>> candidates, double step, double wait, double region) {
        TrialCell now = cell();
        for (Map<String, Double> fields : candidates) {
            Map<String, Double> key = new HashMap<>(fields);
            key.remove(StartingState.CELL);
            key.put(Regional.SLOT, region);
            Optional<Cable> cable = cables.computeIfAbsent(
                    key,
                    unused -> now.kicked(cellWith(fields, region), wait)
                            .map(beat -> new Cable(
                                    fixed(),
                                    beat,
                                    step,
                                    !problems.spec.user.bySpeed.isEmpty() || !problems.spec.regions.tags.isEmpty()))
                            .filter(Cable::conducts));
            if (cable.isPresent()) {
                return cable;
            }
        }
        return Optional.empty();
    }

    private Map<String, Double> cellWith(Map<String, Double> fields, double region) {
        List<Map<String, Double>> all = cells();
        Map<String, Double> values = all.stream()
                .filter(each -> each.getOrDefault(Regional.SLOT, region) == region)
                .findFirst()
                .orElse(all.get(0));
        values.putAll(fields);
        values.replace(Regional.SLOT, region);
        for (String state : problems.cell().states) {
            problems.start.paced(state, fields).ifPresent(value -> values.put(state, value));
        }
        return values;
    }

    /** Whether a cable is one of the cells with their present parameters. */
    boolean holds(Cable cable) {
        return cables.containsValue(Optional.of(cable));
    }
}
