package org.abubu.examples.fractals.genomes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.PlainText;

/** An element of a flame file. Its name and its attributes' names are in lower case. */
final class FlameTag {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern BLANKS = Pattern.compile("\\s++");
    /** Larger numbers would overflow float32. */
    private static final double LARGEST = 1e30;

    private static final int MOST_NUMBERS = 1000;

    /** The text of a file, to quote in messages. */
    record Source(String file, String text) {
        ModelException error(int line, String problem) {
            String shown = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
            return new ModelException(PlainText.printable(problem), file, Math.max(0, line), 0, shown);
        }
    }

    final String name;
    final Map<String, String> attributes;
    final List<FlameTag> children = new ArrayList<>();
    final StringBuilder content = new StringBuilder(0);
    private final Source source;
    private final int line;

    FlameTag(String name, Map<String, String> attributes, Source source, int line) {
        this.name = name;
        this.attributes = attributes;
        this.source = source;
        this.line = line;
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    String text(String attribute) {
        return attributes.getOrDefault(attribute, "").strip();
    }

    /** Returns whether an attribute is missing or is the number 0. */
    boolean isZero(String attribute) {
        String text = text(attribute);
        return text.isEmpty() || (NUMBER.matcher(text).matches() && Double.parseDouble(text) == 0);
    }

    double number(String attribute, double usual) {
        return numbers(attribute, usual)[0];
    }

    double number(String attribute, double usual, int least, int most) {
        double value = number(attribute, usual);
        if (value < least || value > most) {
            throw wrong(attribute, "must be from " + least + " to " + most);
        }
        return value;
    }

    /** Returns as many numbers as there are defaults. */
    double[] numbers(String attribute, double... usual) {
        double[] values = has(attribute) ? list(attribute) : usual;
        if (values.length != usual.length) {
            throw wrong(attribute, usual.length == 1 ? "needs one number" : "needs " + usual.length + " numbers");
        }
        return values;
    }

    double[] list(String attribute) {
        String[] words = text(attribute).isEmpty() ? new String[0] : BLANKS.split(text(attribute), MOST_NUMBERS + 1);
        if (words.length > MOST_NUMBERS) {
            throw wrong(attribute, "may hold " + MOST_NUMBERS + " numbers at most");
        }
        double[] values = new double[words.length];
        for (int i = 0; i < values.length; i++) {
            if (!NUMBER.matcher(words[i]).matches()) {
                throw wrong(attribute, "needs numbers such as -0.25, with blanks between them");
            }
            values[i] = Double.parseDouble(words[i]);
            if (Math.abs(values[i]) > LARGEST) {
                throw wrong(attribute, "must be within ±1e30");
            }
        }
        return values;
    }

    ModelException wrong(String attribute, String rule) {
        return error("'" + attribute + "' " + rule + ", but is \"" + text(attribute) + "\"");
    }

    ModelException error(String problem) {
        return source.error(line, problem);
    }
}
