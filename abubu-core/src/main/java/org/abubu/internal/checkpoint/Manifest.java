package org.abubu.internal.checkpoint;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checkpoint's checkpoint.json. The names of these fields are the file's format: see docs/file-formats.md. */
final class Manifest {
    static final String ENTRY = "checkpoint.json";
    /** Format 2 is format 1 with the tables in a {@link RowLog}. */
    static final int NEWEST_FORMAT = 2;

    static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    /** The part that every format has. */
    static final class Start {
        int format;
    }

    /** A grid. Its mask, fibres and tags are arrays in the archive. */
    static final class Shape {
        int[] size = {};
        double spacing;
        double[] origin = {};
        List<String> boundaries = List.of();
        String stencil = "";
        boolean masked;
        boolean regions;
        String fibres = "none";
    }

    /** The state of the scenario, or of one observer. */
    static final class Part {
        String signature = "";
        Map<String, String> states = Map.of();
        Map<String, Integer> rows = new LinkedHashMap<>();
    }

    /** The rows at the start of a file of format 2. */
    static final class Log {
        long bytes;
        long crc;
    }

    int format;
    String version = "";
    String scenario = "";
    long step;
    double timeStep;
    double sampleInterval;
    boolean timeStepGiven;
    long seed;
    boolean ownStart;

    @Nullable
    String preset;

    Map<String, String> parameters = new LinkedHashMap<>();
    Map<String, double[]> motions = Map.of();
    Map<String, String> choices = new LinkedHashMap<>();
    /** What a compiled model was made from. */
    Map<String, String> origins = new LinkedHashMap<>();

    Shape startGrid = new Shape();

    /** The present grid, or null if it equals the grid at the start. */
    @Nullable
    Shape grid;

    /** The writable fields, with their NumPy types. */
    Map<String, String> fields = new LinkedHashMap<>();

    Part state = new Part();
    List<Part> observers = new ArrayList<>();
    Map<String, String> notes = new LinkedHashMap<>();

    @Nullable
    Log tables;

    /** Throws a RuntimeException if the file has put a null or an impossible value anywhere. */
    void check() {
        List<Part> parts = new ArrayList<>(observers);
        parts.add(state);
        boolean valid = format > 0 && step >= 0 && timeStep >= 0 && !scenario.isEmpty();
        valid &= Double.isFinite(timeStep + sampleInterval) && (timeStep > 0 || !timeStepGiven);
        valid &= (format == 2) == (tables != null);
        for (Part part : parts) {
            valid &= part.rows.values().stream().allMatch(count -> count >= 0);
        }
        Stream.of(parameters, choices, origins, notes)
                .forEach(texts -> texts.values().forEach(Objects::requireNonNull));
        if (!valid || !List.of("<f4", "<f8").containsAll(fields.values())) {
            throw new IllegalArgumentException("not a valid description");
        }
    }
}
