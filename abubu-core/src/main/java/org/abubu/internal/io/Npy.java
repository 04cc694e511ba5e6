package org.abubu.internal.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.TextFiles;

/** NumPy's array files, versions 1 to 3. */
public final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER = 1 << 16;
    private static final int CHUNK = 1 << 13;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([^'\"]{0,40})['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d, L]{0,200})\\)");

    /** Takes a value, with its index in C order. */
    @FunctionalInterface
    public interface Sink {
        void take(int index, double value) throws IOException;
    }

    private Npy() {}

    /** Writes the values in C order, as float64 if {@code wide} and else as float32. */
    public static void write(Path file, int[] shape, boolean wide, IntToDoubleFunction values) throws IOException {
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        ObjIntConsumer<ByteBuffer> put = wide
                ? (buffer, i) -> buffer.putDouble(values.applyAsDouble(i))
                : (buffer, i) -> buffer.putFloat((float) values.applyAsDouble(i));
        AtomicFiles.write(file, out -> write(out, shape, wide ? "<f8" : "<f4", count, put));
    }

    static void write(OutputStream out, int[] shape, String type, int count, ObjIntConsumer<ByteBuffer> put)
            throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(8 * CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put(header(shape, type));
        for (int i = 0; i < count; i++) {
            put.accept(buffer, i);
            if (buffer.remaining() < 8) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
        }
        out.write(buffer.array(), 0, buffer.position());
    }

    /** Returns the bytes that we write before the data. */
    public static byte[] header(int[] shape, String type) {
        String dictionary = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + tuple(shape) + ", }";
        String header = dictionary + " ".repeat(Math.floorMod(-(dictionary.length() + 11), 64)) + "\n";
        ByteBuffer buffer = ByteBuffer.allocate(10 + header.length()).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put(MAGIC).put((byte) 1).put((byte) 0).putShort((short) header.length());
        return buffer.put(header.getBytes(StandardCharsets.US_ASCII)).array();
    }

    /** Reads an array in C order. Its shape is checked, axes of length 1 aside, before anything is allocated. */
    public static double[] read(Path file, int[] shape) throws IOException {
        try (InputStream in = new BufferedInputStream(TextFiles.open(file))) {
            Layout layout = layout(file, in).matching(file, shape);
            checkLength(file, layout);
            double[] values = new double[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
            body(file, in, layout, (index, value) -> values[index] = value);
            return values;
        }
    }

    /** As {@link #read(Path, int[])}, but hands over each value in turn and keeps none. */
    public static void read(Path file, int[] shape, Sink sink) throws IOException {
        try (InputStream in = new BufferedInputStream(TextFiles.open(file))) {
            body(file, in, layout(file, in).matching(file, shape), sink);
        }
    }

    /** Returns the shape of a file's array, having checked that the file is long enough to hold it. */
    public static int[] shape(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(TextFiles.open(file))) {
            Layout layout = layout(file, in);
            checkLength(file, layout);
            // A side of 0 must not hide how long the others are.
            if (layout.sides().reduce(1, (a, b) -> a * Math.max(1, b)) > Integer.MAX_VALUE) {
                throw new IOException(file + ": its shape (" + layout.shape + ") is over the limit of 2^31 values");
            }
            return layout.sides().mapToInt(side -> (int) side).toArray();
        }
    }

    private static void checkLength(Path file, Layout layout) throws IOException {
        if (Files.isRegularFile(file) && layout.count() * layout.bytes() > Files.size(file)) {
            throw new IOException(file + ": the file is cut short: its header promises shape (" + layout.shape
                    + "), which needs more than its " + Files.size(file) + " bytes");
        }
    }

    /** Reads a header, and returns how many bytes of values it promises. */
    static double promisedBytes(Path file, InputStream in) throws IOException {
        Layout layout = layout(file, in);
        return layout.count() * layout.bytes();
    }

    /** What a header says. The shape is as it was written, without its brackets. */
    private record Layout(String type, ByteOrder order, boolean fortran, String shape) {
        DoubleStream sides() {
            return Arrays.stream(shape.split("[, L]+"))
                    .filter(side -> !side.isEmpty())
                    .mapToDouble(Double::parseDouble);
        }

        double count() {
            return sides().reduce(1, (a, b) -> a * b);
        }

        int bytes() {
            return type.charAt(1) - '0';
        }

        Layout matching(Path file, int[] wanted) throws IOException {
            DoubleStream ours = Arrays.stream(wanted).asDoubleStream().filter(side -> side != 1);
            if (!Arrays.equals(sides().filter(side -> side != 1).toArray(), ours.toArray())) {
                throw new IOException(file + ": its shape is (" + shape + "), but the grid needs " + tuple(wanted)
                        + "; the last axis is x");
            }
            return this;
        }
    }

    private static Layout layout(Path file, InputStream in) throws IOException {
        String header = header(file, in);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!order.find() || !shape.find()) {
            throw new IOException(file + ": its NPY header is damaged");
        }
        if (!type.find() || !type.group(2).matches("f[248]|[iu][1248]|b1")) {
            throw new IOException(file + ": holds " + (type.find(0) ? "type " + type.group(2) : "records")
                    + ", not real numbers; save it with astype(float)");
        }
        ByteOrder bytes = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Layout(type.group(2), bytes, order.group(1).equals("True"), shape.group(1));
    }

    private static String header(Path file, InputStream in) throws IOException {
        byte[] start = in.readNBytes(8);
        if (start.length < 8 || !Arrays.equals(start, 0, 6, MAGIC, 0, 6)) {
            boolean zip = start.length > 1 && start[0] == 'P' && start[1] == 'K';
            throw new IOException(
                    file + ": not an NPY file" + (zip ? "; it is a zip, so save one array with numpy.save" : ""));
        }
        if (start[6] < 1 || start[6] > 3) {
            throw new IOException(file + ": NPY version " + (start[6] & 0xff) + " is not supported");
        }
        int length = ByteBuffer.wrap(Arrays.copyOf(exactly(file, in, start[6] == 1 ? 2 : 4), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw new IOException(file + ": its NPY header is damaged, or longer than 64 kB");
        }
        return new String(exactly(file, in, length), StandardCharsets.ISO_8859_1);
    }

    private static void body(Path file, InputStream in, Layout layout, Sink sink) throws IOException {
        int[] sides = layout.sides().mapToInt(side -> (int) side).toArray();
        int length = Arrays.stream(sides).reduce(1, Math::multiplyExact);
        for (int i = 0; i < length; ) {
            int count = Math.min(CHUNK, length - i);
            ByteBuffer chunk =
                    ByteBuffer.wrap(exactly(file, in, count * layout.bytes())).order(layout.order);
            for (int end = i + count; i < end; i++) {
                sink.take(layout.fortran ? transposed(i, sides) : i, value(chunk, layout.type));
            }
        }
    }

    private static int transposed(int fortranIndex, int[] sides) {
        int rest = fortranIndex;
        int index = 0;
        for (int side : sides) {
            index = index * side + rest % side;
            rest /= side;
        }
        return index;
    }

    private static double value(ByteBuffer in, String type) {
        return switch (type) {
            case "f8" -> in.getDouble();
            case "f4" -> in.getFloat();
            case "f2" -> half(in.getShort());
            case "i8" -> (double) in.getLong();
            case "i4" -> in.getInt();
            case "i2" -> in.getShort();
            case "i1" -> in.get();
            case "u8" -> unsigned(in.getLong());
            case "u4" -> (double) Integer.toUnsignedLong(in.getInt());
            case "u2" -> Short.toUnsignedInt(in.getShort());
            default -> Byte.toUnsignedInt(in.get());
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    private static byte[] exactly(Path file, InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new IOException(file + ": the file is cut short");
        }
        return bytes;
    }

    /** Returns a shape as Python prints it. */
    public static String tuple(int[] shape) {
        return Arrays.stream(shape)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
    }
}
