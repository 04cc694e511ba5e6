package org.abubu.internal.geometry;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.formats.WordRows;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.spi.support.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * The JSON that Abubu.js's {@code StructureFromJSON} takes. Its slices are tiles of one texture, {@code mx} across and
 * {@code my} high, with slice 0 at the top left. {@code fullTexelIndex} has four numbers for each texel of the
 * compressed texture: a place in the full texture, a flag that is not used, and 1 if it is tissue.
 */
final class AbubuJsStructure {
    private static final List<String> SIZES = List.of("mx", "my", "full_width", "full_height");
    private static final List<String> COMPRESSED = List.of("comp_width", "comp_height");
    private static final String TEXELS = "fullTexelIndex";
    private static final int DEEPEST = 32;
    private static final int LONGEST = 1 << 16;
    private static final Pattern PLACE = Pattern.compile(" at line \\d+ column \\d+");

    private final Path file;
    private final boolean keeps;
    private final Map<String, Integer> sizes = new HashMap<>();
    private int @Nullable [] places;
    private long texels;
    private long charactersLeft = LONGEST;

    private AbubuJsStructure(Path file, boolean keeps) {
        this.file = file;
        this.keeps = keeps;
    }

    static Voxels read(Path file) throws IOException {
        if (WordRows.needsDryRun(file)) {
            new AbubuJsStructure(file, false).parse();
        }
        AbubuJsStructure structure = new AbubuJsStructure(file, true);
        structure.parse();
        return structure.voxels();
    }

    private void parse() throws IOException {
        try (JsonReader in = new JsonReader(new LengthLimited(TextFiles.reader(file)))) {
            in.setNestingLimit(DEEPEST);
            readMembers(in);
        } catch (EOFException e) {
            throw new IOException(file + ": the JSON is cut short", e);
        } catch (MalformedJsonException | IllegalStateException | NumberFormatException e) {
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            String problem = e instanceof MalformedJsonException
                    ? "the JSON is damaged, cut short or nested more than " + DEEPEST + " deep"
                    : "not an Abubu.js structure: expected another kind of value";
            throw new IOException(file + ": " + problem + (place.find() ? place.group() : " in an array"), e);
        }
    }

    /** Limits the characters in a name or a number, which JsonReader does not. */
    private final class LengthLimited extends FilterReader {
        LengthLimited(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (charactersLeft < 0) {
                throw new IOException(file + ": a name or a number is over the limit of " + LONGEST + " characters");
            }
            int count = super.read(into, offset, length);
            charactersLeft -= count;
            return count;
        }
    }

    private void readMembers(JsonReader in) throws IOException {
        in.beginObject();
        while (in.hasNext()) {
            String name = in.nextName();
            if (SIZES.contains(name) || COMPRESSED.contains(name)) {
                sizes.put(name, in.nextInt());
            } else if (name.equals(TEXELS)) {
                readTexels(in);
            } else {
                charactersLeft = Long.MAX_VALUE - 1; // A skipped value takes no memory.
                in.skipValue();
            }
            charactersLeft = LONGEST;
        }
        in.endObject();
        if (in.peek() != JsonToken.END_DOCUMENT) {
            throw new IOException(file + ": there is more after the structure");
        }
    }

    private void readTexels(JsonReader in) throws IOException {
        IntStream.Builder found = IntStream.builder();
        int tissue = 0;
        int[] texel = new int[4];
        in.beginArray();
        for (texels = 0; in.hasNext(); texels++) {
            charactersLeft = LONGEST;
            for (int channel = 0; channel < 4; channel++) {
                if (!in.hasNext()) {
                    throw new IOException(file + ": '" + TEXELS + "' needs four numbers for each texel");
                }
                texel[channel] = in.nextInt();
            }
            if (texel[3] == 1) {
                if (keeps) {
                    found.add(texel[0]).add(texel[1]);
                }
                if (++tissue > Voxels.MOST_TISSUE) {
                    throw new IOException(file + ": " + Voxels.tooMuchTissue(tissue));
                }
            }
        }
        in.endArray();
        places = found.build().toArray();
    }

    private Voxels voxels() throws IOException {
        int across = size("mx");
        int high = size("my");
        int width = size("full_width");
        int height = size("full_height");
        if (places == null) {
            throw missing(TEXELS);
        }
        if (width % across != 0 || height % high != 0) {
            throw new IOException(file + ": a texture of " + width + " x " + height + " does not divide into " + across
                    + " x " + high + " slices");
        }
        if (sizes.keySet().containsAll(COMPRESSED) && (long) size("comp_width") * size("comp_height") != texels) {
            throw new IOException(file + ": '" + TEXELS + "' has " + texels + " texels, but the compressed texture is "
                    + size("comp_width") + " x " + size("comp_height"));
        }
        int nx = width / across;
        int ny = height / high;
        int[] size = Voxels.box(file, "", nx, ny, (double) across * high);
        BitSet tissue = new BitSet(size[0] * size[1] * size[2]);
        for (int i = 0; i < places.length; i += 2) {
            int x = places[i];
            int y = places[i + 1];
            if (x < 0 || y < 0 || x >= width || y >= height) {
                throw new IOException(file + ": '" + TEXELS + "' names texel (" + x + ", " + y
                        + "), outside the texture of " + width + " x " + height);
            }
            int slice = (high - 1 - y / ny) * across + x / nx;
            tissue.set((slice * ny + y % ny) * nx + x % nx);
        }
        return Voxels.of(file, size, tissue, "no texel of '" + TEXELS + "' has 1 as its fourth number");
    }

    private int size(String name) throws IOException {
        Integer size = sizes.get(name);
        if (size == null) {
            throw missing(name);
        }
        if (size < 1) {
            throw new IOException(file + ": '" + name + "' must be 1 or more, not " + size);
        }
        return size;
    }

    private IOException missing(String name) {
        return new IOException(file + ": not an Abubu.js structure: it has no '" + name + "'");
    }
}
