package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.Texture;
import org.abubu.internal.spi.BufferedTextures.Plane;
import org.abubu.model.internal.shader.Storage.TextureSpec;

/** Writes a pass as a compute shader, which reads and writes the planes of storage buffers by way of planes.glsl. */
public final class ComputeShader {
    /** Present if the shader is one of tiles.glsl. */
    public final Optional<Tile> tile;

    public final String text;
    private final PassCode pass;
    private final List<Plane> planes;
    private final List<String> lines = new ArrayList<>();

    /**
     * @param planes where each of the storage's textures lies
     * @param like any of those textures
     * @param wholeStep whether the pass is all of a step, so that it may be repeated within a dispatch
     */
    public ComputeShader(PassCode pass, List<Plane> planes, Texture like, boolean wholeStep) {
        this.pass = pass;
        this.planes = planes;
        boolean repeats = wholeStep
                && pass.targets.stream().allMatch(stored -> plane(stored).doubled());
        tile = repeats ? Tile.of(pass) : Optional.empty();
        int width = tile.map(Tile::width).orElse(like.height() < 4 ? 128 : 32);
        int height = tile.map(Tile::height).orElse(like.height() < 4 ? 1 : 4);
        lines.add("#version 430 core");
        lines.add("layout(local_size_x = " + width + ", local_size_y = " + height + ") in;");
        lines.add("#define TEXELS " + like.width() + ", " + like.height());
        lines.add("#define WRAPS " + wraps(0) + ", " + wraps(1));
        lines.add("#define FLIP_WORDS " + (planes.size() + 31) / 32);
        lines.add("#include <abubu/planes.glsl>");
        if (tile.isPresent()) {
            lines.add("#define MOST_STEPS " + Tile.MOST_STEPS);
            lines.add("#include <abubu/tiles.glsl>");
        }
        lines.addAll(pass.declarations());
        declareMemory();
        lines.addAll(pass.functions);
        PassCode.function(lines, "void compute()", pass.main);
        function(
                "void store()", pass.targets, stored -> own(stored, "newHalf") + " = " + PassCode.output(stored) + ";");
        if (tile.isPresent()) {
            function(
                    "void load()",
                    pass.targets,
                    stored -> PassCode.output(stored) + " = " + own(stored, "oldHalf") + ";");
            function(
                    "void share()",
                    tile.get().shared(),
                    stored -> "tile_" + stored.name() + "[gl_LocalInvocationIndex] = " + PassCode.output(stored) + ";");
        } else {
            PassCode.function(
                    lines,
                    "void main()",
                    List.of("ownTexel = ivec2(gl_GlobalInvocationID.xy);", "compute();", "store();"));
        }
        text = String.join("\n", lines) + "\n";
    }

    private boolean wraps(int axis) {
        return pass.grid.dimensions() < 3 && pass.grid.boundary(axis) == Grid.Boundary.PERIODIC;
    }

    /** Within a tile, a target is read from shared memory or from its output, under a bank number below 0. */
    private void declareMemory() {
        Map<Integer, TextureSpec> banks = new TreeMap<>();
        Stream.concat(pass.sources.stream(), pass.targets.stream())
                .forEach(stored -> banks.put(plane(stored).bank(), stored));
        List<String> reads = new ArrayList<>();
        banks.forEach((bank, stored) -> {
            lines.add("restrict buffer Bank" + bank + " { " + PassCode.type(stored) + " bank" + bank + "[]; };");
            reads.add(read(bank, stored, "bank" + bank + "[plane.start + indexOf(wrapped(texel))]"));
        });
        pass.targets.forEach(stored ->
                lines.add(PassCode.type(stored) + " " + PassCode.output(stored) + "; // " + PassCode.contents(stored)));
        for (TextureSpec stored : pass.sources) {
            String place = plane(stored).bank() + ", " + start(stored, "oldHalf");
            if (tile.isPresent() && pass.targets.contains(stored)) {
                int bank = -1 - pass.targets.indexOf(stored);
                boolean shared = tile.get().shared().contains(stored);
                if (shared) {
                    lines.add("shared " + PassCode.type(stored) + " tile_" + stored.name() + "[TILE.x * TILE.y];");
                }
                reads.add(read(
                        bank,
                        stored,
                        shared ? "tile_" + stored.name() + "[placeInTile(texel)]" : PassCode.output(stored)));
                place = bank + ", 0";
            }
            lines.add("#define " + stored.name() + " Plane(" + place + ") // " + PassCode.contents(stored));
        }
        reads.add("return vec4(0.0);");
        PassCode.function(lines, "vec4 texelOf(Plane plane, ivec2 texel)", reads);
    }

    private static String read(int bank, TextureSpec stored, String value) {
        return "if (plane.bank == " + bank + ") return vec4(" + value + ", 0.0".repeat(4 - stored.channels()) + ");";
    }

    private Plane plane(TextureSpec stored) {
        return planes.get(pass.storage.textures.indexOf(stored));
    }

    private String start(TextureSpec stored, String half) {
        Plane plane = plane(stored);
        return plane.start()
                + (plane.doubled() ? " + " + half + "(" + pass.storage.textures.indexOf(stored) + ")" : "");
    }

    private String own(TextureSpec stored, String half) {
        return "bank" + plane(stored).bank() + "[" + start(stored, half) + " + indexOf(ownTexel)]";
    }

    private void function(String head, List<TextureSpec> textures, Function<TextureSpec, String> statement) {
        PassCode.function(lines, head, textures.stream().map(statement).toList());
    }
}
