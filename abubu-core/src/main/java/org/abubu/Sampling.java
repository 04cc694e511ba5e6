package org.abubu;

import org.abubu.internal.gl.Context.Wrap;

/** How a sampler uniform reads its texture. It belongs to the uniform, so two solvers may read one texture two ways. */
public enum Sampling {
    /** The nearest texel; beyond an edge, the edge's. This is the default. */
    CLAMP(Wrap.CLAMP, false),
    /** The nearest texel, wrapping round. */
    REPEAT(Wrap.REPEAT, false),
    /** The nearest texel, reflected in the edges. */
    MIRROR(Wrap.MIRROR, false),
    /** Interpolated between texels, and clamped. */
    LINEAR(Wrap.CLAMP, true),
    /** Interpolated between texels, wrapping round. */
    LINEAR_REPEAT(Wrap.REPEAT, true);

    final Wrap wrap;
    final boolean linear;

    Sampling(Wrap wrap, boolean linear) {
        this.wrap = wrap;
        this.linear = linear;
    }
}
