package org.abubu.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.support.Names;
import org.abubu.sim.Simulation;

/**
 * How far a model's float32 shader strayed from its float64 evaluation. See {@link Model#compare}.
 *
 * <p>It does not change once returned, and holds nothing on the device.
 */
public final class Comparison {
    /** Reading every cell of every variable costs many steps, so a large run is compared at fewer moments. */
    private static final double VALUES_READ = 5e7;

    private static final int FEWEST_MOMENTS = 20;
    private static final int MOST_MOMENTS = 1000;

    private static final class Row {
        double difference;
        double time;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
    }

    private final Map<String, Row> rows = new LinkedHashMap<>();

    Comparison(Simulation device, Simulation host, List<String> variables, long steps) {
        variables.forEach(name -> rows.put(name, new Row()));
        double affordable = VALUES_READ / variables.size() / host.grid().cells();
        long stride =
                (long) Math.max(1, Math.ceil(steps / Math.max(FEWEST_MOMENTS, Math.min(MOST_MOMENTS, affordable))));
        see(device, host);
        while (host.steps() < steps && !host.isFinished()) {
            long length = Math.min(stride, steps - host.steps());
            device.advance(length);
            host.advance(length);
            see(device, host);
        }
    }

    private void see(Simulation device, Simulation host) {
        rows.forEach((name, row) -> {
            double[] narrow = device.field(name).readDoubles();
            double[] wide = host.field(name).readDoubles();
            for (int i = 0; i < wide.length; i++) {
                if (Math.abs(narrow[i] - wide[i]) > row.difference) {
                    row.difference = Math.abs(narrow[i] - wide[i]);
                    row.time = host.time();
                }
                row.least = wide[i] < row.least ? wide[i] : row.least; // Cells outside the mask are NaN.
                row.most = wide[i] > row.most ? wide[i] : row.most;
            }
        });
    }

    private Row row(String variable) {
        return Objects.requireNonNull(rows.get(Names.requireQualified("variable", variable, rows.keySet())));
    }

    /** Returns the names of the state variables. */
    public List<String> states() {
        return List.copyOf(rows.keySet());
    }

    /** Returns a variable's largest difference at any cell and any compared moment, in its own unit. */
    public double difference(String variable) {
        return row(variable).difference;
    }

    /** Returns a variable's largest difference as a share of the largest magnitude that the variable reached. */
    public double relativeDifference(String variable) {
        Row row = row(variable);
        return row.difference == 0 ? 0 : row.difference / Math.max(Math.abs(row.least), Math.abs(row.most));
    }

    /** Returns a table with a line for each variable. */
    @Override
    public String toString() {
        int width = Math.max(
                8, rows.keySet().stream().mapToInt(String::length).max().orElse(0));
        String heading = String.format(
                Locale.ROOT, " %12s %10s %10s %12s %12s", "difference", "relative", "at t", "least", "greatest");
        StringBuilder table = new StringBuilder("variable" + " ".repeat(width - 8) + heading);
        String format = "\n%-" + width + "s %12.2e %10.1e %10.5g %12.5g %12.5g";
        rows.forEach((name, row) -> table.append(String.format(
                Locale.ROOT, format, name, row.difference, relativeDifference(name), row.time, row.least, row.most)));
        return table.toString();
    }
}
