package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Series;

/**
 * Turns the results of a search into the tables of tips. A search gives four numbers for each block of 4 × 4 squares: the
 * places of the last three tips that it found there, the last first, and how many it found.
 */
public final class TipBlocks {
    /** The squares along a side of a block. */
    static final int BLOCK = 4;

    /** The places along a side of a block. */
    private static final double PLACES = 4000;

    /** The greatest jump of a tip between two samples, as a share of the sheet's longer side. */
    private static final double REACH = 0.05;

    /** Tips that are closer than this, in cells, are one. */
    private static final double TWINS = 0.02;

    public final TipPaths paths;
    public final Series counts = Series.of("t", "count");
    final int across;
    final int up;
    private final Grid grid;

    public TipBlocks(Grid sheet) {
        grid = sheet;
        across = (sheet.width() + BLOCK - 1) / BLOCK;
        up = (sheet.height() + BLOCK - 1) / BLOCK;
        paths = new TipPaths(sheet, REACH * sheet.spacing() * Math.max(sheet.width(), sheet.height()));
    }

    public void clear() {
        paths.clear();
        counts.clear();
    }

    /** Returns the last cell along a periodic axis, whose square reaches round to the first cell, and otherwise -1. */
    static int seam(Grid sheet, int axis) {
        return sheet.boundary(axis) == Grid.Boundary.PERIODIC ? sheet.size()[axis] - 1 : -1;
    }

    /** Packs a tip as tips.frag does. Its coordinates are in squares from the block's corner. */
    static float code(double x, double y, boolean anticlockwise) {
        double place = 1 + Math.rint(x * (PLACES / BLOCK)) + 4096 * Math.rint(y * (PLACES / BLOCK));
        return (float) (anticlockwise ? place : -place);
    }

    /** Adds a search whose blocks start at {@code blocks[first]}. Tips that have no place are counted too. */
    void add(double time, float[] blocks, int first) {
        List<TipPaths.Tip> tips = new ArrayList<>();
        int unplaced = 0;
        for (int block = 0; block < across * up; block++) {
            int at = first + 4 * block;
            int found = (int) blocks[at + 3];
            unplaced += Math.max(0, found - 3);
            for (int i = 0; i < Math.min(3, found); i++) {
                TipPaths.Tip tip = tip(block % across, block / across, blocks[at + i]);
                if (!hasTwin(tips, tip)) {
                    tips.add(tip);
                }
            }
        }
        paths.add(Numbers.tidy(time), tips);
        counts.add(Numbers.tidy(time), tips.size() + unplaced);
    }

    private TipPaths.Tip tip(int column, int row, float code) {
        int place = (int) Math.abs(code) - 1;
        double x = (0.5 + BLOCK * (column + (place & 4095) / PLACES)) % grid.width() * grid.spacing() + grid.origin(0);
        double y = (0.5 + BLOCK * (row + (place >> 12) / PLACES)) % grid.height() * grid.spacing() + grid.origin(1);
        return new TipPaths.Tip(Numbers.tidy(x), Numbers.tidy(y), code > 0 ? 1 : -1);
    }

    /** Finds a duplicate from a neighbouring square, which may lie across the seam of a periodic sheet. */
    private boolean hasTwin(List<TipPaths.Tip> tips, TipPaths.Tip tip) {
        for (TipPaths.Tip other : tips) {
            if (other.turn() == tip.turn() && paths.distance(other, tip) < TWINS * grid.spacing()) {
                return true;
            }
        }
        return false;
    }
}
