package org.abubu.model.internal.stepping;

import java.util.List;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.WallNormals;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.Domain;
import org.jspecify.annotations.Nullable;

/** Keeps the slots {@link Inputs#WALL_SHARE} in step with a run's mask. */
public final class WallShares {
    private final ModelSpec spec;
    private final ModelBackend backend;
    private @Nullable WallNormals written;

    WallShares(ModelSpec spec, ModelBackend backend) {
        this.spec = spec;
        this.backend = backend;
    }

    /** Returns the slots that a run needs. A sheet with no mask may get one in mid-run, but a volume cannot. */
    public static List<String> slots(ModelSpec spec, Grid grid) {
        boolean walled = grid.dimensions() == 2 || (grid.dimensions() == 3 && isMasked(grid));
        boolean crossed = spec.system.domain().conditions().stream()
                .anyMatch(each -> each.flux() && Domain.axisOf(each.side()) < 0);
        return walled && crossed ? Inputs.WALL_SHARE.subList(0, grid.dimensions()) : List.of();
    }

    private static boolean isMasked(Grid grid) {
        return !Core.cells(grid).isWhole();
    }

    void follow(Grid grid) {
        WallNormals normals = Core.wallNormals(grid);
        if (isMasked(grid) && !normals.equals(written)) {
            for (String slot : slots(spec, grid)) {
                int axis = Inputs.WALL_SHARE.indexOf(slot);
                backend.field(slot).fill((x, y, z) -> normals.share(x, y, z, axis));
            }
            written = normals;
        }
    }
}
