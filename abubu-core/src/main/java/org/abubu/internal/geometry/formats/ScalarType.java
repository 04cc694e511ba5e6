package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.abubu.internal.spi.support.Excerpt;

/** The types of binary numbers, with the names that VTK and PLY give them. */
enum ScalarType {
    INT8(1, "char signed_char"),
    UINT8(1, "uchar unsigned_char"),
    INT16(2, "short"),
    UINT16(2, "ushort unsigned_short"),
    INT32(4, "int vtkidtype"),
    UINT32(4, "uint unsigned_int"),
    INT64(8, "long"),
    UINT64(8, "unsigned_long"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    final int bytes;
    private final String otherNames;

    ScalarType(int bytes, String otherNames) {
        this.bytes = bytes;
        this.otherNames = otherNames;
    }

    static ScalarType named(String name, MeshInput.Mark place) throws IOException {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("^vtktype", "");
        for (ScalarType type : values()) {
            if (type.name().equalsIgnoreCase(plain)
                    || List.of(type.otherNames.split(" ", -1)).contains(plain)) {
                return type;
            }
        }
        throw place.mistake(Excerpt.quoted(name) + " is not a type of number");
    }

    double read(ByteSource source, boolean bigEndian) throws IOException {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits |= (long) source.nextByte() << (8 * (bigEndian ? bytes - 1 - i : i));
        }
        return switch (this) {
            case INT8 -> (byte) bits;
            case INT16 -> (short) bits;
            case INT32 -> (int) bits;
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT64 -> Double.longBitsToDouble(bits);
            default -> (double) bits;
        };
    }

    /**
     * Returns a coordinate of this type as it was probably meant: the float nearest to 0.3 becomes 0.3. Otherwise a slab
     * in single precision could gain or lose a layer of voxels against the same slab in text.
     */
    double meant(double value) {
        if (this != FLOAT32 || !(Math.abs(value) > 1e-15 && Math.abs(value) < 1e6)) {
            return value;
        }
        double scale = POWERS_OF_TEN[6 - (int) Math.floor(Math.log10(Math.abs(value)))];
        double decimal = Math.rint(value * scale) / scale;
        return (float) decimal == (float) value ? decimal : value;
    }

    /** Returns 10 to a power from 0 to 22, which is exact. */
    static double powerOfTen(int power) {
        return POWERS_OF_TEN[power];
    }
}
