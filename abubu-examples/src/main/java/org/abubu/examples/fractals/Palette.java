package org.abubu.examples.fractals;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.view.Colormap;

/** A colormap as a texture, and the clock that cycles it. */
final class Palette {
    private static final int SIZE = 256;

    private final Float32Texture colors;
    private String loaded = "";
    private boolean turning;
    private long lastNanos;
    private double turns;

    Palette(Gpu gpu) {
        colors = Float32Texture.create(gpu, SIZE, 1);
    }

    Float32Texture texture(String name) {
        if (!name.equals(loaded)) {
            Colormap colormap = Colormap.named(name);
            float[] texels = new float[4 * SIZE];
            for (int i = 0; i < SIZE; i++) {
                int color = colormap.color((i + 0.5) / SIZE);
                for (int channel = 0; channel < 3; channel++) {
                    texels[4 * i + channel] = (color >> (16 - 8 * channel) & 0xff) / 255f;
                }
            }
            colors.write(texels);
            loaded = name;
        }
        return colors;
    }

    boolean hasTurned() {
        return turns != 0;
    }

    /** Returns the part of a cycle made so far. The clock starts at the first picture, so that a still repeats. */
    double turned(double cyclesPerSecond) {
        long now = System.nanoTime();
        turns = turning ? (turns + cyclesPerSecond * (now - lastNanos) * 1e-9) % 1 : turns;
        turning = cyclesPerSecond != 0;
        lastNanos = now;
        return turns;
    }
}
