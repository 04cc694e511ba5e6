package org.abubu.plot.internal.ui;

/** Something that the user did. Places are in pixels from the window's top left corner. */
public sealed interface InputEvent {
    record Move(double x, double y) implements InputEvent {}

    /** The left or the right button. */
    record Button(double x, double y, boolean right, boolean down) implements InputEvent {}

    record Wheel(double x, double y, double notches) implements InputEvent {}

    /** A key that types nothing. */
    record Press(Key key, boolean shift) implements InputEvent {}

    record Typed(int codePoint) implements InputEvent {}

    record Paste(String text) implements InputEvent {}

    /** The keys and key combinations that the controls use. */
    enum Key {
        ENTER,
        ESCAPE,
        BACKSPACE,
        DELETE,
        LEFT,
        RIGHT,
        HOME,
        END,
        SELECT_ALL,
        COPY,
        CUT
    }
}
