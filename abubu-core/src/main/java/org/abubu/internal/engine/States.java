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
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.GrowingArray;

/** The named textures and arrays that hold the state of a run or of an observer. */
public final class States {
    public final Map<String, Texture> textures = new LinkedHashMap<>();
    public final Map<String, double[]> arrays = new LinkedHashMap<>();
    public final Map<String, GrowingArray> growing = new LinkedHashMap<>();
    private final Map<String, View> views = new LinkedHashMap<>();

    /** Numbers on the host that do not lie in an array of their own. */
    public record View(int length, CellValues values) {}

    public void add(String name, int length, CellValues values) {
        Checks.putNew(views, "state", name, new View(length, values));
    }

    /** Returns the arrays and the views, which are stored alike. */
    public Map<String, View> onHost() {
        Map<String, View> all = new LinkedHashMap<>(views);
        arrays.forEach((name, values) -> all.put(name, new View(values.length, CellValues.of(values))));
        return all;
    }

    public void add(String name, Texture texture) {
        Checks.putNew(textures, "state", name, texture);
    }

    public void add(String name, double[] values) {
        Checks.putNew(arrays, "state", name, values);
    }

    public boolean isEmpty() {
        return textures.isEmpty() && arrays.isEmpty() && views.isEmpty() && growing.isEmpty();
    }

    long bytes() {
        long bytes = 0;
        for (Texture texture : textures.values()) {
            bytes += 4L * texture.width() * texture.height() * texture.channels();
        }
        for (View view : onHost().values()) {
            bytes += 8L * view.length;
        }
        return bytes;
    }

    /** Returns blank states of the same shape. */
    States blankCopy(Gpu gpu) {
        States copy = new States();
        textures.forEach((name, like) -> copy.add(name, blank(gpu, like)));
        onHost().forEach((name, like) -> copy.add(name, new double[like.length]));
        growing.keySet().forEach(name -> copy.growing.put(name, new Saved()));
        return copy;
    }

    private static final class Saved implements GrowingArray {
        private double[] values = {};

        @Override
        public double[] save() {
            return values.clone();
        }

        @Override
        public void restore(double[] saved) {
            values = saved;
        }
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
        onHost().forEach((name, view) -> shape.put(name + "[]", Integer.toString(view.length)));
        growing.keySet().forEach(name -> shape.put(name + "[]", "any"));
        return shape;
    }

    /** Returns those of the arrays that a shape names. */
    public States arraysOf(Map<String, String> shape) {
        States some = new States();
        some.arrays.putAll(arrays);
        some.arrays.keySet().removeIf(name -> !shape.containsKey(name + "[]"));
        return some;
    }

    /** The source must have the same shape. */
    void copyFrom(States source) {
        source.textures.forEach(
                (name, from) -> textures.getOrDefault(name, from).copyFrom(from));
        copyArraysFrom(source);
    }

    void copyArraysFrom(States source) {
        source.growing.forEach((name, from) -> growing.getOrDefault(name, from).restore(from.save()));
        source.onHost().forEach((name, from) -> {
            double[] array = arrays.get(name);
            View view = views.get(name);
            if (array != null) {
                from.values.read(0, from.length, array, 0);
            }
            for (int i = 0; view != null && i < from.length; i++) {
                view.values.set(i, from.values.get(i));
            }
        });
    }
}
