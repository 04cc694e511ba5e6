package org.abubu.cli.internal.gallery;

import java.util.List;

/**
 * A figure of a paper, as lettered panels in rows.
 *
 * @param name the name that selects it on the command line, and the name of its file
 * @param source the paper, and the figure's number there
 * @param description a sentence or two on what it shows
 */
public record Plate(String name, String source, String description, int columns, List<Panel> panels) {
    /** Returns a figure of Kaboudian, Cherry and Fenton 2019, which is named for its number. */
    static Plate ofKaboudian(int number, String description, int columns, List<Panel> panels) {
        return new Plate(
                "fig" + number, "Kaboudian, Cherry and Fenton 2019, Fig " + number, description, columns, panels);
    }

    /** Returns the examples that draw it. */
    public List<String> examples() {
        return panels.stream().map(Panel::example).distinct().toList();
    }
}
