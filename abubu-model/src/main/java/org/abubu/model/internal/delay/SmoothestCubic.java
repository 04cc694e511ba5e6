package org.abubu.model.internal.delay;

/**
 * Interpolates between the rows of a history by a cubic through four of them. Solutions of delay equations have kinks, so
 * the four are those that bend least, as in the ENO schemes of Harten, Engquist, Osher and Chakravarthy (1987).
 */
final class SmoothestCubic {
    private static final int DEGREE = 3;

    private SmoothestCubic() {}

    /** Returns a column's value at a time. After the last row, the cubic through the last four goes on. */
    static double at(History history, int column, double time) {
        int left = history.find(time);
        int right = left;
        double value = history.get(left, column);
        double product = time - history.time(left);
        for (int degree = 1; degree <= Math.min(DEGREE, history.rows() - 1) && product != 0; degree++) {
            boolean last = right == history.rows() - 1;
            double before =
                    left > 0 && (degree > 1 || last) ? difference(history, column, left - 1, right) : Double.NaN;
            double after = last ? Double.NaN : difference(history, column, left, right + 1);
            boolean backwards = last || Math.abs(before) < Math.abs(after);
            value += product * (backwards ? before : after);
            product *= time - history.time(backwards ? --left : ++right);
        }
        return value;
    }

    /** Newton's divided difference over some rows. */
    private static double difference(History history, int column, int left, int right) {
        return left == right
                ? history.get(left, column)
                : (difference(history, column, left + 1, right) - difference(history, column, left, right - 1))
                        / (history.time(right) - history.time(left));
    }
}
