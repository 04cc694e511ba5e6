package org.abubu.model.internal.measure;

import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.SampleQueue;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.sim.Observation;

/** Searches for tips with tips.frag. */
public final class DeviceTips implements TipSearch {
    /** Only this search stores a texture of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "earlier";

    private final Field source;
    private final SampleQueue searches;
    private final Solver keep;
    private final Solver find;

    public DeviceTips(Observation observation, Field source, double level, TipBlocks results) {
        this.source = source;
        Gpu gpu = observation.gpu();
        Float32Texture earlier = Measurements.byFours(gpu, source.grid());
        observation.state(STATE, earlier);
        searches = new SampleQueue(
                gpu,
                results.across,
                results.up,
                Measurements.GATHERED,
                1,
                (note, blocks, first) -> results.add(note[0], blocks, first));
        Simulations.updatedBy(results.paths.series, searches::flush);
        Simulations.updatedBy(results.counts, searches::flush);
        keep = Measurements.keeper(gpu, source, earlier);
        Solver.Builder builder = Solver.builder(
                        gpu, Measurements.shader("tips.frag").define("BLOCK", TipBlocks.BLOCK))
                .field("now", source)
                .field("earlier", Core.packedField(earlier, source.grid()));
        find = searches.solver(builder, "tips").setConstant("level", level);
    }

    @Override
    public void keep() {
        keep.render();
    }

    @Override
    public void find(double time) {
        find.set("seam", TipBlocks.seam(source.grid(), 0), TipBlocks.seam(source.grid(), 1));
        searches.record(find, time);
    }
}
