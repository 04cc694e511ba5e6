package org.abubu.examples.fractals.genomes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.PlainText;

/** The flames of one file. Each is checked only when it is used, so that one bad flame does not spoil a collection. */
public final class GenomeFile {
    private static final int MOST_BYTES = 16 << 20;
    private static final int MOST_LISTED = 12;
    private static final double MOST_PIXELS = 4096 * 4096;

    private final String file;
    private final String fingerprint;
    private final List<FlameTag> flames;

    private GenomeFile(FlameTag.Source source) {
        file = source.file();
        fingerprint = Genome.fingerprint(source.text());
        flames = FlameXml.flames(source);
    }

    public static GenomeFile read(Path file) throws IOException {
        return parse(file.toString(), PlainText.read(file, MOST_BYTES));
    }

    /** Reads a text. The file's name is for messages. */
    public static GenomeFile parse(String file, String text) {
        return new GenomeFile(new FlameTag.Source(file, text));
    }

    /** Returns a short text that changes with the file's text. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Returns the flames' names in order. A flame may have an empty name. */
    public List<String> names() {
        return flames.stream().map(flame -> flame.text("name")).toList();
    }

    /** Returns the picture size that a flame asks for, scaled down if it has more than 4096² pixels. */
    public Grid grid(String entry) {
        double[] size = GenomeReader.size(flame(entry));
        double factor = Math.min(1, Math.sqrt(MOST_PIXELS / (size[0] * size[1])));
        return Grid.of((int) Math.max(1, size[0] * factor), (int) Math.max(1, size[1] * factor));
    }

    /** Returns a flame by its number from 1, or else by its name. */
    public Genome genome(String entry) {
        return GenomeReader.read(flame(entry));
    }

    private FlameTag flame(String entry) {
        String wanted = entry.strip();
        int number = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
        if (number >= 1 && number <= flames.size()) {
            return flames.get(number - 1);
        }
        List<Integer> found = places(wanted::equals);
        found = found.isEmpty() ? places(wanted::equalsIgnoreCase) : found;
        if (found.size() == 1) {
            return flames.get(found.get(0));
        }
        String choices = (found.isEmpty() ? places(name -> true) : found)
                .stream()
                        .limit(MOST_LISTED)
                        .map(place -> (place + 1) + " '" + flames.get(place).text("name") + "'")
                        .collect(Collectors.joining(", "));
        throw new IllegalArgumentException(
                PlainText.printable(file + ": has " + (found.isEmpty() ? "no" : "more than one") + " entry '" + wanted
                        + "'; give a name, or a number from 1 to " + flames.size() + ": " + choices));
    }

    private List<Integer> places(Predicate<String> name) {
        return IntStream.range(0, flames.size())
                .filter(place -> name.test(flames.get(place).text("name")))
                .boxed()
                .toList();
    }
}
