package org.abubu.cli.internal.gallery;

import java.util.List;

/**
 * A figure of a paper, as lettered panels in rows.
 *
 * @param name the name that selects it on the command line, and the name of its file
 * @param source the paper, and the figure's number there
 * @param description a sentence or two on what it shows
 */
public record PaperFigure(String name, String source, String description, int columns, List<Panel> panels) {
    PaperFigure(String name, String source, String description, int columns, Panel... panels) {
        this(name, source, description, columns, List.of(panels));
    }

    /** Returns a figure of Kaboudian, Cherry and Fenton 2019, which is named for its number. */
    static PaperFigure ofKaboudian(int number, String description, int columns, Panel... panels) {
        String source = "Kaboudian, Cherry and Fenton 2019, Fig " + number;
        return new PaperFigure("fig" + number, source, description, columns, panels);
    }

    /** Returns the examples that draw it. */
    public List<String> examples() {
        return panels.stream().map(Panel::example).distinct().toList();
    }
}
