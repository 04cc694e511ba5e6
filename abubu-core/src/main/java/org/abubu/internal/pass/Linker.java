package org.abubu.internal.pass;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.gl.LoopGuard;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.DriverLog;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.abubu.internal.glsl.ShaderDump;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.glsl.SourceError;

/** Builds a program from two sources, and explains a failure in the user's terms as a {@link SourceError}. */
final class Linker {
    private static final Pattern LOOP = Pattern.compile("\\b(?:for|while)\\b");

    /** The guard costs time, so the library's own shaders define this macro if their loops cannot reach the limit. */
    private static final Pattern SHORT_LOOPS = Pattern.compile("#define ABUBU_SHORT_LOOPS\\b");

    private static final Pattern QUOTED = Pattern.compile("[`'\"](\\w+)['\"]");

    private Linker() {}

    /** Returns whether a shader is linked with a {@link LoopGuard}. */
    static boolean guards(Context context, ShaderSource source) {
        return LoopGuard.neededOn(context) && source.contains(LOOP) && !source.contains(SHORT_LOOPS);
    }

    /** The second source may be a compute shader, which leaves the first unused. */
    static GlProgram link(Context context, ShaderSource givenVertex, ShaderSource givenFragment) {
        boolean compute = ComputeSource.isCompute(givenFragment);
        ShaderSource vertex = ComputeSource.withPlainBlocks(givenVertex);
        ShaderSource fragment =
                ComputeSource.withPlainBlocks(compute ? ComputeSource.complete(givenFragment) : givenFragment);
        // A program with an initialised uniform is not shared: once another solver sets it, the value is lost.
        boolean shareable = Stream.of(vertex, fragment)
                .flatMap(source -> source.declared("uniform").stream())
                .noneMatch(Variable::initialised);
        GlProgram program;
        try {
            program = GlProgram.acquire(
                    context, stages(compute, guarded(context, vertex), guarded(context, fragment)), shareable);
        } catch (GlProgram.Rejected guardedFailure) {
            try {
                // Get the log for the user's own text. If that text builds, the driver refused only the guard.
                program = GlProgram.acquire(context, stages(compute, vertex.text(), fragment.text()), shareable);
            } catch (GlProgram.Rejected e) {
                throw explain(e, vertex, fragment);
            }
        }
        try {
            checkInputs(vertex, fragment);
        } catch (SourceError e) {
            program.release();
            throw e;
        }
        ShaderDump.save(vertex, "vert");
        ShaderDump.save(fragment, compute ? "comp" : "frag");
        return program;
    }

    private static Map<GlProgram.Stage, String> stages(boolean compute, String vertex, String main) {
        return compute
                ? Map.of(GlProgram.Stage.COMPUTE, main)
                : Map.of(GlProgram.Stage.VERTEX, vertex, GlProgram.Stage.FRAGMENT, main);
    }

    /** Mesa links an input that no vertex shader gives, and leaves its value undefined. */
    private static void checkInputs(ShaderSource vertex, ShaderSource fragment) {
        for (Variable input : fragment.declared("in")) {
            String name = ShaderSource.driverName(input.name());
            if (!vertex.mentions(name)) {
                try {
                    GlProgram.check(
                            GlProgram.Stage.FRAGMENT,
                            fragment.withoutInput(name).text());
                } catch (GlProgram.Rejected used) {
                    String problem = "nothing supplies the input '" + input.name() + "'" + offered(vertex);
                    throw DriverLog.atName(fragment, input.name(), problem);
                }
            }
        }
    }

    private static String offered(ShaderSource vertex) {
        Stream<String> outputs = vertex.declared("out").stream().map(output -> output.type() + " " + output.name());
        return "; " + vertex.name() + " gives " + outputs.toList();
    }

    private static String guarded(Context context, ShaderSource source) {
        ShaderSource zeroed = source.zeroVariables();
        return (guards(context, source) ? zeroed.guardLoops() : zeroed).text();
    }

    private static SourceError explain(GlProgram.Rejected failure, ShaderSource vertex, ShaderSource fragment) {
        String log = Objects.toString(failure.getMessage(), "");
        if (failure.stage != GlProgram.Stage.LINK) {
            return DriverLog.explain(failure.stage == GlProgram.Stage.VERTEX ? vertex : fragment, log);
        }
        String problem =
                log.strip().lines().findFirst().orElse("").replace('`', '\'').replaceFirst("^error: ", "");
        Matcher quoted = QUOTED.matcher(problem);
        if (!quoted.find()) {
            return DriverLog.whole(fragment, "does not link: " + log.strip());
        }
        String name = quoted.group(1);
        if (fragment.declared("in").stream().anyMatch(input -> input.name().equals(name))) {
            problem += offered(vertex);
        } else if (problem.contains("unresolved")) {
            problem += "; if it stands for a Field, give that to Solver.Builder.field";
        }
        return DriverLog.atName(fragment, name, problem);
    }
}
