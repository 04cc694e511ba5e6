package org.abubu.plot.internal.viewer;

import java.util.List;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.plot.internal.Font;
import org.abubu.plot.internal.KeptPicture;
import org.abubu.plot.internal.PictureCanvas;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Screen;
import org.jspecify.annotations.Nullable;

/** The picture without the controls, for a screenshot or a frame of a recording. */
final class Snapshot {
    /** In units of the layout. */
    private static final double TITLE_BAND = 28;

    private static final double TITLE_SIZE = 16;

    private final Gpu gpu;
    private final KeptPicture kept;
    private @Nullable PictureCanvas canvas;

    Snapshot(Gpu gpu) {
        this.gpu = gpu;
        kept = new KeptPicture(gpu);
    }

    /** Returns a part of the window, under a title if there is one, as a picture that lasts until the next call. */
    Picture take(Screen screen, List<Layer> layers, Box part, List<Marker> markers, String title) {
        double scale = screen.scale();
        int band = title.isEmpty() ? 0 : (int) Math.round(TITLE_BAND * scale);
        Box place = new Box(part.left(), part.top() - band, part.width(), part.height() + band);
        Picture picture = kept.sized(place.width(), place.height());
        picture.clear(1, 1, 1, 1);
        screen.copy(layers, picture, place);
        PictureCanvas current = canvas == null ? new PictureCanvas(gpu) : canvas;
        canvas = current;
        current.draw(picture, () -> {
            int size = (int) Math.round(TITLE_SIZE * scale);
            // The title does not move as its digits change.
            current.text(title, Font.REGULAR, size, place.width() / 2.0 - 3 * size, 0.8 * band, false, Canvas.OPAQUE);
            for (Marker marker : markers) {
                double x = marker.x() - place.left();
                double y = marker.y() - place.top();
                current.disc(x, y, Marker.DISC_RADIUS * scale, Canvas.OPAQUE | 0xffffff);
                current.disc(x, y, Marker.DOT_RADIUS * scale, Canvas.OPAQUE | marker.color());
            }
        });
        return picture;
    }
}
