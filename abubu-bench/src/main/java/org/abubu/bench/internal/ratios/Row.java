package org.abubu.bench.internal.ratios;

import java.util.List;
import java.util.function.Supplier;

/**
 * One line of the table: the second side's time for a step, over the first side's.
 *
 * @param name parts that are split by slashes, of which the first is the workload's name
 * @param scale gives the factor on the second side's time, and what to say about it
 */
record Row(String name, Workload workload, Side first, Side second, Supplier<Scale> scale) {
    record Scale(double factor, String remark) {}

    static Row of(Workload workload, String name, Side first, Side second) {
        return new Row(workload.name() + "/" + name, workload, first, second, () -> new Scale(1, ""));
    }

    Row scaled(Supplier<Scale> by) {
        return new Row(name, workload, first, second, by);
    }

    /** Whether the row's name has each part of the pattern, in any order. */
    boolean matches(String pattern) {
        return List.of(name.split("/", -1)).containsAll(List.of(pattern.split("/", -1)));
    }
}
