package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.abubu.examples.fractals.genomes.Genome.Xform;

/** Reads an {@code <xform>} or a {@code <finalxform>}. An attribute that would change the picture is never passed over. */
final class XformReader {
    static final List<Double> IDENTITY = List.of(1.0, 0.0, 0.0, 1.0, 0.0, 0.0);
    private static final Set<String> PARAMETERS = Variation.ALL.stream()
            .flatMap(variation -> variation.parameters().stream())
            .collect(Collectors.toSet());
    /** What is read by name, and then what matters only to editors, to animations or in three dimensions. */
    private static final Pattern NO_VARIATION =
            Pattern.compile("weight|coefs|post|color|color_speed|symmetry|opacity|plotmode|chaos|var|var1|enabled"
                    + "|name|animate|motion_.*|flatten|material.*|antialias_.*|mirror_pre_post_translations");
    /** Settings of other programs, at the values that do as flam3 does. */
    private static final Pattern NEUTRAL =
            Pattern.compile("var_color=.*|color_type=(DIFFUSION|NONE|UNSET)|wfield_type=NONE|pre_blur_fx_priority=-1");

    private XformReader() {}

    /** {@code place} counts the transforms from 0. */
    static Xform read(FlameTag tag, int place) {
        for (FlameTag child : tag.children) {
            if (!child.name.equals("motion")) {
                throw child.error("<" + child.name + "> is not supported inside a transform");
            }
        }
        double[] color = tag.has("color") ? tag.list("color") : new double[] {place % 2};
        if (color.length < 1 || color.length > 2) { // Old files have a second coordinate, which nothing uses.
            throw tag.wrong("color", "needs one number");
        }
        double speed = tag.number("color_speed", (1 - tag.number("symmetry", 0)) / 2);
        double weight = tag.number("weight", 0);
        double[] xaos = tag.list("chaos");
        if (weight < 0 || Arrays.stream(xaos).anyMatch(factor -> factor < 0)) {
            throw tag.wrong(weight < 0 ? "weight" : "chaos", "cannot be negative");
        }
        if (tag.name.equals("xform") && !tag.has("weight")) {
            throw tag.error("an <xform> needs a 'weight'");
        }
        return new Xform(
                weight,
                affine(tag, "coefs"),
                variations(tag),
                affine(tag, "post"),
                color[0],
                tag.text("color_type").equals("NONE") ? 0 : speed,
                tag.text("plotmode").equals("off") ? 0 : tag.number("opacity", 1, 0, 100),
                Arrays.stream(xaos).boxed().toList());
    }

    private static List<Double> affine(FlameTag tag, String attribute) {
        return Arrays.stream(tag.numbers(attribute, 1, 0, 0, 1, 0, 0)).boxed().toList();
    }

    private static Map<Variation, List<Double>> variations(FlameTag tag) {
        Map<Variation, Double> weights = new HashMap<>();
        double[] listed = tag.list("var");
        if (listed.length > Variation.ALL.size()) {
            throw tag.wrong("var", "has more weights than there are variations");
        }
        for (int i = 0; i < listed.length; i++) {
            weights.put(Variation.ALL.get(i), listed[i]);
        }
        if (tag.has("var1")) {
            weights.put(Variation.ALL.get((int) tag.number("var1", 0, 0, Variation.ALL.size() - 1)), 1.0);
        }
        Map<String, Double> parameters = new HashMap<>();
        List<String> unknown = new ArrayList<>();
        for (String attribute : tag.attributes.keySet()) {
            String name = Variation.usualSpelling(attribute);
            if (PARAMETERS.contains(name)) {
                parameters.put(name, tag.number(attribute, 0));
            } else {
                Variation.named(name)
                        .ifPresentOrElse(
                                variation -> weights.merge(variation, tag.number(attribute, 0), Double::sum),
                                () -> unknown.add(attribute));
            }
        }
        refuseUnknown(tag, unknown);
        Map<Variation, List<Double>> all = new TreeMap<>(Comparator.comparing(Variation::name));
        weights.forEach((variation, weight) -> {
            List<Double> numbers = new ArrayList<>(List.of(weight));
            for (int i = 0; i < variation.parameters().size(); i++) {
                numbers.add(parameters.getOrDefault(
                        variation.parameters().get(i), variation.defaults().get(i)));
            }
            if (weight != 0) {
                all.put(variation, List.copyOf(numbers));
            }
        });
        return all;
    }

    /** A variation of weight 0 does no harm, and neither do its parameters. */
    private static void refuseUnknown(FlameTag tag, List<String> attributes) {
        Set<String> unknown = Set.copyOf(attributes);
        for (String attribute : attributes) {
            if (tag.isZero(attribute)
                    || NO_VARIATION.matcher(attribute).matches()
                    || NEUTRAL.matcher(attribute + "=" + tag.text(attribute)).matches()) {
                continue;
            }
            String owner = owner(tag, attribute);
            if (owner.isEmpty()) {
                throw tag.error("unknown variation '" + attribute + "'; only those of flam3 are supported");
            }
            if (!tag.isZero(owner)
                    && (!unknown.contains(owner) || NO_VARIATION.matcher(owner).matches())) {
                throw tag.error(
                        "'" + attribute + "' is an unknown variation, or an unknown parameter of '" + owner + "'");
            }
        }
    }

    /** Returns the attribute whose name begins this one's, as a variation's begins its parameters', or "". */
    private static String owner(FlameTag tag, String attribute) {
        for (int end = attribute.lastIndexOf('_'); end > 0; end = attribute.lastIndexOf('_', end - 1)) {
            if (tag.has(attribute.substring(0, end))) {
                return attribute.substring(0, end);
            }
        }
        return "";
    }
}
