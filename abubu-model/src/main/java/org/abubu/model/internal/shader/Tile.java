package org.abubu.model.internal.shader;

import java.util.List;
import java.util.Optional;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.shader.Storage.TextureSpec;

/**
 * The texels that one work group of tiles.glsl steps together.
 *
 * @param shared the targets that are read at the neighbours, and so lie in shared memory
 * @param packedRows whether each texel holds four whole cells, so that one texel along x is margin enough
 */
public record Tile(int width, int height, List<TextureSpec> shared, boolean packedRows) {
    /** More steps would need a margin whose arithmetic costs more than the traffic that they save. */
    public static final int MOST_STEPS = 4;

    /** OpenGL 4.3 promises 1,024 invocations and 32 kB, which is eight floats for each. */
    private static final int SIDE = 32;

    private static final int MOST_SHARED_FLOATS = 8;
    private static final int ROW = 256;

    /** A larger model is bound by its arithmetic, which a margin only adds to. */
    private static final int MOST_NODES = 250;

    private static final int MOST_TARGETS = 4;

    /** Returns nothing unless the pass is small, reads at most one cell away, and is the same in each step. */
    static Optional<Tile> of(PassCode pass) {
        List<Expr> nodes = Expr.order(pass.values);
        List<Expr> spatial = nodes.stream()
                .filter(node -> node.op() == Op.LAPLACIAN || node.op() == Op.DIFFUSE || node.op() == Op.WEIGHTED)
                .toList();
        List<TextureSpec> shared = pass.storage.readBy(spatial).stream()
                .filter(pass.targets::contains)
                .toList();
        boolean suits = pass.grid.dimensions() < 3
                && pass.clock.isEmpty()
                && !pass.random
                && pass.library.equals(Glsl.PLAIN_LIBRARY)
                && nodes.size() <= MOST_NODES
                && nodes.stream().noneMatch(node -> node.op() == Op.OFFSET)
                && pass.targets.size() <= MOST_TARGETS
                && shared.stream().mapToInt(TextureSpec::channels).sum() <= MOST_SHARED_FLOATS;
        boolean square = pass.grid.dimensions() == 2 && !shared.isEmpty();
        boolean packedRows = pass.storage.packed && pass.grid.width() % 4 == 0;
        return suits
                ? Optional.of(new Tile(square ? SIDE : ROW, square ? SIDE : 1, shared, packedRows))
                : Optional.empty();
    }

    /** Returns the texels on each side along x that a dispatch of this many steps computes and does not store. */
    public int marginX(int steps) {
        return shared.isEmpty() ? 0 : packedRows ? 1 : steps;
    }

    public int marginY(int steps) {
        return height == 1 ? 0 : steps;
    }
}
