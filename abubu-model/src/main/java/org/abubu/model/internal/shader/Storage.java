package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.AbubuException;
import org.abubu.model.internal.expr.Expr;

/**
 * Which texture holds which variable: up to four variables of a cell in a texel or, packed, four cells of one variable. It
 * depends on neither the device nor the parameters' values, so a state survives a change of either.
 */
public final class Storage {
    /** One texture, whose name is also its sampler's. */
    public record TextureSpec(String name, List<String> slots, int channels) {
        public boolean isOf(String stem) {
            return name.startsWith(stem);
        }
    }

    /** The stem of the textures that hold the parameters that are fields. */
    public static final String PARAMETER = "parameter";

    public final boolean packed;

    public final List<TextureSpec> textures = new ArrayList<>();
    private final Map<String, TextureSpec> textureOf = new HashMap<>();

    public Storage(boolean packed) {
        this.packed = packed;
    }

    /** Adds textures, whose names are the stem and a number from 0. */
    public void add(String stem, List<List<String>> groups) {
        int first = textures.size();
        for (List<String> group : groups) {
            for (List<String> slots : packed ? group.stream().map(List::of).toList() : List.of(group)) {
                TextureSpec stored = new TextureSpec(
                        stem + (textures.size() - first), slots, packed || slots.size() > 2 ? 4 : slots.size());
                slots.forEach(slot -> textureOf.put(slot, stored));
                textures.add(stored);
            }
        }
    }

    List<TextureSpec> readBy(List<Expr> values) {
        Set<String> names = Expr.names(values);
        return textures.stream()
                .filter(stored -> stored.slots.stream().anyMatch(names::contains))
                .toList();
    }

    boolean isParameter(String slot) {
        return textureOf(slot).isOf(PARAMETER);
    }

    public TextureSpec textureOf(String slot) {
        TextureSpec stored = textureOf.get(slot);
        if (stored == null) {
            throw new AbubuException("after this change the model's derivatives need more textures than the run began"
                    + " with; start a new run with the change, or run the model on the cpu back end");
        }
        return stored;
    }
}
