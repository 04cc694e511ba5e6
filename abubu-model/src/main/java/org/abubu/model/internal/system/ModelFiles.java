package org.abubu.model.internal.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;
import org.jspecify.annotations.Nullable;

/** A model's file and the local files that it imports. Only relative paths are opened, and never a URL. */
public final class ModelFiles {
    /** The limit on any single file, and on a CellML model with all its imports. */
    public static final int MOST_BYTES = 16 << 20;

    private static final int MOST_FILES = 200;
    private static final Pattern NOT_RELATIVE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:|[/\\\\]");

    public final ModelSource main;

    /** The boundary conditions that a program adds to the file. */
    public final ModelSource conditions;

    private final Map<Path, ModelSource> sources = new LinkedHashMap<>();
    private final Map<ModelSource, Path> paths = new HashMap<>();
    private final int mostBytes;
    private long characters;
    private long dataCharacters;

    public ModelFiles(ModelSource main, @Nullable Path file, int mostBytes, ModelSource conditions) {
        this.conditions = conditions;
        this.main = main;
        this.mostBytes = mostBytes;
        if (main.text().length() > mostBytes) {
            throw main.error(limits());
        }
        if (file != null) {
            add(file, main);
        }
    }

    private String limits() {
        return "a model in this format may have at most " + MOST_FILES + " files and " + (mostBytes >> 20)
                + " MB in all";
    }

    /** The absolute paths of the files read so far. */
    public List<Path> paths() {
        return List.copyOf(sources.keySet());
    }

    /** Opens a file that is named at a place. The same file always gives the same source. */
    public ModelSource open(String name, Place place) {
        return open(name, place, false);
    }

    /** Opens a file of numbers in the same way. Such files have a limit of their own, since they are cheap to read. */
    public ModelSource openData(String name, Place place) {
        return open(name, place, true);
    }

    private ModelSource open(String name, Place place, boolean data) {
        if (NOT_RELATIVE.matcher(name).lookingAt()) {
            throw place.error("'" + name + "' is not a relative path, and no URL or absolute path is ever loaded;"
                    + " save that file beside this one and give its name");
        }
        Path from = paths.get(place.source());
        if (from == null) {
            throw place.error("cannot open '" + name + "': only a model that is read from a file can name others");
        }
        try {
            Path file = from.resolveSibling(name.replace('\\', '/'));
            ModelSource known = sources.get(file.toAbsolutePath().normalize());
            if (known != null) {
                return known;
            }
            if (!Files.isRegularFile(file)) {
                throw place.error("there is no file " + file);
            }
            ModelSource source = new ModelSource(file.toString(), TextFiles.read(file, MOST_BYTES));
            add(file, source);
            dataCharacters += data ? source.text().length() : 0;
            if (dataCharacters > MOST_BYTES) {
                throw place.error("a model's tables may have at most " + (MOST_BYTES >> 20) + " MB in all");
            }
            if (sources.size() > MOST_FILES || characters - dataCharacters > mostBytes) {
                throw place.error(limits());
            }
            return source;
        } catch (IOException | InvalidPathException e) {
            throw place.error("cannot read '" + name + "': " + e.getMessage());
        }
    }

    private void add(Path file, ModelSource source) {
        sources.put(file.toAbsolutePath().normalize(), source);
        paths.put(source, file);
        characters += source.text().length();
    }
}
