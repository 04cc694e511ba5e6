package org.abubu.internal.gl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;

/** One 2D texture. Every transfer checks its array's length, since the driver would not. */
public final class GlTexture {
    public final int id;
    public final int width;
    public final int height;
    public final Format format;

    private final Context context;

    /** Passes that have put off reading the present values. */
    private final List<Runnable> lastCalls = new ArrayList<>(0);

    /** Set if a buffer may have newer values. */
    @Nullable
    Mirror mirror;

    private GlTexture(Context context, int width, int height, Format format) {
        this.context = context;
        this.width = width;
        this.height = height;
        this.format = format;
        id = GL33C.glGenTextures();
    }

    /** Returns a texture of zeros, or nothing if the device has no room for it. */
    public static Optional<GlTexture> allocate(Context context, int width, int height, Format format) {
        context.health.takeErrors(); // An earlier error must not be taken for this texture's.
        GlTexture texture = new GlTexture(context, width, height, format);
        texture.bindForUpload();
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_NEAREST);
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MAG_FILTER, GL33C.GL_NEAREST);
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MAX_LEVEL, 0);
        GL33C.glTexImage2D(GL33C.GL_TEXTURE_2D, 0, format.internal, width, height, 0, format.layout, format.type, 0L);
        if (GL33C.glGetError() == GL33C.GL_NO_ERROR) {
            texture.clear(0, 0, 0, 0);
            if (GL33C.glGetError() == GL33C.GL_NO_ERROR) {
                return Optional.of(texture);
            }
        }
        texture.delete();
        return Optional.empty();
    }

    public void bind(int unit, int sampler) {
        GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + unit);
        beforeRead();
        GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, id);
        GL33C.glBindSampler(unit, sampler);
    }

    public void write(int firstRow, int rows, float[] values) {
        checkLength(rows, values.length);
        beforeWrite();
        bindForUpload();
        GL33C.glTexSubImage2D(GL33C.GL_TEXTURE_2D, 0, 0, firstRow, width, rows, format.layout, format.type, values);
    }

    public void write(int firstRow, int rows, int[] values) {
        checkLength(rows, values.length);
        beforeWrite();
        bindForUpload();
        GL33C.glTexSubImage2D(GL33C.GL_TEXTURE_2D, 0, 0, firstRow, width, rows, format.layout, format.type, values);
    }

    public void read(int firstRow, int rows, float[] into) {
        checkLength(rows, into.length);
        attachForRead();
        GL33C.glReadPixels(0, firstRow, width, rows, format.layout, format.type, into);
        detach(GL33C.GL_READ_FRAMEBUFFER);
    }

    public void read(int firstRow, int rows, int[] into) {
        checkLength(rows, into.length);
        attachForRead();
        GL33C.glReadPixels(0, firstRow, width, rows, format.layout, format.type, into);
        detach(GL33C.GL_READ_FRAMEBUFFER);
    }

    public void clear(double r, double g, double b, double a) {
        beforeWrite();
        attach(GL33C.GL_DRAW_FRAMEBUFFER, context.drawFramebuffer);
        Context.plainWrites();
        if (format.unsigned()) {
            GL33C.glClearBufferuiv(
                    GL33C.GL_COLOR, 0, new int[] {(int) (long) r, (int) (long) g, (int) (long) b, (int) (long) a});
        } else {
            GL33C.glClearBufferfv(GL33C.GL_COLOR, 0, new float[] {(float) r, (float) g, (float) b, (float) a});
        }
        detach(GL33C.GL_DRAW_FRAMEBUFFER);
        context.drew();
    }

    /** The source must have the same size and format. */
    public void copyFrom(GlTexture source) {
        beforeWrite();
        attach(GL33C.GL_DRAW_FRAMEBUFFER, context.drawFramebuffer);
        source.blit(0, 0, width, height);
        detach(GL33C.GL_DRAW_FRAMEBUFFER);
    }

    /** Draws this texture as large as fits, in the middle of a black window. */
    public void present(int windowWidth, int windowHeight) {
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, 0);
        double scale = Math.min(windowWidth / (double) width, windowHeight / (double) height);
        int w = (int) Math.round(width * scale);
        int h = (int) Math.round(height * scale);
        if (w != windowWidth || h != windowHeight) {
            Context.plainWrites();
            GL33C.glClearBufferfv(GL33C.GL_COLOR, 0, new float[] {0, 0, 0, 1});
        }
        blit((windowWidth - w) / 2, (windowHeight - h) / 2, w, h);
    }

    private void blit(int x, int y, int w, int h) {
        beforeRead();
        context.awaitDraws();
        attach(GL33C.GL_READ_FRAMEBUFFER, context.readFramebuffer);
        Context.plainWrites();
        int filter = w == width && h == height ? GL33C.GL_NEAREST : GL33C.GL_LINEAR;
        GL33C.glBlitFramebuffer(0, 0, width, height, x, y, x + w, y + h, GL33C.GL_COLOR_BUFFER_BIT, filter);
        detach(GL33C.GL_READ_FRAMEBUFFER);
        context.drew();
    }

    private void beforeRead() {
        if (mirror != null) {
            mirror.updateTexture();
        }
    }

    /** Runs an action once, before the texture is next written or deleted. Returns false if that could not be seen. */
    public boolean callBeforeWrite(Runnable action) {
        return mirror == null && lastCalls.add(action);
    }

    public void cancelCall(Runnable action) {
        lastCalls.remove(action);
    }

    private void runLastCalls() {
        while (!lastCalls.isEmpty()) {
            lastCalls.remove(lastCalls.size() - 1).run();
        }
    }

    /** Must precede a pass that writes the texture. It may draw, and so change any of OpenGL's bindings. */
    public void beforeWrite() {
        runLastCalls();
        if (mirror != null) {
            mirror.updateTexture();
            mirror.textureWritten();
        }
    }

    /** Takes all texels from a buffer, from the word {@code start} on. */
    void copyFrom(GlBuffer buffer, long start) {
        context.awaitDraws();
        bindForUpload();
        GL33C.glBindBuffer(GL33C.GL_PIXEL_UNPACK_BUFFER, buffer.id);
        GL33C.glTexSubImage2D(GL33C.GL_TEXTURE_2D, 0, 0, 0, width, height, format.layout, format.type, 4 * start);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_UNPACK_BUFFER, 0);
    }

    /** Puts all texels into a buffer, from the word {@code start} on. */
    void copyTo(GlBuffer buffer, long start) {
        attachForRead();
        GL33C.glBindBuffer(GL33C.GL_PIXEL_PACK_BUFFER, buffer.id);
        GL33C.glReadPixels(0, 0, width, height, format.layout, format.type, 4 * start);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_PACK_BUFFER, 0);
        detach(GL33C.GL_READ_FRAMEBUFFER);
    }

    public void delete() {
        runLastCalls();
        GL33C.glDeleteTextures(id);
    }

    private void checkLength(int rows, int length) {
        long needed = (long) width * rows * format.words();
        if (length < needed) {
            throw new IllegalArgumentException("the array has " + length + " values where " + needed + " are needed");
        }
    }

    private void bindForUpload() {
        GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, id);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_UNPACK_BUFFER, 0);
        GL33C.glPixelStorei(GL33C.GL_UNPACK_ALIGNMENT, 4);
        GL33C.glPixelStorei(GL33C.GL_UNPACK_ROW_LENGTH, 0);
        GL33C.glPixelStorei(GL33C.GL_UNPACK_SKIP_PIXELS, 0);
        GL33C.glPixelStorei(GL33C.GL_UNPACK_SKIP_ROWS, 0);
    }

    private void attachForRead() {
        beforeRead();
        context.awaitDraws();
        attach(GL33C.GL_READ_FRAMEBUFFER, context.readFramebuffer);
        packInto(0);
    }

    /** Queues a copy of the first rows into a {@link PixelBuffer}, from a byte on. */
    void readLater(int rows, int buffer, long offset) {
        beforeRead();
        attach(GL33C.GL_READ_FRAMEBUFFER, context.readFramebuffer);
        packInto(buffer);
        GL33C.glReadPixels(0, 0, width, rows, format.layout, format.type, offset);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_PACK_BUFFER, 0);
        detach(GL33C.GL_READ_FRAMEBUFFER);
    }

    private static void packInto(int buffer) {
        GL33C.glBindBuffer(GL33C.GL_PIXEL_PACK_BUFFER, buffer);
        GL33C.glPixelStorei(GL33C.GL_PACK_ALIGNMENT, 4);
        GL33C.glPixelStorei(GL33C.GL_PACK_ROW_LENGTH, 0);
        GL33C.glPixelStorei(GL33C.GL_PACK_SKIP_PIXELS, 0);
        GL33C.glPixelStorei(GL33C.GL_PACK_SKIP_ROWS, 0);
    }

    private void attach(int role, int framebuffer) {
        GL33C.glBindFramebuffer(role, framebuffer);
        GL33C.glFramebufferTexture2D(role, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, id, 0);
    }

    /** A texture that stays attached would keep its memory after deletion. */
    private static void detach(int role) {
        GL33C.glFramebufferTexture2D(role, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, 0, 0);
    }
}
