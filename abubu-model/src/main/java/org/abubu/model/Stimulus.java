package org.abubu.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.abubu.CellPredicate;
import org.abubu.Grid;
import org.abubu.VoxelPredicate;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.pacing.MaskFiles;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.model.internal.spec.Regions;

/**
 * Where, when and how strongly a variable of a {@link Model} is stimulated. A stimulus is immutable, and starts from a
 * region: {@code Stimulus.ball(1, 1, 0, 0.2).during(0, 1).rate(52).every(500)}.
 *
 * <p>Places are in the grid's unit of length. A cell is in a region if its centre is, and coordinates along axes that
 * the grid lacks are ignored. A region that holds no cell is refused when the run starts.
 *
 * <p>Unless told otherwise, there is one pulse from time 0 to 2, whose rate raises a potential in mV by 100 and any other
 * variable by 1.
 *
 * <p>Times are in the model's unit: ms for CellML, and its own for an XPPAUT file.
 */
public final class Stimulus {
    /** A strip of heart tissue that is narrower than about this, in cm, leaks its charge before it can fire. */
    private static final double LIMINAL_LENGTH = 0.15;

    final List<Pulse> pulses;

    private Stimulus(List<Pulse> pulses) {
        this.pulses = List.copyOf(pulses);
    }

    private static Stimulus in(String place, Function<Grid, VoxelPredicate> region) {
        return new Stimulus(
                List.of(new Pulse(place, region, 0, 0, Double.NaN, Double.POSITIVE_INFINITY, 1, false, Double.NaN)));
    }

    /** Stimulates every cell, as suits a single cell or an ensemble. */
    public static Stimulus everywhere() {
        return in("all cells", grid -> (x, y, z) -> true);
    }

    /** Stimulates a strip at the low end of x, wide enough to start a plane wave: a twentieth of the grid or more. */
    public static Stimulus edge() {
        return in("the left edge", grid -> {
            Cells cells = Core.cells(grid);
            int[] first = {grid.width()};
            cells.forEach((rank, index) -> first[0] = Math.min(first[0], cells.x(index)));
            double wanted = Math.max(Math.max(5, grid.width() / 20.0), LIMINAL_LENGTH / grid.spacing());
            double end = first[0] + Math.max(1, Math.min(wanted, grid.width() / 4.0));
            return (x, y, z) -> x < end;
        });
    }

    /** Stimulates a ball, which is a disc on a sheet and a stretch on a cable. */
    public static Stimulus ball(double x, double y, double z, double radius) {
        double[] centre = {finite("x", x), finite("y", y), finite("z", z)};
        positive("radius", radius);
        return in("the ball of radius " + Numbers.text(radius) + " about " + point(centre), grid -> (i, j, k) -> {
            double square = 0;
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                square += Math.pow(position(grid, axis, i, j, k) - centre[axis], 2);
            }
            return square <= radius * radius;
        });
    }

    /** Stimulates the box between a low corner and a high one. */
    public static Stimulus box(double x0, double y0, double z0, double x1, double y1, double z1) {
        double[] low = {x0, y0, z0};
        double[] high = {x1, y1, z1};
        return in("the box from " + point(low) + " to " + point(high), grid -> (i, j, k) -> {
            boolean inside = true;
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                double at = position(grid, axis, i, j, k);
                inside &= at >= low[axis] && at <= high[axis];
            }
            return inside;
        });
    }

    /** Stimulates the cells of the {@link Grid#withRegions(Path) regions} with these tags. A run refuses a tag that its grid lacks. */
    public static Stimulus region(int... tags) {
        int[] sorted = IntStream.of(tags).sorted().toArray();
        return in("the regions " + Arrays.toString(sorted), grid -> {
            IntStream.of(sorted).forEach(tag -> Regions.require(grid, tag, "a stimulus"));
            return (x, y, z) -> Arrays.binarySearch(sorted, grid.region(x, y, z)) >= 0;
        });
    }

    /**
     * Stimulates the cells that a file marks: those that are not 0 in a {@code .npy} or {@code .csv} file of whole
     * numbers, or that are bright in a {@code .png}. It has the shape of the grid, and each run reads it as it starts.
     */
    public static Stimulus mask(Path file) throws IOException {
        // A sweep's folder knows a stimulus by these words, so they tell the file's contents apart.
        return in("the mask with the fingerprint " + Fingerprints.of(file), grid -> MaskFiles.read(file, grid));
    }

    /** Stimulates cells chosen by their indices. */
    public static Stimulus where(CellPredicate cells) {
        return where((x, y, z) -> cells.test(x, y));
    }

    /** Stimulates cells of a volume, chosen by their indices. */
    public static Stimulus where(VoxelPredicate cells) {
        return in("the chosen cells", grid -> cells);
    }

    /**
     * Starts a plane wave at the {@link #edge}, and after a delay stimulates the quarter of the grid at low x and low y.
     * A spiral forms if the back of the wave is then crossing that quarter.
     */
    public static Stimulus crossField(double delay) {
        Stimulus quarter =
                in("the lower left quarter", grid -> (x, y, z) -> 2 * x < grid.width() && 2 * y < grid.height());
        Pulse second = quarter.pulses.get(0).repeated(positive("delay", delay), Double.POSITIVE_INFINITY, 1);
        return new Stimulus(List.of(edge().pulses.get(0), second));
    }

    /** Returns this stimulus with its first pulse from one time to another. All its pulses have that duration. */
    public Stimulus during(double from, double to) {
        if (!(from >= 0 && to >= from && Double.isFinite(to))) {
            throw new IllegalArgumentException("a stimulus cannot last from " + Numbers.text(from) + " to "
                    + Numbers.text(to) + "; give its start, which is 0 or more, and then its end");
        }
        return each(pulse -> pulse.timed(from, to - from));
    }

    /** Returns this stimulus with its first pulse starting at a time, and lasting as long as before. */
    public Stimulus at(double time) {
        if (finite("start", time) < 0) {
            throw new IllegalArgumentException("a stimulus cannot start at " + Numbers.text(time));
        }
        return each(pulse -> pulse.timed(time, pulse.duration()));
    }

    /** Returns a stimulus that adds to the variable's rate: mV/ms, or A/F, for a potential. A positive rate excites. */
    public Stimulus rate(double rate) {
        finite("rate", rate);
        return each(pulse -> pulse.acting(false, rate));
    }

    /** Returns a stimulus that sets the variable: once at each pulse's start, or for as long as {@link #during} says. */
    public Stimulus value(double value) {
        finite("value", value);
        return each(pulse -> pulse.acting(true, value));
    }

    /** Returns this stimulus repeated without end. */
    public Stimulus every(double period) {
        positive("period", period);
        return each(pulse -> pulse.repeated(pulse.delay(), period, Long.MAX_VALUE));
    }

    /** Returns this stimulus given a number of times in all. */
    public Stimulus every(double period, int count) {
        positive("period", period);
        positive("count", count);
        return each(pulse -> pulse.repeated(pulse.delay(), period, count));
    }

    /** Returns this stimulus with one more pulse, an interval after the start of its last: S2 after a train of S1. */
    public Stimulus then(double interval) {
        Pulse last = pulses.get(pulses.size() - 1);
        if (last.count() == Long.MAX_VALUE) {
            throw new IllegalArgumentException("no pulse can follow a stimulus that repeats without end; give a count");
        }
        double train = last.count() == 1 ? 0 : (last.count() - 1) * last.period();
        List<Pulse> more = new ArrayList<>(pulses);
        more.add(last.repeated(last.delay() + train + positive("interval", interval), Double.POSITIVE_INFINITY, 1));
        return new Stimulus(more);
    }

    private Stimulus each(UnaryOperator<Pulse> change) {
        return new Stimulus(pulses.stream().map(change).toList());
    }

    private static double position(Grid grid, int axis, int i, int j, int k) {
        return grid.origin(axis) + ((axis == 0 ? i : axis == 1 ? j : k) + 0.5) * grid.spacing();
    }

    private static String point(double[] at) {
        return "(" + Numbers.text(at[0]) + ", " + Numbers.text(at[1]) + ", " + Numbers.text(at[2]) + ")";
    }

    private static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a stimulus's " + what + " must be a finite number, not " + value);
        }
        return value;
    }

    private static double positive(String what, double value) {
        if (finite(what, value) <= 0) {
            throw new IllegalArgumentException("a stimulus's " + what + " must be above 0, not " + Numbers.text(value));
        }
        return value;
    }
}
