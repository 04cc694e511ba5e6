package org.abubu.plot.internal.ui;

import java.util.ArrayList;
import java.util.List;
import org.abubu.plot.internal.Box;

/**
 * Paints frames. If the window keeps its pixels, only the changed parts are painted, because on a software renderer
 * painting takes processor time from the simulation.
 */
public final class Repainter {
    /** A driver may resize its buffer a frame after the window. */
    private static final int FRAMES_TO_SETTLE = 2;

    private final Screen screen;
    private final boolean keepsPixels;
    private List<Layer> shown = List.of();
    private int steadyFrames;

    public Repainter(Screen screen) {
        this.screen = screen;
        keepsPixels = screen.keepsPixels();
    }

    /**
     * Shows the layers, with the last pass of the controls over them.
     *
     * @param layers the lowest first, which covers the window
     * @param changed where the layers' pictures may differ from the last frame's
     */
    public void show(List<Layer> layers, List<Box> changed, Ui ui) {
        Box window = layers.get(0).place();
        steadyFrames = layers.equals(shown) ? Math.min(FRAMES_TO_SETTLE, steadyFrames + 1) : 0;
        shown = layers;
        List<Box> parts = new ArrayList<>(changed);
        parts.addAll(ui.finish());
        boolean inParts = keepsPixels && steadyFrames == FRAMES_TO_SETTLE;
        for (Box part : inParts ? outermost(parts, window) : List.of(window)) {
            screen.paint(layers, part);
            ui.draw(window, part);
        }
        screen.swap();
    }

    private static List<Box> outermost(List<Box> boxes, Box window) {
        List<Box> kept = new ArrayList<>();
        for (Box box : boxes) {
            Box part = box.within(window);
            if (!part.isEmpty() && kept.stream().noneMatch(other -> other.contains(part))) {
                kept.removeIf(part::contains);
                kept.add(part);
            }
        }
        return kept;
    }
}
