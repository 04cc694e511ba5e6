package org.abubu.plot.internal.ui;

import org.lwjgl.nuklear.NkColor;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkStyle;
import org.lwjgl.nuklear.NkStyleItem;
import org.lwjgl.nuklear.NkStyleScrollbar;
import org.lwjgl.nuklear.NkStyleWindow;
import org.lwjgl.nuklear.Nuklear;
import org.lwjgl.system.MemoryStack;

/** The colours, as 0xRRGGBB, and the spacing of the controls. */
public final class Theme {
    public static final int PANEL = 0x20242b;
    public static final int WELL = 0x14171c;
    public static final int RAISED = 0x353b46;
    public static final int HOVER = 0x454d5b;
    public static final int TEXT = 0xe8eaee;
    public static final int MUTED = 0xa0a8b5;
    public static final int ACCENT = 0x4c9aff;
    public static final int CHANGED = 0xffc66d;
    public static final int CHOSEN = 0x2563c4;
    public static final int ALARM = 0x8c1d27;

    private Theme() {}

    static NkColor set(NkColor color, int rgb) {
        return color.set((byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb, (byte) 0xff);
    }

    static void set(NkStyleItem item, int rgb) {
        set(item.type(Nuklear.NK_STYLE_ITEM_COLOR).data().color(), rgb);
    }

    static void apply(NkContext context, float unit) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkColor.Buffer table = NkColor.calloc(Nuklear.NK_COLOR_COUNT, stack);
            table.forEach(color -> set(color, RAISED));
            set(table.get(Nuklear.NK_COLOR_TEXT), TEXT);
            set(table.get(Nuklear.NK_COLOR_WINDOW), WELL);
            set(table.get(Nuklear.NK_COLOR_BUTTON_HOVER), HOVER);
            set(table.get(Nuklear.NK_COLOR_BUTTON_ACTIVE), CHOSEN);
            set(table.get(Nuklear.NK_COLOR_EDIT), WELL);
            set(table.get(Nuklear.NK_COLOR_SCROLLBAR), PANEL);
            set(table.get(Nuklear.NK_COLOR_SCROLLBAR_CURSOR), HOVER);
            set(table.get(Nuklear.NK_COLOR_SCROLLBAR_CURSOR_HOVER), MUTED);
            set(table.get(Nuklear.NK_COLOR_SCROLLBAR_CURSOR_ACTIVE), MUTED);
            Nuklear.nk_style_from_table(context, table);
        }
        NkStyle style = context.style();
        NkStyleWindow window = style.window();
        window.fixed_background().data().color().a((byte) 0); // The screen is cleared to the panel's colour.
        window.padding().set(0, 0);
        window.group_padding().set(0, 0);
        window.combo_padding().set(2 * unit, 2 * unit);
        window.spacing().set(Math.round(5 * unit), Math.round(5 * unit));
        window.scrollbar_size().set(Math.round(6 * unit), 0);
        window.border(0).group_border(0).combo_border(1);
        style.text().padding().set(0, 0);
        style.button().border(0).rounding(4 * unit).padding().set(0, 0);
        style.edit().border(0).rounding(4 * unit).cursor_size(Math.max(1, unit)).row_padding(0);
        style.edit().padding().set(Math.round(6 * unit), Math.round(4 * unit));
        set(style.edit().selected_normal(), CHOSEN);
        set(style.edit().selected_hover(), CHOSEN);
        set(style.edit().selected_text_normal(), TEXT);
        set(style.edit().selected_text_hover(), TEXT);
        style.combo().border(0).rounding(4 * unit).content_padding().set(8 * unit, 4 * unit);
        style.combo().button_padding().set(0, 6 * unit);
        style.combo().sym_normal(Nuklear.NK_SYMBOL_NONE).sym_hover(Nuklear.NK_SYMBOL_NONE);
        style.combo().sym_active(Nuklear.NK_SYMBOL_NONE);
        set(style.combo().hover(), HOVER);
        set(style.contextual_button().hover(), CHOSEN);
        style.contextual_button().rounding(3 * unit).padding().set(4 * unit, 0);
        NkStyleScrollbar bar = style.scrollv();
        bar.rounding(3 * unit).rounding_cursor(3 * unit);
    }
}
