package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.examples.cardiac.FentonKarma;
import org.abubu.examples.cardiac.FentonKarmaShader;
import org.abubu.examples.cardiac.FhnRing;
import org.abubu.examples.cardiac.FkRing;
import org.abubu.examples.cardiac.Niederer;
import org.abubu.examples.cardiac.Ovvr;
import org.abubu.examples.cardiac.PacedHeart;
import org.abubu.examples.cardiac.RabbitVentricles;
import org.abubu.examples.fractals.Biomorph;
import org.abubu.examples.fractals.DeepMandelbrot;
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
import org.abubu.examples.patterns.GinzburgLandau;
import org.abubu.examples.patterns.GrayScott;
import org.abubu.examples.patterns.GrayScottShader;
import org.abubu.examples.patterns.LiuLiawMaini;
import org.abubu.examples.patterns.Vasiev;
import org.abubu.examples.patterns.Wave;
import org.abubu.examples.physics.CylinderFlow;
import org.abubu.internal.spi.support.Names;

/** The bundled examples, in the order in which they are listed. */
public final class Gallery {
    private Gallery() {}

    public static List<Example> all() {
        List<Example> all = new ArrayList<>();
        // Fractals
        all.add(new Example(
                "mandelbrot", "The Mandelbrot set, down to a width of 1e-300", Mandelbrot.class, DeepMandelbrot::new));
        all.add(new Example("julia", "Julia sets of z^n + c", Julia.class, Julia::new));
        all.add(new Example(
                "biomorph", "Pickover's biomorphs, which look like microbes", Biomorph.class, Biomorph::new));
        all.add(new Example("formula", "Julia and Mandelbrot sets of any typed f(z)", Formula.class, Formula::new));
        all.add(new Example("flame", "Fractal flames that morph, with a gallery", Flame.class, Flame::new));
        all.add(new Example("ifs", "Iterated function systems in 2, 3 and 4 dimensions", Ifs.class, Ifs::new));

        // Waves and patterns
        all.add(new Example("wave", "The wave equation in a walled square", Wave.class, Wave::new));
        all.add(new Example(
                "gray-scott",
                "Spots, stripes and foam from one reaction",
                GrayScott.class,
                () -> new CompiledOrHandWritten("gray-scott", new GrayScott(), new GrayScottShader())));
        all.add(new Example(
                "liu-liaw-maini", "The coats of leopards and jaguars", LiuLiawMaini.class, LiuLiawMaini::new));
        all.add(new Example("barkley", "A spiral wave in an excitable medium", Barkley.class, Barkley::new));
        all.add(new Example(
                "ginzburg-landau",
                "Spirals and turbulence of a complex amplitude",
                GinzburgLandau.class,
                GinzburgLandau::new));

        // Heart tissue
        all.add(new Example("fhn-ring", "A FitzHugh-Nagumo pulse that circles a ring", FhnRing.class, FhnRing::new));
        all.add(new Example(
                "fk-ring", "Beats that alternate as a ring of heart tissue shrinks", FkRing.class, FkRing::new));
        all.add(new Example(
                "fenton-karma",
                "Spiral waves and their breakup in heart tissue",
                FentonKarma.class,
                () -> new CompiledOrHandWritten("fenton-karma", new FentonKarma(), new FentonKarmaShader())));
        all.add(new Example(
                "ovvr", "The 41-variable human ventricular cell, and a spiral of it", Ovvr.class, Ovvr::model));
        all.add(new Example("niederer", "The benchmark slab of ten Tusscher cells", Niederer.class, Niederer::model));
        all.add(new Example(
                "rabbit-ventricles",
                "Scroll waves in idealised ventricles, or in any heart",
                RabbitVentricles.class,
                RabbitVentricles::new));

        // Kinetics and morphogenesis
        all.add(new Example(
                "michaelis-menten",
                "The fast and slow phases of an enzyme reaction",
                MichaelisMenten.class,
                MichaelisMenten::new));
        all.add(new Example(
                "cooperative", "An enzyme with two sites, and Hill curves", Cooperative.class, Cooperative::new));
        all.add(new Example(
                "fhn-phase-plane",
                "An excitable, bistable or oscillating cell",
                FhnPhasePlane.class,
                FhnPhasePlane::new));
        all.add(new Example(
                "diffusion-decay",
                "A morphogen's gradient, and how it scales",
                DiffusionDecay.class,
                DiffusionDecay::new));
        all.add(new Example(
                "gierer-meinhardt",
                "Turing spots from an activator and an inhibitor",
                GiererMeinhardt.class,
                GiererMeinhardt::new));
        all.add(new Example(
                "vasiev", "Spots that travel, pulsate or rest under lateral inhibition", Vasiev.class, Vasiev::new));

        return all;
    }

    /** Returns the classes that {@code abubu new} can copy, by name. Some of them are not entries of the gallery. */
    public static Map<String, Class<?>> programs() {
        Map<String, Class<?>> programs = new LinkedHashMap<>();
        all().forEach(example -> programs.put(example.name(), example.program()));
        programs.put("mandelbrot-deep", DeepMandelbrot.class);
        programs.put("gray-scott-shader", GrayScottShader.class);
        programs.put("fenton-karma-shader", FentonKarmaShader.class);
        programs.put("cylinder-flow", CylinderFlow.class);
        programs.put("paced-heart", PacedHeart.class);
        return programs;
    }

    public static List<String> names() {
        return all().stream().map(Example::name).toList();
    }

    /** Finds an example, or throws with a suggestion. */
    public static Example named(String name) {
        return all().get(names().indexOf(Names.require("example", name, names())));
    }
}
