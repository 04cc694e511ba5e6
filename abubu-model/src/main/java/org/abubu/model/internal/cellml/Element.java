package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.expr.Place;

/** An XML element with its place. Attributes go by their local names. Only {@link Xml} adds to it. */
final class Element {
    /** Stands in the text where a child element was. XML cannot contain it. */
    static final char CHILD = '\0';

    private static final Pattern IDENTIFIER = Pattern.compile("\\w{1,200}");

    final String namespace;
    final String name;
    private final Map<String, String> attributes;
    final Place place;
    final List<Element> children = new ArrayList<>();
    private final StringBuilder pieces = new StringBuilder(0);
    private String text = "";
    private int size = 1;

    Element(String namespace, String name, Map<String, String> attributes, Place place) {
        this.namespace = namespace;
        this.name = name;
        this.attributes = Map.copyOf(attributes);
        this.place = place;
    }

    void add(Element child) {
        children.add(child);
        pieces.append(CHILD);
    }

    void append(char[] characters, int start, int length) {
        pieces.append(characters, start, length);
    }

    void close() {
        boolean valued = is("ci") || is("cn");
        text = valued ? pieces.toString().strip() : "";
        pieces.setLength(0);
        pieces.trimToSize();
        size += children.stream().mapToInt(Element::size).sum();
    }

    /** The number of elements, with this one and all that it holds. */
    int size() {
        return size;
    }

    boolean is(String tag) {
        return name.equals(tag);
    }

    /** What a {@code <ci>} or a {@code <cn>} says. */
    String text() {
        return text;
    }

    /** The children of this name in this element's own namespace, so that documentation is never taken for model. */
    List<Element> children(String tag) {
        return children.stream()
                .filter(child -> child.is(tag) && child.namespace.equals(namespace))
                .toList();
    }

    Element only() {
        if (children.size() != 1) {
            throw error("<" + name + "> must hold one element, not " + children.size());
        }
        return children.get(0);
    }

    Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key)).map(String::strip);
    }

    String required(String key) {
        return attribute(key).orElseThrow(() -> error("<" + name + "> lacks the attribute '" + key + "'"));
    }

    /** An attribute that names something, and so may end up in a shader or a file's header. */
    String identifier(String key) {
        String value = required(key);
        if (!IDENTIFIER.matcher(value).matches()) {
            throw error("the " + key + " must be 1 to 200 letters, digits and underscores");
        }
        return value;
    }

    double number(String digits) {
        double value = Parser.isNumber(digits) ? Double.parseDouble(digits) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error("expected a finite number, but found '" + digits.replace(CHILD, ' ') + "'");
        }
        return value;
    }

    double number(String key, double otherwise) {
        return attribute(key).map(this::number).orElse(otherwise);
    }

    ModelException error(String problem) {
        return place.error(problem);
    }
}
