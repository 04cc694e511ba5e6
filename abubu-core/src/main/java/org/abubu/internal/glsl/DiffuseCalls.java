package org.abubu.internal.glsl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.GlobalVariables.Token;

/**
 * Looks at the coefficients that a shader gives to the stencil's {@code diffuse}. A number is known only in its own cell, so
 * one that differs between cells would give D ∇²u, and not ∇·(D ∇u). Such a coefficient must come as a texture.
 */
public final class DiffuseCalls {
    /** The library's own calls are on its parameter {@code t_}. */
    private static final Pattern CALLED = Pattern.compile("\\bdiffuse *\\((?!t_\\b|sampler2D t_\\b)");

    private static final Pattern DEFINED =
            Pattern.compile("(?:\\b(?:float|vec\\d)|# *define) +diffuse\\b *\\((?!sampler2D t_\\b)");
    private static final Pattern SAMPLER = Pattern.compile("\\bsampler2D +(\\w+)");
    private static final Set<String> LOCAL_CALLS = Set.of("here", "nearby", "cell", "cellCentre");
    private static final Set<String> LOCAL_NAMES = Set.of("cc", "pixPos", "pixelPosition", "pixCrd", "gl_FragCoord");

    private final ShaderSource source;
    private final Set<String> samplers = new HashSet<>();
    private final Set<String> maps = new LinkedHashSet<>();
    /** The variables of the present function that have been given a value of the cell. */
    private final Set<String> varying = new HashSet<>();

    private List<Token> tokens = List.of();

    private DiffuseCalls(ShaderSource source) {
        this.source = source;
        samplers.addAll(source.find(SAMPLER));
        source.declared("uniform").stream()
                .filter(uniform -> uniform.type().equals("sampler2D"))
                .forEach(uniform -> samplers.add(uniform.name()));
        samplers.remove("t_");
    }

    /**
     * Returns the samplers that stand as coefficients. Throws {@link SourceError} at a number that the calling function has
     * taken from the cell's texels or its place.
     */
    public static Set<String> maps(ShaderSource source) {
        if (!source.contains(CALLED) || source.contains(DEFINED) || !source.mentions("ABUBU_STENCIL")) {
            return Set.of();
        }
        DiffuseCalls calls = new DiffuseCalls(source);
        new ShaderOutline(source.lines())
                .bodies
                .values()
                .forEach(all -> all.forEach(body -> calls.read(body.tokens())));
        return calls.maps;
    }

    private void read(List<Token> body) {
        tokens = body;
        varying.clear();
        varying.addAll(LOCAL_NAMES);
        Deque<Boolean> inSomeCells = new ArrayDeque<>();
        int start = 0;
        for (int i = 0; i < tokens.size(); i++) {
            String text = text(i);
            if (text.equals("{")) {
                inSomeCells.push(isChosenByCell(start, i));
            } else if (text.equals("}")) {
                inSomeCells.poll();
            } else if (text.equals("diffuse") && text(i + 1).equals("(") && samplers.contains(text(i + 2))) {
                check(i + 2);
            } else if (isAssigned(i)) {
                boolean declared =
                        isName(start) && isName(start + 1) && !text(start).equals("else");
                if (varies(i + 1, end(i)) || (!declared && (inSomeCells.contains(true) || isChosenByCell(start, i)))) {
                    varying.add(text);
                } else if (declared
                        || (inSomeCells.size() == 1 && i == start && text(i + 1).equals("="))) {
                    varying.remove(text);
                }
            }
            start = "{};".contains(text) ? i + 1 : start;
        }
    }

    private void check(int firstArgument) {
        List<Integer> starts = new ArrayList<>();
        for (int at = end(firstArgument); text(at).equals(",") && starts.size() < 2; at = end(at + 1)) {
            starts.add(at + 1);
        }
        if (!starts.isEmpty() && samplers.contains(text(starts.get(0)))) {
            maps.add(text(starts.get(0)));
            return;
        }
        for (int from : starts) {
            if (varies(from, end(from))) {
                String name = text(firstArgument);
                throw SourceError.at(
                        source.lines().get(tokens.get(from).line()),
                        tokens.get(from).start(),
                        "this coefficient differs between cells, so diffuse would not keep the total; put it in a"
                                + " texture and call diffuse(" + name + ", map), or write D * laplacian(" + name
                                + ") if that is the equation");
            }
        }
    }

    private boolean isAssigned(int at) {
        int sign = "+-*/".contains(text(at + 1)) ? at + 2 : at + 1;
        return isName(at)
                && !text(at - 1).equals(".")
                && text(sign).equals("=")
                && !text(sign + 1).equals("=");
    }

    /** Whether some tokens are the head of a branch that only some cells take. */
    private boolean isChosenByCell(int from, int to) {
        return (text(from).equals("if") || text(from).equals("else")) && varies(from, to);
    }

    private boolean varies(int from, int to) {
        for (int i = from; i < to; i++) {
            Set<String> local = text(i + 1).equals("(") ? LOCAL_CALLS : varying;
            if (local.contains(text(i)) && !text(i - 1).equals(".")) {
                return true;
            }
        }
        return false;
    }

    /** Returns the place of the comma, the semicolon or the bracket that ends an expression. */
    private int end(int from) {
        int at = from;
        for (int depth = 0; at < tokens.size(); at++) {
            String text = text(at);
            depth += "([".contains(text) ? 1 : ")]".contains(text) ? -1 : 0;
            if (depth < 0 || text.equals(";") || (depth == 0 && text.equals(","))) {
                break;
            }
        }
        return at;
    }

    private boolean isName(int at) {
        return at < tokens.size() && ShaderOutline.isName(tokens.get(at));
    }

    private String text(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).text() : "";
    }
}
