package org.abubu.examples.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import org.abubu.examples.internal.Example;
import org.abubu.examples.internal.cardiac.FentonKarma;
import org.abubu.examples.internal.fractals.Biomorph;
import org.abubu.examples.internal.fractals.Formula;
import org.abubu.examples.internal.fractals.Julia;
import org.abubu.examples.internal.fractals.Mandelbrot;
import org.abubu.examples.internal.patterns.GrayScott;
import org.abubu.examples.internal.patterns.Wave;
import org.abubu.internal.spi.support.Names;

/** The bundled examples, in the order in which they are listed. */
public final class Gallery {
    private Gallery() {}

    public static List<Example> all() {
        List<Example> all = new ArrayList<>();
        // Fractals
        all.add(new Example("mandelbrot", "The Mandelbrot set, down to a width of 1e-300", Mandelbrot::new));
        all.add(new Example("julia", "Julia sets of z^n + c", Julia::new));
        all.add(new Example("biomorph", "Pickover's biomorphs, which look like microbes", Biomorph::new));
        all.add(new Example("formula", "Julia and Mandelbrot sets of any typed f(z)", Formula::new));

        // Waves and patterns
        all.add(new Example("wave", "The wave equation in a walled square", Wave::new));
        all.add(new Example("gray-scott", "Spots, stripes and foam from one reaction", GrayScott::new));

        // Heart tissue
        all.add(new Example("fenton-karma", "Spiral waves and their breakup in heart tissue", FentonKarma::new));

        // Kinetics and morphogenesis

        return all;
    }

    public static List<String> names() {
        return all().stream().map(Example::name).toList();
    }

    /** Finds an example, or throws with a suggestion. */
    public static Example named(String name) {
        return all().get(names().indexOf(Names.require("example", name, names())));
    }
}
