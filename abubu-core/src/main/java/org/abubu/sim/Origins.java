package org.abubu.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * What a scenario was made from, such as a model's equations, so that a checkpoint is not continued after an edit.
 *
 * @param source a fingerprint of the text. While it is the same, nothing has changed, however a later version reads it
 * @param parts by a name for messages, each part's value, or its fingerprint after a #
 */
record Origins(Supplier<String> source, Supplier<Map<String, String>> parts) {
    private static final String SOURCE = "source";
    private static final int MOST_NAMED = 5;

    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>(parts.get());
        texts.put(SOURCE, source.get());
        return texts;
    }

    /** Returns in words the first few parts that are not as they were saved. */
    List<String> changesSince(Map<String, String> saved) {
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
