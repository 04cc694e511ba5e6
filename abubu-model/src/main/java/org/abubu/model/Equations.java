package org.abubu.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.Boundaries;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Resources;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.formats.ModelFormat;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Roles;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a model, read from an XPPAUT {@code .ode} file, a Myokit {@code .mmt} file, or CellML 1.0, 1.1 or
 * 2.0. They are immutable, need no GPU and may be shared between threads.
 *
 * <p>A text is taken for CellML if its name ends in {@code .cellml} or {@code .xml} or if it starts with {@code <}, for
 * Myokit if its name ends in {@code .mmt} or it starts with {@code [[model]]}, and for XPPAUT otherwise.
 * A mistake in it, or a feature that is not supported, throws a {@link ModelException} with the
 * file, line, column and an excerpt.
 */
public final class Equations {
    private final ModelSource source;
    private final @Nullable Path file;
    private final Roles roles;
    private final Boundaries boundaries;
    private final EquationSystem system;

    private Equations(ModelSource source, @Nullable Path file, Roles roles) {
        this(source, file, roles, Boundaries.none());
    }

    private Equations(ModelSource source, @Nullable Path file, Roles roles, Boundaries boundaries) {
        this.source = source;
        this.file = file;
        this.roles = roles;
        this.boundaries = boundaries;
        this.system = ModelFormat.read(source, file, roles, new ModelSource("Boundaries", boundaries.toString()));
    }

    /** Returns the usual file extension of each format that can be read, in lower case and without the dot. */
    public static List<String> extensions() {
        return Stream.of(ModelFormat.values()).map(ModelFormat::extension).toList();
    }

    /** Reads a file and the local files that it imports or includes: up to 16 MB of CellML, or 1 MB otherwise. */
    public static Equations read(Path file) throws IOException {
        ModelSource source = new ModelSource(file.toString(), TextFiles.read(file, ModelFiles.MOST_BYTES));
        return new Equations(source, file, Roles.NONE_GIVEN);
    }

    /** Reads a resource that lies beside a class. It cannot import other files. */
    public static Equations resource(Class<?> anchor, String name) {
        try (InputStream in = open(anchor, name)) {
            byte[] bytes = in.readNBytes(ModelFiles.MOST_BYTES + 1);
            if (bytes.length > ModelFiles.MOST_BYTES) {
                throw new ModelException(
                        "larger than the limit of " + ModelFiles.MOST_BYTES + " bytes", name, 0, 0, "");
            }
            return parse(name, TextFiles.decode(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(Class<?> anchor, String name) throws IOException {
        URL url = Resources.find(anchor, name);
        if (url == null) {
            throw new IllegalArgumentException(Resources.missing(anchor, name));
        }
        return url.openStream();
    }

    /** Reads a text, which messages will call by the given name. It cannot import other files. */
    public static Equations parse(String name, String text) {
        return new Equations(new ModelSource(name, TextFiles.normalize(text)), null, Roles.NONE_GIVEN);
    }

    /** Returns these equations with the named state as the membrane potential, for a file that does not make it plain. */
    public Equations withPotential(String state) {
        return new Equations(source, file, new Roles(Optional.of(state), roles.stimulus()), boundaries);
    }

    /**
     * Returns these equations with the named variable as the file's own stimulus, which tissue switches off. The name
     * {@code none} says that there is no such variable, so that the equations stay as they are.
     */
    public Equations withStimulus(String variable) {
        return new Equations(source, file, new Roles(roles.potential(), Optional.of(variable)), boundaries);
    }

    /**
     * Returns these equations with values and fluxes on their sides, as if the file ended with those lines. They replace
     * the boundaries of an earlier call. The formulas are in the syntax of {@code .ode} files.
     *
     * @throws ModelException if a condition has a mistake or repeats one of the file's, or if the file is not XPPAUT's
     */
    public Equations withBoundaries(Boundaries boundaries) {
        return new Equations(source, file, roles, boundaries);
    }

    /** Returns the file's name without its folders and extension. */
    public String name() {
        return system.name();
    }

    /** Returns the names of the state variables. */
    public List<String> states() {
        return system.stateNames();
    }

    /** Returns the names of the parameters. Those from CellML and Myokit are {@code component.name}. */
    public List<String> parameters() {
        return system.parameters().stream().map(Constant::name).toList();
    }

    /** Returns the parameters, the states and the intermediate quantities, in that order, with their units and values. */
    public List<ModelVariable> variables() {
        return ModelVariable.all(system);
    }

    /** Returns the state that is the membrane potential, if one was found or named. */
    public Optional<String> potential() {
        return system.membrane().potential();
    }

    /** Returns whether a rate has {@code advect} or a derivative along an axis, such as {@code d_x}. */
    public boolean hasTransport() {
        return Expr.any(system.rates(), node -> node.op() == Op.DERIVATIVE || node.op() == Op.ADVECT);
    }

    /** Returns a line, with its place, for each part of the file that was ignored or may not mean what it seems to. */
    public List<String> warnings() {
        return system.warnings();
    }

    /** Returns the files that were read, imports included, so that a caller can watch them for changes. */
    public List<Path> files() {
        return system.files();
    }

    EquationSystem system() {
        return system;
    }

    @Override
    public String toString() {
        return name() + " (" + system.states().size() + " states, "
                + system.parameters().size() + " parameters)";
    }
}
