package org.abubu.internal.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Texture;
import org.abubu.Uint32Texture;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.spi.Core;

/** The named textures and arrays that hold the state of a run or of an observer. */
public final class States {
    public final Map<String, Texture> textures = new LinkedHashMap<>();
    public final Map<String, double[]> arrays = new LinkedHashMap<>();

    public void add(String name, Texture texture) {
        Checks.putNew(textures, "state", name, texture);
    }

    public void add(String name, double[] values) {
        Checks.putNew(arrays, "state", name, values);
    }

    public boolean isEmpty() {
        return textures.isEmpty() && arrays.isEmpty();
    }

    long bytes() {
        long bytes = 0;
        for (Texture texture : textures.values()) {
            bytes += 4L * texture.width() * texture.height() * texture.channels();
        }
        for (double[] values : arrays.values()) {
            bytes += 8L * values.length;
        }
        return bytes;
    }

    /** Returns blank states of the same shape. */
    States blankCopy(Gpu gpu) {
        States copy = new States();
        textures.forEach((name, like) -> copy.add(name, blank(gpu, like)));
        arrays.forEach((name, like) -> copy.add(name, new double[like.length]));
        return copy;
    }

    private static Texture blank(Gpu gpu, Texture like) {
        if (like instanceof Picture) {
            return Picture.create(gpu, like.width(), like.height());
        }
        return Core.holdsIntegers(like)
                ? Uint32Texture.create(gpu, like.width(), like.height(), like.channels())
                : Float32Texture.create(gpu, like.width(), like.height(), like.channels());
    }

    public Map<String, String> shape() {
        Map<String, String> shape = new LinkedHashMap<>();
        textures.forEach((name, texture) -> shape.put(name, texture.toString()));
        arrays.forEach((name, values) -> shape.put(name + "[]", Integer.toString(values.length)));
        return shape;
    }

    /** The source must have the same shape. */
    void copyFrom(States source) {
        source.textures.forEach(
                (name, from) -> textures.getOrDefault(name, from).copyFrom(from));
        copyArraysFrom(source);
    }

    void copyArraysFrom(States source) {
        source.arrays.forEach(
                (name, from) -> System.arraycopy(from, 0, arrays.getOrDefault(name, from), 0, from.length));
    }
}
