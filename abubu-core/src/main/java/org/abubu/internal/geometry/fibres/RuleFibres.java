package org.abubu.internal.geometry.fibres;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.abubu.internal.geometry.voxels.MeanDirection;
import org.abubu.internal.geometry.voxels.VoxelBox;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * Fibres by the Laplace-Dirichlet method, after Bayer, Blake, Plank and Trayanova 2012. Potentials give each voxel its
 * depth in the wall and the direction across it. The fibre lies in the wall, at an angle from the circumference that is
 * linear in the depth. A straight long axis stands in for the paper's potential from apex to base.
 */
public final class RuleFibres {
    private static final int SMOOTHINGS = 4;

    /** The area of a cup's opening as a share of its outside's. A long ellipsoid's half has 0.15, and a tube has 0. */
    private static final double LEAST_OPENING = 0.05;

    private final Cells cells;
    private final HelixRule rule;
    private final VoxelNeighbours neighbours;
    private final Consumer<String> notes;

    private RuleFibres(Cells cells, HelixRule rule, Consumer<String> notes) {
        if (cells.dimensions() != 3) {
            throw new IllegalArgumentException("fibres by rule need a volume, not the " + cells + " grid");
        }
        this.cells = cells;
        this.rule = rule;
        this.notes = notes;
        neighbours = new VoxelNeighbours(cells);
    }

    /** Takes the surfaces from the tagged faces of a mesh. */
    public static Fibres ofFaces(VoxelBox box, Cells cells, int[] tags, HelixRule rule, Consumer<String> notes) {
        RuleFibres fibres = new RuleFibres(cells, rule, notes);
        BitSet endo = new BitSet();
        BitSet epi = new BitSet();
        box.mesh.elements(2).stream().forEach(face -> {
            endo.set(face, rule.endo().contains(tags[face]));
            epi.set(face, rule.epi().contains(tags[face]));
        });
        return fibres.between(WallSurface.ofFaces(box, cells, endo), WallSurface.ofFaces(box, cells, epi), 0);
    }

    /** Takes the surfaces from the free faces of tagged layers of voxels. */
    public static Fibres ofLayers(Cells cells, @Nullable Tags tags, HelixRule rule, Consumer<String> notes) {
        if (tags == null || rule.tags().stream().anyMatch(tag -> tags.count(tag) == 0)) {
            throw new IllegalArgumentException("the rule for fibres needs the tags " + rule.tags() + ", but "
                    + (tags == null
                            ? "the tissue has no regions"
                            : "the regions are " + Excerpt.printable(Arrays.toString(tags.distinct()))));
        }
        RuleFibres fibres = new RuleFibres(cells, rule, notes);
        return fibres.between(
                WallSurface.ofLayer(fibres.neighbours, rank -> rule.endo().contains(tags.at(rank))),
                WallSurface.ofLayer(fibres.neighbours, rank -> rule.epi().contains(tags.at(rank))),
                SMOOTHINGS);
    }

    private Fibres between(WallSurface endo, WallSurface epi, int smoothings) {
        if (endo.size() == 0 || epi.size() == 0) {
            throw new IllegalArgumentException("the rule for fibres needs the wall's surfaces, but the tags "
                    + new TreeSet<>(endo.size() == 0 ? rule.endo() : rule.epi()) + " lie on no surface of the tissue");
        }
        List<WallSurface> surfaces = new ArrayList<>(endo.cavities(cells));
        surfaces.add(epi);
        List<WallPotential> potentials = new ArrayList<>();
        for (int i = 0; i < surfaces.size(); i++) {
            WallPotential potential = new WallPotential(neighbours, surfaces, i);
            for (int pass = 0; pass < smoothings; pass++) {
                potential.smooth();
            }
            potentials.add(potential);
        }
        WallPotential outer = potentials.get(potentials.size() - 1);
        Vector3d axis = longAxis(epi, outer);
        notes.accept(String.format(
                Locale.ROOT,
                "fibres by rule round %s, from %s to %s degrees, with the long axis (%.2f, %.2f, %.2f)",
                surfaces.size() == 2 ? "one cavity" : "two cavities",
                Numbers.text(rule.endoAngle()),
                Numbers.text(rule.epiAngle()),
                Math.rint(100 * axis.x) / 100 + 0.0,
                Math.rint(100 * axis.y) / 100 + 0.0,
                Math.rint(100 * axis.z) / 100 + 0.0));
        float[] vectors = new float[3 * cells.count()];
        MeanDirection mean = new MeanDirection();
        for (int rank = 0; rank < cells.count(); rank++) {
            for (WallPotential cavity : potentials.subList(0, potentials.size() - 1)) {
                addWall(mean, rank, cavity, outer, rule.epiAngle(), axis);
            }
            if (potentials.size() == 3) {
                // Seen from the other cavity, the opposite angle is the endocardium's own.
                addWall(mean, rank, potentials.get(0), potentials.get(1), -rule.endoAngle(), axis);
            }
            Vector3d fibre = mean.take();
            Fibres.store(fibre.x, fibre.y, fibre.z, vectors, rank);
        }
        return Fibres.of(vectors);
    }

    /** Adds the fibre of the wall between two surfaces. Its weight fades where a third surface is nearer. */
    private void addWall(
            MeanDirection mean, int rank, WallPotential inner, WallPotential outer, double outerAngle, Vector3d axis) {
        double in = Math.max(0, inner.values[rank]);
        double out = Math.max(0, outer.values[rank]);
        Vector3d across =
                outer.gradient(rank).mul(in).fma(-out, inner.gradient(rank)).normalize();
        Vector3d round = axis.cross(across, new Vector3d());
        if (round.length() < 1e-6) {
            // At the very apex, every direction in the wall goes round.
            across.cross(Math.abs(across.x) < 0.5 ? new Vector3d(1, 0, 0) : new Vector3d(0, 1, 0), round);
        }
        Vector3d up = across.cross(round.normalize(), new Vector3d());
        double angle = Math.toRadians(rule.endoAngle() + (outerAngle - rule.endoAngle()) * out / (in + out));
        Vector3d fibre = round.mul(Math.cos(angle)).fma(Math.sin(angle), up);
        mean.add(fibre.x, fibre.y, fibre.z, in * out);
    }

    /** Unless it is given, the axis is the normal of a cup's opening, or else the line along which a tube runs. */
    private Vector3d longAxis(WallSurface epi, WallPotential outer) {
        List<Double> given = rule.axis();
        if (given != null) {
            return new Vector3d(given.get(0), given.get(1), given.get(2)).normalize();
        }
        Vector3d opening = new Vector3d();
        MeanDirection tangents = new MeanDirection();
        List<Vector3d> normals = new ArrayList<>();
        for (int cut = 0; cut < epi.size(); cut++) {
            opening.setComponent(epi.axis(cut), opening.get(epi.axis(cut)) - epi.sign(cut));
            Vector3d normal = outer.gradient(epi.rank(cut)).normalize();
            if (normal.isFinite()) {
                normals.add(normal);
                // Any two directions at right angles in the surface add up to the same tensor.
                Vector3d first = normal.cross(
                        Math.abs(normal.x) < 0.5 ? new Vector3d(1, 0, 0) : new Vector3d(0, 1, 0), new Vector3d());
                Vector3d second = normal.cross(first, new Vector3d());
                tangents.add(first.x, first.y, first.z, 1);
                tangents.add(second.x, second.y, second.z, 1);
            }
        }
        boolean isCup = opening.length() > LEAST_OPENING * epi.size();
        Vector3d axis = isCup ? opening.normalize() : tangents.take();
        double facing = normals.stream()
                .mapToDouble(normal -> Math.pow(normal.dot(axis), 2))
                .average()
                .orElse(1);
        // The mean is 1/3 on a sphere or a hemisphere, 0 on a tube, and 1 on a slab.
        if (facing > (isCup ? 0.6 : 0.27)) {
            throw new IllegalArgumentException(
                    "the tissue is neither a cup nor a tube, so its long axis cannot be found;"
                            + " add :axis=X,Y,Z to --fibres, or in Java use FibreRule.withLongAxis");
        }
        return axis;
    }
}
