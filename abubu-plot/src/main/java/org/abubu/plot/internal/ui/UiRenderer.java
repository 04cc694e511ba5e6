package org.abubu.plot.internal.ui;

import java.util.ArrayList;
import java.util.List;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.plot.internal.Box;
import org.lwjgl.nuklear.NkAllocator;
import org.lwjgl.nuklear.NkBuffer;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkConvertConfig;
import org.lwjgl.nuklear.NkDrawCommand;
import org.lwjgl.nuklear.NkDrawVertexLayoutElement;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.Nuklear;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Draws what Nuklear has laid out, over whatever the window holds. */
final class UiRenderer implements AutoCloseable {
    /** A vertex has two floats of position, two floats of atlas coordinates and four bytes of colour. */
    private static final int VERTEX_BYTES = 20;

    /** A run of indices with one clip, and a digest of the corners that they name. */
    private record Batch(Box clip, long first, int count, long digest) {}

    private final NkBuffer commands = NkBuffer.calloc();
    private final NkBuffer vertices = NkBuffer.calloc();
    private final NkBuffer indices = NkBuffer.calloc();
    private final int program = GL33C.glCreateProgram();
    private final int layout = GL33C.glGenVertexArrays();
    private final int vertexBuffer = GL33C.glGenBuffers();
    private final int indexBuffer = GL33C.glGenBuffers();
    private List<Batch> batches = List.of();

    UiRenderer(NkAllocator allocator) {
        Nuklear.nk_buffer_init(commands, allocator, 1 << 16);
        Nuklear.nk_buffer_init(vertices, allocator, 1 << 21);
        Nuklear.nk_buffer_init(indices, allocator, 1 << 20);
        attach(GL33C.GL_VERTEX_SHADER, "controls.vert");
        attach(GL33C.GL_FRAGMENT_SHADER, "controls.frag");
        GL33C.glLinkProgram(program);
        if (GL33C.glGetProgrami(program, GL33C.GL_LINK_STATUS) == 0) {
            throw new AbubuException("the driver refused the viewer's shaders: " + GL33C.glGetProgramInfoLog(program));
        }
        GL33C.glBindVertexArray(layout);
        GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, vertexBuffer);
        GL33C.glBindBuffer(GL33C.GL_ELEMENT_ARRAY_BUFFER, indexBuffer);
        GL33C.glVertexAttribPointer(0, 2, GL33C.GL_FLOAT, false, VERTEX_BYTES, 0);
        GL33C.glVertexAttribPointer(1, 2, GL33C.GL_FLOAT, false, VERTEX_BYTES, 8);
        GL33C.glVertexAttribPointer(2, 4, GL33C.GL_UNSIGNED_BYTE, true, VERTEX_BYTES, 16);
        for (int attribute = 0; attribute < 3; attribute++) {
            GL33C.glEnableVertexAttribArray(attribute);
        }
    }

    private void attach(int stage, String name) {
        int shader = GL33C.glCreateShader(stage);
        GL33C.glShaderSource(shader, TextFiles.resource(UiRenderer.class, "/org/abubu/shaders/internal/" + name));
        GL33C.glCompileShader(shader);
        GL33C.glAttachShader(program, shader);
        GL33C.glDeleteShader(shader);
    }

    /** Stores the last pass, and returns the boxes in which it may differ from the pass before. */
    List<Box> take(NkContext context) {
        convert(context);
        List<Batch> before = batches;
        batches = new ArrayList<>();
        long first = 0;
        for (NkDrawCommand command = Nuklear.nk__draw_begin(context, commands);
                command != null;
                command = Nuklear.nk__draw_next(command, commands, context)) {
            NkRect clip = command.clip_rect();
            if (command.elem_count() > 0) {
                Box box = new Box((int) clip.x(), (int) clip.y(), (int) clip.w(), (int) clip.h());
                batches.add(new Batch(box, first, command.elem_count(), digest(first, command.elem_count())));
            }
            first += command.elem_count();
        }
        GL33C.glBindVertexArray(layout);
        GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, vertexBuffer);
        upload(GL33C.GL_ARRAY_BUFFER, vertices);
        upload(GL33C.GL_ELEMENT_ARRAY_BUFFER, indices);
        List<Box> changed = new ArrayList<>(unmatched(batches, before));
        changed.addAll(unmatched(before, batches));
        return changed;
    }

    private static List<Box> unmatched(List<Batch> these, List<Batch> others) {
        return these.stream()
                .filter(one ->
                        others.stream().noneMatch(other -> other.digest == one.digest && other.clip.equals(one.clip)))
                .map(Batch::clip)
                .toList();
    }

    private long digest(long first, int count) {
        long corners = Nuklear.nk_buffer_memory(vertices);
        long order = Nuklear.nk_buffer_memory(indices);
        long digest = count;
        for (long i = first; i < first + count; i++) {
            long corner = corners + (long) VERTEX_BYTES * Short.toUnsignedInt(MemoryUtil.memGetShort(order + 2 * i));
            for (int offset = 0; offset < VERTEX_BYTES; offset += Integer.BYTES) {
                digest = Long.rotateLeft(digest ^ MemoryUtil.memGetInt(corner + offset), 29) * 0x9e3779b97f4a7c15L;
            }
        }
        return digest;
    }

    /** Draws the stored pass, within a part of the window. */
    void draw(GlyphAtlas glyphs, Box window, Box part) {
        glyphs.bind();
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, 0);
        GL33C.glViewport(0, 0, window.width(), window.height());
        GL33C.glUseProgram(program);
        GL33C.glUniform2f(GL33C.glGetUniformLocation(program, "pixels"), window.width(), window.height());
        GL33C.glBindVertexArray(layout);
        GL33C.glDisable(GL33C.GL_CULL_FACE);
        GL33C.glEnable(GL33C.GL_SCISSOR_TEST);
        GL33C.glEnable(GL33C.GL_BLEND);
        GL33C.glBlendEquation(GL33C.GL_FUNC_ADD);
        GL33C.glBlendFuncSeparate(GL33C.GL_SRC_ALPHA, GL33C.GL_ONE_MINUS_SRC_ALPHA, GL33C.GL_ZERO, GL33C.GL_ONE);
        for (Batch batch : batches) {
            Box seen = batch.clip.within(part);
            if (!seen.isEmpty()) {
                GL33C.glScissor(seen.left(), window.height() - seen.bottom(), seen.width(), seen.height());
                GL33C.glDrawElements(GL33C.GL_TRIANGLES, batch.count, GL33C.GL_UNSIGNED_SHORT, 2 * batch.first);
            }
        }
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
    }

    private static void upload(int role, NkBuffer buffer) {
        GL33C.nglBufferData(role, buffer.allocated(), Nuklear.nk_buffer_memory(buffer), GL33C.GL_STREAM_DRAW);
    }

    private void convert(NkContext context) {
        Nuklear.nk_buffer_clear(commands);
        Nuklear.nk_buffer_clear(vertices);
        Nuklear.nk_buffer_clear(indices);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkDrawVertexLayoutElement.Buffer parts = NkDrawVertexLayoutElement.calloc(4, stack);
            parts.get(0).set(Nuklear.NK_VERTEX_POSITION, Nuklear.NK_FORMAT_FLOAT, 0);
            parts.get(1).set(Nuklear.NK_VERTEX_TEXCOORD, Nuklear.NK_FORMAT_FLOAT, 8);
            parts.get(2).set(Nuklear.NK_VERTEX_COLOR, Nuklear.NK_FORMAT_R8G8B8A8, 16);
            parts.get(3).set(Nuklear.NK_VERTEX_ATTRIBUTE_COUNT, Nuklear.NK_FORMAT_COUNT, 0);
            NkConvertConfig config = NkConvertConfig.calloc(stack)
                    .vertex_layout(parts)
                    .vertex_size(VERTEX_BYTES)
                    .vertex_alignment(4)
                    .circle_segment_count(32)
                    .curve_segment_count(16)
                    .arc_segment_count(16)
                    .global_alpha(1)
                    .shape_AA(Nuklear.NK_ANTI_ALIASING_ON)
                    .line_AA(Nuklear.NK_ANTI_ALIASING_ON);
            config.tex_null().uv().set(-1, -1);
            Nuklear.nk_convert(context, commands, vertices, indices, config);
        }
    }

    @Override
    public void close() {
        for (NkBuffer buffer : new NkBuffer[] {commands, vertices, indices}) {
            Nuklear.nk_buffer_free(buffer);
            buffer.free();
        }
        GL33C.glDeleteBuffers(new int[] {vertexBuffer, indexBuffer});
        GL33C.glDeleteVertexArrays(layout);
        GL33C.glDeleteProgram(program);
    }
}
