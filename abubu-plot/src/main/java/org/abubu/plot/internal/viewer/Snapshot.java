package org.abubu.plot.internal.viewer;

import java.util.List;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Screen;
import org.jspecify.annotations.Nullable;

/** The picture without the controls, for a screenshot or a frame of a recording. */
final class Snapshot {
    private final Gpu gpu;
    private @Nullable Picture picture;
    private @Nullable Canvas canvas;

    Snapshot(Gpu gpu) {
        this.gpu = gpu;
    }

    /** Returns a place in the window as one picture, which lasts until the next call. */
    Picture take(Screen screen, List<Layer> layers, Box place, List<Marker> markers) {
        picture = Pane.sized(gpu, picture, place);
        screen.copy(layers, picture, place);
        if (!markers.isEmpty()) {
            Canvas pen = canvas == null ? new Canvas(gpu) : canvas;
            canvas = pen;
            double scale = screen.scale();
            pen.draw(picture, () -> {
                for (Marker marker : markers) {
                    double x = marker.x() - place.left();
                    double y = marker.y() - place.top();
                    pen.disc(x, y, Marker.DISC_RADIUS * scale, Canvas.OPAQUE | 0xffffff);
                    pen.disc(x, y, Marker.DOT_RADIUS * scale, Canvas.OPAQUE | marker.color());
                }
            });
        }
        return picture;
    }
}
