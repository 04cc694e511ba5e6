package org.abubu.cli.internal.gallery;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;

/** Every computed figure of the papers, in the order of the index page. */
public final class PaperFigures {
    private PaperFigures() {}

    public static List<PaperFigure> all() {
        return Stream.of(FractalFigures.ESCAPE_TIME, WaveFigures.ALL, ThesisFigures.ALL, FractalFigures.PARTICLES)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the figures with these names, and those drawn by the examples with these names. An unknown name throws. */
    public static List<PaperFigure> named(List<String> names) {
        List<PaperFigure> all = all();
        Set<String> known = new LinkedHashSet<>();
        all.forEach(figure -> known.add(figure.name()));
        all.forEach(figure -> known.addAll(figure.examples()));
        List<String> wanted =
                names.stream().map(name -> Names.require("figure", name, known)).toList();
        return all.stream()
                .filter(figure -> wanted.contains(figure.name()) || !Collections.disjoint(wanted, figure.examples()))
                .toList();
    }
}
