package org.abubu.internal.grid;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.Numbers;

/** Describes a grid in words, so that a user can see whether a geometry file was read as intended. */
public final class GridSummary {
    private static final int MOST_LISTED = 20;

    private GridSummary() {}

    public static String of(GridData grid) {
        String noun = grid.cells.dimensions() == 3 ? "voxel" : "cell";
        StringJoiner lines = new StringJoiner("\n");
        lines.add(count(grid.cells.count(), noun) + " in a box of " + grid + ", " + size(grid));
        Pieces pieces = new Pieces(grid.cells, grid.edges.periodic());
        String apart = count(grid.cells.count() - pieces.largest, noun) + " in " + count(pieces.count - 1, "piece");
        lines.add(pieces.count == 1 ? "in one piece" : "not connected to the largest piece: " + apart);
        if (grid.tags != null) {
            lines.add(regions(grid.tags, noun));
        }
        Fibres fibres = grid.fibres;
        if (fibres == null) {
            return lines.add("no fibres").toString();
        }
        long unusable = IntStream.range(0, grid.cells.count())
                .filter(rank -> !fibres.isUsable(rank))
                .count();
        String rest = "; unusable in " + count(unusable, noun) + ", where conduction is isotropic";
        return lines.add("fibres in " + count(grid.cells.count() - unusable, noun) + (unusable == 0 ? "" : rest))
                .toString();
    }

    private static String regions(Tags tags, String noun) {
        int[] all = tags.distinct();
        return Arrays.stream(all)
                .limit(MOST_LISTED)
                .mapToObj(tag -> "tag " + tag + " in " + count(tags.count(tag), noun))
                .collect(Collectors.joining(
                        "; ", count(all.length, "region") + ": ", all.length > MOST_LISTED ? "; ..." : ""));
    }

    private static String size(GridData grid) {
        if (!grid.hasSpacing()) {
            return "with no spacing given";
        }
        String sides = Arrays.stream(grid.cells.size())
                .mapToObj(side -> rounded(side * grid.spacing()))
                .collect(Collectors.joining(" x "));
        return "which is " + sides + " cm at a spacing of " + rounded(grid.spacing()) + " cm";
    }

    private static String rounded(double value) {
        return Numbers.text(Numbers.round(value, 4));
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
