package org.abubu;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Grid.Boundary;
import org.abubu.internal.geometry.Pieces;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.support.Numbers;

/** A grid in words, by which a user sees that a file was understood. */
final class GridSummary {
    private GridSummary() {}

    static String of(Grid grid) {
        String noun = grid.dimensions() == 3 ? "voxel" : "cell";
        StringJoiner lines = new StringJoiner("\n");
        lines.add(count(grid.cells(), noun) + " in a box of " + grid + ", " + size(grid));
        Pieces pieces = new Pieces(grid.cells, wraps(grid, 0), wraps(grid, 1), wraps(grid, 2));
        lines.add(
                pieces.count == 1
                        ? "in one piece"
                        : "not connected to the largest piece: " + count(grid.cells() - pieces.largest, noun) + " in "
                                + count(pieces.count - 1, "piece"));
        Fibres fibres = grid.fibres;
        if (fibres == null) {
            return lines.add("no fibres").toString();
        }
        long unusable = IntStream.range(0, grid.cells())
                .filter(rank -> !fibres.isUsable(rank))
                .count();
        String rest = "; unusable in " + count(unusable, noun) + ", where conduction is isotropic";
        return lines.add("fibres in " + count(grid.cells() - unusable, noun) + (unusable == 0 ? "" : rest))
                .toString();
    }

    private static String size(Grid grid) {
        if (!grid.hasSpacing()) {
            return "with no spacing given";
        }
        String sides = Arrays.stream(grid.size())
                .mapToObj(side -> rounded(side * grid.spacing()))
                .collect(Collectors.joining(" x "));
        return "which is " + sides + " cm at a spacing of " + rounded(grid.spacing()) + " cm";
    }

    private static String rounded(double value) {
        return Numbers.text(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue());
    }

    private static boolean wraps(Grid grid, int axis) {
        return grid.boundary(axis) == Boundary.PERIODIC;
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
