package org.abubu.model.internal.prepacing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.spec.PrepacingPlan;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.model.internal.spec.UserOptions.Purpose;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Paces one cell for each kind of cell in a run, and makes their ends the run's starting values. */
public final class Prepacer {
    /** The choice in which a checkpoint keeps the paced states, so that a resumed run need not pace again. */
    private static final String CHOICE = "prepaced";

    private static final String CYCLE = "prepace_cycle";

    /** A checkpoint's JSON has room for this many values. */
    private static final int MOST_STORED = 1 << 17;

    /** Uncoupled cells are each a result of their own, and so are paced exactly, up to the size of an ensemble. */
    private static final int MOST_UNCOUPLED = 128 * 128;

    private final ProblemCache problems;
    private final Simulation.Builder sim;
    private final PrepacingPlan plan;
    private final RunStimuli stimuli;
    private final Pulse usual;
    private final int threads;
    private final Cells cells;
    private Map<String, Double> pacedFor = Map.of();
    private @Nullable CellGroups groups;
    private List<PacedState> states = List.of();

    /** Whether the next start is about to be replaced by a checkpoint that was too large to keep the paced states. */
    private boolean restoring;

    /** @param usual the pulse for a cell that has no other */
    public Prepacer(
            ProblemCache problems,
            Simulation.Builder sim,
            PrepacingPlan plan,
            RunStimuli stimuli,
            Pulse usual,
            int threads) {
        this.problems = problems;
        this.sim = sim;
        this.plan = plan;
        this.stimuli = stimuli;
        this.usual = usual;
        this.threads = threads;
        cells = Core.cells(sim.grid());
        if (problems.spec.system.discrete()) {
            throw new IllegalArgumentException(problems.spec.system.name() + " is a map, which cannot be pre-paced");
        }
        Optional<String> stored = Simulations.storedChoice(sim, CHOICE);
        restoring = stored.filter(String::isEmpty).isPresent();
        if (restoring) {
            Simulations.record(sim, CHOICE, "");
        } else {
            pace(stored.orElse(""));
        }
    }

    /** Paces again if a parameter has changed since the last start. */
    public void beforeStart() {
        if (!restoring && !problems.cellValues().equals(pacedFor)) {
            pace("");
        }
        restoring = false;
    }

    private void pace(String stored) {
        Problem problem = problems.cellWithSwitchableStimulus();
        Set<String> read = new TreeSet<>(problem.constants(List.of(), problem.alone(problem.rates.values())));
        Map<String, Expr> start = problem.start();
        Expr.names(start.values()).stream()
                .filter(problems.start.parameters()::contains)
                .forEach(read::add);
        read.remove(Reserved.OWN_STIMULUS);
        List<String> names = List.copyOf(read);
        CellGroups sorted = new CellGroups(
                cells,
                names,
                names.stream()
                        .map(problem.algebra::name)
                        .map(problems.start::constant)
                        .toList(),
                stimuli.coupled() ? CellGroups.MOST_SIMILAR : MOST_UNCOUPLED,
                plan.isRest() ? 1 : CellGroups.COARSEST);
        List<IntToDoubleFunction> own = problem.states.stream()
                .map(state -> problems.start.fromFile(problem, state, Objects.requireNonNull(start.get(state))))
                .toList();
        List<double[]> starts = sorted.firstCells.stream()
                .map(index -> own.stream()
                        .mapToDouble(each -> each.applyAsDouble(index))
                        .toArray())
                .toList();
        // An ensemble is handed the choices of a single cell, whose state does not suit it.
        String key = (long) problem.fingerprint() + " " + Fingerprints.of(names.toString()) + " ";
        states = stored.startsWith(key) ? PacedState.decode(stored.substring(key.length()), own.size()) : List.of();
        if (states.size() != starts.size()) {
            states = paceAll(new PacingSetup(problems, problem, plan, stimuli, usual), names, sorted, starts);
        }
        boolean fits = (long) states.size() * (own.size() + 3) <= MOST_STORED;
        Simulations.record(sim, CHOICE, fits ? key + PacedState.encode(states) : "");
        List<PacedState> ends = states;
        Map<String, IntToDoubleFunction> values = new HashMap<>();
        IntStream.range(0, own.size())
                .forEach(i -> values.put(
                        problem.states.get(i),
                        index -> ends.get(sorted.of(index)).values()[i]));
        problems.start.replace(values, ends.size() == 1);
        groups = sorted;
        pacedFor = problems.cellValues();
    }

    private List<PacedState> paceAll(PacingSetup setup, List<String> names, CellGroups sorted, List<double[]> starts) {
        PacedState[] ends = new PacedState[starts.size()];
        RuntimeException[] failures = new RuntimeException[ends.length];
        List<CellPacer> pacers = new ArrayList<>();
        while (pacers.size() < Math.min(threads, ends.length)) {
            pacers.add(new CellPacer(setup));
        }
        boolean ensemble = problems.spec.user.purpose == Purpose.ENSEMBLE;
        AtomicInteger next = new AtomicInteger();
        pacers.parallelStream().forEach(pacer -> {
            for (int group = next.getAndIncrement(); group < ends.length; group = next.getAndIncrement()) {
                Map<String, Double> cell = new HashMap<>();
                for (int i = 0; i < names.size(); i++) {
                    cell.put(names.get(i), sorted.values.get(group)[i]);
                }
                try {
                    ends[group] = pacer.pace(starts.get(group), cell);
                } catch (AbubuException | IllegalArgumentException e) {
                    failures[group] = e;
                    double[] lost = new double[starts.get(group).length];
                    Arrays.fill(lost, Double.NaN);
                    ends[group] = new PacedState(lost, 0, 0, Double.NaN);
                    if (!ensemble) { // The groups before this one have all been begun, so the first failure is found.
                        next.set(ends.length);
                    }
                }
            }
        });
        for (int group = 0; group < ends.length && !ensemble; group++) {
            if (failures[group] instanceof AbubuException && ends.length > 1) {
                String place = Arrays.toString(Places.of(cells, sorted.firstCells.get(group)));
                throw new AbubuException("for cell " + place + ", " + failures[group].getMessage(), failures[group]);
            }
            if (failures[group] != null) {
                throw failures[group];
            }
        }
        return List.of(ends);
    }

    /** Adds the numbers of the summary. Of cells that differ, it has the longest pacing and the longest cycle. */
    public void declare(Gpu gpu) {
        if (plan.isRest()) {
            return;
        }
        if (plan.cycleField()) {
            double[] cycles = new double[cells.box()];
            sim.field(CYCLE, Field.of(gpu, sim.grid(), cycles).computedBy(() -> {
                CellGroups sorted = groups;
                cells.forEach((rank, index) -> cycles[index] = sorted == null
                        ? Double.NaN
                        : states.get(sorted.of(index)).cycle());
            }));
        }
        sim.summary(
                "prepace_beats",
                () -> states.stream().mapToDouble(PacedState::beats).max().orElse(Double.NaN));
        sim.summary(CYCLE, () -> {
            IntSummaryStatistics cycles =
                    states.stream().mapToInt(PacedState::cycle).summaryStatistics();
            return states.isEmpty() ? Double.NaN : cycles.getMax() > 1 ? cycles.getMax() : cycles.getMin();
        });
    }

    /** Returns what the run's first line says of the pacing, if anything. */
    public Optional<String> describe() {
        if (!plan.isRest()) {
            return Optional.of(describeBeats());
        }
        return states.stream()
                .map(PacedState::period)
                .filter(span -> span > 0)
                .findFirst()
                .map(span -> ("cells first left to settle for " + Numbers.text(span) + " "
                                + problems.spec.system.timeUnit())
                        .stripTrailing());
    }

    private String describeBeats() {
        if (groups == null) {
            return "pre-paced";
        }
        StringBuilder text = new StringBuilder("pre-paced ");
        if (states.size() > 1) {
            text.append("as " + states.size() + " cells ");
            text.append(groups.parts == 0 ? "" : "(each field's range in " + groups.parts + " parts) ");
        }
        String beats = range(states.stream().map(each -> (double) each.beats()).toList());
        text.append("for " + beats + (beats.equals("1") ? " beat of " : " beats of "));
        text.append(range(states.stream().map(PacedState::period).toList()));
        text.append((" " + problems.spec.system.timeUnit()).stripTrailing());
        if (plan.beats().isEmpty() && states.stream().allMatch(each -> each.cycle() == 1)) {
            return text + " to a steady state";
        }
        List<Integer> cycles =
                states.stream().map(PacedState::cycle).filter(each -> each > 1).toList();
        if (!cycles.isEmpty()) {
            text.append(" to alternans of period ");
            text.append(cycles.stream().distinct().sorted().map(String::valueOf).collect(Collectors.joining(" or ")));
            text.append(states.size() > 1 ? " in " + cycles.size() + " of them" : "");
        }
        return text.toString();
    }

    private static String range(List<Double> values) {
        List<String> ends = values.stream()
                .sorted()
                .map(value -> Numbers.text(Numbers.round(value, 7)))
                .toList();
        String last = ends.get(ends.size() - 1);
        return ends.get(0).equals(last) ? last : ends.get(0) + " to " + last;
    }
}
