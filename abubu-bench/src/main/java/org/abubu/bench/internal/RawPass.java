package org.abubu.bench.internal;

import static org.lwjgl.opengl.GL33C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_2D;

import org.lwjgl.opengl.GL33C;

/** Steps a pair of textures with the fewest OpenGL calls and no checks, as the baseline for a Solver. */
final class RawPass {
    private final int program = GL33C.glGetInteger(GL33C.GL_CURRENT_PROGRAM);
    private final int vertices = GL33C.glGetInteger(GL33C.GL_VERTEX_ARRAY_BINDING);
    private final int[] textures = new int[2];
    private final int[] framebuffers = new int[2];
    private final int side;

    /** Takes the program that a solver has just drawn with, so that both run the very same shader. */
    RawPass(int side, float[] start) {
        this.side = side;
        GL33C.glGenTextures(textures);
        GL33C.glGenFramebuffers(framebuffers);
        for (int i = 0; i < 2; i++) {
            GL33C.glBindTexture(GL_TEXTURE_2D, textures[i]);
            GL33C.glTexParameteri(GL_TEXTURE_2D, GL33C.GL_TEXTURE_MAX_LEVEL, 0);
            GL33C.glTexImage2D(GL_TEXTURE_2D, 0, GL33C.GL_RGBA32F, side, side, 0, GL33C.GL_RGBA, GL33C.GL_FLOAT, start);
            GL33C.glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[i]);
            GL33C.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, textures[i], 0);
        }
    }

    /** Takes an even number of steps, and waits for them. */
    void run(int steps) {
        GL33C.glUseProgram(program);
        GL33C.glBindVertexArray(vertices);
        GL33C.glViewport(0, 0, 2 * side, 2 * side);
        for (int step = 0; step < steps; step++) {
            GL33C.glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[1 - step % 2]);
            GL33C.glBindTexture(GL_TEXTURE_2D, textures[step % 2]);
            GL33C.glDrawArrays(GL33C.GL_TRIANGLES, 4, 3); // The covering triangle of that solver's vertices.
        }
        GL33C.glFinish();
    }

    float[] read() {
        float[] values = new float[4 * side * side];
        GL33C.glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
        GL33C.glReadPixels(0, 0, side, side, GL33C.GL_RGBA, GL33C.GL_FLOAT, values);
        return values;
    }
}
