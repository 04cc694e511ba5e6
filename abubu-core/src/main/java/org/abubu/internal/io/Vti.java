package org.abubu.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Version;

/** VTK's XML image files, with appended data. Each cell of a grid is a point of the image, at the cell's centre. */
public final class Vti {
    public final GridData grid;
    private final boolean compressed;

    /** The grid's own arrays, which are the same in each file of a series. */
    private final Map<String, VtiArray.Encoded> encodedOnce = new HashMap<>();

    public Vti(GridData grid, boolean compressed) {
        this.grid = grid;
        this.compressed = compressed;
    }

    /** Writes some fields, and then the grid's mask, and its regions and fibres if it has them. */
    public void write(Path file, List<VtiArray> fields, String comment, OptionalDouble time) throws IOException {
        List<VtiArray> arrays = new ArrayList<>(fields);
        List<VtiArray.Encoded> data = new ArrayList<>();
        for (VtiArray field : fields) {
            data.add(encode(field));
        }
        for (VtiArray array : ownArrays(fields)) {
            if (!encodedOnce.containsKey(array.name())) {
                encodedOnce.put(array.name(), encode(array));
            }
            arrays.add(array);
            data.add(encodedOnce.get(array.name()));
        }
        StringBuilder list = new StringBuilder();
        long offset = 0;
        for (int i = 0; i < arrays.size(); i++) {
            VtiArray array = arrays.get(i);
            list.append("        <DataArray type=\"" + array.type() + "\" Name=\"" + quoted(array.name())
                    + (array.components() > 1 ? "\" NumberOfComponents=\"" + array.components() : "")
                    + "\" format=\"appended\" offset=\"" + offset + "\"/>\n");
            offset += data.get(i).length();
        }
        String header = header(fields.get(0).name(), list.toString(), comment, time);
        AtomicFiles.write(file, out -> {
            out.write(header.getBytes(StandardCharsets.UTF_8));
            for (VtiArray.Encoded each : data) {
                each.content().writeTo(out);
            }
            out.write("\n  </AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
        });
    }

    private VtiArray.Encoded encode(VtiArray array) throws IOException {
        return compressed ? array.compressed(grid.cells.box()) : array.raw(grid.cells.box());
    }

    /** Each is 0 outside the tissue. */
    private List<VtiArray> ownArrays(List<VtiArray> fields) {
        Set<String> taken = new HashSet<>();
        fields.forEach(field -> taken.add(field.name()));
        List<VtiArray> arrays = new ArrayList<>();
        String mask = unused(taken.contains("tissue") ? "mask" : "tissue", taken);
        arrays.add(new VtiArray(
                mask, "UInt8", 1, 1, () -> (buffer, i) -> buffer.put((byte) (grid.isInside(i) ? 1 : 0))));
        Tags tags = grid.tags;
        if (tags != null && fields.stream().noneMatch(field -> repeats(field, tags))) {
            arrays.add(new VtiArray(unused("region", taken), "Int32", 1, Integer.BYTES, () -> (buffer, i) -> {
                int rank = grid.cells.rank(i);
                buffer.putInt(rank < 0 ? 0 : tags.at(rank));
            }));
        }
        Fibres fibres = grid.fibres;
        if (fibres != null) {
            arrays.add(new VtiArray(unused("fibres", taken), "Float32", 3, 3 * Float.BYTES, () -> (buffer, i) -> {
                int rank = grid.cells.rank(i);
                for (int axis = 0; axis < 3; axis++) {
                    buffer.putFloat(rank < 0 ? 0 : fibres.component(rank, axis));
                }
            }));
        }
        return arrays;
    }

    /** A model publishes the tags as a field, but a variable of its own may have that name too. */
    private boolean repeats(VtiArray field, Tags tags) {
        if (!field.name().equals("region")) {
            return false;
        }
        ObjIntConsumer<ByteBuffer> put = field.source().get();
        ByteBuffer value = ByteBuffer.allocate(field.bytes());
        return IntStream.range(0, grid.cells.box()).filter(grid::isInside).allMatch(i -> {
            put.accept(value.clear(), i);
            return tags.at(grid.cells.rank(i))
                    == (field.bytes() == Float.BYTES ? value.getFloat(0) : value.getDouble(0));
        });
    }

    private static String unused(String name, Set<String> taken) {
        return taken.contains(name) ? unused(name + "_", taken) : name;
    }

    public static boolean fitsXml(String text) {
        return text.codePoints()
                .noneMatch(letter -> Character.isISOControl(letter) || letter == 0xfffe || letter == 0xffff);
    }

    /** Returns text as it must stand in an attribute of XML. */
    public static String quoted(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private String header(String main, String arrays, String comment, OptionalDouble time) {
        // VTK writes a string as the numbers of its bytes, and a 0.
        StringBuilder settings = new StringBuilder();
        for (byte letter : (comment.isEmpty() ? "Abubu for the JVM " + Version.TEXT : comment.replace('\0', ' '))
                .getBytes(StandardCharsets.UTF_8)) {
            settings.append(letter).append(' ');
        }
        String[] extent = new String[3];
        String[] origin = new String[3];
        for (int axis = 0; axis < 3; axis++) {
            extent[axis] = "0 " + (grid.cells.side(axis) - 1);
            double inset = axis < grid.cells.dimensions() ? grid.spacing() / 2 : 0;
            origin[axis] = Numbers.text(Numbers.tidy(grid.origin(axis) + inset));
        }
        String timeValue = time.isEmpty()
                ? ""
                : "      <DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">"
                        + Numbers.text(time.getAsDouble()) + "</DataArray>\n";
        return """
                <?xml version="1.0"?>
                <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64"%7$s>
                  <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s %3$s %3$s">
                    <FieldData>
                      <Array type="String" Name="settings" NumberOfTuples="1" format="ascii">%6$s0</Array>
                %8$s    </FieldData>
                    <Piece Extent="%1$s">
                      <PointData Scalars="%4$s">
                %5$s      </PointData>
                    </Piece>
                  </ImageData>
                  <AppendedData encoding="raw">
                _""".formatted(
                        String.join(" ", extent),
                        String.join(" ", origin),
                        Numbers.text(grid.spacing()),
                        quoted(main),
                        arrays,
                        settings,
                        compressed ? " compressor=\"vtkZLibDataCompressor\"" : "",
                        timeValue);
    }
}
