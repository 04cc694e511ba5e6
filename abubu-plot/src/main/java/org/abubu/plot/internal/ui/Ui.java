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
    private final Triangles triangles = new Triangles(allocator);
    private final Widgets widgets = new Widgets(context);
    private Glyphs glyphs;
    private double scale;
    private @Nullable Canvas canvas;

    /** The context of the window must be current here, in {@link #rescale} and in {@link #close}. */
    public Ui(Input input, double scale) {
        this.scale = scale;
        glyphs = new Glyphs((int) Math.round(LINE_HEIGHT * scale));
        Nuklear.nk_init(context, allocator, glyphs.font);
        context.clip().copy((user, text, length) -> input.copy(Glyphs.decode(text, length)));
        Theme.apply(context, (float) scale);
    }

    /** Follows the window to a screen of another density. */
    public void rescale(double changed) {
        if (changed != scale) {
            scale = changed;
            Glyphs old = glyphs;
            glyphs = new Glyphs((int) Math.round(LINE_HEIGHT * scale));
            Nuklear.nk_style_set_font(context, glyphs.font);
            Theme.apply(context, (float) scale);
            old.close();
            canvas = null;
        }
    }

    /** Returns whether keys go to a text box. */
    public boolean isTyping() {
        return widgets.isTyping();
    }

    /** Returns whether a list is open, which the next click only closes. */
    public boolean isChoosing() {
        return widgets.choosing;
    }

    /** Lays out the controls, and lets them answer one event. */
    public void pass(@Nullable Event event, Box panel, BiConsumer<Widgets, Canvas> layout) {
        Nuklear.nk_clear(context);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            feed(event, stack);
            NkRect bounds = NkRect.malloc(stack).set(panel.left(), panel.top(), panel.width(), panel.height());
            try {
                if (Nuklear.nk_begin(context, "controls", bounds, Nuklear.NK_WINDOW_NO_SCROLLBAR)) {
                    if (canvas == null) {
                        canvas = new Canvas(
                                Objects.requireNonNull(Nuklear.nk_window_get_canvas(context)), glyphs, scale);
                    }
                    widgets.begin(canvas, panel, event);
                    layout.accept(widgets, canvas);
                    widgets.end();
                }
            } finally {
                Nuklear.nk_end(context);
                // Only building its list of commands makes Nuklear forget where a pass put an open list. If the next
                // pass had none, it would link to that place all the same, and could go round in a circle.
                Nuklear.nk__begin(context);
            }
        }
    }

    private void feed(@Nullable Event event, MemoryStack stack) {
        for (int key = 1; key < Nuklear.NK_KEY_MAX; key++) {
            Nuklear.nk_input_key(context, key, false);
        }
        Nuklear.nk_input_begin(context);
        if (event instanceof Event.Move move) {
            Nuklear.nk_input_motion(context, (int) move.x(), (int) move.y());
        } else if (event instanceof Event.Button button && !button.right()) {
            Nuklear.nk_input_button(context, Nuklear.NK_BUTTON_LEFT, (int) button.x(), (int) button.y(), button.down());
        } else if (event instanceof Event.Wheel wheel) {
            Nuklear.nk_input_scroll(context, NkVec2.malloc(stack).set(0, (float) wheel.notches()));
        } else if (event instanceof Event.Typed typed) {
            Nuklear.nk_input_unicode(context, typed.codePoint());
        } else if (event instanceof Event.Press press) {
            Nuklear.nk_input_key(context, Nuklear.NK_KEY_SHIFT, press.shift());
            Nuklear.nk_input_key(context, code(press.key()), true);
        }
        Nuklear.nk_input_end(context);
    }

    private static int code(Event.Key key) {
        return switch (key) {
            case ENTER -> Nuklear.NK_KEY_ENTER;
            case ESCAPE -> Nuklear.NK_KEY_NONE;
            case BACKSPACE -> Nuklear.NK_KEY_BACKSPACE;
            case DELETE -> Nuklear.NK_KEY_DEL;
            case LEFT -> Nuklear.NK_KEY_LEFT;
            case RIGHT -> Nuklear.NK_KEY_RIGHT;
            case HOME -> Nuklear.NK_KEY_TEXT_START;
            case END -> Nuklear.NK_KEY_TEXT_END;
            case SELECT_ALL -> Nuklear.NK_KEY_TEXT_SELECT_ALL;
            case COPY -> Nuklear.NK_KEY_COPY;
            case CUT -> Nuklear.NK_KEY_CUT;
        };
    }

    /** Makes the last pass the one that is drawn, and returns the places where that may change the window. */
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
