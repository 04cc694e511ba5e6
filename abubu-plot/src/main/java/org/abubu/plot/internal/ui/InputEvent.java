package org.abubu.plot.internal.ui;

/** Something that the user did. Places are in pixels from the window's top left corner. */
public sealed interface InputEvent {
    record Move(double x, double y) implements InputEvent {}

    /** The left or the right button. */
    record Button(double x, double y, boolean right, boolean down) implements InputEvent {}

    record Wheel(double x, double y, double notches) implements InputEvent {}

    /** A key or a combination that edits text, as one of Nuklear's {@code NK_KEY} codes. */
    record Press(int key, boolean shift) implements InputEvent {}

    record Escape() implements InputEvent {}

    record Typed(int codePoint) implements InputEvent {}

    record Paste(String text) implements InputEvent {}
}
