package org.abubu.plot.internal.figure;

import java.util.List;
import java.util.Map;
import org.abubu.plot.internal.Box;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/**
 * The data of one panel at one moment, with their axes. The title, legend and colour bars are the {@link
 * PanelLayout}'s.
 */
interface ChartContent {
    /** Returns the data area's width over its height, or NaN if any shape will do. */
    double aspect();

    /** Returns the part of the available room that the data area takes. */
    default Box area(Box room, int leastSide) {
        double aspect = aspect();
        if (Double.isNaN(aspect)) {
            return room;
        }
        int width = (int) Math.round(Math.max(leastSide, room.height() * aspect));
        int height = (int) Math.round(Math.max(leastSide, room.width() / aspect));
        return room.centred(Math.min(room.width(), width), Math.min(room.height(), height));
    }

    /** Returns the size that the data area would choose within some room, if the picture could be cut to fit. */
    default Box wanted(Box room, int leastSide) {
        return Double.isNaN(aspect())
                ? room.centred(room.width(), Math.min(room.height(), room.width() * 5 / 8))
                : area(room, leastSide);
    }

    /** Returns the margins that the axes need round a data area. Their captions must stay within {@code bounds}. */
    default Margins needs(Box area, Box bounds) {
        return Margins.NONE;
    }

    default List<Map.Entry<Colormap, Scale>> colorBars() {
        return List.of();
    }

    default List<CurveStyle> legend() {
        return List.of();
    }

    /** Returns whether curves lie over a picture. */
    default boolean hasPicture() {
        return false;
    }

    /** Returns whether labels reach to the right at the height of the colour bars. */
    default boolean keepsBarsAway() {
        return false;
    }

    /** Draws the data, and returns the box that a pointer's position is measured against. */
    Box draw(Box area);

    default void drawAxes(Box area, Box bounds) {}
}
