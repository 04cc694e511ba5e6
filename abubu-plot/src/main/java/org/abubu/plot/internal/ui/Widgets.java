package org.abubu.plot.internal.ui;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.abubu.plot.internal.Box;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkInput;
import org.lwjgl.nuklear.NkPluginFilterI;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.NkStyleButton;
import org.lwjgl.nuklear.NkVec2;
import org.lwjgl.nuklear.Nuklear;

/** The controls of a panel, in immediate mode: each call draws one in the next cell of the row, and reports its use. */
public final class Widgets {
    /** Receives a slider's position, from 0 to 1, during a drag and once more at its end. */
    @FunctionalInterface
    public interface Slide {
        void to(double place, boolean released);
    }

    private static final double ROW = 24;
    private static final int MOST_BYTES = 8192;

    boolean typing;
    boolean choosing;

    private final NkContext context;
    private final NkRect rect = NkRect.create();
    private final NkVec2 size = NkVec2.create();
    private final ByteBuffer bytes = BufferUtils.createByteBuffer(MOST_BYTES);
    private final Map<String, String> drafts = new HashMap<>();
    private @Nullable UiCanvas canvas;
    private @Nullable InputEvent event;
    private @Nullable String dragged;
    private boolean moved;
    private double grip;
    private Box panel = new Box(0, 0, 0, 0);
    private Box visible = panel;
    private boolean wasChoosing;
    private String hint = "";

    Widgets(NkContext context) {
        this.context = context;
    }

    void begin(UiCanvas on, Box bounds, @Nullable InputEvent now) {
        canvas = on;
        panel = bounds;
        visible = bounds;
        event = now;
        typing = false;
        wasChoosing = choosing;
        choosing = false;
        hint = "";
        if (event instanceof InputEvent.Escape) {
            drafts.clear();
            Nuklear.nk_edit_unfocus(context);
        }
    }

    void end() {
        if (!typing) {
            drafts.clear();
            Nuklear.nk_edit_unfocus(context);
        }
        if (!Nuklear.nk_input_is_mouse_down(context.input(), Nuklear.NK_BUTTON_LEFT)) {
            dragged = null;
        }
    }

    private UiCanvas canvas() {
        return Objects.requireNonNull(canvas);
    }

    /** Returns the hint of the control under the mouse, or an empty string. */
    public String hint() {
        return hint;
    }

    /** Gives the next control a hint. */
    public void hint(String text) {
        if (!wasChoosing && isHovered()) {
            hint = text;
        }
    }

    /** Starts a row, whose cells take these shares of its width. */
    public void row(double... shares) {
        double sum = Arrays.stream(shares).sum();
        int gap = canvas().px(5);
        int room = panel.width() - canvas().px(12) + gap;
        Nuklear.nk_layout_row_template_begin(context, canvas().px(ROW));
        double start = 0;
        for (double share : shares) {
            long width = Math.round((start + share) / sum * room) - Math.round(start / sum * room);
            Nuklear.nk_layout_row_template_push_static(context, (float) (width - gap));
            start += share;
        }
        Nuklear.nk_layout_row_template_end(context);
    }

    /** Starts a row with a label in the first 3.3 tenths. The other cells take these tenths of the width. */
    public void labelledRow(String text, double... tenths) {
        row(DoubleStream.concat(DoubleStream.of(3.3), DoubleStream.of(tenths)).toArray());
        label(text, Theme.MUTED);
    }

    /** Lays out controls in the rest of the panel, with a scroll bar if they need one. */
    public void scrolling(Runnable content) {
        Nuklear.nk_layout_row_dynamic(context, 1, 1);
        Box top = peek();
        Nuklear.nk_spacer(context);
        Nuklear.nk_layout_row_dynamic(context, Math.max(1, panel.bottom() - top.top() - canvas().px(7)), 1);
        int start = top.top() + canvas().px(5);
        visible = new Box(panel.left(), start, panel.width(), panel.bottom() - start);
        if (Nuklear.nk_group_begin(context, "scrolling", 0)) {
            try {
                content.run();
            } finally {
                Nuklear.nk_group_end(context);
            }
        }
    }

    /** Nuklear's own test also counts the part of a control that is scrolled out of sight. */
    private boolean isHovered() {
        NkVec2 mouse = context.input().mouse().pos();
        return visible.contains(mouse.x(), mouse.y()) && Nuklear.nk_widget_is_hovered(context);
    }

    private Box peek() {
        Nuklear.nk_widget_bounds(context, rect);
        return new Box((int) rect.x(), (int) rect.y(), (int) rect.w(), (int) rect.h());
    }

    /** Takes the next cell, and returns whether it has just been pressed. */
    private boolean take() {
        boolean pressed = !wasChoosing
                && event instanceof InputEvent.Button button
                && button.down()
                && !button.right()
                && isHovered();
        Nuklear.nk_widget(rect, context);
        return pressed;
    }

    private boolean isVisible(Box box) {
        return box.bottom() > panel.top() && box.top() < panel.bottom();
    }

    /** Draws a text, and returns whether it was clicked with the right button. */
    public boolean label(String text, int color) {
        Box box = peek();
        boolean clicked = event instanceof InputEvent.Button button && button.down() && button.right() && isHovered();
        take();
        if (isVisible(box)) {
            canvas().text(box, text, color);
        }
        return clicked;
    }

    /** Draws a heading in a row of its own, and returns whether it was clicked. */
    public boolean heading(String text, boolean open) {
        row(1);
        Box box = peek();
        UiCanvas on = canvas();
        int color = isHovered() ? Theme.TEXT : Theme.MUTED;
        int middle = box.top() + box.height() / 2;
        int indent = on.px(14);
        on.arrow(box.left() + on.px(4), middle, open, color);
        on.text(new Box(box.left() + indent, box.top(), box.width() - indent, box.height()), text, color);
        int end = box.left() + indent + on.width(text) + on.px(8);
        on.fill(new Box(end, middle, Math.max(0, box.right() - end), 1), 0, Theme.RAISED);
        return take();
    }

    public boolean button(String text, boolean chosen) {
        NkStyleButton style = context.style().button();
        Theme.set(style.normal(), chosen ? Theme.CHOSEN : Theme.RAISED);
        Theme.set(style.hover(), chosen ? Theme.CHOSEN : Theme.HOVER);
        return Nuklear.nk_button_label(context, text);
    }

    /** Draws a switch, and returns whether it was clicked. */
    public boolean toggle(boolean on) {
        Box box = peek();
        UiCanvas to = canvas();
        int middle = box.top() + box.height() / 2;
        to.fill(new Box(box.left(), middle - to.px(8), to.px(30), to.px(16)), 7.4, on ? Theme.CHOSEN : Theme.HOVER);
        to.disc(box.left() + to.px(on ? 22 : 8), middle, to.px(6), Theme.TEXT);
        return take();
    }

    /** Nuklear's own slider ignores a click on its bar, and holds only a float. */
    public void slider(String id, double place, Slide slide) {
        Box box = peek();
        UiCanvas on = canvas();
        NkInput input = context.input();
        int knob = on.px(6);
        int left = box.left() + knob;
        int length = Math.max(1, box.width() - 2 * knob);
        double at = left + Math.max(0, Math.min(1, place)) * length;
        double mouse = input.mouse().pos().x();
        if (take()) {
            dragged = id;
            // Taking hold of the knob does not yet change the value.
            moved = Math.abs(mouse - at) > knob;
            grip = moved ? 0 : at - mouse;
        }
        if (id.equals(dragged)) {
            double wanted = Math.max(0, Math.min(1, (mouse + grip - left) / length));
            moved |= event instanceof InputEvent.Move;
            if (moved && (event instanceof InputEvent.Move || event instanceof InputEvent.Button)) {
                slide.to(wanted, !Nuklear.nk_input_is_mouse_down(input, Nuklear.NK_BUTTON_LEFT));
            }
            at = left + wanted * length;
        }
        if (isVisible(box)) {
            int middle = box.top() + box.height() / 2;
            on.fill(new Box(left, middle - on.px(2), length, on.px(4)), 0, Theme.HOVER);
            on.fill(new Box(left, middle - on.px(2), (int) at - left, on.px(4)), 0, Theme.ACCENT);
            on.disc(at, middle, knob, Theme.TEXT);
        }
    }

    /** Draws a list that drops down. */
    public void choice(String shown, List<String> options, Consumer<String> chosen) {
        Box box = peek();
        UiCanvas on = canvas();
        int pitch = on.px(20) + on.px(5);
        size.set(box.width(), Math.max(2 * pitch, panel.bottom() - box.bottom()));
        boolean open = Nuklear.nk_combo_begin_label(context, "", size);
        if (open) {
            choosing = true;
            Nuklear.nk_layout_row_dynamic(context, on.px(20), 1);
            for (String option : options) {
                if (Nuklear.nk_combo_item_label(context, option, Nuklear.NK_TEXT_LEFT)) {
                    chosen.accept(option);
                }
            }
            if (event instanceof InputEvent.Escape) {
                Nuklear.nk_combo_close(context);
            }
            Nuklear.nk_combo_end(context);
        }
        on.text(new Box(box.left() + on.px(8), box.top(), box.width() - on.px(28), box.height()), shown, Theme.TEXT);
        on.arrow(box.right() - on.px(12), box.top() + box.height() / 2, true, Theme.MUTED);
    }

    /**
     * Draws a text box. Enter or a click elsewhere applies the typed text, and Escape discards it.
     *
     * @param brief the text that is shown while the box is not being edited
     * @param whole the text that editing starts from
     * @param replace whether a click selects the whole text
     */
    public void entry(String id, String brief, String whole, boolean replace, Consumer<String> entered) {
        String draft = drafts.get(id);
        boolean clicked = event instanceof InputEvent.Button && isHovered();
        byte[] text = (draft != null ? draft : clicked ? whole : brief).getBytes(StandardCharsets.UTF_8);
        int[] length = {Math.min(text.length, MOST_BYTES - 1)};
        bytes.clear().put(0, text, 0, length[0]).put(length[0], (byte) 0).put(MOST_BYTES - 1, (byte) 0);
        int flags = Nuklear.NK_EDIT_FIELD | Nuklear.NK_EDIT_SIG_ENTER | (replace ? Nuklear.NK_EDIT_AUTO_SELECT : 0);
        int state = Nuklear.nk_edit_string(context, flags, bytes, length, MOST_BYTES - 1, (NkPluginFilterI) null);
        String now = StandardCharsets.UTF_8.decode(bytes.limit(length[0])).toString();
        boolean active = (state & Nuklear.NK_EDIT_ACTIVE) != 0;
        boolean committed = (state & Nuklear.NK_EDIT_COMMITTED) != 0;
        if (active && !committed) {
            typing = true;
            drafts.put(id, now);
        } else if (drafts.remove(id) != null && (committed || !now.equals(whole))) {
            entered.accept(now);
        }
    }
}
