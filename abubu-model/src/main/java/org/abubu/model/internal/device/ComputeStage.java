package org.abubu.model.internal.device;

import org.abubu.Shader;
import org.abubu.Texture;
import org.abubu.internal.spi.BufferedTextures;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.shader.ComputeShader;
import org.abubu.model.internal.shader.PassCode;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.shader.Tile;
import org.jspecify.annotations.Nullable;

/** One stage of a step as one dispatch of a compute shader. */
final class ComputeStage implements StepProgram {
    private final BufferedTextures.Pass pass;
    private final PassUniforms values;
    private final Texture like;
    private final @Nullable Tile tile;
    private final @Nullable Texture mask;
    private final double[] dithers = new double[Tile.MOST_STEPS];

    /**
     * @param like any of the model's textures
     * @param mask what packed.glsl needs on a grid with a mask; the stage closes it
     */
    ComputeStage(
            String name,
            PassCode code,
            Storage storage,
            BufferedTextures buffers,
            Texture like,
            boolean wholeStep,
            @Nullable Texture mask) {
        this.like = like;
        this.mask = mask;
        ComputeShader shader = new ComputeShader(code, buffers.planes(), like, wholeStep);
        tile = shader.tile.orElse(null);
        pass = buffers
        .new Pass(
                Shader.of(name, shader.text),
                code.sources.stream().mapToInt(storage.textures::indexOf).toArray(),
                code.targets.stream().mapToInt(storage.textures::indexOf).toArray());
        values = new PassUniforms(code, pass::set);
        if (mask != null) {
            pass.set("packedMask", mask);
        }
    }

    void set(String sampler, Texture table) {
        pass.set(sampler, table);
    }

    @Override
    public void run(StepUniforms uniforms) {
        values.send(uniforms);
        if (tile == null) {
            pass.run(like.width(), like.height());
        } else {
            runTiles(tile, uniforms.count, 1);
        }
    }

    @Override
    public int runSeveral(long step, int most) {
        return tile == null ? 0 : runTiles(tile, step, Math.min(most, Tile.MOST_STEPS));
    }

    private int runTiles(Tile tiles, long first, int steps) {
        for (int i = 0; i < steps; i++) {
            dithers[i] = RandomDraws.dither(first + i);
        }
        int marginX = tiles.marginX(steps);
        int marginY = tiles.marginY(steps);
        pass.set("dithers", dithers);
        pass.set("steps", steps);
        pass.set("margin", marginX, marginY);
        pass.run(covering(like.width(), tiles.width(), marginX), covering(like.height(), tiles.height(), marginY));
        return steps;
    }

    /** Returns the invocations of as many tiles as cover a side with the texels within their margins. */
    private static int covering(int side, int tile, int margin) {
        return ((side - 1) / (tile - 2 * margin) + 1) * tile;
    }

    @Override
    public void close() {
        pass.close();
        if (mask != null) {
            mask.close();
        }
    }
}
