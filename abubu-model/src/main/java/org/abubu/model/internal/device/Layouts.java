package org.abubu.model.internal.device;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;

/** Decides how a model lies in textures. */
public final class Layouts {
    static final String STATE = "state";
    static final String STAGE = "stage";
    static final String SLOPES = "slopes";

    /** In the packed layout each variable is a target, and the arithmetic is compiled four times. */
    private static final int MOST_PACKED_VARIABLES = 8;

    private static final int MOST_PACKED_NODES = 600;

    private Layouts() {}

    public static Storage of(ModelSpec spec, Slots slots, List<String> slow, boolean packed) {
        List<List<String>> groups = Slots.stateGroups(spec, slow);
        Storage storage = new Storage(packed);
        storage.add(STATE, groups);
        boolean staged = slots.staged() && (!spec.diffusing().isEmpty() || spec.needsStencils());
        if (staged || slots.checked()) {
            storage.add(STAGE, renamed(groups, Inputs::trial));
        }
        if (staged) {
            storage.add(SLOPES, renamed(groups, Inputs::slopes));
        }
        if (slots.stabilised()) {
            storage.add(STAGE + "Change", renamed(groups, Inputs::change));
            storage.add(STAGE + "Earlier", renamed(groups, Inputs::earlierChange));
        }
        List<List<String>> errors = new ArrayList<>();
        for (int k = 0; slots.checked() && k < groups.size(); k++) {
            errors.add(List.of(Inputs.error(k)));
        }
        storage.add("error", errors);
        storage.add(Storage.PARAMETER, Slots.fours(slots.parameters()));
        storage.add("stimulus", Slots.fours(slots.drives()));
        storage.add("quantity", Slots.fours(slots.outputs()));
        storage.add("scratch", Slots.fours(slots.scratch()));
        return storage;
    }

    /** Returns whether a run is packed, and notes that in its checkpoints. The trial is asked only if either layout would do. */
    public static boolean choosePacked(ModelSpec spec, Simulation.Builder sim, Supplier<String> trial) {
        String layout = Simulations.choose(
                sim,
                "layout",
                () -> !mayPack(spec, sim.grid())
                        ? SpeedTrial.CHANNELS
                        : spec.user.packed.isPresent() ? SpeedTrial.PACKED : trial.get());
        return spec.user.packed.orElse(layout.equals(SpeedTrial.PACKED));
    }

    /** Chooses the layout with no trial, as a run must that makes no OpenGL call. */
    public static boolean choosePacked(ModelSpec spec, Simulation.Builder sim) {
        return choosePacked(spec, sim, () -> SpeedTrial.PACKED);
    }

    static boolean mayPack(ModelSpec spec, Grid grid) {
        List<Expr> roots = new ArrayList<>(spec.system.rates());
        spec.system.outputs().forEach(output -> roots.add(output.value()));
        List<Expr> nodes = Expr.order(roots);
        boolean possible = grid.dimensions() < 3
                && !spec.needsStencils()
                && diffusesEvenly(spec)
                && !spec.regions.diffusionVaries(Core.isSpacingAssumed(grid) && spec.user.bySpeed.isEmpty())
                && spec.couplings.stream().allMatch(c -> c.along().equals(c.across()));
        if (spec.user.packed.orElse(false) && !possible) {
            throw new IllegalArgumentException(
                    "the packed layout is for cables and sheets with the same diffusion in"
                            + " all cells and directions, and no other operator or boundary condition; leave the layout to the compiler");
        }
        return spec.user.packed.orElse(possible
                && !spec.diffusing().isEmpty()
                && grid.width() >= 4
                && spec.system.states().size() <= MOST_PACKED_VARIABLES
                && nodes.size() <= MOST_PACKED_NODES);
    }

    /** Whether each {@code diffuse} that a run computes is a multiple of the Laplacian, whatever the parameters' values. */
    private static boolean diffusesEvenly(ModelSpec spec) {
        Set<String> local = new HashSet<>(Reserved.POSITION);
        local.addAll(spec.user.fields.keySet());
        local.addAll(spec.regions.parameters());
        local.addAll(spec.system.stateNames());
        Reach uneven = new Reach(node -> local.contains(node.name()));
        Set<String> tagged = spec.regions.parameters();
        Reach regional = new Reach(node -> tagged.contains(node.name()));
        boolean byRegion = Expr.any(
                spec.system.rates(),
                node -> node.op() == Op.MUL
                        && node.args().stream().anyMatch(arg -> arg.op() == Op.LAPLACIAN)
                        && regional.from(node));
        return !byRegion
                && Expr.order(spec.formulas()).stream()
                        .filter(node -> node.op() == Op.DIFFUSE)
                        .allMatch(node -> node.arg(1).equals(node.arg(2)) && !uneven.from(node.arg(1)));
    }

    private static List<List<String>> renamed(List<List<String>> groups, UnaryOperator<String> name) {
        return groups.stream().map(group -> group.stream().map(name).toList()).toList();
    }
}
