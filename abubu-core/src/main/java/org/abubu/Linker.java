package org.abubu;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.LoopGuard;
import org.abubu.internal.gl.Program;
import org.abubu.internal.glsl.Declarations.Variable;
import org.abubu.internal.glsl.DriverLog;
import org.abubu.internal.glsl.ShaderDump;
import org.abubu.internal.glsl.Source;
import org.abubu.internal.glsl.SourceError;

/** Builds a program from two sources, and explains a failure in the user's terms. */
final class Linker {
    private static final Pattern LOOP = Pattern.compile("\\b(?:for|while)\\b");

    /** The library's own shaders say so when their loops cannot reach the limit, since the guard costs time. */
    private static final Pattern SHORT_LOOPS = Pattern.compile("#define ABUBU_SHORT_LOOPS\\b");

    private static final Pattern QUOTED = Pattern.compile("[`'\"](\\w+)['\"]");

    private Linker() {}

    static boolean guards(Context context, Source vertex, Source fragment) {
        return guards(context, vertex) || guards(context, fragment);
    }

    private static boolean guards(Context context, Source source) {
        return LoopGuard.neededOn(context)
                && !source.find(LOOP).isEmpty()
                && source.find(SHORT_LOOPS).isEmpty();
    }

    static Program link(Context context, Source vertex, Source fragment) {
        // A uniform's initial value could not be brought back after another solver had set it.
        boolean shareable = Stream.of(vertex, fragment)
                .flatMap(source -> source.declared("uniform").stream())
                .noneMatch(Variable::initialised);
        Program program;
        try {
            program = Program.acquire(context, guarded(context, vertex), guarded(context, fragment), shareable);
        } catch (Program.Rejected guardedFailure) {
            try {
                // The log is wanted for the user's own text. If that builds, only the guard was refused.
                program = Program.acquire(context, vertex.text(), fragment.text(), shareable);
            } catch (Program.Rejected e) {
                throw Shader.failure(explain(e, vertex, fragment));
            }
        }
        try {
            checkInputs(vertex, fragment);
        } catch (ShaderException e) {
            program.release();
            throw e;
        }
        ShaderDump.save(vertex, "vert");
        ShaderDump.save(fragment, "frag");
        return program;
    }

    /** Mesa links an input that no vertex shader gives, and leaves its value undefined. */
    private static void checkInputs(Source vertex, Source fragment) {
        for (Variable input : fragment.declared("in")) {
            String name = Source.driverName(input.name());
            if (vertex.find(Pattern.compile("\\b" + Pattern.quote(name) + "\\b"))
                    .isEmpty()) {
                try {
                    Program.check(
                            Program.Stage.FRAGMENT, fragment.withoutInput(name).text());
                } catch (Program.Rejected used) {
                    String problem = "nothing supplies the input '" + input.name() + "'" + offered(vertex);
                    throw Shader.failure(DriverLog.atName(fragment, input.name(), problem));
                }
            }
        }
    }

    private static String offered(Source vertex) {
        return "; " + vertex.name() + " gives "
                + vertex.declared("out").stream()
                        .map(output -> output.type() + " " + output.name())
                        .toList();
    }

    private static String guarded(Context context, Source source) {
        return (guards(context, source) ? source.guardLoops() : source).text();
    }

    private static SourceError explain(Program.Rejected failure, Source vertex, Source fragment) {
        String log = Objects.toString(failure.getMessage(), "");
        if (failure.stage != Program.Stage.LINK) {
            return DriverLog.explain(failure.stage == Program.Stage.VERTEX ? vertex : fragment, log);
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
