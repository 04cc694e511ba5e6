package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.sim.Observation;

/** Follows the biomarkers of a field on the device. A sample takes two draws, since one cannot write all of the state. */
public final class DeviceBiomarkers implements BiomarkerTracker {
    /** Only this tracker stores a state of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "phases0";

    private static final int TEXTURES = 7;

    /** The textures of beat-phases.frag that are not its ladder. */
    private static final int SHARED_TEXTURES = 3;

    private final Observation observation;
    private final BeatRules rules;
    private final List<Solver> passes;
    private final Float32Texture map;
    private final Solver mapper;

    /** @param fields the measured field, and then the calcium if there is one */
    public DeviceBiomarkers(Observation observation, List<Field> fields, BeatRules rules, boolean latest) {
        this.observation = observation;
        this.rules = rules;
        Grid grid = fields.get(0).grid();
        List<PingPong> phases = state("phases", grid);
        List<PingPong> shapes = state("shapes", grid);
        map = Float32Texture.create(observation.gpu(), grid, 1);
        Shader shape = Measurements.shader("beat-shape.frag").define("CALCIUM", fields.size() - 1);
        Solver.Builder second = builder(shape.define("MAP", 0));
        if (fields.size() > 1) {
            second.field("calcium", fields.get(1));
        }
        Solver.Builder first = builder(rules.rescaling.define(Measurements.shader("beat-phases.frag")))
                .field("source", fields.get(0));
        passes = List.of(solver(first, phases, phases), solver(second, shapes, shapes));
        mapper = solver(builder(shape.define("MAP", 1)), shapes, List.of(map)).setConstant("overdue", rules.overdue);
        for (Solver reader : List.of(passes.get(1), mapper)) {
            reader.setConstant("latest", latest ? 1 : 0);
            for (int i = 0; i < SHARED_TEXTURES; i++) {
                reader.set("phases" + i, phases.get(i));
            }
        }
    }

    private List<PingPong> state(String name, Grid grid) {
        List<PingPong> textures = new ArrayList<>();
        for (int i = 0; i < TEXTURES; i++) {
            textures.add(PingPong.of(Float32Texture.create(observation.gpu(), grid, 4)));
            observation.state(name + i, textures.get(i));
        }
        return textures;
    }

    private Solver.Builder builder(Shader shader) {
        return Solver.builder(observation.gpu(), shader.define("OWN_LEVELS", rules.levels == null ? 1 : 0));
    }

    private Solver solver(Solver.Builder builder, List<PingPong> state, List<? extends Texture> targets) {
        for (int i = 0; i < targets.size(); i++) {
            builder.target("next" + i, targets.get(i));
        }
        Solver solver = builder.build();
        for (int i = 0; i < state.size(); i++) {
            solver.set("state" + i, state.get(i));
        }
        return solver.set("levels", rules.levels == null ? new double[2] : rules.levels)
                .setConstant("milliseconds", rules.milliseconds);
    }

    @Override
    public void start(double time) {
        sample(time == 0 ? 2 : 1, time, 0);
    }

    @Override
    public void follow(double earlier, double elapsed) {
        sample(0, earlier, elapsed);
    }

    private void sample(int start, double earlier, double elapsed) {
        for (Solver pass : passes) {
            pass.set("start", start).set("span", earlier, elapsed).render();
        }
    }

    @Override
    public IntToDoubleFunction map(int biomarker, double time) {
        mapper.set("which", biomarker).set("span", time, 0).render();
        float[] values = map.field(Channel.R).read();
        return index -> values[index];
    }
}
