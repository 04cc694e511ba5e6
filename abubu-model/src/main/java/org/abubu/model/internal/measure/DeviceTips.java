package org.abubu.model.internal.measure;

import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.sim.Observation;

/** Searches for tips with tips.frag. */
public final class DeviceTips implements TipSearch {
    /** Only this search stores a texture of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "earlier";

    private final TipBlocks results;
    private final Float32Texture blocks;
    private final Solver keep;
    private final Solver find;

    public DeviceTips(Observation observation, Field source, double level, TipBlocks results) {
        this.results = results;
        Gpu gpu = observation.gpu();
        Float32Texture earlier = Measurements.byFours(gpu, source.grid());
        observation.state(STATE, earlier);
        blocks = Float32Texture.create(gpu, results.across, results.up);
        keep = Measurements.keeper(gpu, source, earlier);
        find = Solver.builder(gpu, Measurements.shader("tips.frag").define("BLOCK", TipBlocks.BLOCK))
                .field("now", source)
                .field("earlier", Core.packedField(earlier, source.grid()))
                .target("tips", blocks)
                .build()
                .setConstant("level", level);
    }

    @Override
    public void keep() {
        keep.render();
    }

    @Override
    public void find(double time) {
        find.render();
        results.add(time, blocks.read(), 0);
    }
}
