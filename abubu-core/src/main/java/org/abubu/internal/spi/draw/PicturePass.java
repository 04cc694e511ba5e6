package org.abubu.internal.spi.draw;

import java.util.function.Supplier;
import org.abubu.Picture;
import org.abubu.Solver;
import org.jspecify.annotations.Nullable;

/** Keeps a solver whose output {@code colour} goes to a picture, and builds a new solver when the picture changes. */
public final class PicturePass {
    private final Supplier<Solver.Builder> builder;
    private @Nullable Solver solver;
    private @Nullable Picture target;

    public PicturePass(Supplier<Solver.Builder> builder) {
        this.builder = builder;
    }

    public Solver into(Picture picture) {
        if (solver == null || picture != target) {
            Solver previous = solver;
            solver = builder.get().target("colour", picture).build();
            target = picture;
            if (previous != null) {
                previous.close(); // Closed last, so that the new solver shares its compiled program.
            }
        }
        return solver;
    }
}
