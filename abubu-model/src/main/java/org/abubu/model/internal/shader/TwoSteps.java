package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.shader.Storage.TextureSpec;

/** Writes the main function of a packed pass that takes two steps, by way of two-steps.glsl. */
final class TwoSteps {
    /** The pass does 13 cells' arithmetic for 8, which pays only while that costs less than the fetches. */
    private static final int MOST_NODES_A_VARIABLE = 24;

    private static final Set<Op> CHEAP =
            Set.of(Op.NUMBER, Op.NAME, Op.LAPLACIAN, Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.NEG, Op.ACCUMULATE);

    private TwoSteps() {}

    /**
     * Whether a packed pass can take two steps. The pass must read only its targets, and all its targets must diffuse: if
     * the first step left some out beyond the square, the driver could round it differently there.
     */
    static boolean suits(Grid grid, List<TextureSpec> targets, Collection<Expr> values) {
        List<Expr> nodes = Expr.order(values);
        Set<String> variables =
                targets.stream().map(stored -> stored.slots().get(0)).collect(Collectors.toSet());
        return grid.dimensions() == 2
                && grid.stencil() == Grid.Stencil.FIVE_POINT
                && Core.cells(grid).isWhole()
                && grid.width() % 8 == 0
                && grid.height() % 2 == 0
                && nodes.size() <= MOST_NODES_A_VARIABLE * targets.size()
                && nodes.stream().allMatch(node -> CHEAP.contains(node.op()))
                && Expr.names(values).equals(variables)
                && nodes.stream().filter(node -> node.op() == Op.LAPLACIAN).count() == targets.size();
    }

    static List<String> main(List<TextureSpec> targets) {
        List<String> lines = new ArrayList<>(List.of("presentDither = dither.x;"));
        each(lines, targets, "PackedPatch old_@ = packedPatch(@), new_@ = old_@;");
        each(lines, targets, "here_@ = old_@.row; packedLaplacian_@ = rowLaplacian(old_@);");
        lines.add(PassCode.ALL_LANES);
        each(lines, targets, "new_@.row = stored(next_@);");
        each(lines, targets, "here_@ = vec4(old_@.cell); packedLaplacian_@ = cellLaplacian(old_@);");
        lines.add("advance(0);");
        each(lines, targets, "new_@.cell = stored(next_@).x;");
        each(lines, targets, "here_@ = old_@.own; packedLaplacian_@ = ownLaplacian(old_@);");
        lines.add(PassCode.ALL_LANES);
        each(lines, targets, "new_@.own = stored(next_@);");
        lines.add("presentDither = secondDither;");
        each(lines, targets, "here_@ = new_@.own; packedLaplacian_@ = ownLaplacian(new_@);");
        lines.add(PassCode.ALL_LANES);
        return lines;
    }

    private static void each(List<String> lines, List<TextureSpec> targets, String template) {
        targets.forEach(stored -> lines.add(template.replace("@", stored.name())));
    }
}
