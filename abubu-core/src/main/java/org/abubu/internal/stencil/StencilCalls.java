package org.abubu.internal.stencil;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.DiffuseCalls;
import org.abubu.internal.glsl.ShaderSource;

/** Finds which of the stencil include's operators a shader calls. */
public final class StencilCalls {
    /** A shader may define functions or variables of these names, so it gets each only if it calls it and has none. */
    private static final List<String> ON_DEMAND = List.of("gradient", "divergence", "advect");

    private static final Pattern STENCIL = Pattern.compile("#define ABUBU_STENCIL\\b");
    private static final Pattern CALLED = Pattern.compile("\\b(" + String.join("|", ON_DEMAND) + ") *\\(");
    private static final Pattern DEFINED = Pattern.compile(
            "(?:# *define +|^ *(?=\\w+ *\\( *(?:const +|in +)*\\w+ +\\w)|\\b(?!return\\b|else\\b)(?<!define )\\w+ +(?=\\w+ *\\())("
                    + String.join("|", ON_DEMAND) + ")\\b");

    private StencilCalls() {}

    /** Returns the shader with the macros under which stencil.glsl defines the operators that it calls. */
    public static ShaderSource withOperators(ShaderSource source) {
        Map<String, String> macros = new LinkedHashMap<>();
        onDemand(source).forEach(name -> macros.put("ABUBU_" + name.toUpperCase(Locale.ROOT), name));
        if (!DiffuseCalls.maps(source).isEmpty()) {
            macros.put("ABUBU_MAPS", "1");
        }
        return source.define(macros);
    }

    /** Returns the operators that take their sides from the grid alone, and never from a sampler's wrapping. */
    static Set<String> onDemand(ShaderSource source) {
        Set<String> called = source.find(CALLED);
        if (called.isEmpty() || !source.contains(STENCIL)) {
            return Set.of();
        }
        called.removeAll(source.find(DEFINED));
        return called;
    }

    /** Returns the samplers that those operators read, and those that hold coefficients of diffusion. */
    public static Set<String> samplersOfOperators(ShaderSource source) {
        Set<String> samplers = new LinkedHashSet<>(DiffuseCalls.maps(source));
        for (String name : onDemand(source)) {
            samplers.addAll(source.find(Pattern.compile("\\b" + name + " *\\( *(\\w+) *[,)]")));
            if (name.equals("advect")) {
                samplers.addAll(source.find(Pattern.compile("\\badvect *\\( *\\w+ *, *(\\w+) *[,)]")));
            }
        }
        return samplers;
    }
}
