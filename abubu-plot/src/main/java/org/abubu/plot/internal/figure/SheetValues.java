package org.abubu.plot.internal.figure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.abubu.Field;
import org.abubu.Grid;

/** A sheet's field at one moment, as a function of place. It is NaN outside the mask. */
public final class SheetValues {
    private final Grid grid;
    private final double[] values;

    SheetValues(Field field) {
        grid = field.grid();
        values = field.readDoubles();
        for (int i = 0; i < values.length; i++) {
            values[i] = grid.contains(i % grid.width(), i / grid.width()) ? values[i] : Double.NaN;
        }
    }

    /** Returns the field if it lies on a sheet, and otherwise refuses {@code feature}. */
    public static Field require(Field field, String feature) {
        Grid grid = field.grid();
        if (grid.dimensions() != 2 || grid.width() < 2 || grid.height() < 2) {
            throw new IllegalArgumentException(
                    feature + " need a sheet of at least 2x2 cells, not a " + grid + " grid");
        }
        return field;
    }

    /** Returns the x values and y values of the lines at some levels, with NaN between separate lines. */
    public static double[][] contours(Field field, double[] levels) {
        SheetValues sheet = new SheetValues(field);
        Grid grid = sheet.grid;
        DoubleStream.Builder[] points = {DoubleStream.builder(), DoubleStream.builder()};
        for (double level : levels) {
            double[][] lines = Contour.zeros((i, j) -> sheet.between(i, j) - level, grid.width(), grid.height());
            for (int axis = 0; axis < 2; axis++) {
                double origin = grid.origin(axis);
                Arrays.stream(lines[axis])
                        .map(i -> origin + (i + 0.5) * grid.spacing())
                        .forEach(points[axis]);
            }
        }
        return new double[][] {points[0].build().toArray(), points[1].build().toArray()};
    }

    /** Interpolates between the cells' centres. A cell of weight 0 is not read, since it may be NaN. */
    private double between(double i, double j) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double weight = (corner % 2 == 0 ? 1 - i % 1 : i % 1) * (corner < 2 ? 1 - j % 1 : j % 1);
            sum += weight > 0 ? weight * values[(int) i + corner % 2 + ((int) j + corner / 2) * grid.width()] : 0;
        }
        return sum;
    }

    /** Returns the value of the cell at a place in the grid's units. */
    double at(double x, double y) {
        double i = (x - grid.origin(0)) / grid.spacing();
        double j = (y - grid.origin(1)) / grid.spacing();
        return i >= 0 && j >= 0 && i < grid.width() && j < grid.height()
                ? values[grid.indexOf((int) i, (int) j)]
                : Double.NaN;
    }

    /** Returns the x values and y values of two opposite corners. */
    double[][] corners() {
        return new double[][] {
            {grid.origin(0), grid.origin(0) + grid.width() * grid.spacing()},
            {grid.origin(1), grid.origin(1) + grid.height() * grid.spacing()}
        };
    }
}
