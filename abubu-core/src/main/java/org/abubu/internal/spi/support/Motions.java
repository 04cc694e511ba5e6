package org.abubu.internal.spi.support;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The {@link Motion} of each number that a run compiles in, by name. Checkpoints store them. */
public final class Motions {
    private final Map<String, Motion> all = new TreeMap<>();
    private LongSupplier step = () -> 0;
    private int replacements;
    private int compilations;

    /** Sets what counts the steps that are done. */
    public Motions countedBy(LongSupplier steps) {
        step = steps;
        return this;
    }

    public Motion of(String name) {
        return all.computeIfAbsent(name, unused -> new Motion(() -> step.getAsLong()));
    }

    public Optional<Motion> find(String name) {
        return Optional.ofNullable(all.get(name));
    }

    /** Returns how often the history has been replaced, by a reset or from a checkpoint. */
    public int replacements() {
        return replacements;
    }

    /** Counts a compilation of a step, or of a solver with new constants. */
    public void compiled() {
        compilations++;
    }

    public int compilations() {
        return compilations;
    }

    /** Puts every number at rest. */
    public void reset() {
        restore(Map.of());
    }

    public Map<String, double[]> save() {
        Map<String, double[]> saved = new TreeMap<>();
        all.forEach((name, motion) -> saved.put(name, motion.save()));
        return saved;
    }

    /** Returns whether numbers from a file have the form that {@link #save} gives. */
    public static boolean fits(Map<String, double[]> saved) {
        return saved.values().stream().allMatch(each -> each != null && each.length == Motion.STORED_NUMBERS);
    }

    public void restore(Map<String, double[]> saved) {
        all.values().forEach(Motion::rest);
        saved.forEach((name, numbers) -> of(name).restore(numbers));
        replacements++;
    }
}
