package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * What a scenario was made from, such as a model's equations, so that a checkpoint is not continued after an edit.
 *
 * @param source a fingerprint of the whole text. If it is unchanged, the parts are not compared
 * @param parts each part's value, or a # and its fingerprint, by the name that messages use
 */
public record SourceFingerprints(Supplier<String> source, Supplier<Map<String, String>> parts) {
    private static final String SOURCE = "source";
    private static final int MOST_NAMED = 5;

    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>(parts.get());
        texts.put(SOURCE, source.get());
        return texts;
    }

    /** Describes the first few parts that differ from the saved parts. */
    public List<String> changesSince(Map<String, String> saved) {
        Map<String, String> now = texts();
        if (Objects.equals(saved.get(SOURCE), now.remove(SOURCE))) {
            return List.of();
        }
        List<String> changes = new ArrayList<>();
        now.forEach((name, text) -> {
            String before = saved.getOrDefault(name, text);
            if (!before.equals(text) && changes.size() < MOST_NAMED) {
                changes.add(name + (text.startsWith("#") ? " has changed" : " was " + before + " and is now " + text));
            }
        });
        return changes;
    }
}
