package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.abubu.sim.Series;

/** Links each sample's tips to the last sample's: nearest pairs first, and only those that turn the same way. */
public final class TipPaths {
    public record Tip(double x, double y, int turn) {
        public double distanceTo(Tip other) {
            return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
        }
    }

    private record Link(int earlier, int later, double length) {}

    public final Series series = Series.of("t", "x", "y", "turn", "path");

    /** The number of paths begun, and the number of tips in the last sample. */
    public final double[] counters = new double[2];

    private final double reach;

    public TipPaths(double reach) {
        this.reach = reach;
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
                double length = earlier.distanceTo(tips.get(j));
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
