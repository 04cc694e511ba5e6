package org.abubu.internal.spi.support;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Keeps one format from being written under the name of another. */
public final class FileEndings {
    /** Endings that do not imply a format, such as .dat, .txt and .tmp, are left to the user. */
    private static final Set<String> FORMATS = Set.of(("png svg pdf eps ps jpg jpeg gif bmp tif tiff webp exr"
                    + " mp4 avi mov mkv webm mpg mpeg"
                    + " npy npz csv tsv xls xlsx ods mat h5 hdf5 nc parquet json xml html zip gz"
                    + " vti vtk vtu vtp pvd stl ckpt ode cellml mmt")
            .split(" ", -1));

    private FileEndings() {}

    /** Returns what follows the last dot of a file's name, in lower case, or an empty string. */
    public static String of(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns the file, unless its name ends in a known format other than the one given, such as "png". */
    public static Path require(Path file, String format) {
        String ending = of(file);
        if (FORMATS.contains(ending) && !ending.equals(format)) {
            throw new IllegalArgumentException(file + ": the name ends in ." + ending + ", but the file would hold "
                    + format.toUpperCase(Locale.ROOT) + "; end the name in ." + format);
        }
        return file;
    }
}
