package org.abubu.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.Version;

/** VTK's XML image files, with raw appended data. Each cell of a grid is a point of the image, at the cell's centre. */
public record Vti(GridData grid) {
    private static final int CHUNK = 1 << 16;

    /** Writes the values, as float64 if {@code wide}, and a second array that is 1 in the tissue and 0 elsewhere. */
    public void write(Path file, String name, String comment, boolean wide, IntToDoubleFunction values)
            throws IOException {
        if (name.isBlank() || name.codePoints().anyMatch(Vti::breaksXml)) {
            throw new IllegalArgumentException("an array's name needs some text, on one line");
        }
        int bytes = wide ? Double.BYTES : Float.BYTES;
        String header = header(name, comment, bytes);
        AtomicFiles.write(file, out -> {
            out.write(header.getBytes(StandardCharsets.UTF_8));
            if (wide) {
                append(out, bytes, (buffer, i) -> buffer.putDouble(values.applyAsDouble(i)));
            } else {
                append(out, bytes, (buffer, i) -> buffer.putFloat((float) values.applyAsDouble(i)));
            }
            append(out, 1, (buffer, i) -> buffer.put((byte) (grid.isInside(i) ? 1 : 0)));
            out.write("\n  </AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
        });
    }

    private static boolean breaksXml(int letter) {
        return Character.isISOControl(letter) || letter == 0xfffe || letter == 0xffff;
    }

    private String header(String name, String comment, int bytes) {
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
        String quoted = name.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        return """
                <?xml version="1.0"?>
                <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                  <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s %3$s %3$s">
                    <FieldData>
                      <Array type="String" Name="settings" NumberOfTuples="1" format="ascii">%8$s0</Array>
                    </FieldData>
                    <Piece Extent="%1$s">
                      <PointData Scalars="%4$s">
                        <DataArray type="Float%5$s" Name="%4$s" format="appended" offset="0"/>
                        <DataArray type="UInt8" Name="%6$s" format="appended" offset="%7$s"/>
                      </PointData>
                    </Piece>
                  </ImageData>
                  <AppendedData encoding="raw">
                _""".formatted(
                        String.join(" ", extent),
                        String.join(" ", origin),
                        Numbers.text(grid.spacing()),
                        quoted,
                        8 * bytes,
                        name.equals("tissue") ? "mask" : "tissue",
                        Long.BYTES + (long) bytes * grid.cells.box(),
                        settings);
    }

    private void append(OutputStream out, int bytes, ObjIntConsumer<ByteBuffer> put) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        int count = grid.cells.box();
        buffer.putLong((long) bytes * count);
        for (int i = 0; i < count; i++) {
            put.accept(buffer, i);
            if (buffer.remaining() < bytes || i == count - 1) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
        }
    }
}
