package org.abubu.model.internal.expr;

/** The numbers of a table, which an {@link Op#ENTRY} node reads by their index. */
public final class Entries {
    /** The most that a shader holds as constants. Cards have 64 kB for those, and need some for themselves. */
    public static final int MOST_IN_SHADERS = 8192;

    private final double[] values;

    /** The same for equal numbers, in every process. */
    final String name;

    /** Takes the array over. */
    public Entries(double[] values) {
        this.values = values;
        long print = values.length;
        for (double value : values) {
            print = Expr.mix(print) + Double.doubleToLongBits(value);
        }
        name = "$entries" + Long.toHexString(Expr.mix(print));
    }

    public int size() {
        return values.length;
    }

    /** Returns the entry at a whole index. An index outside the table gives the entry at that end. */
    public double at(double index) {
        return at(index, values, 0, values.length);
    }

    /** Does the same for entries that lie in a stretch of an array. Compiled routines call this. */
    public static double at(double index, double[] array, int first, int size) {
        return array[first + Math.max(0, Math.min(size - 1, (int) index))];
    }

    public void copyTo(double[] array, int first) {
        System.arraycopy(values, 0, array, first, values.length);
    }
}
