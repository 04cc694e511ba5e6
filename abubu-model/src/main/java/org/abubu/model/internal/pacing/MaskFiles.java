package org.abubu.model.internal.pacing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.VoxelPredicate;
import org.abubu.internal.spi.support.FileEndings;

/** Reads the cells of a stimulus from a file. */
public final class MaskFiles {
    private MaskFiles() {}

    /** Returns the cells that are bright in a picture, as in the mask of a grid, or not 0 in an array or a table. */
    public static VoxelPredicate read(Path file, Grid grid) {
        try {
            if (!FileEndings.of(file).equals("png")) {
                Grid marked = grid.withRegions(file);
                if (Arrays.equals(marked.regions(), new int[] {0})) {
                    throw new IOException(file + ": marks no cell of the tissue for the stimulus: all hold 0");
                }
                return (x, y, z) -> marked.region(x, y, z) != 0;
            }
            Grid picture = Grid.read(file);
            if (!Arrays.equals(picture.size(), new int[] {grid.width(), grid.height()}) || grid.depth() > 1) {
                throw new IOException(file + ": is a picture of " + picture + ", but the grid is " + grid
                        + "; each pixel is one cell");
            }
            return picture::contains;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
