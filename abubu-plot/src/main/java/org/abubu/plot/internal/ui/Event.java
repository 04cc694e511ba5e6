package org.abubu.plot.internal.ui;

/** Something that the user did. Places are in pixels from the window's top left corner. */
public sealed interface Event {
    record Move(double x, double y) implements Event {}

    /** The left or the right button. */
    record Button(double x, double y, boolean right, boolean down) implements Event {}

    record Wheel(double x, double y, double notches) implements Event {}

    /** A key that types nothing. */
    record Press(Key key, boolean shift) implements Event {}

    record Typed(int codePoint) implements Event {}

    record Paste(String text) implements Event {}

    /** The keys and chords that mean something here. */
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
