package org.abubu.model.internal.stepping;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.SmoothPulses;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Problem;

/**
 * Chooses times at which steps end, so that one lies within each short pulse that comes at a time of its own in a cell.
 * Cells share these stops where they can. Every cell is searched, for a window of steps at a time. The stops depend only on
 * the window's number, so a resumed run finds the same.
 */
final class LocalPulses {
    private static final int STEPS_IN_WINDOW = 256;
    private static final int MOST_REMEMBERED = 1 << 16;
    /** Smooth pulses are ruled out for boxes of so many cells at once, by the number of dimensions. */
    private static final int[] TILE_SIDES = {1, 64, 16, 8};

    /** So many cells are searched first, to learn how high a smooth pulse must be to count. */
    private static final int SCOUTS = 64;

    private static final int MOST_STOPS = 2_000_000;

    /** The search starts at this share of dt, since halving down to a break at 0 would take a thousand rounds. */
    private static final double AFTER_ZERO = 1e-9;

    private final StepContext run;
    private final Problem problem;
    private final double dt;
    private final List<Expr> switches;
    private final List<Expr> smooth;

    /** The largest parts of those formulas that do not read the time, and the names that stand for them. */
    private final Map<Expr, Expr> parts = new LinkedHashMap<>();

    /** The variables of constant rate, which files use in place of the time, and their rates. */
    private final Map<String, Double> speeds = new HashMap<>();

    /** Whether the parts read values that are known only for the present step. */
    private final boolean changing;

    private final TreeSet<Double> stops = new TreeSet<>();
    private long window = -1;
    private double shortestGap = Double.POSITIVE_INFINITY;

    /** @param formulas the rates, and all else that a step must not pass a pulse of */
    LocalPulses(StepContext run, Problem problem, List<Expr> formulas, double dt) {
        this.run = run;
        this.problem = problem;
        this.dt = dt;
        Set<String> own = new HashSet<>(Inputs.INDEX);
        own.addAll(run.problems.start.parameters());
        List<Expr> roots = withClocksAsTime(formulas, own);
        Reach timed = new Reach(problem.time::equals);
        Reach local = new Reach(node -> own.contains(node.name()));
        Reach unknown = new Reach(node -> node.op().isInput()
                && !node.equals(problem.time)
                && !own.contains(node.name())
                && !speeds.containsKey(node.name())
                && !Inputs.isMoving(node.name()));
        Predicate<Expr> passes = node -> timed.from(node) && local.from(node) && !unknown.from(node);
        Reach passing = new Reach(passes);
        Reach sharp = new Reach(node -> SmoothPulses.sharpens(node, passing));
        switches = inParts(Switches.of(problem.algebra, roots).stream().filter(passes), timed);
        smooth =
                inParts(Expr.order(roots, unknown::from).stream().filter(passes).filter(sharp::from), timed);
        changing = Expr.names(parts.keySet()).stream()
                .anyMatch(name -> Inputs.isMoving(name) || speeds.getOrDefault(name, 0.0) != 0);
    }

    /**
     * Writes each variable of constant rate as a line in time, in which its name stands for its value at 0.
     *
     * @param own gets those of them that may differ between cells
     */
    private List<Expr> withClocksAsTime(List<Expr> formulas, Set<String> own) {
        Algebra algebra = problem.algebra;
        Map<String, Expr> start = problem.start();
        Map<String, Expr> lines = new HashMap<>();
        problem.rates.forEach((state, rate) -> {
            if (rate.isNumber()
                    && problem.events.stream()
                            .noneMatch(event -> event.assignments().containsKey(state))) {
                speeds.put(state, rate.value());
                lines.put(state, algebra.add(algebra.name(state), algebra.mul(rate, problem.time)));
                if (rate.is(0) || !Objects.requireNonNull(start.get(state)).isNumber()) {
                    own.add(state);
                }
            }
        });
        return algebra.substitute(formulas, lines);
    }

    private List<Expr> inParts(Stream<Expr> formulas, Reach timed) {
        Algebra algebra = problem.algebra;
        return formulas.map(formula -> algebra.replace(
                        formula,
                        node -> !timed.from(node) && !node.isNumber(),
                        part -> parts.computeIfAbsent(part, unused -> algebra.name("$part" + parts.size()))))
                .toList();
    }

    /** Returns the first stop after a time within a step of dt, or else infinity. */
    double after(double time, long step) {
        if (parts.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        int length = changing ? 1 : STEPS_IN_WINDOW;
        if (window != step / length) {
            long first = step - step % length;
            search(step * dt, Math.max(first - 1.0, AFTER_ZERO) * dt, (first + length + 1) * dt);
            window = step / length;
        }
        Double next = stops.higher(time);
        return next == null ? Double.POSITIVE_INFINITY : next;
    }

    /** Whether a rate jumps at a time of its own in each cell. */
    boolean haveEdges() {
        return !switches.isEmpty();
    }

    /** Returns about the shortest time between two edges in the present window, or infinity if none is under dt. */
    double shortestGap() {
        return shortestGap;
    }

    /** Drops the stops, as the cells may have other values now. */
    void forget() {
        window = -1;
    }

    private void search(double now, double from, double to) {
        stops.clear();
        shortestGap = Double.POSITIVE_INFINITY;
        List<Expr> names = List.copyOf(parts.values());
        Breaks edges = new Breaks(switches, problem.time, names);
        List<SmoothPulses> shapes = smooth.stream()
                .map(formula -> new SmoothPulses(problem.algebra, formula, problem.time, names, dt))
                .toList();
        Cells cells = Core.cells(problem.grid);
        IntFunction<double[]> constants = constants(cells, now);
        for (int i = 0; i < SCOUTS; i++) {
            double[] cell = constants.apply(cells.indexOfRank((int) (cells.count() * (i * 0.6180339887 % 1))));
            shapes.forEach(shape -> shape.find(from, to, cell, this::stopWithin));
        }
        Set<List<Double>> searched = new HashSet<>();
        forEachTile(cells, indices -> {
            List<double[]> tile = indices.mapToObj(constants).toList();
            double[] least = extremes(tile, Double.POSITIVE_INFINITY, Math::min);
            double[] most = extremes(tile, Double.NEGATIVE_INFINITY, Math::max);
            List<SmoothPulses> possible = shapes.stream()
                    .filter(shape -> !tile.isEmpty() && shape.isPossible(from, to, least, most))
                    .toList();
            if (searched.size() > MOST_REMEMBERED) {
                searched.clear();
            }
            for (double[] cell :
                    possible.isEmpty() && !edges.isPossible(from, to, least, most) ? List.<double[]>of() : tile) {
                if (searched.add(Arrays.stream(cell).boxed().toList())) {
                    edges.shortGaps(from, to, dt, cell, this::stopInGap);
                    possible.forEach(shape -> shape.find(from, to, cell, this::stopWithin));
                }
            }
        });
    }

    /** Hands on the indices of the cells in each small box. */
    private void forEachTile(Cells cells, Consumer<IntStream> action) {
        int side = TILE_SIDES[problem.grid.dimensions()];
        int[] size = {1, 1, 1};
        System.arraycopy(problem.grid.size(), 0, size, 0, problem.grid.dimensions());
        for (int z = 0; z < size[2]; z += side) {
            for (int y = 0; y < size[1]; y += side) {
                for (int x = 0; x < size[0]; x += side) {
                    IntStream.Builder tile = IntStream.builder();
                    for (int k = z; k < Math.min(z + side, size[2]); k++) {
                        for (int j = y; j < Math.min(y + side, size[1]); j++) {
                            for (int i = x; i < Math.min(x + side, size[0]); i++) {
                                tile.add(problem.grid.contains(i, j, k) ? cells.index(i, j, k) : -1);
                            }
                        }
                    }
                    action.accept(tile.build().filter(index -> index >= 0));
                }
            }
        }
    }

    private double[] extremes(List<double[]> tile, double start, DoubleBinaryOperator choice) {
        double[] found = new double[parts.size()];
        Arrays.fill(found, start);
        tile.forEach(cell -> Arrays.setAll(found, k -> choice.applyAsDouble(found[k], cell[k])));
        return found;
    }

    /** Returns the values of the {@link #parts}, by a cell's index. */
    private IntFunction<double[]> constants(Cells cells, double now) {
        Tape tape = new Tape(List.copyOf(parts.keySet()), 1);
        List<IntToDoubleFunction> inputs = tape.inputs().stream()
                .map(input -> values(input.name(), cells, now))
                .toList();
        return index -> {
            for (int i = 0; i < inputs.size(); i++) {
                tape.set(i, 0, inputs.get(i).applyAsDouble(index));
            }
            tape.run();
            double[] values = new double[parts.size()];
            Arrays.setAll(values, k -> tape.get(k, 0));
            return values;
        };
    }

    private IntToDoubleFunction values(String name, Cells cells, double now) {
        int axis = Inputs.INDEX.indexOf(name);
        if (axis >= 0) {
            return index -> Places.coordinate(cells, index, axis);
        }
        Double moving = run.problems.moving.uniforms().get(name);
        if (moving != null) {
            return index -> moving;
        }
        double[] field = run.backend.field(name).readDoubles();
        double elapsed = speeds.getOrDefault(name, 0.0) * now;
        return index -> field[index] - elapsed;
    }

    private void stopInGap(double from, double to) {
        shortestGap = Math.min(shortestGap, to - from);
        stopWithin(from, to);
    }

    private void stopWithin(double from, double to) {
        Double known = stops.ceiling(from);
        if (Math.ceil(from / dt) * dt > to && (known == null || known > to)) {
            stops.add((from + to) / 2);
        }
        if (stops.size() > MOST_STOPS) {
            throw new AbubuException("the run cannot go on: its cells have over " + MOST_STOPS + " separate pulses near"
                    + " t = " + Numbers.floatText((float) from) + ". Check the formulas that read the time.");
        }
    }
}
