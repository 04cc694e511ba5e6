package org.abubu.model.internal.prepacing;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.spec.Pulse;

/**
 * What a run will do to its cells, which decides how they are paced beforehand.
 *
 * @param given the user's pulses, by state
 * @param delivered whether the run delivers those pulses
 * @param own whether the run keeps the file's own stimulus
 * @param coupled whether the cells are tissue, most of which is excited by its neighbours
 */
public record RunStimuli(Map<String, List<Pulse>> given, boolean delivered, boolean own, boolean coupled) {
    /** Returns the earliest train that repeats, or else the earliest pulse, with its state. */
    Optional<Map.Entry<String, Pulse>> leading() {
        return given.entrySet().stream()
                .flatMap(each -> each.getValue().stream().map(pulse -> Map.entry(each.getKey(), pulse)))
                .min(Map.Entry.comparingByValue(Comparator.comparing((Pulse pulse) -> Double.isInfinite(pulse.period()))
                        .thenComparingDouble(pulse -> pulse.start() + pulse.delay())));
    }
}
