package org.abubu.internal.gl;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.opengl.GL43C;

/** The calls of OpenGL 4.3 that ask a program about its buffers and images, and that run it. */
public final class ComputeCalls {
    /**
     * A buffer block that survived optimisation. Sizes are in words.
     *
     * @param fixed what lies before the block's array of open length, or the whole block if it has none
     * @param stride the distance between that array's elements, or 0
     */
    public record Block(String name, int binding, int fixed, int stride) {}

    private static final int BLOCK = GL43C.GL_SHADER_STORAGE_BLOCK;
    private static final int MEMBER = GL43C.GL_BUFFER_VARIABLE;

    private ComputeCalls() {}

    /** Gives each block of a program a binding of its own, whatever the shader asks for, and returns the blocks. */
    public static List<Block> bindBlocks(GlProgram program) {
        int id = program.id;
        int members = GL43C.glGetProgramInterfacei(id, MEMBER, GL43C.GL_ACTIVE_RESOURCES);
        List<Block> blocks = new ArrayList<>();
        for (int block = 0; block < GL43C.glGetProgramInterfacei(id, BLOCK, GL43C.GL_ACTIVE_RESOURCES); block++) {
            GL43C.glShaderStorageBlockBinding(id, block, block);
            int end = 0; // The driver's own size of the block is rounded up.
            int openStart = Integer.MAX_VALUE;
            int stride = 0;
            for (int member = 0; member < members; member++) {
                if (ask(id, MEMBER, member, GL43C.GL_BLOCK_INDEX) != block) {
                    continue;
                }
                int offset = ask(id, MEMBER, member, GL43C.GL_OFFSET);
                int count = ask(id, MEMBER, member, GL43C.GL_ARRAY_SIZE);
                int step = ask(id, MEMBER, member, GL43C.GL_ARRAY_STRIDE);
                int outerCount = ask(id, MEMBER, member, GL43C.GL_TOP_LEVEL_ARRAY_SIZE);
                int outerStep = ask(id, MEMBER, member, GL43C.GL_TOP_LEVEL_ARRAY_STRIDE);
                if (count == 0 || outerCount == 0) {
                    stride = count == 0 ? step : outerStep;
                    openStart = Math.min(openStart, offset);
                }
                UniformType type = UniformType.ofGl(ask(id, MEMBER, member, GL43C.GL_TYPE));
                int last = Math.max((count - 1) * step, (outerCount - 1) * outerStep);
                end = Math.max(end, offset + last + 4 * (type == null ? 1 : type.components));
            }
            int fixed = stride > 0 ? openStart : end;
            blocks.add(new Block(GL43C.glGetProgramResourceName(id, BLOCK, block), block, fixed / 4, stride / 4));
        }
        return blocks;
    }

    private static int ask(int program, int kind, int index, int property) {
        int[] answer = new int[1];
        GL43C.glGetProgramResourceiv(program, kind, index, new int[] {property}, null, answer);
        return answer[0];
    }

    /** Returns the size of a compute program's work groups along x, y and z. */
    public static int[] groupSize(GlProgram program) {
        int[] size = new int[3];
        GL43C.glGetProgramiv(program.id, GL43C.GL_COMPUTE_WORK_GROUP_SIZE, size);
        return size;
    }

    /** Lets the program in use read and write a texture through the image uniform at a location. */
    public static void bindImage(GlTexture texture, int unit, int location) {
        GL43C.glBindImageTexture(unit, texture.id, 0, false, 0, GL43C.GL_READ_WRITE, texture.format.internal);
        GL43C.glUniform1i(location, unit);
    }

    /** Runs the program in use on this many work groups. */
    public static void dispatch(Context context, int x, int y, int z) {
        context.awaitDraws(); // llvmpipe runs it on the calling thread.
        GL43C.glDispatchCompute(x, y, z);
        showWrites();
        context.drew();
    }

    /** Makes all later work see what shaders have written to buffers and images. */
    public static void showWrites() {
        GL43C.glMemoryBarrier(GL43C.GL_ALL_BARRIER_BITS);
    }
}
