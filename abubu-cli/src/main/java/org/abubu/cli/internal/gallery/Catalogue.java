package org.abubu.cli.internal.gallery;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;

/** Every computed figure of the papers, in the order of the index page. */
public final class Catalogue {
    private Catalogue() {}

    public static List<Plate> all() {
        return Stream.of(
                        FractalPlates.escapeTime(),
                        FractalPlates.zoomsAndFormulas(),
                        WavePlates.all(),
                        ThesisPlates.all(),
                        FractalPlates.flamesAndSystems())
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the figures with these names, and those drawn by the examples with these names. An unknown name throws. */
    public static List<Plate> named(List<String> names) {
        List<Plate> all = all();
        Set<String> known = new LinkedHashSet<>();
        all.forEach(plate -> known.add(plate.name()));
        all.forEach(plate -> known.addAll(plate.examples()));
        List<String> wanted =
                names.stream().map(name -> Names.require("figure", name, known)).toList();
        return all.stream()
                .filter(plate -> wanted.contains(plate.name()) || !Collections.disjoint(wanted, plate.examples()))
                .toList();
    }
}
