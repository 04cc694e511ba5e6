package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.sim.Series;

/** Links each sample's tips to the last sample's: nearest pairs first, and only those that turn the same way. */
public final class TipPaths {
    public record Tip(double x, double y, int turn) {}

    private record Link(int earlier, int later, double length) {}

    public final Series series = Series.of("t", "x", "y", "turn", "path");

    /** The number of paths begun, and the number of tips in the last sample. */
    public final double[] counters = new double[2];

    private final double reach;

    /** The sheet's length along each axis that is periodic, and otherwise infinity. */
    private final double[] periods = new double[2];

    public TipPaths(Grid sheet, double reach) {
        this.reach = reach;
        Arrays.setAll(
                periods,
                axis -> sheet.boundary(axis) == Grid.Boundary.PERIODIC
                        ? sheet.size()[axis] * sheet.spacing()
                        : Double.POSITIVE_INFINITY);
        if (Arrays.stream(periods).anyMatch(Double::isFinite)) {
            Simulations.gaps(
                    series,
                    (from, to) ->
                            Math.abs(to[1] - from[1]) > periods[0] / 2 || Math.abs(to[2] - from[2]) > periods[1] / 2);
        }
    }

    /** Returns the distance by the shortest way, which may cross a periodic edge. */
    double distance(Tip one, Tip other) {
        double x = Math.abs(one.x - other.x);
        double y = Math.abs(one.y - other.y);
        x = Math.min(x, periods[0] - x);
        y = Math.min(y, periods[1] - y);
        return Math.sqrt(x * x + y * y);
    }

    public void clear() {
        series.clear();
        Arrays.fill(counters, 0);
    }

    public void add(double time, List<Tip> tips) {
        int size = series.size();
        double[][] last = new double[(int) Math.min(size, counters[1])][];
        Arrays.setAll(last, i -> series.row(size - last.length + i));
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < last.length; i++) {
            Tip earlier = new Tip(last[i][1], last[i][2], (int) last[i][3]);
            for (int j = 0; j < tips.size(); j++) {
                double length = distance(earlier, tips.get(j));
                if (length <= reach && earlier.turn == tips.get(j).turn) {
                    links.add(new Link(i, j, length));
                }
            }
        }
        links.sort(Comparator.comparingDouble(Link::length));
        boolean[] continued = new boolean[last.length];
        double[] paths = new double[tips.size()];
        Arrays.fill(paths, -1);
        for (Link link : links) {
            if (!continued[link.earlier] && paths[link.later] < 0) {
                continued[link.earlier] = true;
                paths[link.later] = last[link.earlier][4];
            }
        }
        for (int j = 0; j < tips.size(); j++) {
            if (paths[j] < 0) {
                paths[j] = counters[0]++;
            }
            series.add(time, tips.get(j).x, tips.get(j).y, tips.get(j).turn, paths[j]);
        }
        counters[1] = tips.size();
    }
}
