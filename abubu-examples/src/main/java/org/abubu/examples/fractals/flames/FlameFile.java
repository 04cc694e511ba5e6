package org.abubu.examples.fractals.flames;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.sim.Parameter;

/**
 * A gallery of flames: {@code {"version": 1, "flames": [{"p1": 0.4, ...}, ...]}}. A flame has a value for each of
 * {@link FlameNumbers#ALL}. Nothing unknown is skipped, because saving writes the whole file again.
 */
public final class FlameFile {
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 8 << 20;
    private static final Pattern PLACE = Pattern.compile("at line (\\d+) column (\\d+)");
    private static final List<String> NAMES =
            FlameNumbers.ALL.stream().map(Parameter::name).toList();

    private FlameFile() {}

    public static List<Map<Parameter, Double>> read(Path file) throws IOException {
        return parse(file.toString(), TextFiles.read(file, MOST_BYTES));
    }

    static List<Map<Parameter, Double>> parse(String file, String text) {
        JsonReader in = new JsonReader(new StringReader(text));
        in.setStrictness(Strictness.STRICT);
        try {
            return gallery(in);
        } catch (IOException e) {
            throw mistake(
                    "this is not valid JSON; look just before here for a stray comma, comment or word", file, text, in);
        } catch (IllegalArgumentException e) {
            throw mistake(String.valueOf(e.getMessage()), file, text, in);
        }
    }

    private static ModelException mistake(String problem, String file, String text, JsonReader in) {
        // Gson tells where it stands in no other way.
        Matcher place = PLACE.matcher(in.toString());
        int line = place.find() ? Integer.parseInt(place.group(1)) : 0;
        int column = line > 0 ? Math.max(1, Integer.parseInt(place.group(2)) - 1) : 0;
        String shown = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
        return new ModelException(Excerpt.printable(problem), file, line, column, shown);
    }

    private static List<Map<Parameter, Double>> gallery(JsonReader in) throws IOException {
        String shape = "a gallery is {\"version\": " + VERSION + ", \"flames\": [...]}";
        List<Map<Parameter, Double>> flames = new ArrayList<>();
        List<String> missing = new ArrayList<>(List.of("version", "flames"));
        expect(in, JsonToken.BEGIN_OBJECT, shape).beginObject();
        while (in.hasNext()) {
            String key = in.nextName();
            require(missing.remove(key), "did not expect '" + key + "' here: " + shape);
            if (key.equals("version")) {
                String version = expect(in, JsonToken.NUMBER, "the version must be a number")
                        .nextString();
                require(
                        Double.parseDouble(version) == VERSION,
                        "this gallery has version " + version + ", but only version " + VERSION + " can be read");
                continue;
            }
            expect(in, JsonToken.BEGIN_ARRAY, shape).beginArray();
            while (in.hasNext()) {
                flames.add(flame(in, "flame " + (flames.size() + 1)));
            }
            in.endArray();
        }
        require(missing.isEmpty(), "missing " + String.join(" and ", missing) + ": " + shape);
        in.endObject();
        expect(in, JsonToken.END_DOCUMENT, "there is more after the gallery's end");
        return flames;
    }

    private static Map<Parameter, Double> flame(JsonReader in, String which) throws IOException {
        Map<Parameter, Double> flame = new LinkedHashMap<>();
        expect(in, JsonToken.BEGIN_OBJECT, which + " must be an object of numbers by name")
                .beginObject();
        while (in.hasNext()) {
            Parameter parameter = FlameNumbers.ALL.get(NAMES.indexOf(Names.require("number", in.nextName(), NAMES)));
            boolean quoted = in.peek() == JsonToken.STRING;
            require(quoted || in.peek() == JsonToken.NUMBER, "'" + parameter + "' must be a number");
            Double value = (Double) parameter.parse(in.nextString());
            require(flame.put(parameter, value) == null, which + " has '" + parameter + "' twice");
        }
        in.endObject();
        for (Parameter parameter : FlameNumbers.ALL) {
            require(flame.containsKey(parameter), which + " has no '" + parameter + "'");
        }
        require(
                FlameNumbers.drawsAnEquation(parameter -> Objects.requireNonNull(flame.get(parameter))),
                which + " has 0 for all of p1 to p4");
        return flame;
    }

    private static JsonReader expect(JsonReader in, JsonToken token, String problem) throws IOException {
        require(in.peek() == token, problem);
        return in;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    public static void write(Path file, List<Map<Parameter, Double>> flames) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent(" ");
            out.beginObject().name("version").value(VERSION).name("flames").beginArray();
            for (Map<Parameter, Double> flame : flames) {
                out.beginObject();
                for (Map.Entry<Parameter, Double> number : flame.entrySet()) {
                    out.name(number.getKey().name()).jsonValue(Numbers.text(number.getValue()));
                }
                out.endObject();
            }
            out.endArray().endObject();
        }
        byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MOST_BYTES) {
            throw new IOException(file + ": the gallery is full, at " + MOST_BYTES + " bytes; save to another file");
        }
        AtomicFiles.write(file, out -> out.write(bytes));
    }
}
