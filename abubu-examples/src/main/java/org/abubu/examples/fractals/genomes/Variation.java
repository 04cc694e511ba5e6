package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A variation, by its name in files. Its formula is the function of variations.glsl with that name and a "v_" before it.
 *
 * @param parameters the attributes of its parameters, in the order in which the formula takes them
 */
record Variation(String name, List<String> parameters, List<Double> defaults) {
    /** A file's {@code var} and {@code var1} count the variations in this order, which is the paper's up to cross. */
    private static final String TABLE = """
            linear, sinusoidal, spherical, swirl, horseshoe, polar, handkerchief, heart, disc, spiral, hyperbolic,
            diamond, ex, julia, bent, waves, fisheye, popcorn, exponential, power, cosine, rings, fan,
            blob low=0 high=1 waves=1, pdj a=0 b=0 c=0 d=0, fan2 x=0 y=0, rings2 val=0, eyefish, bubble, cylinder,
            perspective angle=0 dist=0, noise, julian power=1 dist=1, juliascope power=1 dist=1, blur, gaussian_blur,
            radial_blur angle=0, pie slices=6 rotation=0 thickness=0.5, ngon sides=5 power=3 circle=1 corners=2,
            curl c1=1 c2=0, rectangles x=1 y=1, arch, tangent, square, rays, blade, secant2, twintrian, cross,
            disc2 rot=0 twist=0, super_shape rnd=0 m=0 n1=1 n2=1 n3=1 holes=0, flower petals=0 holes=0,
            conic eccentricity=1 holes=0, parabola height=0 width=0, bent2 x=1 y=1, bipolar shift=0, boarders,
            butterfly, cell size=1, cpow r=1 i=0 power=1, curve xamp=0 yamp=0 xlength=1 ylength=1, edisc, elliptic,
            escher beta=0, foci, lazysusan x=0 y=0 spin=0 twist=0 space=0, loonie, pre_blur, modulus x=0 y=0,
            oscilloscope separation=1 frequency=3.141592653589793 amplitude=1 damping=0, polar2, popcorn2 x=0 y=0 c=0,
            scry, separation x=0 y=0 xinside=0 yinside=0, split xsize=0 ysize=0, splits x=0 y=0, stripes space=0 warp=0,
            wedge angle=0 count=1 hole=0 swirl=0, wedge_julia angle=0 count=1 power=1 dist=0,
            wedge_sph angle=0 count=1 hole=0 swirl=0, whorl inside=0 outside=0, waves2 scalex=0 scaley=0 freqx=0 freqy=0,
            exp, log, sin, cos, tan, sec, csc, cot, sinh, cosh, tanh, sech, csch, coth,
            auger freq=1 weight=0.5 sym=0 scale=1, flux spread=0,
            mobius re_a=0 im_a=0 re_b=0 im_b=0 re_c=0 im_c=0 re_d=0 im_d=0, secant, hemisphere""";

    static final List<Variation> ALL = table();

    private static List<Variation> table() {
        List<Variation> all = new ArrayList<>();
        for (String row : TABLE.split(",\\s", -1)) {
            String[] words = row.split("[ =]", -1);
            List<String> parameters = new ArrayList<>();
            List<Double> defaults = new ArrayList<>();
            for (int i = 1; i < words.length; i += 2) {
                parameters.add(words[0] + "_" + words[i]);
                defaults.add(Double.valueOf(words[i + 1]));
            }
            all.add(new Variation(words[0], List.copyOf(parameters), List.copyOf(defaults)));
        }
        return List.copyOf(all);
    }

    static Optional<Variation> named(String name) {
        return ALL.stream().filter(variation -> variation.name.equals(name)).findFirst();
    }

    /** Returns flam3's name for an attribute that another program spells in its own way. */
    static String usualSpelling(String attribute) {
        return switch (attribute) {
            case "linear3d" -> "linear";
            case "spherical3d" -> "spherical";
            case "gaussian" -> "gaussian_blur";
            case "oscope" -> "oscilloscope";
            case "re_a", "re_b", "re_c", "re_d", "im_a", "im_b", "im_c", "im_d" -> "mobius_" + attribute;
            default -> attribute.startsWith("oscope_") ? attribute.replace("oscope_", "oscilloscope_") : attribute;
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
