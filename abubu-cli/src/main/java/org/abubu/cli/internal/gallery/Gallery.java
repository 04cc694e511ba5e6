package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import org.abubu.examples.cardiac.FentonKarma;
import org.abubu.examples.cardiac.FhnRing;
import org.abubu.examples.cardiac.FkRing;
import org.abubu.examples.cardiac.Niederer;
import org.abubu.examples.cardiac.Ovvr;
import org.abubu.examples.cardiac.RabbitVentricles;
import org.abubu.examples.fractals.Biomorph;
import org.abubu.examples.fractals.Flame;
import org.abubu.examples.fractals.Formula;
import org.abubu.examples.fractals.Ifs;
import org.abubu.examples.fractals.Julia;
import org.abubu.examples.fractals.Mandelbrot;
import org.abubu.examples.kinetics.Cooperative;
import org.abubu.examples.kinetics.DiffusionDecay;
import org.abubu.examples.kinetics.FhnPhasePlane;
import org.abubu.examples.kinetics.MichaelisMenten;
import org.abubu.examples.patterns.Barkley;
import org.abubu.examples.patterns.GiererMeinhardt;
import org.abubu.examples.patterns.GrayScott;
import org.abubu.examples.patterns.LiuLiawMaini;
import org.abubu.examples.patterns.Vasiev;
import org.abubu.examples.patterns.Wave;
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
        all.add(new Example("flame", "Fractal flames that morph, with a gallery", Flame::new));
        all.add(new Example("ifs", "Iterated function systems in 2, 3 and 4 dimensions", Ifs::new));

        // Waves and patterns
        all.add(new Example("wave", "The wave equation in a walled square", Wave::new));
        all.add(new Example("gray-scott", "Spots, stripes and foam from one reaction", GrayScott::new));
        all.add(new Example("liu-liaw-maini", "The coats of leopards and jaguars", LiuLiawMaini::new));
        all.add(new Example("barkley", "A spiral wave in an excitable medium", Barkley::new));

        // Heart tissue
        all.add(new Example("fhn-ring", "A FitzHugh-Nagumo pulse that circles a ring", FhnRing::new));
        all.add(new Example("fk-ring", "Beats that alternate as a ring of heart tissue shrinks", FkRing::new));
        all.add(new Example("fenton-karma", "Spiral waves and their breakup in heart tissue", FentonKarma::new));
        all.add(new Example("ovvr", "The 41-variable human ventricular cell, and a spiral of it", Ovvr::model));
        all.add(new Example("niederer", "The benchmark slab of ten Tusscher cells", Niederer::model));
        all.add(new Example(
                "rabbit-ventricles", "Scroll waves in idealised ventricles, or in any heart", RabbitVentricles::new));

        // Kinetics and morphogenesis
        all.add(new Example(
                "michaelis-menten", "The fast and slow phases of an enzyme reaction", MichaelisMenten::new));
        all.add(new Example("cooperative", "An enzyme with two sites, and Hill curves", Cooperative::new));
        all.add(new Example("fhn-phase-plane", "An excitable, bistable or oscillating cell", FhnPhasePlane::new));
        all.add(new Example("diffusion-decay", "A morphogen's gradient, and how it scales", DiffusionDecay::new));
        all.add(new Example(
                "gierer-meinhardt", "Turing spots from an activator and an inhibitor", GiererMeinhardt::new));
        all.add(new Example("vasiev", "Spots that travel, pulsate or rest under lateral inhibition", Vasiev::new));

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
