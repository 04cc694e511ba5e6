package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;

/** Gmsh's .msh files of versions 2.2 and 4.1, as text or binary. An element's physical group is its tag. */
public final class Gmsh {
    private static final int MOST_ENTITIES = 1 << 20;
    private static final Set<String> ONCE = Set.of("$Entities", "$Nodes", "$Elements");

    private final MeshInput in;
    private final Mesh mesh;
    private final GmshIds nodeIds = new GmshIds();
    private final GmshIds elementIds = new GmshIds();
    private final IntColumn physical = new IntColumn();
    private final IntColumn geometrical = new IntColumn();
    private final int[] nodes = new int[Mesh.MOST_NODES_IN_ELEMENT];

    /** The physical group of each entity, by four times its number plus its dimension. */
    private final Map<Long, Integer> groups = new HashMap<>();

    private final Set<String> seen = new HashSet<>();
    private boolean old;
    private boolean binary;
    private boolean bigEndian;
    private boolean severalGroups;
    private ScalarType sizeType = ScalarType.INT32;

    private Gmsh(MeshInput in) {
        this.in = in;
        mesh = new Mesh(in.file);
    }

    public static Mesh read(Path file) throws IOException {
        try (MeshInput in = new MeshInput(file)) {
            Gmsh reader = new Gmsh(in);
            while (in.hasMore()) {
                reader.readSection(in.word("a section"));
            }
            if (reader.severalGroups) {
                reader.mesh.notes.add("some elements are in several physical groups, and have the tag of the last");
            }
            reader.mesh.addArray(MeshArray.of("gmsh:physical", reader.physical));
            reader.mesh.addArray(MeshArray.of("gmsh:geometrical", reader.geometrical));
            return reader.mesh;
        }
    }

    private void readSection(String name) throws IOException {
        if (!seen.contains("$MeshFormat") && !name.equals("$MeshFormat") && !name.equals("$Comments")) {
            throw in.mistake("not a Gmsh file of version 2.2 or 4.1, which starts with $MeshFormat");
        }
        if (!name.startsWith("$") || (ONCE.contains(name) && !seen.add(name))) {
            throw in.mistake("expected a new section, such as $Nodes, not " + Excerpt.quoted(name));
        }
        String end = "$End" + name.substring(1);
        switch (name) {
            case "$MeshFormat" -> readFormat();
            case "$PhysicalNames" -> readNames();
            case "$Entities" -> readEntities();
            case "$Nodes" -> readNodes();
            case "$Elements" -> {
                if (old) {
                    readOldElements();
                } else {
                    readElements();
                }
            }
            case "$NodeData" -> passData(true);
            case "$ElementData" -> passData(false);
            case "$PartitionedEntities", "$ParametricNodes" ->
                throw in.mistake(
                        "a mesh with " + name + " cannot be read; save it from Gmsh in one part, as version 4.1");
            default -> {
                passUntil(end);
                return;
            }
        }
        in.expect(end);
    }

    private void passUntil(String end) throws IOException {
        byte[] wanted = end.getBytes(StandardCharsets.UTF_8);
        for (int matched = 0; matched < wanted.length; ) {
            int next = in.read();
            if (next < 0) {
                throw in.mistake("the file is cut short: it ends before " + Excerpt.quoted(end));
            }
            matched = (byte) next == wanted[matched] ? matched + 1 : next == '$' ? 1 : 0;
        }
    }

    private void readFormat() throws IOException {
        seen.add("$MeshFormat");
        double version = in.number("the version");
        old = version >= 2 && version < 3;
        if (!old && version != 4.1) {
            throw in.mistake("version " + Numbers.text(version) + " cannot be read; save the mesh as 4.1 or 2.2, as"
                    + " with 'gmsh FILE -save -format msh41'");
        }
        binary = in.count("the mark of a binary file", 1) == 1;
        int size = in.count("the size of a number", 8);
        sizeType = old ? ScalarType.INT32 : size == 4 ? ScalarType.UINT32 : ScalarType.UINT64;
        if (binary) {
            startData();
            bigEndian = ScalarType.INT32.read(in, false) != 1;
        }
    }

    private void startData() throws IOException {
        if (binary) {
            in.startBinary();
        }
    }

    private double number(MeshInput from, ScalarType type, String role) throws IOException {
        return binary ? type.read(from, bigEndian) : from.number(role);
    }

    private int size(String role, int most) throws IOException {
        return in.count(number(in, sizeType, role), role, most);
    }

    private int integer(String role) throws IOException {
        double value = number(in, ScalarType.INT32, role);
        if (value != (int) value) {
            throw in.mistake(role + " must be a whole number below 2^31, not " + Numbers.text(value));
        }
        return (int) value;
    }

    private double real() throws IOException {
        return number(in, ScalarType.FLOAT64, "a coordinate");
    }

    private void readNames() throws IOException {
        for (int left = in.count("the number of names", MOST_ENTITIES); left > 0; left--) {
            int dimension = in.count("a dimension", 3);
            int tag = in.count("a physical group", Integer.MAX_VALUE);
            String name = in.line().replace("\"", "");
            if (dimension == 2) {
                mesh.faceNames.put(tag, Excerpt.quoted(name));
            }
        }
    }

    private void readEntities() throws IOException {
        startData();
        int[] counts = new int[4];
        for (int dimension = 0; dimension < 4; dimension++) {
            counts[dimension] = size("the number of entities", MOST_ENTITIES);
        }
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                long key = 4L * integer("an entity") + dimension;
                for (int k = 0; k < (dimension == 0 ? 3 : 6); k++) {
                    real();
                }
                int count = size("the number of physical groups", MOST_ENTITIES);
                severalGroups |= count > 1 && dimension >= 2;
                for (int k = 0; k < count; k++) {
                    // The sign gives the group's orientation.
                    groups.put(key, Math.abs(integer("a physical group")));
                }
                for (int k = dimension == 0 ? 0 : size("the number of boundaries", MOST_ENTITIES); k > 0; k--) {
                    integer("a boundary");
                }
            }
        }
    }

    private void readNodes() throws IOException {
        if (old) {
            int count = in.count("the number of nodes", Mesh.MOST_POINTS);
            startData();
            for (int i = 0; i < count; i++) {
                nodeIds.add(size("a node's number", Integer.MAX_VALUE));
                mesh.addPoint(real(), real(), real());
            }
            return;
        }
        startData();
        int blocks = size("the number of blocks", Mesh.MOST_POINTS);
        int left = readTotal("nodes", Mesh.MOST_POINTS);
        for (int block = 0; block < blocks; block++) {
            int dimension = in.count(integer("a dimension"), "a dimension", 3);
            integer("an entity");
            int parameters = integer("the mark of parametric nodes") == 0 ? 0 : dimension;
            int count = size("the number of nodes in a block", left);
            left -= count;
            for (int i = 0; i < count; i++) {
                nodeIds.add(size("a node's number", Integer.MAX_VALUE));
            }
            for (int i = 0; i < count; i++) {
                mesh.addPoint(real(), real(), real());
                for (int k = 0; k < parameters; k++) {
                    real();
                }
            }
        }
    }

    private int readTotal(String kind, int most) throws IOException {
        int total = size("the number of " + kind, most);
        number(in, sizeType, "the least number");
        number(in, sizeType, "the greatest number");
        return total;
    }

    private void readElements() throws IOException {
        startData();
        int blocks = size("the number of blocks", Mesh.MOST_ELEMENTS);
        int left = readTotal("elements", Mesh.MOST_ELEMENTS);
        for (int block = 0; block < blocks; block++) {
            int dimension = integer("a dimension");
            int entity = integer("an entity");
            GmshType type = GmshType.of(integer("a type of element"), in);
            int count = size("the number of elements in a block", left);
            left -= count;
            int group = groups.getOrDefault(4L * entity + dimension, 0);
            for (int i = 0; i < count; i++) {
                int id = size("an element's number", Integer.MAX_VALUE);
                readCorners(id, type);
                add(id, type, group, entity);
            }
        }
    }

    /** In binary, a header serves a run of elements. In text, each element has its own. */
    private void readOldElements() throws IOException {
        int left = in.count("the number of elements", Mesh.MOST_ELEMENTS);
        startData();
        while (left > 0) {
            int id = binary ? 0 : size("an element's number", Integer.MAX_VALUE);
            GmshType type = GmshType.of(integer("a type of element"), in);
            int count = binary ? size("the number of elements in a block", left) : 1;
            int tagCount = size("the number of an element's tags", Mesh.MOST_NODES_IN_ELEMENT);
            left -= count;
            for (int i = 0; i < count; i++) {
                id = binary ? size("an element's number", Integer.MAX_VALUE) : id;
                int group = tagCount > 0 ? integer("a physical group") : 0;
                int entity = tagCount > 1 ? integer("an entity") : 0;
                for (int k = 2; k < tagCount; k++) {
                    integer("a partition");
                }
                readCorners(id, type);
                if (repeatsLast(type.shape())) {
                    severalGroups = true;
                    physical.set(physical.size() - 1, group);
                } else {
                    add(id, type, group, entity);
                }
            }
        }
    }

    /** Version 2.2 writes an element once for each of its physical groups. */
    private boolean repeatsLast(ElementShape shape) {
        int last = mesh.elementCount() - 1;
        boolean same = last >= 0 && shape != ElementShape.THIN && mesh.shape(last) == shape;
        for (int i = 0; same && i < shape.corners; i++) {
            same = mesh.corner(last, i) == nodes[i];
        }
        return same;
    }

    private void readCorners(int element, GmshType type) throws IOException {
        for (int i = 0; i < type.nodes(); i++) {
            int id = size("a node's number", Integer.MAX_VALUE);
            nodes[i] = nodeIds.indexOf(id);
            if (nodes[i] < 0) {
                throw in.mistake("element " + element + " has the node " + id + ", which $Nodes does not list");
            }
        }
    }

    private void add(int id, GmshType type, int group, int entity) throws IOException {
        mesh.addElement(type.shape(), nodes, type.nodes());
        elementIds.add(id);
        physical.add(group);
        geometrical.add(entity);
    }

    /** Offers a view as an array. Of several time steps, it takes the first. */
    private void passData(boolean onPoints) throws IOException {
        String name = "";
        for (int i = 0, count = in.count("the number of names", Mesh.MOST_ARRAYS); i < count; i++) {
            in.hasMore();
            String line = in.line().replace("\"", "");
            name = i == 0 ? line : name;
        }
        for (int left = in.count("the number of times", Mesh.MOST_ARRAYS); left > 0; left--) {
            in.word("a time");
        }
        int integers = in.count("the number of counts", Mesh.MOST_ARRAYS);
        in.number("the time step");
        int components = in.count("the number of components", 1 << 16);
        int count = in.count("the number of values", Mesh.MOST_ELEMENTS);
        for (int i = 3; i < integers; i++) {
            in.number("a partition");
        }
        startData();
        MeshInput.Mark start = in.mark();
        if (binary) {
            in.skip(count * (4 + 8L * components));
        } else {
            for (long i = 0; i < count * (1L + components); i++) {
                in.word("a value");
            }
        }
        if (seen.add(onPoints + name)) {
            mesh.addArray(new MeshArray(name, onPoints, components, sink -> {
                try (MeshInput from = start.open()) {
                    load(from, onPoints ? nodeIds : elementIds, count, components, sink);
                }
            }));
        }
    }

    private void load(MeshInput from, GmshIds ids, int count, int components, MeshArray.Sink sink) throws IOException {
        for (int i = 0; i < count; i++) {
            // A view may have values for elements that were not saved, since they are in no physical group.
            int item = ids.indexOf((int) number(from, ScalarType.INT32, "a node's or an element's number"));
            for (int component = 0; component < components; component++) {
                double value = number(from, ScalarType.FLOAT64, "a value");
                if (item >= 0) {
                    sink.put(item, component, value);
                }
            }
        }
    }
}
