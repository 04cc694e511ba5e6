package org.abubu.model;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.internal.spi.Core;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;

/**
 * The host's half of crossings.frag, for one simulation. A sheet is followed four cells a fragment, and holds back seven
 * samples in plain copies, since a pass over the state costs several steps of a simple model.
 */
final class Crossings {
    private static final int HELD = 7;

    private final Simulation sim;
    private final Gpu gpu;
    private final Field source;
    private final boolean four;
    private final long stride;
    private final List<PingPong> state = new ArrayList<>();
    private final List<Float32Texture> held = new ArrayList<>();
    private final List<Solver> holders = new ArrayList<>();
    private final List<Float32Texture> maps;
    private final Solver sample;
    private final Solver conclude;

    /** The step of the state's sample, or -1 before the first; and the number of samples held since. */
    private final double[] progress = {-1, 0};

    Crossings(Observation observation, Field source, double[] levels, boolean latest, long stride) {
        sim = observation.simulation();
        gpu = observation.gpu();
        this.source = source;
        this.stride = stride;
        four = source.grid().dimensions() == 2;
        for (int lane = 0; lane < (four ? 4 : 1); lane++) {
            state.add(PingPong.of(texture(4)));
            observation.state("crossings" + lane, state.get(lane));
        }
        for (int i = 0; four && i < HELD; i++) {
            held.add(texture(4));
            holders.add(Measuring.keeper(gpu, source, held.get(i)));
            observation.state("held" + i, held.get(i));
        }
        observation.state("progress", progress);
        maps = List.of(texture(1), texture(1));
        sample = solver(state, 0, levels, latest);
        conclude = solver(maps, 1, levels, latest);
    }

    private Float32Texture texture(int channels) {
        return four ? Measuring.byFours(gpu, source.grid()) : Float32Texture.create(gpu, source.grid(), channels);
    }

    private Solver solver(List<? extends Texture> targets, int writesMaps, double[] levels, boolean latest) {
        Solver.Builder builder = Solver.builder(
                        gpu,
                        Measuring.shader("crossings.frag")
                                .define("FOUR", four ? 1 : 0)
                                .define("MAPS", writesMaps))
                .field("source", source);
        for (int i = 0; i < targets.size(); i++) {
            builder.target("next" + i, targets.get(i));
        }
        Solver solver = builder.build();
        for (int i = 0; i < state.size(); i++) {
            solver.set("state" + i, state.get(i));
        }
        for (int i = 0; i < held.size(); i++) {
            solver.set("held" + i, held.get(i));
        }
        return solver.setConstant("activation", levels[0])
                .setConstant("recovery", levels[1])
                .setConstant("latest", latest ? 1 : 0)
                .setConstant("interval", stride * sim.timeStep());
    }

    void clear() {
        progress[0] = -1;
        progress[1] = 0;
    }

    /** Takes a sample if one is due. */
    void offer(long firstStep) {
        long step = sim.steps();
        boolean begun = progress[0] >= 0;
        int count = (int) progress[1];
        if (step < (begun ? (long) progress[0] + (count + 1) * stride : firstStep)) {
            return;
        }
        if (begun && count < held.size()) {
            holders.get(count).render();
            progress[1]++;
            return;
        }
        follow(sample.setConstant("start", begun ? 0 : step == 0 ? 2 : 1).setConstant("held", count));
        progress[0] = (double) step;
        progress[1] = 0;
    }

    private void follow(Solver solver) {
        solver.set("span", progress[0] * sim.timeStep(), sim.time()).render();
    }

    Field activation() {
        return map(0);
    }

    Field duration() {
        return map(1);
    }

    /** The present values count as one more sample, so that a crossing in the last few steps is not missed. */
    private Field map(int index) {
        Grid grid = source.grid();
        Field stored =
                four ? Core.packedField(maps.get(index), grid) : maps.get(index).field(Channel.R);
        return stored.computedBy(() ->
                follow(conclude.set("start", progress[0] < 0 ? 1 : 0).set("held", progress[1])));
    }
}
