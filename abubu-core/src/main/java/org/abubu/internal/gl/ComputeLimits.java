package org.abubu.internal.gl;

import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.opengl.GL43C;

/**
 * What a device with OpenGL 4.3 allows compute shaders.
 *
 * @param buffers the most buffers that one shader can use
 * @param words the most 32-bit words in one of them
 * @param groups the most work groups of one dispatch along x, y and z
 */
public record ComputeLimits(int buffers, int words, int images, List<Integer> groups) {
    /** Shaders and Java's arrays count in ints. */
    private static final long MOST_BYTES = Integer.MAX_VALUE;

    static ComputeLimits ofCurrentContext() {
        return new ComputeLimits(
                GL43C.glGetInteger(GL43C.GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS),
                (int) (Math.min(MOST_BYTES, GL43C.glGetInteger64(GL43C.GL_MAX_SHADER_STORAGE_BLOCK_SIZE)) / 4),
                Math.min(
                        GL43C.glGetInteger(GL43C.GL_MAX_COMPUTE_IMAGE_UNIFORMS),
                        GL43C.glGetInteger(GL43C.GL_MAX_IMAGE_UNITS)),
                IntStream.range(0, 3)
                        .mapToObj(axis -> GL43C.glGetIntegeri(GL43C.GL_MAX_COMPUTE_WORK_GROUP_COUNT, axis))
                        .toList());
    }
}
