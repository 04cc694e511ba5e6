package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.Excerpt;
import org.jspecify.annotations.Nullable;

/** Stanford's PLY files, as text or binary in either byte order. Only vertices and faces are kept. */
public final class Ply {
    private static final int MOST_HEADER_LINES = 10_000;

    /** A list has a type for its length. {@code axis} is that of a vertex's coordinate, or -1. */
    private record Property(ScalarType type, @Nullable ScalarType lengthType, int axis, boolean isCorners) {}

    private record Group(String name, int count, List<Property> properties) {}

    private final MeshInput in;
    private final Mesh mesh;
    private final List<Group> groups = new ArrayList<>();
    private final int[] nodes = new int[Mesh.MOST_NODES_IN_ELEMENT];
    private final double[] point = new double[3];
    private boolean binary;
    private boolean bigEndian;
    private int vertices;

    private Ply(MeshInput in) {
        this.in = in;
        mesh = new Mesh(in.file);
    }

    public static Mesh read(Path file) throws IOException {
        try (MeshInput in = new MeshInput(file)) {
            Ply reader = new Ply(in);
            reader.readHeader();
            for (Group group : reader.groups) {
                reader.read(group);
            }
            if (!reader.binary && in.hasMore()) {
                throw in.mistake("there is more than the header announces");
            }
            return reader.mesh;
        }
    }

    private void readHeader() throws IOException {
        if (!in.hasMore() || !in.word("ply").equalsIgnoreCase("ply")) {
            throw in.mistake("not a PLY file, which starts with 'ply'");
        }
        for (int lines = 1; ; lines++) {
            in.count(lines, "the number of lines in the header", MOST_HEADER_LINES);
            switch (in.word("end_header")) {
                case "format" -> {
                    String format = in.word("the format");
                    bigEndian = format.equals("binary_big_endian");
                    binary = bigEndian || format.equals("binary_little_endian");
                    in.line();
                }
                case "element" -> {
                    String name = in.word("a name");
                    boolean isVertex = name.equals("vertex");
                    int count = in.count(
                            "the count of " + Excerpt.quoted(name), isVertex ? Mesh.MOST_POINTS : Mesh.MOST_ELEMENTS);
                    vertices += isVertex && vertices == 0 ? count : 0;
                    groups.add(new Group(name, count, new ArrayList<>()));
                }
                case "property" -> readProperty();
                case "end_header" -> {
                    if (binary) {
                        in.startBinary();
                    }
                    return;
                }
                default -> in.line();
            }
        }
    }

    private void readProperty() throws IOException {
        if (groups.isEmpty()) {
            throw in.mistake("a property needs an element before it");
        }
        Group group = groups.get(groups.size() - 1);
        String first = in.word("a type");
        ScalarType lengthType = first.equals("list") ? ScalarType.named(in.word("a type"), in.mark()) : null;
        ScalarType type = ScalarType.named(lengthType == null ? first : in.word("a type"), in.mark());
        String name = in.word("a name");
        boolean isCorners = group.name().equals("face") && name.startsWith("vertex_ind");
        group.properties()
                .add(new Property(type, lengthType, List.of("x", "y", "z").indexOf(name), isCorners));
    }

    private double number(ScalarType type) throws IOException {
        return binary ? type.read(in, bigEndian) : in.number("a number");
    }

    private void read(Group group) throws IOException {
        boolean isVertex = group.name().equals("vertex");
        if (isVertex
                && group.properties().stream()
                                .filter(property -> property.axis() >= 0)
                                .count()
                        < 2) {
            throw mesh.mistake("the header gives the vertices no properties x, y and z");
        }
        if (group.name().equals("tristrips") && group.count() > 0) {
            throw mesh.mistake("strips of triangles cannot be read; save the surface with faces");
        }
        for (int item = 0; item < group.count() && !group.properties().isEmpty(); item++) {
            for (Property property : group.properties()) {
                if (property.lengthType() != null) {
                    readList(property, in.count(number(property.lengthType()), "a list's length", nodes.length));
                } else if (property.axis() >= 0) {
                    point[property.axis()] = property.type().meant(number(property.type()));
                } else {
                    number(property.type());
                }
            }
            if (isVertex) {
                mesh.addPoint(point[0], point[1], point[2]);
            }
        }
    }

    private void readList(Property property, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            double node = number(property.type());
            if (property.isCorners() && !(node >= 0 && node < vertices && node == Math.rint(node))) {
                throw in.mistake("in face " + mesh.elementCount() + ", " + WordRows.noSuchNode(node, 0, vertices));
            }
            nodes[i] = (int) node;
        }
        if (property.isCorners()) {
            mesh.addElement(length < 3 ? ElementShape.THIN : ElementShape.POLYGON, nodes, length);
        }
    }
}
