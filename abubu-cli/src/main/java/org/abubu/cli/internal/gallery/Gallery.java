package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Gpu;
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
import org.abubu.examples.fractals.Flam3;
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
import org.abubu.examples.patterns.CahnHilliard;
import org.abubu.examples.patterns.GiererMeinhardt;
import org.abubu.examples.patterns.GinzburgLandau;
import org.abubu.examples.patterns.GrayScott;
import org.abubu.examples.patterns.GrayScottShader;
import org.abubu.examples.patterns.KellerSegel;
import org.abubu.examples.patterns.KuramotoSivashinsky;
import org.abubu.examples.patterns.LiuLiawMaini;
import org.abubu.examples.patterns.SwiftHohenberg;
import org.abubu.examples.patterns.Vasiev;
import org.abubu.examples.patterns.Wave;
import org.abubu.examples.physics.CylinderFlow;
import org.abubu.examples.physics.Flock;
import org.abubu.examples.physics.Kdv;
import org.abubu.examples.physics.Schrodinger;
import org.abubu.examples.physics.ShallowWater;
import org.abubu.internal.spi.support.Names;

/** The bundled examples, in the order in which they are listed. */
public final class Gallery {
    private Gallery() {}

    public static List<Example> all() {
        List<Example> all = new ArrayList<>();
        // Fractals
        all.add(Example.of(Mandelbrot.class, DeepMandelbrot::new, "The Mandelbrot set, down to a width of 1e-300"));
        all.add(Example.of(Julia.class, Julia::new, "Julia sets of z^n + c"));
        all.add(Example.of(Biomorph.class, Biomorph::new, "Pickover's biomorphs, which look like microbes"));
        all.add(Example.of(Formula.class, Formula::new, "Julia and Mandelbrot sets of any typed f(z)"));
        all.add(Example.of(Flame.class, Flame::new, "Fractal flames that morph, with a gallery"));
        all.add(Example.of(Ifs.class, Ifs::new, "Iterated function systems in 2, 3 and 4 dimensions"));

        // Waves and patterns
        all.add(Example.of(Wave.class, Wave::new, "The wave equation in a walled square"));
        all.add(Example.of(
                GrayScott.class,
                () -> new CompiledOrHandWritten("gray-scott", new GrayScott(), new GrayScottShader()),
                "Spots, stripes and foam from one reaction"));
        all.add(Example.of(LiuLiawMaini.class, LiuLiawMaini::new, "The coats of leopards and jaguars"));
        all.add(Example.of(Barkley.class, Barkley::new, "A spiral wave in an excitable medium"));
        all.add(Example.of(GinzburgLandau.class, GinzburgLandau::new, "Spirals and turbulence of a complex amplitude"));

        all.add(Example.of(Flock.class, Flock::new, "Birds that align with their neighbours (needs OpenGL 4.3)"));
        all.add(Example.of(SwiftHohenberg.class, SwiftHohenberg::model, "Stripes and hexagons of one wavelength"));
        all.add(Example.of(CahnHilliard.class, CahnHilliard::model, "A mixture that separates and coarsens"));
        all.add(Example.of(KellerSegel.class, KellerSegel::model, "Cells that cluster by chemotaxis"));
        all.add(Example.of(KuramotoSivashinsky.class, KuramotoSivashinsky::model, "Chaos in space and time on a ring"));
        all.add(Example.of(Kdv.class, Kdv::model, "Zabusky and Kruskal's solitons"));
        all.add(Example.of(ShallowWater.class, ShallowWater::model, "Water waves in a basin"));
        all.add(Example.of(Schrodinger.class, Schrodinger::model, "A wave packet that tunnels through a barrier"));
        // Heart tissue
        all.add(Example.of(FhnRing.class, FhnRing::new, "A FitzHugh-Nagumo pulse that circles a ring"));
        all.add(Example.of(FkRing.class, FkRing::new, "Beats that alternate as a ring of heart tissue shrinks"));
        all.add(Example.of(
                FentonKarma.class,
                () -> new CompiledOrHandWritten("fenton-karma", new FentonKarma(), new FentonKarmaShader()),
                "Spiral waves and their breakup in heart tissue"));
        all.add(Example.of(Ovvr.class, Ovvr::model, "The 41-variable human ventricular cell, and a spiral of it"));
        all.add(Example.of(Niederer.class, Niederer::model, "The benchmark slab of ten Tusscher cells"));
        all.add(Example.of(
                RabbitVentricles.class,
                RabbitVentricles::new,
                "Scroll waves in idealised ventricles, or in any heart"));

        // Kinetics and morphogenesis
        all.add(Example.of(
                MichaelisMenten.class, MichaelisMenten::new, "The fast and slow phases of an enzyme reaction"));
        all.add(Example.of(Cooperative.class, Cooperative::new, "An enzyme with two sites, and Hill curves"));
        all.add(Example.of(FhnPhasePlane.class, FhnPhasePlane::new, "An excitable, bistable or oscillating cell"));
        all.add(Example.of(DiffusionDecay.class, DiffusionDecay::new, "A morphogen's gradient, and how it scales"));
        all.add(Example.of(
                GiererMeinhardt.class, GiererMeinhardt::new, "Turing spots from an activator and an inhibitor"));
        all.add(Example.of(Vasiev.class, Vasiev::new, "Spots that travel, pulsate or rest under lateral inhibition"));

        return all;
    }

    /** Returns the classes that {@code abubu new} can copy, by name. Some of them are not entries of the gallery. */
    public static Map<String, Class<?>> programs() {
        Map<String, Class<?>> programs = new LinkedHashMap<>();
        all().forEach(example -> programs.put(example.name(), example.program()));
        programs.put("mandelbrot-deep", DeepMandelbrot.class);
        programs.put("flam3", Flam3.class);
        programs.put("gray-scott-shader", GrayScottShader.class);
        programs.put("fenton-karma-shader", FentonKarmaShader.class);
        programs.put("cylinder-flow", CylinderFlow.class);
        programs.put("paced-heart", PacedHeart.class);
        return programs;
    }

    public static List<String> names() {
        return all().stream().map(Example::name).toList();
    }

    /** Returns whether an example needs compute shaders, which not every device has. */
    public static boolean needsCompute(String name) {
        return name.equals("flock");
    }

    /** Returns whether a device can run an example. */
    public static boolean runsOn(String name, Gpu gpu) {
        return !needsCompute(name) || gpu.hasCompute();
    }

    /** Finds an example, or throws with a suggestion. */
    public static Example named(String name) {
        return all().get(names().indexOf(Names.require("example", name, names())));
    }
}
