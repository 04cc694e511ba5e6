package org.abubu.view;

import java.util.Arrays;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.volume.FilamentTrace;

/**
 * The lines round which scroll waves turn: where the phase atan2(first − its level, second − its level) winds once
 * round a square of four cells. The second field is another variable, or the first as it was a few ms earlier.
 *
 * <p>A filament is a connected group of at least 5 such cells, or as many as the grid is thick. On a sheet the
 * filaments are the spirals' tips. This is a live view: each use reads the fields and searches again.
 *
 * <p>It owns nothing on the device, and is confined to its fields' thread. Each level is in its field's unit.
 */
public final class Filaments {
    private final Field first;
    private final double firstLevel;
    private final Field second;
    private final double secondLevel;

    private Filaments(Field first, double firstLevel, Field second, double secondLevel) {
        this.first = first;
        this.firstLevel = firstLevel;
        this.second = second;
        this.secondLevel = secondLevel;
    }

    /** Takes two fields of one grid, each with a level that lies inside the loop which a beat makes in their plane. */
    public static Filaments of(Field first, double firstLevel, Field second, double secondLevel) {
        if (!Double.isFinite(firstLevel + secondLevel)) {
            throw new IllegalArgumentException(
                    "filaments need finite levels, not " + firstLevel + " and " + secondLevel);
        }
        if (first == second) {
            throw new IllegalArgumentException("filaments need two different fields, such as one and an earlier copy");
        }
        Filaments filaments = new Filaments(first, firstLevel, second, secondLevel);
        filaments.checkOn(second.grid());
        return filaments;
    }

    void checkOn(Grid grid) {
        if (!Arrays.equals(first.grid().size(), grid.size())) {
            throw new IllegalArgumentException(
                    "filaments need fields of one size, not " + first.grid() + " and " + grid);
        }
    }

    /** Returns the number of filaments now. */
    public int count() {
        return trace().count;
    }

    /** Returns the filaments' total length now, in the unit of the grid's spacing. */
    public double length() {
        return trace().length() * first.grid().spacing();
    }

    FilamentTrace trace() {
        return new FilamentTrace(Core.lattice(first.grid()), from(first, firstLevel), from(second, secondLevel));
    }

    private static float[] from(Field field, double level) {
        float[] values = field.read();
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (values[i] - level);
        }
        return values;
    }
}
