package org.abubu.model.internal.space;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Inputs;

/**
 * Splits stages into the passes that their stencils need. A stored formula goes into a scratch slot in an earlier pass, and
 * an average is the mean of such a slot, which later passes read as a uniform.
 */
public final class Passes {
    /** A stage, and those of its slots whose means are wanted, by the names that the means get. */
    public record Pass(Map<String, Expr> stage, Map<String, String> averages) {}

    private Passes() {}

    public static List<Pass> of(Algebra algebra, List<Map<String, Expr>> stages) {
        List<Pass> passes = new ArrayList<>();
        for (Map<String, Expr> stage : stages) {
            if (Expr.any(stage.values(), node -> node.op() == Op.STENCIL)) {
                passes.addAll(split(algebra, stage));
            } else {
                passes.add(new Pass(stage, Map.of()));
            }
        }
        return passes;
    }

    /** Returns the stages of {@link #of}, for a listing or a trial of speed, where the averages do not matter. */
    public static List<Map<String, Expr>> stages(Algebra algebra, List<Map<String, Expr>> stages) {
        return of(algebra, stages).stream().map(Pass::stage).toList();
    }

    /** Returns how many scratch slots the passes of some formulas take. */
    public static int scratchSlots(Collection<Expr> roots) {
        return levels(roots).stream().mapToInt(Passes::slotsFor).sum();
    }

    /** No pass may read the texture that it writes, so each starts a new group of four slots. */
    private static int slotsFor(List<Expr> level) {
        return (level.size() + 3) / 4 * 4;
    }

    private static List<Pass> split(Algebra algebra, Map<String, Expr> stage) {
        List<Pass> passes = new ArrayList<>();
        Map<Expr, Expr> names = new HashMap<>();
        int first = 0;
        for (List<Expr> level : levels(stage.values())) {
            List<Expr> values =
                    plain(algebra, level.stream().map(node -> node.arg(0)).toList(), names);
            Pass pass = new Pass(new LinkedHashMap<>(), new LinkedHashMap<>());
            for (int i = 0; i < level.size(); i++) {
                String slot = Inputs.scratch(first + i);
                boolean averaged = level.get(i).op() == Op.AVERAGE;
                pass.stage.put(slot, values.get(i));
                names.put(level.get(i), algebra.name(averaged ? Inputs.scale(slot) : slot));
                if (averaged) {
                    pass.averages.put(Inputs.scale(slot), slot);
                }
            }
            passes.add(pass);
            first += slotsFor(level);
        }
        List<Expr> values = plain(algebra, stage.values(), names);
        Map<String, Expr> last = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> last.put(slot, values.get(last.size())));
        passes.add(new Pass(last, Map.of()));
        return passes;
    }

    /** Groups the nodes that need a pass by the number of passes that must come before theirs. */
    private static List<List<Expr>> levels(Collection<Expr> roots) {
        List<List<Expr>> levels = new ArrayList<>();
        Expr.<Integer>fold(roots, (node, depths) -> {
            int depth = depths.stream().max(Comparator.naturalOrder()).orElse(0);
            if (node.op() != Op.STORED && node.op() != Op.AVERAGE) {
                return depth;
            }
            if (levels.size() == depth) {
                levels.add(new ArrayList<>());
            }
            levels.get(depth).add(node);
            return depth + 1;
        });
        return levels;
    }

    private static List<Expr> plain(Algebra algebra, Collection<Expr> roots, Map<Expr, Expr> names) {
        return algebra.rewrite(roots, (node, args) -> {
            Expr name = names.get(node);
            return name != null ? name : node.op() == Op.STENCIL ? args.get(0) : algebra.copy(node, args);
        });
    }
}
