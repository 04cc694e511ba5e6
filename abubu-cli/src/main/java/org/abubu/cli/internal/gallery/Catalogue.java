package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.abubu.internal.spi.support.Names;

/** Every computed figure of the papers, in the order of the index page. */
public final class Catalogue {
    private Catalogue() {}

    public static List<Plate> all() {
        List<Plate> all = new ArrayList<>();
        // Kaboudian, Cherry and Fenton 2019: fractals
        all.addAll(FractalPlates.escapeTime());
        all.addAll(FractalPlates.zoomsAndFormulas());

        // Waves and patterns
        all.addAll(WavePlates.all());

        // Early afterdepolarizations
        all.addAll(OvvrPlates.all());

        // Ventricles
        all.addAll(VentriclePlates.all());

        // Phillips 2015
        all.addAll(ThesisPlates.all());

        // Flames and iterated function systems
        all.addAll(FractalPlates.flamesAndSystems());

        return all;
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
