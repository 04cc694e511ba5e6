package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.examples.fractals.genomes.Genome.Xform;

/** Lays out a genome's transforms for xform.glsl. The numbers go into a texture, so no text of a file reaches a shader. */
final class XformTable {
    private static final int FIRST_VARIATION = 4;

    private final List<Xform> rows;
    private final int ordinary;
    /** The variations that any transform uses. The pre-blur comes first, since it moves the point for the others. */
    private final List<Variation> used;

    XformTable(Genome genome) {
        rows = new ArrayList<>(genome.xforms());
        ordinary = rows.size();
        genome.last().ifPresent(rows::add);
        used = Variation.ALL.stream()
                .filter(variation -> isUsed(variation, rows))
                .sorted(Comparator.comparing(variation -> !variation.name().equals("pre_blur")))
                .toList();
    }

    private static boolean isUsed(Variation variation, List<Xform> xforms) {
        return xforms.stream().anyMatch(xform -> xform.variations().containsKey(variation));
    }

    private static int texels(Variation variation) {
        return 1 + variation.parameters().size() / 4;
    }

    /** Returns the shader with a call for each variation of the ordinary transforms. */
    Shader compile(Shader shader) {
        return compile(shader, rows.subList(0, ordinary));
    }

    /** Returns the shader with the final transform's row and variations. */
    Shader compileLast(Shader shader) {
        return compile(shader, rows.subList(ordinary, rows.size()))
                .define("FINAL", rows.size() > ordinary ? ordinary : -1);
    }

    private Shader compile(Shader shader, List<Xform> xforms) {
        StringBuilder calls = new StringBuilder(";");
        int column = FIRST_VARIATION;
        for (Variation variation : used) {
            if (isUsed(variation, xforms)) {
                calls.append(" ADD(v_" + variation.name() + ", " + column + ")");
            }
            column += texels(variation);
        }
        return shader.define("VARIATIONS", calls.toString());
    }

    Float32Texture upload(Gpu gpu) {
        List<Double> numbers = new ArrayList<>();
        for (Xform xform : rows) {
            numbers.addAll(xform.coefs());
            numbers.addAll(List.of(xform.color(), xform.colorSpeed()));
            numbers.addAll(xform.post());
            // In flam3, half the opacity gives a tenth of the density.
            numbers.addAll(List.of(Math.pow(xform.opacity(), Math.log(10) / Math.log(2)), xform.opacity()));
            for (Variation variation : used) {
                List<Double> own = xform.variations().getOrDefault(variation, List.of());
                numbers.addAll(own);
                numbers.addAll(Collections.nCopies(4 * texels(variation) - own.size(), 0.0));
            }
        }
        return Float32Texture.create(gpu, numbers.size() / 4 / rows.size(), rows.size())
                .write(floats(numbers));
    }

    static float[] floats(List<Double> numbers) {
        float[] floats = new float[numbers.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = numbers.get(i).floatValue();
        }
        return floats;
    }
}
