package org.abubu.internal.geometry.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Excerpt;

/**
 * Finds the tags of one of VTK's XML files, and leaves the text between them in the stream. An XML parser cannot do
 * this, since such a file may end in raw bytes. Nothing is expanded or loaded: a DOCTYPE is refused.
 */
final class XmlTags {
    private static final int LONGEST_TAG = 1 << 16;
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\G\\s*+([\\w:.-]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)')");

    private final MeshInput in;
    private String name = "";
    private Map<String, String> attributes = Map.of();

    XmlTags(MeshInput in) {
        this.in = in;
    }

    /** Moves to the next tag, and returns false at the end of the file. */
    boolean next() throws IOException {
        while (in.peek() >= 0) {
            if (in.read() != '<') {
                continue;
            }
            if (in.peek() == '!') {
                passComment();
            } else {
                readTag();
                return true;
            }
        }
        return false;
    }

    private void passComment() throws IOException {
        in.read();
        if (in.read() != '-') {
            throw in.mistake("a VTK file has no DOCTYPE, entities or CDATA, and none is ever loaded");
        }
        int dashes = 0;
        for (int next = in.read(); next >= 0 && (next != '>' || dashes < 2); next = in.read()) {
            dashes = next == '-' ? dashes + 1 : 0;
        }
    }

    private void readTag() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int quote = 0;
        for (int next = in.read(); next != '>' || quote != 0; next = in.read()) {
            if (next < 0 || bytes.size() > LONGEST_TAG) {
                throw in.mistake(next < 0 ? "the file is cut short, inside a tag" : "a tag is over the limit of 64 kB");
            }
            quote = next == quote ? 0 : quote == 0 && (next == '"' || next == '\'') ? next : quote;
            bytes.write(next);
        }
        String text = bytes.toString(StandardCharsets.UTF_8);
        name = text.split("\\s|/$", 2)[0];
        attributes = new HashMap<>();
        Matcher matcher = ATTRIBUTE.matcher(text.substring(name.length()));
        while (matcher.find()) {
            attributes.put(
                    matcher.group(1),
                    Objects.requireNonNullElse(matcher.group(2), matcher.group(3))
                            .strip());
        }
    }

    /** Returns the tag's name, which starts with a slash if it closes an element. */
    String name() {
        return name;
    }

    String attribute(String key, String absent) {
        return attributes.getOrDefault(key, absent);
    }

    double number(String key, double absent) throws IOException {
        String text = attribute(key, "");
        try {
            return text.isEmpty() ? absent : WordRows.parse(text);
        } catch (NumberFormatException e) {
            throw in.mistake(key + " is " + Excerpt.quoted(text) + ", which is not a number");
        }
    }

    int count(String key, int absent, int most) throws IOException {
        return in.count(number(key, absent), key, most);
    }
}
