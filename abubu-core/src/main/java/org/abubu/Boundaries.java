package org.abubu;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.stencil.BoundaryCode;
import org.abubu.internal.stencil.SideCondition;

/**
 * Values and fluxes on the sides of a grid, for each variable. Give them to {@link Solver.Builder#boundaries} for a
 * shader, or to {@code Equations.withBoundaries} for a model. Sides that are not named follow {@link Grid#boundary}.
 *
 * <pre>{@code
 * Boundaries rod = Boundaries.none()
 *     .value("u", Side.LEFT, "1.0 + sin(t)")
 *     .flux("u", Side.RIGHT, "h * (ambient - u)")
 *     .coefficient("u", "D");
 * }</pre>
 *
 * <p>In a shader, a variable is a sampler, as in {@code u}, or one channel of it, as in {@code state.g}, and a formula
 * is GLSL. In a model, both are as in a model file. A formula may read the time {@code t}, the face's centre {@code x},
 * {@code y} and {@code z}, the variable itself, and the shader's uniforms or the model's parameters.
 *
 * <p>Boundaries are immutable; each method returns a changed copy.
 */
public final class Boundaries {
    private static final int LONGEST_FORMULA = 1000;
    private static final Boundaries NONE = new Boundaries(List.of(), Map.of());

    private final List<SideCondition> conditions;
    private final Map<String, String> coefficients;

    private Boundaries(List<SideCondition> conditions, Map<String, String> coefficients) {
        this.conditions = conditions;
        this.coefficients = coefficients;
    }

    /** Returns boundaries with no condition yet. */
    public static Boundaries none() {
        return NONE;
    }

    /** Holds a variable at a number on one side. */
    public Boundaries value(String variable, Side side, double value) {
        return value(variable, side, number(value));
    }

    /** Holds a variable at a formula's value on one side. */
    public Boundaries value(String variable, Side side, String formula) {
        return with(variable, side, false, formula);
    }

    /** Lets a fixed amount flow in through one side, for each unit of area and time. */
    public Boundaries flux(String variable, Side side, double inflow) {
        return flux(variable, side, number(inflow));
    }

    /**
     * Gives what flows in through one side, for each unit of area and time. A formula that reads the variable gets its
     * value on the side, and so makes a Robin condition.
     */
    public Boundaries flux(String variable, Side side, String inflow) {
        return with(variable, side, true, inflow);
    }

    /** As {@link #coefficient(String, String)}, with a positive number. */
    public Boundaries coefficient(String variable, double diffusion) {
        if (!(diffusion > 0)) {
            throw new IllegalArgumentException(
                    "the coefficient of '" + variable + "' must be positive, not " + Numbers.text(diffusion));
        }
        return coefficient(variable, number(diffusion));
    }

    /**
     * Gives the coefficient with which a shader diffuses a variable, which turns its fluxes into slopes. A shader needs
     * it for each variable that has a flux. A model takes it from its equations instead.
     */
    public Boundaries coefficient(String variable, String diffusion) {
        Map<String, String> more = new LinkedHashMap<>(coefficients);
        more.put(checkedName(variable), checkedFormula("the coefficient of '" + variable + "'", diffusion));
        return new Boundaries(conditions, more);
    }

    private Boundaries with(String variable, Side side, boolean flux, String formula) {
        SideCondition added = new SideCondition(checkedName(variable), side.toString(), flux, formula);
        checkedFormula(added.label(), formula);
        for (SideCondition earlier : conditions) {
            if (earlier.overlaps(added)) {
                throw new IllegalArgumentException(
                        added.label() + " is a second condition on that side; remove it or " + earlier.label());
            }
        }
        return new Boundaries(
                Stream.concat(conditions.stream(), Stream.of(added)).toList(), coefficients);
    }

    private static String number(double value) {
        if (!Float.isFinite((float) value)) {
            throw new IllegalArgumentException("a boundary needs a finite float32, not " + Numbers.text(value));
        }
        return Double.toString(value);
    }

    private static String checkedName(String variable) {
        if (!variable.matches("[A-Za-z]\\w*(\\.\\w+)?")) {
            throw new IllegalArgumentException("'" + Excerpt.printable(variable)
                    + "' cannot name a variable; give a name such as u, or a sampler's channel such as state.g");
        }
        return variable;
    }

    /** A formula goes into a shader or a model's text, where it must stay one expression. */
    private static String checkedFormula(String role, String formula) {
        if (formula.isBlank() || formula.length() > LONGEST_FORMULA) {
            throw new IllegalArgumentException(role + " needs a formula of 1 to " + LONGEST_FORMULA + " characters");
        }
        if (!formula.matches("[ -~]*") || formula.matches(".*([\\\\#;{}\"]|//|/\\*|\\*/).*")) {
            throw new IllegalArgumentException(
                    role + " must be one formula on one line of ASCII, without a comment or any of # \\ ; { } \"");
        }
        int open = 0;
        for (int i = 0; i < formula.length() && open >= 0; i++) {
            open += formula.charAt(i) == '(' ? 1 : formula.charAt(i) == ')' ? -1 : 0;
        }
        if (open != 0) {
            throw new IllegalArgumentException(role + " has brackets that do not match: " + formula);
        }
        return formula;
    }

    BoundaryCode code() {
        return new BoundaryCode(conditions, coefficients);
    }

    /** Returns the conditions as the lines of a model file, such as {@code flux(u,right)=h*(1-u)}. */
    @Override
    public String toString() {
        return conditions.stream()
                .map(condition -> condition.label() + "=" + condition.formula())
                .collect(Collectors.joining("\n"));
    }
}
