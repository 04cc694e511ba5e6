package org.abubu.internal.spi.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user asks to see, as {@code NAME} or {@code NAME=A,B}. The viewer and the command share this syntax.
 *
 * @param views the scenario's own views
 * @param kinds the views that any scenario has
 */
public record ViewRequest(
        String text,
        Collection<String> views,
        Collection<String> kinds,
        Collection<String> series,
        Collection<String> fields) {
    private List<String> known() {
        return Stream.of(views, kinds, series, fields)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** Returns the name as it was typed. */
    public String asked() {
        return text.split("=", 2)[0].strip();
    }

    public boolean isKnown() {
        return Names.find(asked(), known()).isPresent();
    }

    /** Returns the known name that was meant, or throws with a suggestion. */
    public String name() {
        return Names.require("view", asked(), known());
    }

    /** Returns the names after the equals sign. */
    public List<String> listed() {
        String[] parts = text.split("=", 2);
        return parts.length == 1
                ? List.of()
                : Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList();
    }

    /**
     * Returns whether a scenario's own view is meant. It wins over a kind of the same name, unless fields are given.
     */
    public boolean isOwn(boolean fieldChosen) {
        String name = name();
        return !text.contains("=") && views.contains(name) && !(fieldChosen && kinds.contains(name));
    }
}
