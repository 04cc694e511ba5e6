package org.abubu.internal.geometry;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.fibres.HelixRule;
import org.abubu.internal.geometry.fibres.RuleFibres;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshBounds;
import org.abubu.internal.geometry.mesh.MeshValues;
import org.abubu.internal.geometry.voxels.ClosedSurface;
import org.abubu.internal.geometry.voxels.ElementFill;
import org.abubu.internal.geometry.voxels.ShellFill;
import org.abubu.internal.geometry.voxels.VoxelBox;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Decides which of a mesh's elements are tissue and what their unit is, and has them filled with voxels. */
final class MeshTissue {
    /** Where the tissue is: in solid elements, in flat ones, inside a closed surface, or near a surface. */
    private enum Kind {
        SOLID,
        SHEET,
        CLOSED,
        SHELL
    }

    private final GeometryRequest request;
    private final MeshFormat format;
    private final Mesh mesh;

    private MeshTissue(GeometryRequest request, MeshFormat format) throws IOException {
        this.request = request;
        this.format = format;
        mesh = format.read(request.file(), request.rule() != null);
    }

    /** The spacing, and the origin of the result, are in cm. */
    static Voxels read(GeometryRequest request, MeshFormat format, double spacing) throws IOException {
        MeshTissue tissue = new MeshTissue(request, format);
        Voxels voxels = tissue.fill(spacing);
        tissue.mesh.notes.forEach(request.notes());
        return voxels;
    }

    private Voxels fill(double spacing) throws IOException {
        BitSet solids = mesh.elements(3);
        boolean solid = !solids.isEmpty();
        BitSet elements = tissueAmong(solid ? solids : mesh.elements(2));
        MeshBounds bounds = new MeshBounds(mesh, elements);
        Kind kind = kind(solid, bounds, spacing);
        double cm = GeometryRequest.centimetres(unit(bounds));
        HelixRule rule = request.rule();
        MeshValues values = new MeshValues(mesh);
        MeshValues.TagValues tags = kind != Kind.CLOSED || rule != null ? values.tags(request.tagArray()) : null;
        MeshValues.FibreValues fibres = rule == null ? values.fibres(request.fibreArray()) : null;
        if (kind == Kind.CLOSED && (fibres != null || format == MeshFormat.OPENCARP)) {
            throw mesh.mistake(
                    "the tissue is a curved shell; give it a thickness in cm with --thickness, or in Java with"
                            + " GeometryFile.withThickness");
        }
        if (request.thickness() > bounds.longestSide() * cm) {
            throw new IllegalArgumentException(request.file() + " measures " + bounds.sides(cm)
                    + " cm, which is less than its thickness; check the unit");
        }
        bounds.widen(request.thickness() / 2 / cm);
        ClosedSurface surface = kind == Kind.CLOSED ? new ClosedSurface(mesh, elements, bounds) : null;
        VoxelBox box = new VoxelBox(mesh, bounds, cm == 1 ? spacing : Numbers.tidy(spacing / cm), kind == Kind.SHEET);
        Voxels voxels = surface != null
                ? surface.fill(box)
                : kind == Kind.SHELL
                        ? new ShellFill(box, request.thickness() / spacing).fill(elements, tags, fibres)
                        : new ElementFill(box).fill(elements, tags, fibres);
        return new Voxels(
                voxels.cells(),
                rule == null ? voxels.fibres() : byRule(rule, box, voxels, tags),
                voxels.tags(),
                Arrays.stream(voxels.origin()).map(place -> place * cm).toArray());
    }

    private Kind kind(boolean solid, MeshBounds bounds, double spacing) {
        if (request.thickness() > 0) {
            if (solid || request.rule() != null) {
                throw new IllegalArgumentException(
                        solid
                                ? request.file() + " has solid elements; only a surface can be given a thickness"
                                : "a shell has no inner and outer surfaces for a rule for fibres");
            }
            if (request.thickness() < ShellFill.THINNEST * spacing) {
                throw new IllegalArgumentException("a thickness of " + Numbers.text(request.thickness())
                        + " cm is under two" + " voxels, so the wall would have gaps; use a spacing of "
                        + Numbers.text(request.thickness() / 2) + " or less");
            }
            return Kind.SHELL;
        }
        if (solid || format == MeshFormat.STL || bounds.flatAxis() < 0) {
            return solid ? Kind.SOLID : Kind.CLOSED;
        }
        if (bounds.flatAxis() != 2) {
            mesh.notes.add("the sheet's x and y are the mesh's " + (bounds.flatAxis() == 0 ? "y" : "x") + " and z");
        }
        return Kind.SHEET;
    }

    private BitSet tissueAmong(BitSet elements) throws IOException {
        int all = elements.cardinality();
        if (all == 0) {
            throw mesh.mistake("there are no triangles, polygons or solid elements");
        }
        if (all < mesh.elementCount() && format == MeshFormat.OPENCARP) {
            mesh.notes.add("elements of fewer dimensions hold no tissue: " + Mesh.count(mesh.elementCount() - all));
        }
        elements.andNot(mesh.bath);
        if (elements.isEmpty()) {
            throw mesh.mistake("every fibre is zero, which marks bath, so there is no tissue; remove the .lon file");
        }
        if (elements.cardinality() < all) {
            mesh.notes.add("elements that a zero fibre marks as bath are left out: "
                    + Mesh.count(all - elements.cardinality()));
        }
        return elements;
    }

    private String unit(MeshBounds bounds) {
        if (request.unit() != null) {
            return request.unit();
        }
        String usual = format.usualUnit();
        if (usual == null) {
            throw new IllegalArgumentException(request.file() + " does not state the unit of its coordinates. Give it"
                    + " with --geometry-unit, or in Java with GeometryFile.withUnit. The mesh measures"
                    + GeometryRequest.UNITS.stream()
                            .map(unit -> "\n  " + bounds.sides(GeometryRequest.centimetres(unit))
                                    + " cm if the unit is " + unit)
                            .collect(Collectors.joining()));
        }
        mesh.notes.add("coordinates taken as " + usual + "; --geometry-unit can give another unit");
        return usual;
    }

    /** Returns for each face the tag that all its corners have, or 0 where they differ, as across a wall's base. */
    private int[] fromCorners(int[] pointTags) {
        int[] tags = new int[mesh.elementCount()];
        mesh.elements(2).stream().forEach(face -> {
            int first = pointTags[mesh.corner(face, 0)];
            boolean shared =
                    IntStream.range(1, mesh.cornerCount(face)).allMatch(i -> pointTags[mesh.corner(face, i)] == first);
            tags[face] = shared ? first : 0;
        });
        return tags;
    }

    /** Faces give the surfaces more exactly than voxels do, so they are taken if they have all the rule's tags. */
    private Fibres byRule(HelixRule rule, VoxelBox box, Voxels voxels, MeshValues.@Nullable TagValues tags) {
        if (tags != null && !box.isSheet) {
            int[] faceTags = tags.onPoints() ? fromCorners(tags.values()) : tags.values();
            Set<Integer> onFaces = new TreeSet<>();
            mesh.elements(2).stream().forEach(face -> onFaces.add(faceTags[face]));
            if (onFaces.containsAll(rule.tags())) {
                return RuleFibres.ofFaces(box, voxels.cells(), faceTags, rule, mesh.notes::add);
            }
            Tags regions = voxels.tags();
            if (!onFaces.isEmpty()
                    && rule.tags().stream().anyMatch(tag -> regions == null || regions.count(tag) == 0)) {
                throw new IllegalArgumentException(Excerpt.printable(request.file()
                        + ": the rule for fibres needs the tags "
                        + rule.tags() + ", but those of the faces are "
                        + onFaces.stream()
                                .map(tag -> (tag + " " + mesh.faceNames.getOrDefault(tag, "")).strip())
                                .toList()
                        + (regions == null ? "" : " and the regions are " + Arrays.toString(regions.distinct()))));
            }
        }
        return RuleFibres.ofLayers(voxels.cells(), voxels.tags(), rule, mesh.notes::add);
    }
}
