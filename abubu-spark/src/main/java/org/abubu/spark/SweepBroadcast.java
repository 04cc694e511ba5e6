package org.abubu.spark;

import java.io.IOException;
import java.io.Serializable;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.sim.Sweep;
import org.apache.spark.api.java.function.Function0;
import org.jspecify.annotations.Nullable;

/** The sweep's definition, as it is broadcast to the executors. Each builds the sweep once, and its tasks share it. */
final class SweepBroadcast implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Function0<Sweep> maker;
    private final Function0<Gpu.Builder> device;
    private transient @Nullable Sweep sweep;

    SweepBroadcast(Function0<Sweep> maker, Function0<Gpu.Builder> device) {
        this.maker = maker;
        this.device = device;
    }

    synchronized Sweep sweep() throws IOException {
        if (sweep == null) {
            sweep = call(maker);
        }
        return sweep;
    }

    Gpu.Builder device() throws IOException {
        return call(device);
    }

    private static <T> T call(Function0<T> function) throws IOException {
        try {
            return function.call();
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AbubuException("the sweep could not be built: " + e, e);
        }
    }
}
