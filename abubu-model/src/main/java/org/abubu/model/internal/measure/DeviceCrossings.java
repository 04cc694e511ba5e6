package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Follows the cells of a field on the device: through given levels with crossings.frag, or through each beat's own with
 * own-levels.frag. A sheet holds back seven samples in plain copies, since a pass over the state costs several steps of a
 * simple model. With given levels it is also followed four cells a fragment.
 */
public final class DeviceCrossings implements MapTracker {
    /** Only a measurement at given levels stores a state of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE_OF_GIVEN_LEVELS = "crossings0";

    public static final String STATE_OF_OWN_LEVELS = "beat0";

    /** The samples that a checkpoint holds are a stride apart, so the name of its progress shows which default that was. */
    public static final String PROGRESS = "progress";

    public static final String PROGRESS_BY_STEPS = "steps";

    private static final int OWN_LEVELS_TEXTURES = 5;

    private final Simulation sim;
    private final Gpu gpu;
    private final Field source;
    private final Rescaling rescaling;
    private final double @Nullable [] levels;
    private final boolean four;
    private final long stride;
    private final List<PingPong> state = new ArrayList<>();
    private final @Nullable HeldSamples holder;
    private final List<Float32Texture> held;
    private final List<Float32Texture> maps;
    private final Solver sample;
    private final Solver conclude;

    /** The step of the state's sample, or -1 before the first; and the number of samples held since. */
    private final double[] progress = {-1, 0};

    /** Declares its states. With no levels, each beat is measured against its own rest and peak. */
    public DeviceCrossings(
            Observation observation,
            Field source,
            Rescaling rescaling,
            double @Nullable [] levels,
            boolean latest,
            long stride,
            String progressName) {
        sim = observation.simulation();
        gpu = observation.gpu();
        this.source = source;
        this.rescaling = rescaling;
        this.stride = stride;
        this.levels = levels;
        boolean sheet = source.grid().dimensions() == 2;
        four = sheet && levels != null;
        for (int lane = 0; lane < (levels == null ? OWN_LEVELS_TEXTURES : four ? 4 : 1); lane++) {
            state.add(PingPong.of(texture(4)));
            observation.state((levels == null ? "beat" : "crossings") + lane, state.get(lane));
        }
        holder = sheet ? new HeldSamples(gpu, source) : null;
        held = holder == null ? List.of() : holder.copies;
        for (int i = 0; i < held.size(); i++) {
            observation.state("held" + i, held.get(i));
        }
        observation.state(progressName, progress);
        maps = List.of(texture(1), texture(1));
        sample = solver(state, 0, latest);
        conclude = solver(maps, 1, latest);
        Simulations.afterSteps(observation, this::settle);
    }

    private Float32Texture texture(int channels) {
        return four ? Measurements.byFours(gpu, source.grid()) : Float32Texture.create(gpu, source.grid(), channels);
    }

    private Solver solver(List<? extends Texture> targets, int writesMaps, boolean latest) {
        Shader shader = levels == null
                ? Measurements.shader("own-levels.frag").define("SHEET", held.isEmpty() ? 0 : 1)
                : Measurements.shader("crossings.frag").define("FOUR", four ? 1 : 0);
        Solver.Builder builder = Solver.builder(gpu, rescaling.define(shader).define("MAPS", writesMaps))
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
        if (levels == null) {
            solver.setConstant("milliseconds", Measurements.milliseconds(sim)).set("fresh", 1);
        } else {
            solver.setConstant("activation", rescaling.apply(levels[0]))
                    .setConstant("recovery", rescaling.apply(levels[1]));
        }
        return solver.setConstant("latest", latest ? 1 : 0).setConstant("interval", stride * sim.timeStep());
    }

    @Override
    public void clear() {
        progress[0] = -1;
        progress[1] = 0;
    }

    @Override
    public long nextSample(long firstStep) {
        return progress[0] >= 0 ? (long) progress[0] + ((long) progress[1] + 1) * stride : firstStep;
    }

    @Override
    public void offer(long firstStep) {
        long step = sim.steps();
        boolean begun = progress[0] >= 0;
        int count = (int) progress[1];
        if (step < nextSample(firstStep)) {
            return;
        }
        if (begun && holder != null && count < held.size()) {
            holder.take(count);
            progress[1]++;
            return;
        }
        follow(sample.setConstant("start", begun ? 0 : step == 0 ? 2 : 1).setConstant("held", count));
        progress[0] = (double) step;
        progress[1] = 0;
    }

    private void settle() {
        if (holder != null) {
            holder.settle();
        }
    }

    private void follow(Solver solver) {
        settle();
        solver.set("span", progress[0] * sim.timeStep(), sim.time()).render();
    }

    @Override
    public List<Field> maps() {
        return maps.stream()
                .map(map -> four ? Core.packedField(map, source.grid()) : map.field(Channel.R))
                .toList();
    }

    @Override
    public void conclude() {
        if (levels == null) {
            conclude.set("fresh", (double) sim.steps() > progress[0] + progress[1] * (double) stride ? 1 : 0);
        }
        follow(conclude.set("start", progress[0] < 0 ? 1 : 0).set("held", progress[1]));
    }
}
