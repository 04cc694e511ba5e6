package org.abubu.plot.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.view.Colormap;
import org.jspecify.annotations.Nullable;
import org.lwjgl.nanovg.NVGColor;
import org.lwjgl.nanovg.NVGPaint;
import org.lwjgl.nanovg.NanoVG;
import org.lwjgl.nanovg.NanoVGGL3;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.system.MemoryStack;

/** Draws onto a picture with NanoVG. There is no stencil buffer, so it fills only convex shapes. It closes with its Gpu. */
public final class PictureCanvas implements Canvas {
    private static final int RAMP = 256;
    private static final int MOST_RAMPS = 32;

    private final Gpu gpu;
    private final long vg;
    private final GlyphLayout lettering;
    private final int drawBuffer;
    private final int readBuffer;
    private final NVGColor color = NVGColor.create();
    private final NVGPaint paint = NVGPaint.create();
    private final IdentityHashMap<Colormap, Integer> ramps = new IdentityHashMap<>();
    private @Nullable Picture target;

    public PictureCanvas(Gpu gpu) {
        this.gpu = gpu;
        Core.makeCurrent(gpu);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_UNPACK_BUFFER, 0);
        vg = NanoVGGL3.nvgCreate(NanoVGGL3.NVG_ANTIALIAS);
        if (vg == 0) {
            Core.checkDevice(gpu);
            throw new AbubuException("NanoVG, which draws text, cannot start on " + gpu.renderer());
        }
        lettering = new GlyphLayout(vg);
        drawBuffer = GL33C.glGenFramebuffers();
        readBuffer = GL33C.glGenFramebuffers();
        Core.onClose(gpu, () -> {
            NanoVGGL3.nvgDelete(vg);
            GL33C.glDeleteFramebuffers(new int[] {drawBuffer, readBuffer});
        });
    }

    /** Runs drawing code, and lays the result over the picture. The code may also run solvers. */
    public void draw(Picture picture, Runnable drawing) {
        Core.checkUsable(gpu, picture, "the target");
        Core.makeCurrent(gpu);
        if (ramps.size() > MOST_RAMPS) {
            ramps.values().forEach(image -> NanoVG.nvgDeleteImage(vg, image));
            ramps.clear();
        }
        target = picture;
        NanoVG.nvgBeginFrame(vg, picture.width(), picture.height(), 1);
        try {
            drawing.run();
            flush();
        } finally {
            NanoVG.nvgCancelFrame(vg);
            target = null;
        }
    }

    /** NanoVG queues its shapes until the end of a frame. */
    private void flush() {
        Picture picture = bindTarget();
        GL33C.glViewport(0, 0, picture.width(), picture.height());
        GL33C.glBindSampler(0, 0);
        GL33C.glBlendEquation(GL33C.GL_FUNC_ADD);
        NanoVG.nvgEndFrame(vg);
        Core.drew(gpu);
        attach(GL33C.GL_DRAW_FRAMEBUFFER, drawBuffer, 0);
        NanoVG.nvgBeginFrame(vg, picture.width(), picture.height(), 1);
    }

    private Picture bindTarget() {
        Picture picture = Objects.requireNonNull(target);
        attach(GL33C.GL_DRAW_FRAMEBUFFER, drawBuffer, Core.textureId(picture));
        return picture;
    }

    /** Binds a framebuffer for reading or drawing, with a texture or else 0. */
    public static void attach(int role, int framebuffer, int texture) {
        GL33C.glBindFramebuffer(role, framebuffer);
        GL33C.glFramebufferTexture2D(role, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, texture, 0);
    }

    /** The copy is made at once, so all shapes and text cover it. */
    @Override
    public void copy(Picture source, Box to, Box clip) {
        Core.checkUsable(gpu, source, "a panel");
        int height = bindTarget().height();
        GL33C.glColorMask(true, true, true, true);
        GL33C.glEnable(GL33C.GL_SCISSOR_TEST);
        GL33C.glScissor(clip.left(), height - clip.bottom(), clip.width(), clip.height());
        blit(readBuffer, source, to.left(), height - to.bottom(), to);
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
        attach(GL33C.GL_DRAW_FRAMEBUFFER, drawBuffer, 0);
    }

    /** Stretches a picture to the size of a box, in the bound framebuffer. (x, y) counts from the bottom left. */
    public static void blit(int readBuffer, Picture source, int x, int y, Box size) {
        attach(GL33C.GL_READ_FRAMEBUFFER, readBuffer, Core.textureId(source));
        Core.awaitDraws(source.gpu());
        GL33C.glBlitFramebuffer(
                0,
                0,
                source.width(),
                source.height(),
                x,
                y,
                x + size.width(),
                y + size.height(),
                GL33C.GL_COLOR_BUFFER_BIT,
                GL33C.GL_NEAREST);
        Core.drew(source.gpu());
        attach(GL33C.GL_READ_FRAMEBUFFER, readBuffer, 0);
    }

    @Override
    public void overlay(Picture source, Box to) {
        Core.checkUsable(gpu, source, "a panel");
        int texture = Core.textureId(source);
        GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, texture);
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_LINEAR);
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_WRAP_S, GL33C.GL_CLAMP_TO_EDGE);
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_WRAP_T, GL33C.GL_CLAMP_TO_EDGE);
        int flags = NanoVGGL3.NVG_IMAGE_NODELETE | NanoVG.NVG_IMAGE_FLIPY | NanoVG.NVG_IMAGE_PREMULTIPLIED;
        int image = NanoVGGL3.nvglCreateImageFromHandle(vg, texture, source.width(), source.height(), flags);
        image(image, to);
        flush();
        NanoVG.nvgDeleteImage(vg, image);
    }

    @Override
    public void ramp(Colormap colormap, Box box) {
        image(ramps.computeIfAbsent(colormap, this::upload), box);
    }

    private int upload(Colormap colormap) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer texels = stack.malloc(4 * RAMP).order(ByteOrder.BIG_ENDIAN);
            for (int row = 0; row < RAMP; row++) {
                texels.putInt(colormap.color(1 - (row + 0.5) / RAMP) << 8 | 0xff);
            }
            return NanoVG.nvgCreateImageRGBA(vg, 1, RAMP, NanoVG.NVG_IMAGE_NEAREST, texels.flip());
        }
    }

    private void image(int image, Box box) {
        NanoVG.nvgImagePattern(vg, box.left(), box.top(), box.width(), box.height(), 0, image, 1, paint);
        NanoVG.nvgFillPaint(vg, paint);
        sharpRectangle(box.left(), box.top(), box.width(), box.height());
    }

    @Override
    public void rectangle(int left, int top, int width, int height, int argb) {
        NanoVG.nvgFillColor(vg, color(argb));
        sharpRectangle(left, top, width, height);
    }

    private void sharpRectangle(int left, int top, int width, int height) {
        NanoVG.nvgShapeAntiAlias(vg, false);
        NanoVG.nvgBeginPath(vg);
        NanoVG.nvgRect(vg, left, top, width, height);
        NanoVG.nvgFill(vg);
        NanoVG.nvgShapeAntiAlias(vg, true);
    }

    @Override
    public void clipped(Box box, Runnable drawing) {
        NanoVG.nvgScissor(vg, box.left(), box.top(), box.width(), box.height());
        drawing.run();
        NanoVG.nvgResetScissor(vg);
    }

    @Override
    public void beginPath() {
        NanoVG.nvgBeginPath(vg);
    }

    @Override
    public void moveTo(double x, double y) {
        NanoVG.nvgMoveTo(vg, (float) x, (float) y);
    }

    @Override
    public void lineTo(double x, double y) {
        NanoVG.nvgLineTo(vg, (float) x, (float) y);
    }

    @Override
    public void stroke(double width, int argb) {
        NanoVG.nvgLineCap(vg, NanoVG.NVG_ROUND);
        NanoVG.nvgLineJoin(vg, NanoVG.NVG_ROUND);
        NanoVG.nvgStrokeWidth(vg, (float) width);
        NanoVG.nvgStrokeColor(vg, color(argb));
        NanoVG.nvgStroke(vg);
    }

    @Override
    public void fill(int argb) {
        NanoVG.nvgFillColor(vg, color(argb));
        NanoVG.nvgFill(vg);
    }

    /** Each piece is two triangles with sharp edges, so that no seam shows between them. */
    @Override
    public void fillBetween(double[][] one, double[][] other, int argb) {
        NanoVG.nvgShapeAntiAlias(vg, false);
        for (int i = 1; i < one[0].length; i++) {
            for (int half = 0; half < 2; half++) {
                beginPath();
                moveTo(one[0][i - 1], one[1][i - 1]);
                lineTo(half == 0 ? one[0][i] : other[0][i - 1], half == 0 ? one[1][i] : other[1][i - 1]);
                lineTo(other[0][i], other[1][i]);
                fill(argb);
            }
        }
        NanoVG.nvgShapeAntiAlias(vg, true);
    }

    @Override
    public void disc(double x, double y, double radius, int argb) {
        beginPath();
        NanoVG.nvgCircle(vg, (float) x, (float) y, (float) radius);
        fill(argb);
    }

    @Override
    public double textWidth(String text, Font font, int size) {
        return lettering.width(text, font, size);
    }

    @Override
    public void text(String text, Font font, int size, double x, double y, boolean upwards, int argb) {
        if (text.isEmpty()) {
            return;
        }
        NanoVG.nvgFillColor(vg, color(argb));
        // Whole pixels and an exact turn keep each texel of a glyph on one pixel.
        float sin = upwards ? 1 : 0;
        NanoVG.nvgTransform(vg, 1 - sin, -sin, sin, 1 - sin, (float) Math.rint(x), (float) Math.rint(y));
        lettering.draw(text, font, size);
        NanoVG.nvgResetTransform(vg);
    }

    private NVGColor color(int argb) {
        return color.r((argb >> 16 & 0xff) / 255f)
                .g((argb >> 8 & 0xff) / 255f)
                .b((argb & 0xff) / 255f)
                .a((argb >>> 24) / 255f);
    }
}
