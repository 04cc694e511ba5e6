package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises compute shaders, buffer blocks and images in a shader's text, and completes a compute shader. */
public final class ComputeSource {
    /** The uniform that holds the number of items along each axis. */
    public static final String WORK_SIZE = "abubu_workSize";

    static final Pattern LOCAL_SIZE = Pattern.compile("\\blocal_size_[xyz] *=");
    private static final String QUALIFIERS =
            "(?:(?:readonly|writeonly|restrict|coherent|volatile|highp|uniform)\\s++)*+";
    private static final Pattern BLOCK = Pattern.compile("\\bbuffer\\s++" + QUALIFIERS + "(\\w++)\\s*+\\{");
    private static final Pattern IMAGE =
            Pattern.compile("(?:\\(([^()]*+)\\)\\s*+" + QUALIFIERS + ")?\\bu?image2D\\s++([\\w\\s,]++)");
    private static final Pattern FORMAT = Pattern.compile("\\br(?:g|gba)?\\d\\w*");
    private static final Pattern BARRIER = Pattern.compile("\\bbarrier *\\(");
    private static final Pattern OWN_POSITION = Pattern.compile("#define gl_FragCoord\\b");

    private ComputeSource() {}

    /** A compute shader is one that gives the size of its work groups. */
    public static boolean isCompute(ShaderSource source) {
        return source.contains(LOCAL_SIZE);
    }

    /** Returns whether a shader of any kind needs OpenGL 4.3. */
    public static boolean needsCompute(ShaderSource source) {
        return isCompute(source) || !blocks(source).isEmpty();
    }

    /** Returns whether the invocations of a work group wait for each other, so that none may be left out. */
    public static boolean hasBarrier(ShaderSource source) {
        return source.contains(BARRIER);
    }

    /** Returns the names of the buffer blocks. */
    public static List<String> blocks(ShaderSource source) {
        return source.mentions("buffer")
                ? BLOCK.matcher(source.text())
                        .results()
                        .map(found -> found.group(1))
                        .toList()
                : List.of();
    }

    /** Returns the declared format of each image by its name. It is empty for an image that declares none. */
    public static Map<String, String> images(ShaderSource source) {
        Map<String, String> formats = new LinkedHashMap<>();
        IMAGE.matcher(source.text()).results().forEach(found -> {
            Matcher format = FORMAT.matcher(Objects.toString(found.group(1), ""));
            String declared = format.find() ? format.group() : "";
            Stream.of(found.group(2).split(",")).forEach(name -> formats.put(name.strip(), declared));
        });
        return formats;
    }

    /** Makes std430 the default layout of buffer blocks. OpenGL's own default differs from driver to driver. */
    public static ShaderSource withPlainBlocks(ShaderSource source) {
        if (blocks(source).isEmpty()) {
            return source;
        }
        List<SourceLine> lines = new ArrayList<>(source.lines());
        lines.add(EsTranslator.firstStatement(lines), SourceLine.generated("layout(std430) buffer;"));
        return source.with(lines);
    }

    /** Gives a compute shader the position that the stencil reads, and stops invocations beyond the work size. */
    public static ShaderSource complete(ShaderSource source) {
        ShaderSource placed = source.contains(OWN_POSITION)
                ? source
                : source.define(Map.of("gl_FragCoord", "vec4(vec2(gl_GlobalInvocationID.xy) + 0.5, 0.5, 1.0)"));
        if (!source.mentions("main")) {
            return placed;
        }
        return placed.with(placed.lines().stream()
                        .map(line -> line.withCode(
                                ShaderSource.MAIN.matcher(line.code()).replaceAll("abubu_item")))
                        .toList())
                .append("work-size.glsl", Map.of("WHOLE_GROUPS", Boolean.toString(hasBarrier(source))));
    }
}
