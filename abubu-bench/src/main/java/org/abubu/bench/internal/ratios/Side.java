package org.abubu.bench.internal.ratios;

import java.util.List;

/**
 * One of the processes that take turns.
 *
 * @param words for our side, the words of {@code abubu run}; for another, the arguments of its driver
 * @param comparable whether it solves its workload as that stands, so that its field can be checked against the others'
 */
record Side(String label, Program program, List<String> words, boolean comparable) {
    static Side of(String label, Program program, String... words) {
        return new Side(label, program, List.of(words), program != Program.MACHINE);
    }
}
