package org.abubu.internal.spi.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What a user asks to see, as {@code NAME} or {@code NAME=A,B}. The viewer and the command share this syntax. */
public final class ViewRequest {
    private final String[] parts;
    private final Collection<String> views;
    private final Collection<String> kinds;
    private final List<String> known;

    /** Takes the names of a scenario's own views, of the kinds that any scenario has, and of its series and fields. */
    public ViewRequest(
            String text,
            Collection<String> views,
            Collection<String> kinds,
            Collection<String> series,
            Collection<String> fields) {
        parts = text.split("=", 2);
        this.views = views;
        this.kinds = kinds;
        known = Stream.of(views, kinds, series, fields)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** Returns the name as it was typed. */
    public String asked() {
        return parts[0].strip();
    }

    public boolean isKnown() {
        return Names.find(asked(), known).isPresent();
    }

    /** Returns the known name that was meant, or throws with a suggestion. */
    public String name() {
        return Names.require("view", asked(), known);
    }

    /** Returns the names after the equals sign. */
    public List<String> listed() {
        return parts.length == 1
                ? List.of()
                : Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList();
    }

    /**
     * Returns whether a scenario's own view is meant. It wins over a kind of the same name, unless fields are given.
     */
    public boolean isOwn(boolean fieldChosen) {
        String name = name();
        return parts.length == 1 && views.contains(name) && !(fieldChosen && kinds.contains(name));
    }
}
