package org.abubu.examples.fractals.flames;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.PlainText;
import org.abubu.sim.Parameter;

/**
 * Reads and writes a gallery: {@code {"version": 1, "flames": [{"p1": 0.4, ...}, ...]}}. A flame has a value for
 * each of {@link FlameParameters#ALL}. An unknown key is refused, because saving the file again would lose it.
 */
final class FlameFile {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 8 << 20;
    private static final Pattern PLACE = Pattern.compile("at line (\\d+) column (\\d+)");
    private static final List<String> NAMES =
            FlameParameters.ALL.stream().map(Parameter::name).toList();

    /** Looks up a key in any letter case, and suggests a name for a misspelt key. */
    private static final Parameter KEY = Parameter.choice("number", NAMES.toArray(String[]::new));

    private FlameFile() {}

    static List<double[]> read(Path file) throws IOException {
        return parse(file.toString(), PlainText.read(file, MAX_BYTES));
    }

    static List<double[]> parse(String file, String text) {
        JsonReader in = new JsonReader(new StringReader(text));
        in.setStrictness(Strictness.STRICT);
        try {
            return gallery(in);
        } catch (IOException e) {
            String hint =
                    text.isBlank() ? "the file is empty" : "look just before here for a stray comma, comment or word";
            throw mistake("this is not valid JSON; " + hint, file, text, in);
        } catch (IllegalArgumentException e) {
            throw mistake(String.valueOf(e.getMessage()), file, text, in);
        }
    }

    private static ModelException mistake(String problem, String file, String text, JsonReader in) {
        // Gson gives its line and column only in toString().
        Matcher place = PLACE.matcher(in.toString());
        int line = place.find() ? Integer.parseInt(place.group(1)) : 0;
        int column = line > 0 ? Math.max(1, Integer.parseInt(place.group(2)) - 1) : 0;
        String shown = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
        return new ModelException(PlainText.printable(problem), file, line, column, shown);
    }

    private static List<double[]> gallery(JsonReader in) throws IOException {
        String shape = "a gallery is {\"version\": " + VERSION + ", \"flames\": [...]}";
        List<double[]> flames = new ArrayList<>();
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

    private static double[] flame(JsonReader in, String which) throws IOException {
        double[] flame = new double[NAMES.size()];
        Arrays.fill(flame, Double.NaN); // Marks a number that has not been read.
        expect(in, JsonToken.BEGIN_OBJECT, which + " must be an object of numbers by name")
                .beginObject();
        while (in.hasNext()) {
            int index = NAMES.indexOf((String) KEY.parse(in.nextName()));
            Parameter parameter = FlameParameters.ALL.get(index);
            boolean quoted = in.peek() == JsonToken.STRING;
            require(quoted || in.peek() == JsonToken.NUMBER, "'" + parameter + "' must be a number");
            require(Double.isNaN(flame[index]), which + " has '" + parameter + "' twice");
            flame[index] = (Double) parameter.parse(in.nextString());
        }
        in.endObject();
        for (int i = 0; i < flame.length; i++) {
            require(!Double.isNaN(flame[i]), which + " has no '" + NAMES.get(i) + "'");
        }
        require(
                FlameParameters.hasPositiveProbability(parameter -> flame[NAMES.indexOf(parameter.name())]),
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

    static void write(Path file, List<double[]> flames) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent(" ");
            out.beginObject().name("version").value(VERSION).name("flames").beginArray();
            for (double[] flame : flames) {
                out.beginObject();
                for (int i = 0; i < flame.length; i++) {
                    out.name(NAMES.get(i))
                            .jsonValue(BigDecimal.valueOf(flame[i])
                                    .stripTrailingZeros()
                                    .toPlainString());
                }
                out.endObject();
            }
            out.endArray().endObject();
        }
        String json = text + "\n";
        if (json.length() > MAX_BYTES) {
            throw new IOException(file + ": the gallery is full, at " + MAX_BYTES + " bytes; save to another file");
        }
        PlainText.write(file, json);
    }
}
