package org.abubu.internal.stencil;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.glsl.GlobalVariables;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.spi.support.Names;

/** Refuses each condition that a shader or a grid would leave out or get wrong. */
final class BoundaryChecks {
    /** A quotient of two whole numbers that begins a term. After {@code x *}, the quotient would be of floats. */
    private static final Pattern WHOLE_QUOTIENT =
            Pattern.compile("(?:^|[(,?:]|(?<![\\d.][eE])[-+]) *((\\d{1,9}) */ *([1-9]\\d{0,8}))(?![\\w.])");

    private BoundaryChecks() {}

    /** GLSL drops the remainder of such a quotient, while a model would keep it. */
    static void checkDivisions(SideCondition condition, String formula) {
        for (Matcher found = WHOLE_QUOTIENT.matcher(formula); found.find(); ) {
            if (Integer.parseInt(found.group(2)) % Integer.parseInt(found.group(3)) != 0) {
                throw new IllegalArgumentException(condition.label() + ": GLSL rounds " + found.group(1)
                        + " down to a whole number; write " + found.group(2) + ".0/" + found.group(3) + ".0");
            }
        }
    }

    static void checkShader(ShaderSource source, List<SideCondition> conditions, List<String> operators) {
        if (!source.mentions("ABUBU_STENCIL")) {
            throw refusal(source, "boundaries need #include <abubu/stencil.glsl>");
        }
        List<Variable> declared = source.declared("uniform").stream()
                .filter(uniform -> uniform.type().equals("sampler2D"))
                .toList();
        List<String> single = declared.stream()
                .filter(uniform -> uniform.length() == GlobalVariables.SCALAR)
                .map(Variable::name)
                .toList();
        checkCalls(source, operators, declared.stream().map(Variable::name).toList());
        for (SideCondition condition : conditions) {
            String sampler = condition.sampler();
            if (!single.contains(sampler)) {
                throw refusal(source, condition.label() + ": " + Names.unknown("sampler", sampler, single));
            }
            if (!condition.isWhole() && !condition.channels().matches("[rgba]")) {
                throw refusal(source, condition.label() + ": a channel is r, g, b or a");
            }
            if (source.contains(Pattern.compile("[(,] *(?:\\w+ +)*sampler2D +" + sampler + "\\b"))) {
                throw refusal(
                        source, "a function's parameter hides '" + sampler + "', which has boundaries; rename it");
            }
            List<String> users = operators.stream()
                    .filter(name -> !condition.flux() || !name.equals("advect"))
                    .toList();
            String velocity = condition.flux() ? "" : "|advect *\\( *\\w+ *,";
            String use = "\\b(?:(?:" + String.join("|", users) + ") *\\(" + velocity + ") *" + sampler + "\\b";
            if (!source.contains(Pattern.compile(use))) {
                throw refusal(
                        source,
                        condition.label() + " would have no effect, since the shader gives '" + sampler
                                + "' to none of " + String.join(", ", users));
            }
        }
    }

    /** The library's own calls are on its parameter {@code t_}, and its declarations begin with a type. */
    private static void checkCalls(ShaderSource source, List<String> operators, List<String> samplers) {
        for (String operator : operators) {
            for (String argument : source.find(Pattern.compile("\\b" + operator + " *\\( *(\\w*)"))) {
                if (!samplers.contains(argument) && !argument.equals("t_") && !argument.equals("sampler2D")) {
                    throw refusal(
                            source,
                            "cannot tell which boundaries apply to " + operator + "(" + argument
                                    + "...); in a shader with boundaries, a uniform sampler's own name must follow the bracket");
                }
            }
        }
    }

    static void checkGrid(ShaderSource source, List<SideCondition> conditions, List<String> samplers, GridData grid) {
        for (SideCondition condition : conditions) {
            String number = " *\\(" + samplers.indexOf(condition.sampler()) + ",";
            Predicate<String> calls = names -> source.contains(Pattern.compile("\\babubu_(?:" + names + ")" + number));
            String obstacle = condition.obstacle(grid).orElse(null);
            if (obstacle == null && grid.fibres != null && calls.test("diffuse")) {
                obstacle =
                        "diffuse takes no conditions on a grid with fibres; use Grid.withBoundary and its wall argument";
            }
            if (obstacle == null
                    && grid.cells.dimensions() == 2
                    && grid.edges.ninePoint()
                    && calls.test("laplacian|diffuse")) {
                obstacle = "conditions need the five-point stencil; choose it with Grid.withStencil";
            }
            boolean onWall = grid.isMasked() && condition.coversWall();
            if (obstacle == null && onWall && calls.test("nearby")) {
                obstacle = "nearby does not see a mask's wall; name the box's sides, or use laplacian and gradient";
            }
            if (obstacle != null) {
                throw refusal(source, condition.label() + ": " + obstacle);
            }
        }
    }

    private static IllegalArgumentException refusal(ShaderSource source, String problem) {
        return new IllegalArgumentException(source.name() + ": " + problem);
    }
}
