package org.abubu.model.internal.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.abubu.model.internal.cellml.CellmlReader;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.myokit.MyokitReader;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.xppaut.XppautReader;
import org.jspecify.annotations.Nullable;

/**
 * The formats of model files. A new format needs a constant here and a reader in a package of its own. A reader turns
 * {@link ModelFiles#main} into an {@link EquationSystem}: it builds the formulas with one {@code Algebra}, can parse infix
 * text with {@code Parser}, and reports a mistake with {@code Place.error}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The readers keep no state, and the lists cannot be changed.
public enum ModelFormat {
    CELLML(CellmlReader::read, ModelFiles.MOST_BYTES, "<", "cellml", "xml"),
    /** A character of this format or the next says some twenty times as much as one of CellML, so the size limit is lower. */
    MYOKIT(MyokitReader::read, 1 << 20, "[[model]]", "mmt"),
    XPPAUT(XppautReader::read, 1 << 20, null, "ode");

    private final BiFunction<ModelFiles, Roles, EquationSystem> reader;
    private final int mostBytes;
    private final @Nullable String opening;
    private final List<String> extensions;

    /**
     * @param mostBytes the limit on a model's text with all its imports
     * @param opening text that only files of this format start with, or null
     * @param extensions in lower case, with the usual extension first
     */
    ModelFormat(
            BiFunction<ModelFiles, Roles, EquationSystem> reader,
            int mostBytes,
            @Nullable String opening,
            String... extensions) {
        this.reader = reader;
        this.mostBytes = mostBytes;
        this.opening = opening;
        this.extensions = List.of(extensions);
    }

    public String extension() {
        return extensions.get(0);
    }

    /** Reads a text in the first format that its name or its opening shows, or else as an XPPAUT file. */
    public static EquationSystem read(ModelSource source, @Nullable Path file, Roles roles) {
        return read(source, file, roles, new ModelSource("", ""));
    }

    /** As above, with boundary conditions that follow the file, in the syntax of XPPAUT files. */
    public static EquationSystem read(ModelSource source, @Nullable Path file, Roles roles, ModelSource conditions) {
        ModelFormat format = Stream.of(values())
                .filter(each -> each.fits(source))
                .findFirst()
                .orElse(XPPAUT);
        if (format != XPPAUT && !conditions.text().isEmpty()) {
            throw source.error("only the equations of an .ode file take boundaries; use Grid.withBoundary");
        }
        return format.reader.apply(new ModelFiles(source, file, format.mostBytes, conditions), roles);
    }

    private boolean fits(ModelSource source) {
        String name = source.name().toLowerCase(Locale.ROOT);
        return extensions.stream().anyMatch(each -> name.endsWith("." + each))
                || (opening != null && source.text().stripLeading().startsWith(opening));
    }
}
