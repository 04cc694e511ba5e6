package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.AbubuException;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.shader.Storage.TextureSpec;
import org.abubu.model.internal.space.Lowering;

/** Splits a stage into as few passes as the device allows. They all read the old values, and render together. */
public final class PassPlanner {
    /** The targets and samplers that one pass may use. */
    public record DeviceLimits(int targets, int samplers) {
        /** What OpenGL 3.3 promises. */
        public static final DeviceLimits PORTABLE = new DeviceLimits(8, 16);

        /** A compute shader reaches any number of variables through its buffers. */
        public static final DeviceLimits NONE = new DeviceLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** The most samplers that the stencil takes for itself, on a grid with a mask and fibres. */
    private static final int STENCIL_SAMPLERS = 3;

    private PassPlanner() {}

    public static List<PassCode> plan(
            Algebra algebra, Map<String, Expr> given, Storage storage, Grid grid, DeviceLimits limits) {
        Map<String, Expr> stage = Lowering.apply(algebra, given, grid, storage::isParameter);
        boolean plain = grid.dimensions() < 3 && !grid.hasFibres();
        long tables = Expr.order(stage.values()).stream()
                .filter(node -> node.op() == Op.WEIGHTED)
                .map(node -> node.arg(1))
                .distinct()
                .count();
        long samplers = limits.samplers - (plain ? 1 : STENCIL_SAMPLERS) - tables;
        List<List<TextureSpec>> groups = new ArrayList<>();
        Set<TextureSpec> read = new HashSet<>();
        for (TextureSpec stored : storage.textures) {
            if (!stage.containsKey(stored.slots().get(0))) {
                continue;
            }
            List<TextureSpec> own = storage.readBy(values(algebra, stage, List.of(stored)));
            if (own.size() > samplers) {
                throw new AbubuException("the equations of " + stored.slots() + " read " + own.size() + " textures, but"
                        + " this device allows a pass " + samplers
                        + "; run the model on the cpu back end, or with the compute target");
            }
            read.addAll(own);
            if (groups.isEmpty() || groups.get(groups.size() - 1).size() == limits.targets || read.size() > samplers) {
                groups.add(new ArrayList<>());
                read = new HashSet<>(own);
            }
            groups.get(groups.size() - 1).add(stored);
        }
        return groups.stream()
                .map(targets -> new PassCode(algebra, storage, grid, targets, values(algebra, stage, targets)))
                .toList();
    }

    /** A pass may leave the last scratch slots of a texture unused. */
    private static List<Expr> values(Algebra algebra, Map<String, Expr> stage, List<TextureSpec> textures) {
        return textures.stream()
                .flatMap(stored -> stored.slots().stream())
                .map(slot -> stage.getOrDefault(slot, algebra.number(0)))
                .toList();
    }
}
