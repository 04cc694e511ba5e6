package org.abubu.plot.internal.ui;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.abubu.plot.internal.Box;
import org.jspecify.annotations.Nullable;
import org.lwjgl.nuklear.NkAllocator;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.NkVec2;
import org.lwjgl.nuklear.Nuklear;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/**
 * One panel of controls, and free drawing over the rest of the window. Nuklear sees only the state of the mouse and the
 * keys at each pass, so each event gets a pass of its own, and only the last is drawn.
 */
public final class Ui implements AutoCloseable {
    private static final double LINE_HEIGHT = 16;

    private final NkAllocator allocator = NkAllocator.calloc()
            .alloc((user, old, size) -> MemoryUtil.nmemAllocChecked(size))
            .mfree((user, address) -> MemoryUtil.nmemFree(address));
    private final NkContext context = NkContext.calloc();
    private final UiRenderer triangles = new UiRenderer(allocator);
    private final Widgets widgets = new Widgets(context);
    private GlyphAtlas glyphs;
    private double scale;
    private @Nullable UiCanvas canvas;

    /** The context of the window must be current here, in {@link #rescale} and in {@link #close}. */
    public Ui(InputQueue input, double scale) {
        this.scale = scale;
        glyphs = new GlyphAtlas((int) Math.round(LINE_HEIGHT * scale));
        Nuklear.nk_init(context, allocator, glyphs.font);
        context.clip().copy((user, text, length) -> input.copy(GlyphAtlas.decode(text, length)));
        Theme.apply(context, (float) scale);
    }

    /** Follows the window to a screen of another density. */
    public void rescale(double changed) {
        if (changed != scale) {
            scale = changed;
            GlyphAtlas old = glyphs;
            glyphs = new GlyphAtlas((int) Math.round(LINE_HEIGHT * scale));
            Nuklear.nk_style_set_font(context, glyphs.font);
            Theme.apply(context, (float) scale);
            old.close();
            canvas = null;
        }
    }

    /** Returns whether keys go to a text box. */
    public boolean isTyping() {
        return widgets.typing;
    }

    /** Returns whether a list is open, which the next click only closes. */
    public boolean isChoosing() {
        return widgets.choosing;
    }

    /** Lays out the controls, and lets them answer one event. */
    public void pass(@Nullable InputEvent event, Box panel, BiConsumer<Widgets, UiCanvas> layout) {
        Nuklear.nk_clear(context);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            feed(event, stack);
            NkRect bounds = NkRect.malloc(stack).set(panel.left(), panel.top(), panel.width(), panel.height());
            try {
                if (Nuklear.nk_begin(context, "controls", bounds, Nuklear.NK_WINDOW_NO_SCROLLBAR)) {
                    if (canvas == null) {
                        canvas = new UiCanvas(
                                Objects.requireNonNull(Nuklear.nk_window_get_canvas(context)), glyphs, scale);
                    }
                    widgets.begin(canvas, panel, event);
                    layout.accept(widgets, canvas);
                    widgets.end();
                }
            } finally {
                Nuklear.nk_end(context);
                // Nuklear forgets an open drop-down list only when it builds its commands. Otherwise a pass with no
                // open list would still link to the old list's commands, and could loop for ever.
                Nuklear.nk__begin(context);
            }
        }
    }

    private void feed(@Nullable InputEvent event, MemoryStack stack) {
        for (int key = 1; key < Nuklear.NK_KEY_MAX; key++) {
            Nuklear.nk_input_key(context, key, false);
        }
        Nuklear.nk_input_begin(context);
        if (event instanceof InputEvent.Move move) {
            Nuklear.nk_input_motion(context, (int) move.x(), (int) move.y());
        } else if (event instanceof InputEvent.Button button && !button.right()) {
            Nuklear.nk_input_button(context, Nuklear.NK_BUTTON_LEFT, (int) button.x(), (int) button.y(), button.down());
        } else if (event instanceof InputEvent.Wheel wheel) {
            Nuklear.nk_input_scroll(context, NkVec2.malloc(stack).set(0, (float) wheel.notches()));
        } else if (event instanceof InputEvent.Typed typed) {
            Nuklear.nk_input_unicode(context, typed.codePoint());
        } else if (event instanceof InputEvent.Press press) {
            Nuklear.nk_input_key(context, Nuklear.NK_KEY_SHIFT, press.shift());
            Nuklear.nk_input_key(context, press.key(), true);
        }
        Nuklear.nk_input_end(context);
    }

    /** Marks the last pass for drawing, and returns the boxes in which the window may change. */
    List<Box> finish() {
        return triangles.take(context);
    }

    void draw(Box window, Box part) {
        triangles.draw(glyphs, window, part);
    }

    @Override
    public void close() {
        Objects.requireNonNull(context.clip().copy()).free();
        Nuklear.nk_free(context);
        context.free();
        triangles.close();
        glyphs.close();
        Objects.requireNonNull(allocator.alloc()).free();
        Objects.requireNonNull(allocator.mfree()).free();
        allocator.free();
    }
}
