package org.abubu.examples.fractals.flames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.abubu.Solver;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;

/** The parameters that define a flame: 11 numbers and a colour for each of four equations, and two for the whole. */
public final class FlameParameters {
    static final int EQUATIONS = 4;
    static final List<String> COLUMNS = List.of(
            "p", "a", "b", "c", "d", "e", "f", "linear", "sinusoidal", "spherical", "fisheye", "red", "green", "blue");
    static final int FIRST_WEIGHT = COLUMNS.indexOf("linear");
    static final int FIRST_COLOR = COLUMNS.indexOf("red");

    static final Parameter INVERSION = Parameter.real("inversion", 0)
            .range(0, 1)
            .description("the probability, at each step, that a particle far outside is brought back");
    public static final Parameter COLOR_ITERATIONS = Parameter.integer("color_iterations", 20)
            .range(1, 25)
            .description("how many of the last steps give a particle its colour");

    private static final double[][] BUBBLES = {
        {.4, .7, -.5, .1, .5, .7, 0, .6, 0, 0, .4, 0, .45, 1},
        {.3, .4, .3, -.6, -.3, .5, .3, 0, 1, 0, 0, 1, .1, .5},
        {.2, .8, 0, .5, 0, .8, -.6, .2, 0, .25, 0, 0, 1, .9},
        {.1, -.5, .2, .3, .3, .4, .6, 0, .5, 0, .5, 1, .9, .2}
    };

    /** The equations' numbers, row after row. Their defaults are the preset {@code bubbles}. */
    static final List<Parameter> TABLE = table();

    /** Where a flame is held as an array, its values are in this order. */
    static final List<Parameter> ALL = Stream.concat(Stream.of(INVERSION, COLOR_ITERATIONS), TABLE.stream())
            .toList();

    private FlameParameters() {}

    private static List<Parameter> table() {
        List<Parameter> table = new ArrayList<>();
        for (int row = 0; row < EQUATIONS; row++) {
            for (int column = 0; column < COLUMNS.size(); column++) {
                boolean fraction = column == 0 || column >= FIRST_COLOR;
                table.add(Parameter.real(COLUMNS.get(column) + (row + 1), BUBBLES[row][column])
                        .range(fraction ? 0 : -2, fraction ? 1 : 2)
                        .group("Equation " + (row + 1)));
            }
        }
        return List.copyOf(table);
    }

    static Parameter at(int equation, int column) {
        return TABLE.get(equation * COLUMNS.size() + column);
    }

    /** Makes a preset from one row of {@link #COLUMNS} for each equation. */
    public static Preset preset(String name, double[]... rows) {
        Preset preset = Preset.named(name);
        for (int i = 0; i < TABLE.size(); i++) {
            preset = preset.with(TABLE.get(i), rows[i / COLUMNS.size()][i % COLUMNS.size()]);
        }
        return preset;
    }

    /** Returns the four equations' values in one column. */
    static double[] column(int column, ToDoubleFunction<Parameter> values) {
        double[] numbers = new double[EQUATIONS];
        Arrays.setAll(numbers, equation -> values.applyAsDouble(at(equation, column)));
        return numbers;
    }

    static boolean hasPositiveProbability(ToDoubleFunction<Parameter> values) {
        return Arrays.stream(column(0, values)).sum() >= 1e-9;
    }

    /** Sets the uniforms of flame.vert. */
    static Solver apply(Solver solver, ToDoubleFunction<Parameter> values) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            solver.set(COLUMNS.get(column), column(column, values));
        }
        return solver.set(INVERSION.name(), values.applyAsDouble(INVERSION))
                .set(COLOR_ITERATIONS.name(), values.applyAsDouble(COLOR_ITERATIONS));
    }
}
