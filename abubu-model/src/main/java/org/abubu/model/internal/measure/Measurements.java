package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.backend.DenseOutput;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Shaders, argument checks and defaults that several measurements use. */
public final class Measurements {
    /** The host reads a field in pieces of this many cells, which stay in the processor's nearest cache. */
    static final int PIECE = 1024;

    /** The most samples of tips or an ECG that gather on the device. Twice as many may be lost if it fails. */
    static final int GATHERED = 64;

    private static final int FEWEST_SAMPLES = 3;

    private Measurements() {}

    public static Shader shader(String name) {
        return Shader.resource(Measurements.class, "/org/abubu/shaders/measure/" + name);
    }

    /** Makes a texture with a texel for every four cells of a sheet, as {@link Core#packedField} reads it. */
    public static Float32Texture byFours(Gpu gpu, Grid sheet) {
        return Float32Texture.create(gpu, (sheet.width() + 3) / 4, sheet.height());
    }

    /** Returns a solver that copies a sheet's field into a texture of {@link #byFours}. */
    public static Solver keeper(Gpu gpu, Field source, Float32Texture copy) {
        return Solver.builder(gpu, shader("keep.frag"))
                .field("source", source)
                .target("kept", copy)
                .build();
    }

    /** Returns a field's present values. The host measures a device's field only when it resumes a host's checkpoint. */
    static CellValues values(Field field) {
        return field.isOnHost() ? Core.hostValues(field) : CellValues.of(field.readDoubles());
    }

    /**
     * Has the solver sample a field, and a second one if there is one, for as long as the observation lasts. Returns false
     * if the solver knows them only at the simulation's steps.
     */
    public static boolean listen(
            Observation observation, List<Field> fields, int index, int sign, DenseOutput.Listener listener) {
        List<DenseOutput> dense = new ArrayList<>();
        for (Field field : fields) {
            if (!field.isOnHost() || !field.isWritable() || !(Core.hostValues(field) instanceof DenseOutput output)) {
                return false;
            }
            dense.add(output);
        }
        Core.onClose(
                observation.gpu(), dense.get(0).listen(index, dense.size() > 1 ? dense.get(1) : null, sign, listener));
        return true;
    }

    public static double[] checkedLevels(double activation, double recovery) {
        if (!Double.isFinite(activation + recovery)) {
            throw new IllegalArgumentException("levels must be finite, not " + activation + " and " + recovery);
        }
        return new double[] {activation, recovery};
    }

    /** Returns the levels that the user gave, else the scenario's. */
    public static double[] levels(Simulation sim, String field, double @Nullable [] given) {
        if (given != null) {
            return given;
        }
        if (Simulations.convention(sim, field) == VoltageConvention.UNKNOWN
                && sim.levels(field).isEmpty()) {
            throw new IllegalArgumentException("'" + field + "' stays near 0 mV, and a displacement of 30 mV either way"
                    + " brings no beat, so nothing says whether it is at rest or excited there; give the measurement its"
                    + " levels (--levels in the command)");
        }
        return sim.levels(field)
                .orElseThrow(() -> new IllegalArgumentException("nothing says at which value '" + field
                        + "' counts as activated; give the measurement its levels (--levels in the command)"));
    }

    /** Returns whether each beat is measured against its own rest and peak, as in a potential that was given no levels. */
    public static boolean usesOwnLevels(Simulation sim, String field, double @Nullable [] given) {
        return given == null && Simulations.beatsSetTheirLevels(sim, field);
    }

    /** Returns the ms in a unit of time. A potential whose time has no known unit is taken to run in ms. */
    public static double milliseconds(Simulation sim) {
        return sim.timeUnit().equals("s") ? 1000 : 1;
    }

    /** Refuses a first beat that falls between the samples of a step which the user did not choose. */
    public static void checkResolved(Simulation sim, double duration) {
        if (duration < FEWEST_SAMPLES * sim.timeStep() && Simulations.hasFittedStep(sim)) {
            throw new AbubuException("a beat is too short to be measured at dt = "
                    + Numbers.text(Numbers.tidy(sim.timeStep())) + "; look more often, as with --method adaptive --dt "
                    + Numbers.text(Numbers.tidy(sim.timeStep() / 1000)));
        }
    }

    public static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be a positive number, not " + Numbers.text(value));
        }
        return value;
    }

    public static double notNegative(String what, double value) {
        return value == 0 ? 0 : positive(what, value);
    }

    /** Returns the first multiple of a stride beyond a step. */
    public static long nextMultiple(long step, long stride) {
        return step - step % stride + stride;
    }

    /** Returns an interval in whole steps. An interval of 0 means {@code usualMs} ms, or 10 × that many steps in other units. */
    public static long steps(Simulation sim, double interval, int usualMs) {
        if (interval == 0 && !sim.timeUnit().equals("ms")) {
            return 10L * usualMs;
        }
        return Math.max(1, Math.round((interval == 0 ? usualMs : interval) / sim.timeStep()));
    }
}
