package org.abubu.examples.fractals.flames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.abubu.Solver;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;

/** The parameters that make one flame: 11 numbers and a colour for each of four equations, and two for all. */
public final class FlameNumbers {
    public static final int EQUATIONS = 4;
    public static final List<String> COLUMNS = List.of(
            "p", "a", "b", "c", "d", "e", "f", "linear", "sinusoidal", "spherical", "fisheye", "red", "green", "blue");
    public static final int FIRST_WEIGHT = COLUMNS.indexOf("linear");
    public static final int FIRST_COLOR = COLUMNS.indexOf("red");

    public static final Parameter INVERSION = Parameter.real("inversion", 0)
            .range(0, 1)
            .description("the chance, at each step, that a stray particle is brought back");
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
    public static final List<Parameter> TABLE = table();

    public static final List<Parameter> ALL = all();

    private FlameNumbers() {}

    private static List<Parameter> table() {
        List<Parameter> table = new ArrayList<>();
        for (int row = 0; row < EQUATIONS; row++) {
            for (int column = 0; column < COLUMNS.size(); column++) {
                boolean share = column == 0 || column >= FIRST_COLOR;
                table.add(Parameter.real(COLUMNS.get(column) + (row + 1), BUBBLES[row][column])
                        .range(share ? 0 : -2, share ? 1 : 2)
                        .group("Equation " + (row + 1)));
            }
        }
        return List.copyOf(table);
    }

    private static List<Parameter> all() {
        List<Parameter> all = new ArrayList<>(List.of(INVERSION, COLOR_ITERATIONS));
        all.addAll(TABLE);
        return List.copyOf(all);
    }

    public static Parameter at(int equation, int column) {
        return TABLE.get(equation * COLUMNS.size() + column);
    }

    public static Preset preset(String name, double[]... rows) {
        Preset preset = Preset.named(name);
        for (int i = 0; i < TABLE.size(); i++) {
            preset = preset.with(TABLE.get(i), rows[i / COLUMNS.size()][i % COLUMNS.size()]);
        }
        return preset;
    }

    /** Returns one number of all four equations. */
    public static double[] column(int column, ToDoubleFunction<Parameter> values) {
        double[] numbers = new double[EQUATIONS];
        Arrays.setAll(numbers, equation -> values.applyAsDouble(at(equation, column)));
        return numbers;
    }

    public static boolean drawsAnEquation(ToDoubleFunction<Parameter> values) {
        return Arrays.stream(column(0, values)).sum() >= 1e-9;
    }

    /** Sets the uniforms of flame.vert. */
    public static Solver apply(Solver solver, ToDoubleFunction<Parameter> values) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            solver.set(COLUMNS.get(column), column(column, values));
        }
        return solver.set(INVERSION.name(), values.applyAsDouble(INVERSION))
                .set(COLOR_ITERATIONS.name(), values.applyAsDouble(COLOR_ITERATIONS));
    }
}
