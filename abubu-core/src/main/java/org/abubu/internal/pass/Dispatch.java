package org.abubu.internal.pass;

import org.abubu.internal.gl.ComputeCalls;
import org.abubu.internal.gl.ComputeLimits;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.ShaderSource;

/** The items that a compute shader works on, and the work groups that cover them. */
final class Dispatch {
    private final String shader;
    private final ComputeLimits limits;
    private final Uniform workSize;
    private final boolean wholeGroups;
    private final double[] items = {-1, 1, 1};
    private final int[] groups = new int[3];
    private int[] groupSize = {1, 1, 1};

    Dispatch(ComputeLimits limits, ShaderSource source, Uniforms uniforms) {
        this.limits = limits;
        shader = source.name();
        wholeGroups = ComputeSource.hasBarrier(source);
        workSize = uniforms.getOrAdd(ComputeSource.WORK_SIZE);
    }

    void adopt(GlProgram program) {
        groupSize = ComputeCalls.groupSize(program);
    }

    void setSize(int x, int y, int z) {
        if (Math.min(x, Math.min(y, z)) < 0) {
            throw new IllegalArgumentException(shader + ": the work size cannot be " + x + " x " + y + " x " + z);
        }
        items[0] = x;
        items[1] = y;
        items[2] = z;
    }

    /** Checks the size, and works out the groups. Must precede the upload of the uniforms. */
    void prepare() {
        if (items[0] < 0) {
            throw new IllegalStateException(
                    shader + ": call setWorkSize before rendering a compute shader that has no target");
        }
        for (int axis = 0; axis < 3; axis++) {
            groups[axis] = (int) Math.ceil(items[axis] / groupSize[axis]);
            if (groups[axis] > limits.groups().get(axis)) {
                throw misfit(
                        axis,
                        "needs over the device's " + limits.groups().get(axis)
                                + " work groups; use larger groups or a second axis");
            }
            if (wholeGroups && items[axis] % groupSize[axis] != 0) {
                throw misfit(
                        axis,
                        "is no multiple of the local size " + groupSize[axis] + ", as it must be in a shader that"
                                + " calls barrier(); round it up with setWorkSize, and let the shader skip the items beyond the end");
            }
        }
        workSize.set(items, 3, false);
    }

    private IllegalStateException misfit(int axis, String problem) {
        return new IllegalStateException(
                shader + ": the work size " + (int) items[axis] + " along " + "xyz".charAt(axis) + " " + problem);
    }

    void run(Context context) {
        ComputeCalls.dispatch(context, groups[0], groups[1], groups[2]);
    }
}
