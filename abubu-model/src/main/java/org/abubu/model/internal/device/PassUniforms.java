package org.abubu.model.internal.device;

import java.util.function.BiConsumer;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.shader.PassCode;

/** Gives a pass the values that change from step to step: the dither, the key of its noise, and its functions of time. */
final class PassUniforms {
    private final PassCode pass;
    private final BiConsumer<String, double[]> shader;
    private final Tape clock;
    private final double[] one = new double[1];
    private final double[] two = new double[2];

    /** @param shader sets a uniform */
    PassUniforms(PassCode pass, BiConsumer<String, double[]> shader) {
        this.pass = pass;
        this.shader = shader;
        clock = new Tape(pass.clock, 1);
    }

    void send(StepUniforms uniforms) {
        send("dither", RandomDraws.dither(uniforms.count), 1);
        if (pass.random) {
            long key = uniforms.noiseKey;
            send("noiseKey", (double) (key & 0xffffffffL), (double) (key >>> 32));
        }
        for (int k = 0; k < clock.inputs().size(); k++) {
            clock.fill(k, uniforms.value(clock.inputs().get(k).name()));
        }
        clock.run();
        for (int k = 0; k < pass.clock.size(); k++) {
            one[0] = clock.get(k, 0);
            shader.accept(pass.clockNames.get(k), one);
        }
    }

    private void send(String name, double x, double y) {
        two[0] = x;
        two[1] = y;
        shader.accept(name, two);
    }
}
