package org.abubu.internal.geometry.mesh;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Finds a mesh's tags and fibres among its arrays, by a given name or by the usual ones, and loads them. */
public final class MeshValues {
    /** As the name of an array, this asks for none. */
    public static final String NONE = "none";

    // Names are compared in lower case, and with letters and digits only.
    private static final Pattern TAGS =
            Pattern.compile("(elem|element|cell)?(tag|region|material|label|attribute)s?(ids?)?"
                    + "|gmshphysical|cellentityids|meditref|tetgenref");
    private static final Pattern FIBRES = Pattern.compile("fib(er|re)s?(dir|direction|orientation)?s?|f0|lon");
    private static final Pattern LIKE_FIBRES = Pattern.compile("(?!.*(sheet|normal|cross|transverse)).*fib(er|re).*");

    /** A whole number for each element or each point. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares two of these.
    public record TagValues(boolean onPoints, int[] values) {}

    /** Three components for each element or each point. */
    @SuppressWarnings("ArrayRecordComponent")
    public record FibreValues(boolean onPoints, float[] values) {}

    private final Mesh mesh;

    public MeshValues(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Returns the tags, or null if there are none or all are 0. Without a name, the usual ones are tried. */
    public @Nullable TagValues tags(@Nullable String name) throws IOException {
        Predicate<MeshArray> fits = array -> array.components() == 1;
        TagValues chosen = null;
        List<MeshArray> found = find("tags", "--tag-array", name, fits, List.of(TAGS));
        for (MeshArray array : found) {
            int[] values = new int[length(array)];
            array.loader().load((item, component, value) -> {
                if (value != Math.rint(value) || Math.abs(value) > Tags.LARGEST) {
                    throw mesh.mistake("the array " + Excerpt.quoted(array.name()) + " holds " + Numbers.text(value)
                            + " for " + (array.onPoints() ? "point " : "element ") + item + ", counting from 0, but a"
                            + " tag is a whole number up to " + Mesh.count(Tags.LARGEST) + "; "
                            + choice("--tag-array"));
                }
                values[item] = (int) value;
            });
            if (Arrays.stream(values).anyMatch(tag -> tag != 0)) {
                if (chosen != null && !Arrays.equals(chosen.values(), values)) {
                    throw ambiguous("tags", "--tag-array", found);
                }
                mesh.notes.add("tags from " + array);
                chosen = new TagValues(array.onPoints(), values);
            }
        }
        return chosen;
    }

    /** Returns the fibres, or null. Of an array with a fibre, a sheet and perhaps a normal, the first is taken. */
    public @Nullable FibreValues fibres(@Nullable String name) throws IOException {
        Predicate<MeshArray> fits = array -> List.of(2, 3, 6, 9).contains(array.components());
        List<MeshArray> found = find("fibres", "--fibre-array", name, fits, List.of(FIBRES, LIKE_FIBRES));
        if (found.size() > 1) {
            throw ambiguous("fibres", "--fibre-array", found);
        }
        if (found.isEmpty()) {
            return null;
        }
        MeshArray array = found.get(0);
        mesh.notes.add("fibres from " + array);
        float[] values = new float[3 * length(array)];
        array.loader().load((item, component, value) -> {
            if (component < 3) {
                values[3 * item + component] = (float) value;
            }
        });
        return new FibreValues(array.onPoints(), values);
    }

    private int length(MeshArray array) {
        return array.onPoints() ? mesh.pointCount() : mesh.elementCount();
    }

    private List<MeshArray> find(
            String what, String option, @Nullable String name, Predicate<MeshArray> fits, List<Pattern> usual)
            throws IOException {
        if (NONE.equals(name)) {
            return List.of();
        }
        List<MeshArray> possible = mesh.arrays().stream().filter(fits).toList();
        if (name != null) {
            List<MeshArray> named = matching(possible, array -> array.name().equals(name));
            named = named.isEmpty() ? matching(possible, array -> array.name().equalsIgnoreCase(name)) : named;
            if (named.isEmpty()) {
                throw mesh.mistake("there is no array " + Excerpt.quoted(name) + " that could hold " + what + "; "
                        + (mesh.arrays().isEmpty()
                                ? "the file has no arrays"
                                : "the arrays are " + list(mesh.arrays())));
            }
            return named.subList(0, 1);
        }
        for (Pattern pattern : usual) {
            List<MeshArray> found = matching(
                    possible, array -> pattern.matcher(plain(array.name())).matches());
            if (!found.isEmpty()) {
                return found;
            }
        }
        if (!possible.isEmpty()) {
            mesh.notes.add(
                    "no array has a usual name for " + what + "; " + option + " can name one of " + list(possible));
        }
        return List.of();
    }

    /** Arrays on elements come before those on points, which are often smoothed copies of them. */
    private static List<MeshArray> matching(List<MeshArray> arrays, Predicate<MeshArray> test) {
        List<MeshArray> found = arrays.stream().filter(test).toList();
        List<MeshArray> onElements =
                found.stream().filter(array -> !array.onPoints()).toList();
        return onElements.isEmpty() ? found : onElements;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private IOException ambiguous(String what, String option, List<MeshArray> found) {
        return mesh.mistake("several arrays could hold the " + what + ": " + list(found) + "; " + choice(option));
    }

    private static String choice(String option) {
        return "choose with " + option + " NAME or " + option + " none, or in Java with GeometryFile";
    }

    private static String list(List<MeshArray> arrays) {
        int most = 20;
        return arrays.stream().limit(most).map(MeshArray::toString).collect(Collectors.joining(", "))
                + (arrays.size() > most ? " and more" : "");
    }
}
