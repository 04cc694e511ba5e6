package org.abubu.internal.gl;

import org.lwjgl.opengl.GL33C;

/** The fixed-function state of a pass, and its draw call. Bit c of {@code channels} writes channel c. */
public record Draw(Draw.Topology topology, Draw.Mix mix, int channels) {
    /** What is drawn. Only the quad has a vertex attribute. */
    public enum Topology {
        QUAD(GL33C.GL_TRIANGLE_STRIP),
        POINTS(GL33C.GL_POINTS),
        LINES(GL33C.GL_LINES),
        TRIANGLES(GL33C.GL_TRIANGLES);

        private final int mode;

        Topology(int mode) {
            this.mode = mode;
        }
    }

    /** How a fragment is combined with what the target holds. */
    public enum Mix {
        REPLACE,
        ADD,
        ALPHA,
        MAX
    }

    /** Draws with what is bound. If the vertex shader reads a texture or a buffer, first call {@link Context#awaitDraws}. */
    public void run(Context context, int vertices) {
        prepare(context);
        GL33C.glDrawArrays(topology.mode, 0, vertices);
        context.drew();
    }

    /**
     * As {@link #run} for the default vertex shader, with one triangle that needs no clipping. Along the diagonal of a
     * square, fragments are shaded twice and tiles lose their fast path.
     */
    public void cover(Context context, int width, int height) {
        if (2 * Math.max(width, height) > context.maxViewport) {
            run(context, 4);
            return;
        }
        prepare(context);
        GL33C.glViewport(0, 0, 2 * width, 2 * height);
        GL33C.glDrawArrays(GL33C.GL_TRIANGLES, 4, 3);
        context.drew();
    }

    private void prepare(Context context) {
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
        GL33C.glDisable(GL33C.GL_CULL_FACE);
        GL33C.glColorMask((channels & 1) != 0, (channels & 2) != 0, (channels & 4) != 0, (channels & 8) != 0);
        if (mix == Mix.REPLACE) {
            GL33C.glDisable(GL33C.GL_BLEND);
        } else {
            GL33C.glEnable(GL33C.GL_BLEND);
            GL33C.glBlendEquation(mix == Mix.MAX ? GL33C.GL_MAX : GL33C.GL_FUNC_ADD);
            int kept = mix == Mix.ALPHA ? GL33C.GL_ONE_MINUS_SRC_ALPHA : GL33C.GL_ONE;
            GL33C.glBlendFuncSeparate(mix == Mix.ALPHA ? GL33C.GL_SRC_ALPHA : GL33C.GL_ONE, kept, GL33C.GL_ONE, kept);
        }
        context.bindVertices(topology == Topology.QUAD);
    }
}
