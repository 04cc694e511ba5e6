package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.examples.fractals.genomes.Genome.Camera;
import org.abubu.examples.fractals.genomes.Genome.Tone;
import org.abubu.examples.fractals.genomes.Genome.Xform;

/** Makes a genome of a {@code <flame>}. What the file leaves out gets flam3's default. */
final class GenomeReader {
    static final int MOST_XFORMS = 256;
    private static final int LONGEST_SIDE = 100_000;
    private static final List<String> IN_3D = List.of(
            "cam_pitch",
            "cam_yaw",
            "cam_roll",
            "cam_persp",
            "cam_perspective",
            "cam_dof",
            "cam_pos_x",
            "cam_pos_y",
            "sld_render_enabled");
    /** In the programs that have three dimensions, these lift a point out of the plane. */
    private static final List<String> LIFTING = List.of("bubble", "cylinder", "hemisphere");

    private GenomeReader() {}

    static Genome read(FlameTag flame) {
        refuseExtensions(flame);
        List<Xform> xforms = new ArrayList<>();
        Optional<Xform> last = Optional.empty();
        for (FlameTag tag : flame.children) {
            if (tag.name.equals("xform")) {
                xforms.add(XformReader.read(tag, xforms.size()));
            } else if (tag.name.equals("symmetry")) {
                addSymmetry(tag, xforms);
            } else if (tag.name.equals("finalxform") && tag.number("enabled", 1) != 0) {
                if (last.isPresent()) {
                    throw tag.error("a flame can have only one final transform");
                }
                last = Optional.of(XformReader.read(tag, xforms.size()));
            } else if (tag.name.equals("layer")) {
                throw tag.error("JWildfire's layers are not supported; save each layer as a flame");
            }
            if (xforms.size() > MOST_XFORMS) {
                throw tag.error("the flame is over the limit of " + MOST_XFORMS + " transforms");
            }
        }
        checkWeights(flame, xforms);
        int solo = (int) flame.number("soloxform", -1, -1, xforms.size() - 1);
        List<Xform> shown = IntStream.range(0, xforms.size())
                .mapToObj(i -> solo < 0 || i == solo ? xforms.get(i) : hidden(xforms.get(i)))
                .toList();
        return new Genome(shown, last, camera(flame), tone(flame), Palette.read(flame));
    }

    private static void refuseExtensions(FlameTag flame) {
        for (String attribute : IN_3D) {
            if (!flame.isZero(attribute)) {
                throw flame.wrong(attribute, "must be 0, since flames in three dimensions are not supported");
            }
        }
        if (!List.of("", "NONE").contains(flame.text("post_symmetry_type"))) {
            throw flame.wrong("post_symmetry_type", "is supported only as NONE");
        }
        boolean lifted =
                flame.children.stream().anyMatch(tag -> !LIFTING.stream().allMatch(tag::isZero));
        for (FlameTag tag : flame.children) {
            if (lifted && !tag.isZero("spherical3d")) {
                throw tag.error("the variation 'spherical3D' is supported only in a flame without " + LIFTING);
            }
        }
    }

    /** A kind of n adds the turns by multiples of 1/n of a circle, and a kind of −n adds a mirror too. */
    private static void addSymmetry(FlameTag tag, List<Xform> xforms) {
        int kind = (int) tag.number("kind", 0, -MOST_XFORMS, MOST_XFORMS);
        if (kind == 0) {
            throw tag.error("a symmetry of kind 0 asks for a random one; give a 'kind' such as 3 or -1");
        }
        if (kind < 0) {
            xforms.add(rigid(List.of(-1.0, 0.0, 0.0, 1.0, 0.0, 0.0)));
        }
        for (int i = 1; i < Math.abs(kind); i++) {
            double cos = Math.cos(2 * Math.PI * i / Math.abs(kind));
            double sin = Math.sin(2 * Math.PI * i / Math.abs(kind));
            xforms.add(rigid(List.of(cos, sin, -sin, cos, 0.0, 0.0)));
        }
    }

    private static Xform rigid(List<Double> coefs) {
        return new Xform(
                1, coefs, Map.of(Variation.ALL.get(0), List.of(1.0)), XformReader.IDENTITY, 0, 0, 1, List.of());
    }

    private static Xform hidden(Xform x) {
        return new Xform(x.weight(), x.coefs(), x.variations(), x.post(), x.color(), x.colorSpeed(), 0, x.xaos());
    }

    private static void checkWeights(FlameTag flame, List<Xform> xforms) {
        if (xforms.stream().noneMatch(xform -> xform.weight() > 0)) {
            throw flame.error("a flame needs an <xform> with a weight above 0");
        }
        for (int from = 0; from < xforms.size(); from++) {
            Xform xform = xforms.get(from);
            if (xform.weight() > 0
                    && IntStream.range(0, xforms.size())
                            .noneMatch(to -> xforms.get(to).weight() * xform.factorOf(to) > 0)) {
                throw flame.error("the 'chaos' of transform " + (from + 1) + " lets no transform follow it");
            }
        }
    }

    static double[] size(FlameTag flame) {
        double[] size = flame.numbers("size", 100, 100);
        if (Arrays.stream(size).anyMatch(side -> side < 1 || side > LONGEST_SIDE)) {
            throw flame.wrong("size", "must be from 1 to " + LONGEST_SIDE + " pixels each way");
        }
        return size;
    }

    private static Camera camera(FlameTag flame) {
        double[] size = size(flame);
        double[] centre = flame.numbers("center", 0, 0);
        double scale = flame.number("scale", 50) * Math.pow(2, flame.number("zoom", 0)) * flame.number("cam_zoom", 1);
        if (!(scale >= 1e-9 && scale <= 1e12)) {
            throw flame.error("'scale' and 'zoom' must give from 1e-9 to 1e12 pixels per unit, not " + scale);
        }
        // Apophysis's angle is in radians, and turns the other way.
        double rotate = flame.number("rotate", -Math.toDegrees(flame.number("angle", 0)));
        return new Camera(size[0], size[1], centre[0], centre[1], scale, rotate);
    }

    private static Tone tone(FlameTag flame) {
        double gamma = flame.number("gamma", 4);
        if (gamma < 0.001) {
            throw flame.wrong("gamma", "must be at least 0.001");
        }
        return new Tone(
                flame.number("brightness", 4, 0, 1_000_000),
                gamma,
                flame.number("gamma_threshold", 0.01, 0, 1000),
                flame.number("vibrancy", 1),
                flame.number("highlight_power", -1),
                Arrays.stream(flame.numbers("background", 0, 0, 0)).boxed().toList(),
                flame.number("filter", 0.5, 0, 1000),
                flame.number("estimator_radius", 9, 0, 1000),
                flame.number("estimator_minimum", 0, 0, 1000),
                flame.number("estimator_curve", 0.4, 0, 1000));
    }
}
