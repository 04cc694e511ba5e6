package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** VTK's .vtu and .vtp files. A first pass notes where each array is, and then only those that are needed are read. */
public final class XmlVtk {
    private static final int MOST_PIECES = 1000;
    private static final int MOST_ARRAYS = 100_000;

    /** The parts of polygonal data, in the order in which their cells are numbered. */
    private static final List<String> POLYGONAL = List.of("Verts", "Lines", "Polys", "Strips");

    private static final List<String> OTHER_SECTIONS = List.of("Points", "Cells", "PointData", "CellData", "FieldData");

    /** An array's tag. {@code offset} is its place among appended data. */
    private record Stored(
            String name,
            String type,
            int components,
            String format,
            long offset,
            boolean isShape,
            MeshInput.Mark mark) {}

    /** A part of the mesh, with its own points. Counts are by section, and arrays by section and name. */
    private record Piece(MeshInput.Mark mark, Map<String, Integer> counts, Map<String, Stored> arrays) {
        int count(String section) {
            return counts.getOrDefault(section, 0);
        }

        int cells() {
            return count("Cells") + POLYGONAL.stream().mapToInt(this::count).sum();
        }

        Stored required(String key) throws IOException {
            Stored array = arrays.get(key);
            if (array == null) {
                throw mark.mistake("this piece lacks the array " + Excerpt.quoted(key));
            }
            return array;
        }
    }

    private interface Use {
        void of(NumberSource numbers) throws IOException;
    }

    private final Mesh mesh;
    private final VtkBytes bytes;
    private final List<Piece> pieces = new ArrayList<>();
    private MeshInput.@Nullable Mark appended;
    private boolean appendedAsBase64;

    private XmlVtk(XmlTags root, MeshInput in) throws IOException {
        mesh = new Mesh(in.file);
        bytes = new VtkBytes(root, in);
    }

    public static Mesh read(Path file) throws IOException {
        XmlVtk reader;
        try (MeshInput in = new MeshInput(file)) {
            XmlTags tags = new XmlTags(in);
            boolean found = tags.next();
            while (found && tags.name().startsWith("?")) {
                found = tags.next();
            }
            if (!found || !tags.name().equals("VTKFile")) {
                throw in.mistake("not a VTK file in XML, which starts with <VTKFile>; a legacy file must end in .vtk");
            }
            String kind = tags.attribute("type", "");
            if (!kind.equals("UnstructuredGrid") && !kind.equals("PolyData")) {
                throw in.mistake(Excerpt.quoted(kind) + " cannot be read; save the tissue as one UnstructuredGrid");
            }
            reader = new XmlVtk(tags, in);
            reader.scan(tags, in);
        }
        for (Piece piece : reader.pieces) {
            reader.add(piece);
        }
        reader.offerArrays();
        return reader.mesh;
    }

    private void scan(XmlTags tags, MeshInput in) throws IOException {
        String section = "";
        int arrays = 0;
        while (tags.next()) {
            String name = tags.name();
            if (name.equals("Piece")) {
                startPiece(tags, in);
            } else if (POLYGONAL.contains(name) || OTHER_SECTIONS.contains(name)) {
                section = name;
            } else if (name.equals("DataArray") && !pieces.isEmpty()) {
                in.count(++arrays, "the number of arrays", MOST_ARRAYS);
                Stored array = new Stored(
                        tags.attribute("Name", ""),
                        tags.attribute("type", ""),
                        tags.count("NumberOfComponents", 1, 1 << 16),
                        tags.attribute("format", "ascii"),
                        (long) Math.min(Math.max(0, tags.number("offset", 0)), 1e15),
                        section.equals("Points") || tags.attribute("Name", "").equals("connectivity"),
                        in.mark());
                if (array.name().length()
                                + array.type().length()
                                + array.format().length()
                        > 1000) {
                    throw in.mistake("an array's name is over the limit of 1000 characters");
                }
                String key = section.equals("Points") ? section : section + "/" + array.name();
                pieces.get(pieces.size() - 1).arrays().putIfAbsent(key, array);
            } else if (name.equals("AppendedData")) {
                appendedAsBase64 = tags.attribute("encoding", "").equals("base64");
                if (!in.hasMore() || in.read() != '_') {
                    throw in.mistake("appended data must start with an underscore");
                }
                appended = in.mark();
                return;
            } else if (name.equals("/VTKFile")) {
                return;
            }
        }
        throw in.mistake("the file is cut short: it ends before </VTKFile>");
    }

    private void startPiece(XmlTags tags, MeshInput in) throws IOException {
        in.count(pieces.size() + 1, "the number of pieces", MOST_PIECES);
        Map<String, Integer> counts = new HashMap<>();
        counts.put("Points", tags.count("NumberOfPoints", 0, Mesh.MOST_POINTS));
        counts.put("Cells", tags.count("NumberOfCells", 0, Mesh.MOST_ELEMENTS));
        for (String section : POLYGONAL) {
            counts.put(section, tags.count("NumberOf" + section, 0, Mesh.MOST_ELEMENTS));
        }
        pieces.add(new Piece(in.mark(), counts, new LinkedHashMap<>()));
    }

    private void add(Piece piece) throws IOException {
        int first = mesh.pointCount();
        int points = piece.count("Points");
        if (points > 0) {
            Stored array = piece.required("Points");
            if (array.components() != 3) {
                throw array.mark().mistake("a point has 3 components, not " + array.components());
            }
            ScalarType type = ScalarType.named(array.type(), array.mark());
            read(array, 3L * points, source -> {
                for (int i = 0; i < points; i++) {
                    mesh.addPoint(type.meant(source.next()), type.meant(source.next()), type.meant(source.next()));
                }
            });
        }
        if (piece.count("Cells") > 0) {
            read(piece.required("Cells/types"), piece.count("Cells"), types -> addCells(piece, "Cells", types, first));
        }
        for (String section : POLYGONAL) {
            int type = section.equals("Polys")
                    ? VtkCells.POLYGON
                    : section.equals("Strips") ? VtkCells.STRIP : VtkCells.VERTEX;
            if (piece.count(section) > 0) {
                addCells(piece, section, () -> type, first);
            }
        }
    }

    private void addCells(Piece piece, String section, NumberSource types, int first) throws IOException {
        int count = piece.count(section);
        Stored offsets = piece.required(section + "/offsets");
        IntColumn ends = new IntColumn();
        ends.add(0);
        read(offsets, count, source -> {
            for (int i = 0; i < count; i++) {
                double end = source.next();
                if (!(end >= ends.get(i) && end <= Mesh.MOST_CORNERS)) {
                    throw offsets.mark()
                            .mistake("element " + i + ", counting from 0, has the offset " + Numbers.text(end)
                                    + ", but offsets must rise, up to the limit of " + Mesh.count(Mesh.MOST_CORNERS));
                }
                ends.add((int) end);
            }
        });
        VtkCells cells = new VtkCells(mesh);
        read(piece.required(section + "/connectivity"), ends.get(count), nodes -> {
            for (int i = 0; i < count; i++) {
                cells.add(types.next(), ends.get(i + 1) - ends.get(i), nodes, first);
            }
        });
    }

    private void offerArrays() throws IOException {
        Map<String, Stored> all = new LinkedHashMap<>();
        pieces.forEach(piece -> piece.arrays().forEach(all::putIfAbsent));
        for (Map.Entry<String, Stored> entry : all.entrySet()) {
            String key = entry.getKey();
            boolean onPoints = key.startsWith("PointData/");
            int components = entry.getValue().components();
            if (onPoints || key.startsWith("CellData/")) {
                mesh.addArray(new MeshArray(entry.getValue().name(), onPoints, components, sink -> {
                    int done = 0;
                    for (Piece piece : pieces) {
                        int first = done;
                        int count = onPoints ? piece.count("Points") : piece.cells();
                        if (count > 0) {
                            read(
                                    piece.required(key),
                                    (long) count * components,
                                    source -> source.copy(first, count, components, sink));
                        }
                        done += count;
                    }
                }));
            }
        }
    }

    private void read(Stored array, long count, Use use) throws IOException {
        String name = "the array " + Excerpt.quoted(array.name());
        ScalarType type = ScalarType.named(array.type(), array.mark());
        MeshInput.Mark start = array.mark();
        boolean isAppended = array.format().equals("appended");
        if (isAppended) {
            if (appended == null) {
                throw start.mistake(name + " is appended, but the file has no appended data");
            }
            start = new MeshInput.Mark(start.file(), appended.offset() + array.offset(), 0);
        }
        try (MeshInput in = start.open()) {
            if (isAppended || array.format().equals("binary")) {
                use.of(bytes.numbers(in, !isAppended || appendedAsBase64, type, count, name, array.isShape()));
            } else {
                String role = "one of the " + count + " numbers of " + name;
                use.of(() -> in.number(role));
                if (in.hasMore() && in.peek() != '<') {
                    throw in.mistake(name + " has more than the " + count + " numbers that the counts call for");
                }
            }
        }
    }
}
