package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.DriverLog;
import org.abubu.internal.glsl.ShaderDump;
import org.abubu.internal.glsl.ShaderOrigin;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.glsl.SourceError;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.stencil.StencilCalls;

/**
 * The text of a vertex or fragment shader, in GLSL ES 300 or GLSL 330, or of a compute shader in GLSL 430, with its includes already read.
 * The
 * {@code #version} line is optional. A shader is immutable, needs no Gpu, and may be shared between threads.
 *
 * <p>The factories throw {@link ShaderException} for a missing include, an include cycle, or a shader that is
 * past the limits of size and nesting.
 */
public final class Shader {

    private final ShaderSource source;
    private final Map<String, String> macros;

    Shader(ShaderSource source, Map<String, String> macros) {
        this.source = source;
        this.macros = macros;
    }

    /** Takes a shader's text, and a name for messages. It can include only the library's {@code <abubu/...>} files. */
    public static Shader of(String name, String source) {
        return read(ShaderOrigin.text(name, source));
    }

    /** Reads a file. Includes are looked for beside the file that names them. */
    public static Shader file(Path file) throws IOException {
        return read(ShaderOrigin.file(file));
    }

    /** Reads a resource, found as by {@link Class#getResource}. Includes are looked for beside it. */
    public static Shader resource(Class<?> anchor, String name) {
        try {
            return read(ShaderOrigin.resource(anchor, name));
        } catch (IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Shader read(ShaderOrigin origin) {
        try {
            return new Shader(ShaderSource.read(origin), Map.of());
        } catch (SourceError e) {
            throw new ShaderException(e);
        }
    }

    /** Returns this shader with a macro that stands for an integer. */
    public Shader define(String name, int value) {
        return withMacro(name, value < 0 ? "(" + value + ")" : Integer.toString(value));
    }

    /** Returns this shader with a macro that stands for a float. */
    public Shader define(String name, double value) {
        if (!Float.isFinite((float) value)) {
            throw new IllegalArgumentException("cannot define " + name + " as " + value + ": not a finite float32");
        }
        return withMacro(name, "(" + Numbers.glsl(value) + ")");
    }

    /** Returns this shader with a macro that stands for GLSL code: one line, without comments or directives. */
    public Shader define(String name, String code) {
        if (!code.matches("[ -~]*") || code.matches(".*([\\\\#]|//|/\\*|\\*/).*")) {
            throw new IllegalArgumentException(
                    "cannot define " + name + ": the value must be one line of ASCII without #, \\ or a comment");
        }
        return withMacro(name, code);
    }

    private Shader withMacro(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(macros);
        more.put(checkIdentifier("macro", name), value);
        return new Shader(source, more);
    }

    static String checkIdentifier(String kind, String name) {
        if (!name.matches("[A-Za-z]\\w*") || name.matches("(?i)(gl|abubu)_.*|.*__.*")) {
            throw new IllegalArgumentException(
                    "'" + name + "' cannot name a " + kind
                            + ": use letters, digits and single underscores, starting with a letter but not with gl_ or abubu_");
        }
        return name;
    }

    /**
     * Compiles the shader, without linking or running it. It counts as a vertex shader if it mentions
     * {@code gl_Position} or its name ends in {@code .vert}.
     *
     * @throws ShaderException if it has a mistake
     */
    public void check(Gpu gpu) {
        gpu.scope.enter();
        ShaderSource whole = source();
        if (ComputeSource.needsCompute(whole)) {
            gpu.requireCompute(whole.name());
        }
        boolean compute = ComputeSource.isCompute(whole);
        whole = compute ? ComputeSource.complete(whole) : whole;
        boolean vertex = whole.name().toLowerCase(Locale.ROOT).endsWith(".vert") || whole.mentions("gl_Position");
        try {
            GlProgram.check(
                    compute ? GlProgram.Stage.COMPUTE : vertex ? GlProgram.Stage.VERTEX : GlProgram.Stage.FRAGMENT,
                    whole.text());
        } catch (GlProgram.Rejected e) {
            gpu.scope.shared.checkDevice();
            throw new ShaderException(DriverLog.explain(whole, String.valueOf(e.getMessage())));
        }
        ShaderDump.save(whole, compute ? "comp" : vertex ? "vert" : "frag");
    }

    ShaderSource source() {
        try {
            return StencilCalls.withOperators(source.define(macros));
        } catch (SourceError e) {
            throw new ShaderException(e);
        }
    }

    /** Returns the name that messages use. */
    @Override
    public String toString() {
        return source.name();
    }
}
