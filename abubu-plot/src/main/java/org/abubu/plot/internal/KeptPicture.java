package org.abubu.plot.internal;

import org.abubu.Gpu;
import org.abubu.Picture;
import org.jspecify.annotations.Nullable;

/** Keeps a picture from one frame to the next, and replaces it when another size is needed. */
public final class KeptPicture {
    private final Gpu gpu;
    private @Nullable Picture picture;

    public KeptPicture(Gpu gpu) {
        this.gpu = gpu;
    }

    /** The old picture stays open if the new picture cannot be made. */
    public Picture sized(int width, int height) {
        if (picture == null || picture.width() != width || picture.height() != height) {
            Picture old = picture;
            picture = Picture.create(gpu, width, height);
            if (old != null) {
                old.close();
            }
        }
        return picture;
    }
}
