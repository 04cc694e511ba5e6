package org.abubu.internal.pass;

import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.spi.support.StepClock;
import org.jspecify.annotations.Nullable;

/** Keeps a pass's key for random.glsl, and the time that its boundaries read, in step with its simulation. */
public final class StepInputs {
    private static final String KEY = "abubu_key";

    private final String shader;
    private final @Nullable Uniform key;
    private final @Nullable Uniform time;
    private final double[] scratch = new double[2];
    private final @Nullable StepClock run;
    private StepClock clock;
    private long firstPart;
    private long part;
    private long ticks = -1;

    /** @param run the simulation's clock, if the pass belongs to one */
    StepInputs(ShaderSource source, Uniforms uniforms, @Nullable StepClock run, boolean readsTime) {
        this.run = run;
        shader = source.name();
        key = source.mentions(KEY) ? uniforms.getOrAdd(KEY) : null;
        time = readsTime ? uniforms.getOrAdd("t") : null;
        clock = run != null ? run : new StepClock(0, 0);
        firstPart = key != null || readsTime ? clock.reserveParts() : 0;
        part = firstPart;
    }

    /** Starts the numbers of a seed and a step, in place of the simulation's. */
    public void seed(long seed, long step) {
        if (key == null) {
            throw new IllegalStateException(shader + ": a seed needs #include <abubu/random.glsl>");
        }
        clock = new StepClock(seed, step);
        firstPart = 0;
        part = 0;
    }

    /** Takes up a step that has begun since the last call. A time that the step's own code sets afterwards stays. */
    void follow() {
        if (run == null || ticks == run.ticks()) {
            return;
        }
        ticks = run.ticks();
        part = clock == run ? firstPart : part;
        if (time != null) {
            scratch[0] = run.time();
            time.set(scratch, 1, false);
        }
    }

    void beforeDraw() {
        follow();
        if (time != null && !time.isSet()) {
            throw new IllegalStateException(shader + ": its boundaries read the time, which only a simulation sets by"
                    + " itself; call set(\"t\", time) before each pass");
        }
        if (key != null) {
            long bits = clock.key(part++);
            scratch[0] = (double) (bits & 0xffffffffL);
            scratch[1] = (double) (bits >>> 32);
            key.set(scratch, 2, false);
        }
    }
}
