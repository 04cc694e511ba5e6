package org.abubu.examples.fractals.genomes;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * All that decides one flame's picture.
 *
 * @param last the final transform, which moves a point only for drawing
 */
public record Genome(List<Xform> xforms, Optional<Xform> last, Camera camera, Tone tone, Palette palette) {
    /**
     * One function of the system: an affine map, a weighted sum of variations, and another affine map.
     *
     * @param coefs a to f in the file's order, for (x, y) → (ax + cy + e, bx + dy + f)
     * @param variations each variation's weight, and then its parameters
     * @param xaos factors for the weights of the transforms that follow this one; missing factors are 1
     */
    record Xform(
            double weight,
            List<Double> coefs,
            Map<Variation, List<Double>> variations,
            List<Double> post,
            double color,
            double colorSpeed,
            double opacity,
            List<Double> xaos) {
        double factorOf(int next) {
            return next < xaos.size() ? xaos.get(next) : 1;
        }
    }

    /** A picture's size in pixels, its centre, its pixels per unit, and its turn in degrees. Its y points down. */
    record Camera(double width, double height, double x, double y, double scale, double rotate) {}

    /** How sums become colours. The filter's and the estimator's radii are in pixels. */
    record Tone(
            double brightness,
            double gamma,
            double threshold,
            double vibrancy,
            double highlightPower,
            List<Double> background,
            double filter,
            double estimatorRadius,
            double estimatorMinimum,
            double estimatorCurve) {}

    /** Returns a short text that changes with any of the numbers. */
    public String fingerprint() {
        return fingerprint(exact());
    }

    static String fingerprint(String text) {
        return Long.toHexString(
                UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits());
    }

    /** The digits that Java prints for a double differ between its releases, so they are turned back into bits. */
    private String exact() {
        return Pattern.compile("\\d+\\.\\d+(E-?\\d+)?")
                .matcher(toString())
                .replaceAll(number -> Double.toHexString(Double.parseDouble(number.group())));
    }
}
