package org.abubu.model.internal.spec;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.State;
import org.abubu.sim.Parameter;

/** How a model's parameters differ between the regions of a grid. */
public final class Regions {
    /** Each region is a branch in every cell's equations, and has trial beats of its own. */
    private static final int MOST = 64;

    private static final int MOST_LISTED = 30;

    /** The tags for which some parameter is set. */
    public final SortedSet<Integer> tags = new TreeSet<>();

    /** Those of the tags whose cells differ in more than the builder's diffusion. */
    public final SortedSet<Integer> ofOwnCells = new TreeSet<>();

    private final ModelSpec spec;

    Regions(ModelSpec spec) {
        this.spec = spec;
        Set<String> coupled = spec.coefficients().keySet();
        for (Regional regional : spec.user.regional.keySet()) {
            tags.add(regional.tag());
            if (!coupled.contains(regional.parameter())) {
                ofOwnCells.add(regional.tag());
            }
        }
        if (tags.size() > MOST) {
            throw new IllegalArgumentException("parameters are set in " + tags.size() + " regions, over the limit of "
                    + MOST + "; join some regions, or make the parameters fields");
        }
    }

    /** Returns a parameter for each value in a region. */
    List<Parameter> declare() {
        return spec.user.regional.entrySet().stream()
                .map(each -> declare(each.getKey(), each.getValue()))
                .toList();
    }

    private Parameter declare(Regional regional, double value) {
        String name = regional.parameter();
        for (Coupling coupling : spec.couplings) {
            if (name.equals(coupling.along()) || name.equals(coupling.across())) {
                return spec.coupling(regional.name(), value, coupling.state());
            }
        }
        Constant constant = spec.system.parameters().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + regional.name() + "' is set, but the model no longer has the parameter '" + name + "'"));
        if (reads(spec.system.domain().shape().stream().map(Quantity::value), name)) {
            throw new IllegalArgumentException(
                    "'" + name + "' shapes the domain, and so cannot be set by region; give the grid a mask");
        }
        Parameter plain = Parameter.real(regional.name(), value)
                .description(constant.unit())
                .group(constant.group());
        return reads(spec.system.states().stream().map(State::initial), name) ? plain.resets() : plain;
    }

    private static boolean reads(Stream<Expr> formulas, String name) {
        return Expr.names(formulas.toList()).contains(name);
    }

    /** Throws unless a grid has cells with a tag. {@code user} says what refers to the tag. */
    public static void require(Grid grid, int tag, String user) {
        int[] known = grid.regions();
        if (known.length == 0) {
            throw new IllegalArgumentException(
                    user + " refers to the tag " + tag
                            + ", but the grid has no regions; give them with --regions FILE, a tagged mesh or Grid.withRegions");
        }
        if (Arrays.binarySearch(known, tag) < 0) {
            throw new IllegalArgumentException(user + " refers to the tag " + tag + ", which no cell has. The tags are "
                    + Arrays.stream(known)
                            .limit(MOST_LISTED)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(", "))
                    + (known.length > MOST_LISTED ? " and " + (known.length - MOST_LISTED) + " more" : ""));
        }
    }

    /** Returns the values of {@link Regional#SLOT}, by the index of a cell in the box. */
    public double[] slot(Grid grid) {
        spec.user.regional.keySet().forEach(regional -> require(grid, regional.tag(), "'" + regional.name() + "'"));
        Cells cells = Core.cells(grid);
        double[] values = new double[cells.box()];
        Arrays.fill(values, Regional.ELSEWHERE);
        cells.forEach((rank, index) -> values[index] = slotAt(grid, cells, index));
        return values;
    }

    /** Returns a value of the slot, or {@link Regional#ELSEWHERE} if that region's cells are like the rest. */
    public double kind(double slot) {
        return slot != Regional.ELSEWHERE && ofOwnCells.contains((int) slot) ? slot : Regional.ELSEWHERE;
    }

    private double slotAt(Grid grid, Cells cells, int index) {
        int tag = grid.region(cells.x(index), cells.y(index), cells.z(index));
        return tags.contains(tag) ? tag : Regional.ELSEWHERE;
    }

    /** Refuses a grid that a program gives in mid-run, if a cell has moved to a region with other parameters. */
    public void checkUnchanged(Grid grid, double[] slot) {
        Cells cells = Core.cells(grid);
        cells.forEach((rank, index) -> {
            if (slotAt(grid, cells, index) != slot[index]) {
                throw new IllegalArgumentException(
                        "the regions for which parameters are set cannot change in a run; start a new run on this grid");
            }
        });
    }

    /** Whether the builder's diffusion may differ between cells. Matching a speed gives unlike cells unlike coefficients. */
    public boolean diffusionVaries(boolean matched) {
        Set<String> coupled = spec.coefficients().keySet();
        return (matched && !ofOwnCells.isEmpty())
                || Stream.concat(spec.user.fields.keySet().stream(), parameters().stream())
                        .anyMatch(coupled::contains);
    }

    /** The parameters that are set in some region. */
    public Set<String> parameters() {
        return spec.user.regional.keySet().stream().map(Regional::parameter).collect(Collectors.toSet());
    }

    /** The fields that go into a table of weights, and so cannot be written in a run. */
    public Set<String> fixedFields(Grid grid) {
        Set<String> fixed = new HashSet<>(spec.coefficients().keySet());
        for (Expr node : spec.user.fields.isEmpty() ? List.<Expr>of() : Expr.order(spec.formulas())) {
            if (node.op() == Op.DIFFUSE && Coefficients.isOblique(node, grid)) {
                fixed.addAll(Expr.names(node.args().subList(1, 3)));
            }
        }
        fixed.retainAll(spec.user.fields.keySet());
        return fixed;
    }
}
