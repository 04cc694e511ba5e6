package org.abubu.internal.stencil;

import java.util.List;
import java.util.Optional;
import org.abubu.internal.grid.GridData;

/**
 * One value or flux of a {@code Boundaries}.
 *
 * @param variable a sampler, which stands for all its channels, or a sampler with a dot and a channel
 * @param side the name that model files use
 */
public record SideCondition(String variable, String side, boolean flux, String formula) {
    /** In the order of their numbers in sides.glsl. */
    private static final List<String> SIDES = List.of("left", "right", "bottom", "top", "back", "front", "wall");

    private static final int WALL = 6;

    /** Returns the condition as a model file would begin it. */
    public String label() {
        return flux ? "flux(" + variable + "," + side + ")" : variable + "(" + side + ")";
    }

    /** Returns whether two conditions are for one side of the same channel. */
    public boolean overlaps(SideCondition other) {
        return side.equals(other.side)
                && sampler().equals(other.sampler())
                && (isWhole() || other.isWhole() || variable.equals(other.variable));
    }

    String sampler() {
        return variable.replaceFirst("\\..*", "");
    }

    boolean isWhole() {
        return !variable.contains(".");
    }

    String channels() {
        return isWhole() ? "rgba" : variable.substring(variable.indexOf('.') + 1);
    }

    /** Returns whether the condition is for a channel of a sampler beyond its first few. */
    boolean needsMoreThan(String sampler, int channels) {
        return variable.startsWith(sampler)
                && variable.indexOf('.') == sampler.length()
                && "rgba".indexOf(variable.charAt(sampler.length() + 1)) >= channels;
    }

    boolean coversWall() {
        return side.matches("wall|edges");
    }

    /** Returns the side's bit, or 0 for {@code edges}. */
    int bit() {
        return SIDES.contains(side) ? 1 << SIDES.indexOf(side) : 0;
    }

    /** Returns why a grid cannot have the condition, with the remedy. */
    Optional<String> obstacle(GridData grid) {
        int index = SIDES.indexOf(side);
        int dimensions = grid.cells.dimensions();
        if (index < 0) {
            boolean closed = grid.lattice.periodic() == (1 << dimensions) - 1 && !grid.isMasked();
            return Optional.of("the " + grid + " grid is periodic along every axis, so it has no edges;"
                            + " choose another boundary with Grid.withBoundary")
                    .filter(unused -> closed);
        }
        if (index == WALL) {
            return Optional.of("the " + grid
                            + " grid has no mask, so it has no wall; use Grid.withMask, or the side edges")
                    .filter(unused -> !grid.isMasked());
        }
        if (index / 2 >= dimensions) {
            return Optional.of("the " + grid + " grid has no such side; its sides are "
                    + String.join(", ", SIDES.subList(0, 2 * dimensions)));
        }
        return Optional.of("the " + grid + " grid is periodic along " + "xyz".charAt(index / 2)
                        + "; remove the condition, or choose another boundary with Grid.withBoundary")
                .filter(unused -> grid.lattice.isPeriodic(index / 2));
    }
}
