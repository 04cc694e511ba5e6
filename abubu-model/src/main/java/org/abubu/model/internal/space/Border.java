package org.abubu.model.internal.space;

import java.util.List;
import org.abubu.Side;

/** The faces that look one way and have no cell beyond them: those on an edge of the box, or those on a mask's wall. */
record Border(int axis, int sign, boolean wall) {
    private static final List<Side> BOX = List.of(Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP, Side.BACK, Side.FRONT);

    Side side() {
        return wall ? Side.WALL : BOX.get(2 * axis + (sign > 0 ? 1 : 0));
    }
}
