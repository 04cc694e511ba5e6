package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.abubu.view.Colormap;

/**
 * The colours of a flame.
 *
 * @param rgba 256 colours of four channels from 0 to 1, or none if the file spells out no colour
 * @param smooth whether a point between two colours gets their blend
 */
record Palette(List<Double> rgba, boolean smooth) {
    static final int SIZE = 256;

    static Palette of(Colormap colormap) {
        TreeMap<Integer, double[]> colors = new TreeMap<>();
        for (int i = 0; i < SIZE; i++) {
            colors.put(i, channels(colormap.color(i / (SIZE - 1.0)), 255));
        }
        return new Palette(filled(colors), false);
    }

    static Palette read(FlameTag flame) {
        TreeMap<Integer, double[]> colors = new TreeMap<>();
        for (FlameTag tag : flame.children) {
            if (tag.name.equals("color")) {
                colors.put((int) tag.number("index", -1, 0, SIZE - 1), single(tag));
            } else if (tag.name.equals("colors")) {
                readHex(tag, tag.text("data"), "0RGB", colors);
            } else if (tag.name.equals("palette") && !tag.has("index0")) {
                String format = tag.has("format") ? tag.text("format") : "RGB";
                if (!format.equals("RGB") && !format.equals("RGBA")) {
                    throw tag.wrong("format", "must be RGB or RGBA");
                }
                readHex(tag, tag.content.toString(), format, colors);
            }
        }
        return new Palette(
                colors.isEmpty() ? List.of() : filled(colors),
                flame.text("palette_mode").equals("linear"));
    }

    private static double[] single(FlameTag tag) {
        if (!tag.has("rgb") && !tag.has("rgba")) {
            throw tag.error("a <color> needs 'rgb' or 'rgba'");
        }
        double[] given = tag.has("rgba") ? tag.numbers("rgba", 0, 0, 0, 0) : tag.numbers("rgb", 0, 0, 0);
        double alpha = Math.max(0, given.length == 4 ? given[3] : tag.number("a", 255)) / 255;
        double[] color = {0, 0, 0, Math.min(1, alpha)};
        for (int channel = 0; channel < 3; channel++) {
            color[channel] = color[3] * Math.max(0, Math.min(1, given[channel] / 255));
        }
        return color;
    }

    /** Each letter of the format stands for two digits. */
    private static void readHex(FlameTag tag, String text, String format, Map<Integer, double[]> colors) {
        String digits = text.replaceAll("\\s++", "");
        int width = 2 * format.length();
        int count = (int) tag.number("count", SIZE, 1, SIZE);
        if (digits.length() != count * width || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw tag.error("a palette of " + count + " colours needs " + count * width
                    + " hexadecimal digits and nothing else, but has " + digits.length() + " characters");
        }
        for (int i = 0; i < count; i++) {
            int bits = HexFormat.fromHexDigits(digits, i * width, (i + 1) * width);
            colors.put(i, format.equals("RGBA") ? channels(bits >>> 8, bits & 255) : channels(bits, 255));
        }
    }

    private static double[] channels(int rgb, int alpha) {
        return new double[] {(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, alpha / 255.0};
    }

    /** Blends across the gaps, as if the palette were a ring. */
    private static List<Double> filled(TreeMap<Integer, double[]> colors) {
        Map.Entry<Integer, double[]> first = colors.firstEntry();
        Map.Entry<Integer, double[]> last = colors.lastEntry();
        colors.put(first.getKey() + SIZE, first.getValue());
        colors.put(last.getKey() - SIZE, last.getValue());
        List<Double> rgba = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            Map.Entry<Integer, double[]> below = colors.floorEntry(i);
            Map.Entry<Integer, double[]> above = colors.higherEntry(i);
            double share = (i - below.getKey()) / (double) (above.getKey() - below.getKey());
            for (int channel = 0; channel < 4; channel++) {
                rgba.add((1 - share) * below.getValue()[channel] + share * above.getValue()[channel]);
            }
        }
        return List.copyOf(rgba);
    }
}
