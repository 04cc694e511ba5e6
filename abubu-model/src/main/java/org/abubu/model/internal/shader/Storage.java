package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Which texture holds which variable: up to four variables of a cell in a texel or, packed, four cells of one variable.
 * It depends on neither the device nor the parameters' values, so a state outlasts a change of either.
 */
public final class Storage {
    /** One texture, whose name is also its sampler's. */
    public record Sheet(String name, List<String> slots, int channels) {
        public boolean isOf(String stem) {
            return name.startsWith(stem);
        }
    }

    /** The stem of the textures that hold the parameters that are fields. */
    public static final String PARAMETER = "parameter";

    public final boolean packed;

    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<String, Sheet> sheetOf = new HashMap<>();

    public Storage(boolean packed) {
        this.packed = packed;
    }

    /**
     * Groups variables by fours. Those that diffuse come first, so that few textures are read at the neighbours, and
     * have a narrower texture to themselves if that adds none. Those that read least come last, so that a pass for the
     * textures past the device's limit reads almost nothing else.
     *
     * @param reads how many variables each one's rate reads
     */
    public static List<List<String>> group(List<String> states, Set<String> diffusing, Map<String, Integer> reads) {
        List<String> spread = states.stream().filter(diffusing::contains).toList();
        List<String> local = states.stream()
                .filter(state -> !diffusing.contains(state))
                .sorted(Comparator.comparing(state -> states.size() <= 4 ? 0 : -reads.getOrDefault(state, 0)))
                .toList();
        List<List<String>> apart = new ArrayList<>(fours(spread));
        apart.addAll(fours(local));
        List<String> all = new ArrayList<>(spread);
        all.addAll(local);
        return apart.size() == fours(all).size() ? apart : fours(all);
    }

    public static List<List<String>> fours(List<String> slots) {
        List<List<String>> groups = new ArrayList<>();
        for (int first = 0; first < slots.size(); first += 4) {
            groups.add(List.copyOf(slots.subList(first, Math.min(first + 4, slots.size()))));
        }
        return groups;
    }

    /** Adds textures named by the stem and a number from 0, and returns them. */
    public List<Sheet> add(String stem, List<List<String>> groups) {
        List<Sheet> added = new ArrayList<>();
        for (List<String> group : groups) {
            for (List<String> slots : packed ? group.stream().map(List::of).toList() : List.of(group)) {
                Sheet sheet = new Sheet(stem + added.size(), slots, packed || slots.size() > 2 ? 4 : slots.size());
                slots.forEach(slot -> sheetOf.put(slot, sheet));
                added.add(sheet);
            }
        }
        sheets.addAll(added);
        return added;
    }

    public List<Sheet> sheets() {
        return sheets;
    }

    boolean isParameter(String slot) {
        return sheetOf(slot).isOf(PARAMETER);
    }

    public Sheet sheetOf(String slot) {
        return Objects.requireNonNull(sheetOf.get(slot), slot);
    }
}
