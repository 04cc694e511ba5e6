package org.abubu.plot.internal.ui;

import java.util.ArrayDeque;
import java.util.Deque;
import org.abubu.Window;
import org.abubu.internal.spi.Core;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.nuklear.Nuklear;

/**
 * Queues a window's events, so that none is lost however long a frame takes. The window frees the callbacks when it
 * closes.
 */
public final class InputQueue {
    private static final int LONGEST_PASTE = 2000;

    private final long handle;
    private final Deque<InputEvent> queue = new ArrayDeque<>();
    private double x = -1;
    private double y = -1;
    private int buttonsDown;
    private boolean disturbed;

    public InputQueue(Window window) {
        handle = Core.windowHandle(window);
        GLFW.glfwSetCursorPosCallback(handle, (unused, across, down) -> moved(across, down));
        GLFW.glfwSetCursorEnterCallback(handle, (unused, entered) -> {
            if (!entered && buttonsDown == 0) {
                queue.add(new InputEvent.Move(-1, -1));
            }
        });
        GLFW.glfwSetMouseButtonCallback(handle, (unused, button, action, modifiers) -> {
            if (button <= GLFW.GLFW_MOUSE_BUTTON_RIGHT) {
                boolean down = action == GLFW.GLFW_PRESS;
                buttonsDown = down ? buttonsDown | 1 << button : buttonsDown & ~(1 << button);
                queue.add(new InputEvent.Button(x, y, button == GLFW.GLFW_MOUSE_BUTTON_RIGHT, down));
            }
        });
        GLFW.glfwSetScrollCallback(handle, (unused, sideways, notches) -> {
            if (notches != 0) {
                queue.add(new InputEvent.Wheel(x, y, notches));
            }
        });
        GLFW.glfwSetCharCallback(handle, (unused, codePoint) -> queue.add(new InputEvent.Typed(codePoint)));
        GLFW.glfwSetKeyCallback(handle, (unused, key, scanCode, action, modifiers) -> {
            if (action != GLFW.GLFW_RELEASE) {
                pressed(key, scanCode, modifiers);
            }
        });
        GLFW.glfwSetWindowRefreshCallback(handle, unused -> disturbed = true);
        GLFW.glfwSetFramebufferSizeCallback(handle, (unused, width, height) -> disturbed = true);
        GLFW.glfwSetWindowContentScaleCallback(handle, (unused, across, down) -> disturbed = true);
        double[] across = new double[1];
        double[] down = new double[1];
        GLFW.glfwGetCursorPos(handle, across, down);
        moved(across[0], down[0]);
    }

    /** On macOS and Wayland the cursor is in screen units, which are not pixels. */
    private void moved(double across, double down) {
        int[] units = new int[1];
        int[] pixels = new int[1];
        GLFW.glfwGetWindowSize(handle, units, null);
        GLFW.glfwGetFramebufferSize(handle, pixels, null);
        double ratio = units[0] > 0 ? pixels[0] / (double) units[0] : 1;
        x = across * ratio;
        y = down * ratio;
        if (queue.peekLast() instanceof InputEvent.Move) {
            queue.removeLast();
        }
        queue.add(new InputEvent.Move(x, y));
    }

    private void pressed(int code, int scanCode, int modifiers) {
        // AltGr arrives as Control and Alt on Windows.
        boolean chord = (modifiers & (GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER)) != 0
                && (modifiers & GLFW.GLFW_MOD_ALT) == 0;
        boolean shift = (modifiers & GLFW.GLFW_MOD_SHIFT) != 0;
        if (chord) {
            chord(String.valueOf(GLFW.glfwGetKeyName(code, scanCode)), shift);
        } else if (code == GLFW.GLFW_KEY_ESCAPE) {
            queue.add(new InputEvent.Escape());
        } else if (editingKey(code) != Nuklear.NK_KEY_NONE) {
            queue.add(new InputEvent.Press(editingKey(code), shift));
        }
    }

    private void chord(String letter, boolean shift) {
        switch (letter) {
            case "q", "w" -> GLFW.glfwSetWindowShouldClose(handle, true);
            case "v" -> paste();
            case "a" -> queue.add(new InputEvent.Press(Nuklear.NK_KEY_TEXT_SELECT_ALL, shift));
            case "c" -> queue.add(new InputEvent.Press(Nuklear.NK_KEY_COPY, shift));
            case "x" -> queue.add(new InputEvent.Press(Nuklear.NK_KEY_CUT, shift));
            default -> {}
        }
    }

    private void paste() {
        String text = GLFW.glfwGetClipboardString(handle);
        if (text != null) {
            queue.add(new InputEvent.Paste(text.strip().replaceAll("\\p{Cntrl}+", " ")));
        }
    }

    private static int editingKey(int code) {
        return switch (code) {
            case GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER, GLFW.GLFW_KEY_TAB -> Nuklear.NK_KEY_ENTER;
            case GLFW.GLFW_KEY_BACKSPACE -> Nuklear.NK_KEY_BACKSPACE;
            case GLFW.GLFW_KEY_DELETE -> Nuklear.NK_KEY_DEL;
            case GLFW.GLFW_KEY_LEFT -> Nuklear.NK_KEY_LEFT;
            case GLFW.GLFW_KEY_RIGHT -> Nuklear.NK_KEY_RIGHT;
            case GLFW.GLFW_KEY_HOME -> Nuklear.NK_KEY_TEXT_START;
            case GLFW.GLFW_KEY_END -> Nuklear.NK_KEY_TEXT_END;
            default -> Nuklear.NK_KEY_NONE;
        };
    }

    /** Sleeps until the user does something or the time is up, and returns whether the window needs drawing. */
    public boolean await(double seconds) {
        if (queue.isEmpty() && !disturbed && seconds > 0) {
            GLFW.glfwWaitEventsTimeout(seconds);
        }
        return disturbed || !queue.isEmpty();
    }

    /** Takes the oldest event. */
    public @Nullable InputEvent next() {
        disturbed = false;
        return queue.poll();
    }

    /** Puts pasted text, up to a limit, at the head of the queue, as if it had been typed. */
    public void type(String text) {
        int[] codePoints = text.codePoints().limit(LONGEST_PASTE).toArray();
        for (int i = codePoints.length - 1; i >= 0; i--) {
            queue.addFirst(new InputEvent.Typed(codePoints[i]));
        }
    }

    public void copy(String text) {
        GLFW.glfwSetClipboardString(handle, text.replace('\0', ' '));
    }
}
