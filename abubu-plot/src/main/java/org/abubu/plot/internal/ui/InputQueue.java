package org.abubu.plot.internal.ui;

import java.util.ArrayDeque;
import java.util.Deque;
import org.abubu.Window;
import org.abubu.internal.spi.Core;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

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
        InputEvent.Key key = chord ? chord(String.valueOf(GLFW.glfwGetKeyName(code, scanCode))) : plain(code);
        if (key != null) {
            queue.add(new InputEvent.Press(key, (modifiers & GLFW.GLFW_MOD_SHIFT) != 0));
        }
    }

    private InputEvent.@Nullable Key chord(String letter) {
        switch (letter) {
            case "q", "w" -> GLFW.glfwSetWindowShouldClose(handle, true);
            case "v" -> paste();
            default -> {}
        }
        return switch (letter) {
            case "a" -> InputEvent.Key.SELECT_ALL;
            case "c" -> InputEvent.Key.COPY;
            case "x" -> InputEvent.Key.CUT;
            default -> null;
        };
    }

    private void paste() {
        String text = GLFW.glfwGetClipboardString(handle);
        if (text != null) {
            queue.add(new InputEvent.Paste(text.strip()
                    .replaceAll("\\p{Cntrl}+", " ")
                    .codePoints()
                    .limit(LONGEST_PASTE)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString()));
        }
    }

    private static InputEvent.@Nullable Key plain(int code) {
        return switch (code) {
            case GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER, GLFW.GLFW_KEY_TAB -> InputEvent.Key.ENTER;
            case GLFW.GLFW_KEY_ESCAPE -> InputEvent.Key.ESCAPE;
            case GLFW.GLFW_KEY_BACKSPACE -> InputEvent.Key.BACKSPACE;
            case GLFW.GLFW_KEY_DELETE -> InputEvent.Key.DELETE;
            case GLFW.GLFW_KEY_LEFT -> InputEvent.Key.LEFT;
            case GLFW.GLFW_KEY_RIGHT -> InputEvent.Key.RIGHT;
            case GLFW.GLFW_KEY_HOME -> InputEvent.Key.HOME;
            case GLFW.GLFW_KEY_END -> InputEvent.Key.END;
            default -> null;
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

    /** Puts text at the head of the queue, as if it had been typed. */
    public void type(String text) {
        int[] codePoints = text.codePoints().toArray();
        for (int i = codePoints.length - 1; i >= 0; i--) {
            queue.addFirst(new InputEvent.Typed(codePoints[i]));
        }
    }

    public void copy(String text) {
        GLFW.glfwSetClipboardString(handle, text.replace('\0', ' '));
    }
}
