package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;
import org.abubu.internal.spi.support.Excerpt;
import org.jspecify.annotations.Nullable;

/** VTK's legacy files up to version 5.1, as text or binary: unstructured grids and polygonal data. */
public final class LegacyVtk {
    private static final int MOST_COMPONENTS = 1 << 16;

    /** Numbers that were passed over, to be read later. */
    private record Block(MeshInput.Mark mark, ScalarType type, int count) {}

    private final MeshInput in;
    private final Mesh mesh;
    private boolean binary;
    private boolean hasOffsets;
    private @Nullable Block offsets;
    private @Nullable Block connectivity;
    private int cellCount;
    private int components = 3;

    /** The number of values in the present section of arrays, or -1 before the first. */
    private int items = -1;

    private boolean onPoints;

    private LegacyVtk(MeshInput in) {
        this.in = in;
        mesh = new Mesh(in.file);
    }

    public static Mesh read(Path file) throws IOException {
        try (MeshInput in = new MeshInput(file)) {
            LegacyVtk reader = new LegacyVtk(in);
            reader.readHeader();
            while (in.hasMore()) {
                reader.readSection(in.word("a keyword"));
            }
            if (reader.connectivity != null) {
                throw in.mistake("the file is cut short: CELL_TYPES is missing");
            }
            return reader.mesh;
        }
    }

    private void readHeader() throws IOException {
        in.hasMore();
        MeshInput.Mark start = in.mark();
        Matcher version =
                Pattern.compile("(?i)#\\s*vtk\\s+DataFile\\s+Version\\s+(\\d)").matcher(in.line());
        if (!version.lookingAt()) {
            throw start.mistake("not a legacy VTK file, which starts with '# vtk DataFile Version'; one in XML must end"
                    + " in .vtu or .vtp");
        }
        hasOffsets = Integer.parseInt(version.group(1)) >= 5;
        in.line();
        String encoding = in.word("ASCII or BINARY");
        binary = encoding.equalsIgnoreCase("BINARY");
        if (!binary && !encoding.equalsIgnoreCase("ASCII")) {
            throw in.mistake("expected ASCII or BINARY after the title, not " + Excerpt.quoted(encoding));
        }
        in.expect("DATASET");
        String kind = in.word("the kind of data set");
        if (!kind.equalsIgnoreCase("UNSTRUCTURED_GRID") && !kind.equalsIgnoreCase("POLYDATA")) {
            throw in.mistake(Excerpt.quoted(kind) + " cannot be read; ParaView's Threshold filter makes an"
                    + " UNSTRUCTURED_GRID of the tissue");
        }
    }

    private void readSection(String keyword) throws IOException {
        switch (keyword.toUpperCase(Locale.ROOT)) {
            case "POINTS" -> readPoints();
            case "CELLS" -> passCells();
            case "CELL_TYPES" -> {
                int count = in.count("the number of cell types", Mesh.MOST_ELEMENTS);
                if (connectivity == null || count != cellCount) {
                    throw in.mistake("there are " + count + " cell types for " + cellCount + " cells");
                }
                startData();
                addCells(numbers(in, ScalarType.INT32));
            }
            case "VERTICES", "LINES" -> readPolygons(VtkCells.VERTEX);
            case "POLYGONS" -> readPolygons(VtkCells.POLYGON);
            case "TRIANGLE_STRIPS" -> readPolygons(VtkCells.STRIP);
            case "POINT_DATA" -> startArrays(true, mesh.pointCount());
            case "CELL_DATA" -> startArrays(false, mesh.elementCount());
            case "SCALARS" -> readScalars();
            case "VECTORS", "NORMALS" -> array(name(), 3, items, in.word("a type"));
            case "TENSORS" -> array(name(), 9, items, in.word("a type"));
            case "TENSORS6" -> array(name(), 6, items, in.word("a type"));
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> array(name(), 1, items, in.word("a type"));
            case "TEXTURE_COORDINATES" -> array(name(), componentCount(), items, in.word("a type"));
            case "COLOR_SCALARS" -> {
                name();
                pass(ScalarType.UINT8, (long) componentCount() * Math.max(0, items));
            }
            case "LOOKUP_TABLE" -> {
                name();
                pass(ScalarType.UINT8, 4L * in.count("the number of colours", Mesh.MOST_POINTS));
            }
            case "FIELD" -> readField();
            case "METADATA" -> passMetadata();
            default ->
                throw in.mistake("expected a keyword of VTK, not " + Excerpt.quoted(keyword)
                        + "; a count before it may be wrong");
        }
    }

    private NumberSource numbers(MeshInput from, ScalarType type) {
        return binary ? () -> type.read(from, true) : () -> from.number("a number");
    }

    private void startData() throws IOException {
        if (binary) {
            in.startBinary();
        }
    }

    private Block pass(ScalarType type, long count) throws IOException {
        startData();
        Block block = new Block(in.mark(), type, (int) Math.min(count, Integer.MAX_VALUE));
        if (binary) {
            in.skip(count * type.bytes);
        } else {
            for (long i = 0; i < count; i++) {
                in.number("a number");
            }
        }
        return block;
    }

    private void readPoints() throws IOException {
        int count = in.count("the number of points", Mesh.MOST_POINTS);
        ScalarType type = ScalarType.named(in.word("a type"), in.mark());
        startData();
        NumberSource source = numbers(in, type);
        for (int i = 0; i < count; i++) {
            mesh.addPoint(type.meant(source.next()), type.meant(source.next()), type.meant(source.next()));
        }
    }

    /** The cells can be read only once their types are known, which come after them. */
    private void passCells() throws IOException {
        int count = in.count("the number of cells", Mesh.MOST_ELEMENTS + (hasOffsets ? 1 : 0));
        int size = in.count("the size of the list of cells", Mesh.MOST_CORNERS);
        cellCount = hasOffsets ? Math.max(0, count - 1) : count;
        if (hasOffsets) {
            in.expect("OFFSETS");
            offsets = pass(ScalarType.named(in.word("a type"), in.mark()), count);
            in.expect("CONNECTIVITY");
        }
        connectivity = pass(hasOffsets ? ScalarType.named(in.word("a type"), in.mark()) : ScalarType.INT32, size);
    }

    private void readPolygons(int type) throws IOException {
        passCells();
        addCells(() -> type);
    }

    private void addCells(NumberSource types) throws IOException {
        Block list = Objects.requireNonNull(connectivity);
        Block ends = offsets == null ? list : offsets;
        VtkCells cells = new VtkCells(mesh);
        try (MeshInput listInput = list.mark().open();
                MeshInput endInput = ends.mark().open()) {
            NumberSource nodes = numbers(listInput, list.type());
            NumberSource nextEnd = numbers(endInput, ends.type());
            double used = hasOffsets && cellCount > 0 ? nextEnd.next() : 0;
            for (int i = 0; i < cellCount; i++) {
                double count = hasOffsets ? nextEnd.next() - used : nodes.next();
                used += hasOffsets ? count : count + 1;
                if (used > list.count()) {
                    throw listInput.mistake(
                            "element " + i + ", counting from 0, runs past the end of the list of cells");
                }
                cells.add(types.next(), count, nodes, 0);
            }
            if (used != list.count()) {
                throw listInput.mistake("the " + cellCount + " cells take fewer than the " + list.count()
                        + " numbers that are announced");
            }
        }
        connectivity = null;
    }

    private void startArrays(boolean points, int expected) throws IOException {
        onPoints = points;
        items = in.count("the number of values", Mesh.MOST_ELEMENTS);
        if (items != expected) {
            throw in.mistake("there are " + items + " values for " + expected + (points ? " points" : " cells"));
        }
    }

    private String name() throws IOException {
        return in.word("a name").replace("%20", " ");
    }

    private int componentCount() throws IOException {
        return in.count("the number of components", MOST_COMPONENTS);
    }

    private void readScalars() throws IOException {
        String name = name();
        String type = in.word("a type");
        int count = in.hasMore() && Character.isDigit(in.peek()) ? componentCount() : 1;
        in.expect("LOOKUP_TABLE");
        name();
        array(name, count, items, type);
    }

    private void readField() throws IOException {
        name();
        for (int left = in.count("the number of arrays", Mesh.MOST_ARRAYS); left > 0; left--) {
            String name = name();
            if (name.equals("METADATA")) {
                passMetadata();
                name = name();
            }
            if (!name.equals("NULL_ARRAY")) {
                array(name, componentCount(), in.count("the number of values", Mesh.MOST_CORNERS), in.word("a type"));
            }
        }
    }

    private void array(String name, int width, int count, String typeName) throws IOException {
        if (count < 0) {
            throw in.mistake("an array needs POINT_DATA or CELL_DATA before it");
        }
        components = width;
        long values = (long) width * count;
        if (typeName.equalsIgnoreCase("bit")) {
            pass(ScalarType.UINT8, binary ? (values + 7) / 8 : values);
        } else if (typeName.toLowerCase(Locale.ROOT).endsWith("string")) {
            passStrings(values);
        } else if (items >= 0 && count != items) {
            throw in.mistake("the array " + Excerpt.quoted(name) + " has " + count + " values, not " + items);
        } else {
            Block block = pass(ScalarType.named(typeName, in.mark()), values);
            if (items >= 0) {
                mesh.addArray(new MeshArray(name, onPoints, width, sink -> {
                    try (MeshInput from = block.mark().open()) {
                        numbers(from, block.type()).copy(0, count, width, sink);
                    }
                }));
            }
        }
    }

    /** In binary, the top two bits of a string's length say whether that length takes 8, 4, 2 or 1 bytes. */
    private void passStrings(long count) throws IOException {
        in.line();
        for (long i = 0; i < count && in.peek() >= 0; i++) {
            if (binary) {
                int first = in.nextByte();
                long length = first & 0x3f;
                for (int k = 1; k < 8 >> (first >> 6); k++) {
                    length = length << 8 | in.nextByte();
                }
                in.skip(length);
            } else {
                in.line();
            }
        }
    }

    /** A blank line ends it, except among the names of components. */
    private void passMetadata() throws IOException {
        in.line();
        for (String line = in.line(); !line.isEmpty(); line = in.line()) {
            for (int i = 0; i < components && line.equals("COMPONENT_NAMES"); i++) {
                in.line();
            }
        }
    }
}
