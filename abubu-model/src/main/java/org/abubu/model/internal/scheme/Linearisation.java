package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.BoundaryCondition;
import org.abubu.model.internal.system.Domain;

/**
 * The rates of the variables that take part in operators, linearised with their coefficients frozen at one cell. For a
 * Fourier mode they are then a small matrix. A cell is given by the values of {@link #coefficients}.
 */
final class Linearisation {
    /** The formulas whose values at a cell make up its matrices. */
    final List<Expr> coefficients = new ArrayList<>();

    private final Problem problem;
    private final Algebra algebra;
    private final List<String> states;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final double dx;
    private final Map<Expr, Integer> places = new HashMap<>();

    /** By formula, the places of its derivatives among the coefficients, by the index of the variable or the operator. */
    private final Map<Expr, Map<Integer, Integer>> slopes = new HashMap<>();

    private final List<BoundaryCondition> fluxes;
    private final Set<String> exact;

    /** @param exact variables whose own decay the method takes exactly */
    Linearisation(Problem problem, Collection<String> exact) {
        this.problem = problem;
        this.exact = Set.copyOf(exact);
        algebra = problem.algebra;
        dx = problem.grid.spacing();
        Set<String> read = Expr.names(problem.operators);
        Reach spatial = new Reach(Expr::isSpatial);
        states = problem.states.stream()
                .filter(state -> read.contains(state) || spatial.from(rate(state)))
                .toList();
        states.forEach(state -> numbers.put(state, numbers.size()));
        fluxes = problem.domain.conditions().stream()
                .filter(each -> each.flux() && numbers.containsKey(each.state()))
                .toList();
        List<Expr> formulas = new ArrayList<>(states.stream().map(this::rate).toList());
        problem.operators.forEach(term -> formulas.addAll(term.args()));
        fluxes.forEach(each -> formulas.add(each.formula()));
        List<Expr> unknowns = Stream.concat(states.stream().map(algebra::name), problem.operators.stream())
                .toList();
        List<SortedMap<Integer, Expr>> rows = Derivatives.jacobian(algebra, formulas, unknowns);
        for (int i = 0; i < formulas.size(); i++) {
            Map<Integer, Integer> row = new TreeMap<>();
            rows.get(i).forEach((unknown, slope) -> row.put(unknown, place(slope)));
            slopes.put(formulas.get(i), row);
        }
        for (Expr term : problem.operators) {
            term.args().stream().skip(term.op() == Op.ADVECT ? 0 : 1).forEach(this::place);
        }
        List<Expr> estimates = algebra.rewrite(coefficients, this::estimate);
        coefficients.clear();
        coefficients.addAll(estimates);
    }

    private Expr rate(String state) {
        return Objects.requireNonNull(problem.written.get(state));
    }

    private int place(Expr formula) {
        return places.computeIfAbsent(formula, unused -> {
            coefficients.add(formula);
            return coefficients.size() - 1;
        });
    }

    /** One cell does not show the gradients of variables, but a stream function's follow from its formula. */
    private Expr estimate(Expr node, List<Expr> args) {
        if (node.op() == Op.DERIVATIVE) {
            Expr index = algebra.name(Inputs.INDEX.get((int) node.arg(1).value()));
            return algebra.mul(1 / dx, Derivatives.of(algebra, args.get(0), index));
        }
        return node.op() == Op.AVERAGE ? args.get(0) : node.isSpatial() ? algebra.number(0) : algebra.copy(node, args);
    }

    int size() {
        return states.size();
    }

    private double value(Expr formula, double[] cell) {
        return cell[Objects.requireNonNull(places.get(formula))];
    }

    private Map<Integer, Integer> slopesOf(Expr formula) {
        return Objects.requireNonNull(slopes.get(formula));
    }

    private double slope(Expr formula, String state, double[] cell) {
        Integer place = slopesOf(formula).get(numbers.getOrDefault(state, -1));
        return place == null ? 0 : cell[place];
    }

    /** Returns the speed of the waves that {@code advect} carries along an axis. */
    private double speed(Expr term, int axis, double[] cell) {
        Expr velocity = term.arg(1 + axis);
        return Math.abs(value(velocity, cell)
                + value(term.arg(0), cell) * slope(velocity, term.arg(0).name(), cell));
    }

    /** Returns the most cells that {@code advect} carries anything across in a unit of time, summed over the axes. */
    double crossings(double[] cell) {
        double most = 0;
        for (String state : states) {
            double sum = 0;
            for (Map.Entry<Integer, Integer> entry : slopesOf(rate(state)).entrySet()) {
                Expr term = entry.getKey() < size() ? problem.time : problem.operators.get(entry.getKey() - size());
                for (int axis = 0; axis < problem.grid.dimensions() && term.op() == Op.ADVECT; axis++) {
                    sum += Math.abs(cell[entry.getValue()] * slope(term.arg(0), state, cell)) * speed(term, axis, cell);
                }
            }
            most = Math.max(most, sum / dx);
        }
        return most;
    }

    /** Returns the most by which a Robin condition on the ends of an axis adds to a variable's decay. */
    double leak(int state, int axis, double[] cell) {
        return fluxes.stream()
                .filter(each -> each.state().equals(states.get(state)))
                .filter(each -> Domain.axisOf(each.side()) == axis || Domain.axisOf(each.side()) < 0)
                .mapToDouble(each -> -2 * slope(each.formula(), each.state(), cell) / dx)
                .reduce(0, Math::max);
    }

    /** Returns the matrix of the mode that turns by these angles from cell to cell, as the entries of each row by column. */
    List<Map<Integer, ComplexNumber>> matrix(double[] cell, double[] angles) {
        Mode mode = new Mode(cell, angles);
        problem.operators.forEach(term -> mode.rows.add(mode.response(term)));
        List<Map<Integer, ComplexNumber>> matrix = new ArrayList<>();
        for (String state : states) {
            Map<Integer, ComplexNumber> row = mode.inCell(rate(state));
            double decay = exact.contains(state) ? Math.min(0, slope(rate(state), state, cell)) : 0;
            row.merge(matrix.size(), ComplexNumber.real(-decay), ComplexNumber::plus);
            matrix.add(row);
        }
        return matrix;
    }

    /** A row holds the response of a formula to the mode in each variable. */
    private final class Mode {
        final double[] cell;
        final double[] angles;

        /** The rows of the operators so far. */
        final List<Map<Integer, ComplexNumber>> rows = new ArrayList<>();

        Mode(double[] cell, double[] angles) {
            this.cell = cell;
            this.angles = angles;
        }

        Map<Integer, ComplexNumber> add(
                Map<Integer, ComplexNumber> sum, ComplexNumber factor, Map<Integer, ComplexNumber> row) {
            row.forEach((column, entry) -> sum.merge(column, factor.times(entry), ComplexNumber::plus));
            return sum;
        }

        Map<Integer, ComplexNumber> inCell(Expr formula) {
            return onFace(formula, -1);
        }

        /** As {@code space.Stencils} does, this takes a derivative along the axis across the face, and averages the rest. */
        Map<Integer, ComplexNumber> onFace(Expr formula, int axis) {
            Map<Integer, ComplexNumber> sum = new HashMap<>();
            slopesOf(formula).forEach((unknown, place) -> {
                ComplexNumber mean = ComplexNumber.real(cell[place] * (axis < 0 ? 1 : Math.cos(angles[axis] / 2)));
                if (unknown < size()) {
                    sum.merge(unknown, mean, ComplexNumber::plus);
                    return;
                }
                Expr term = problem.operators.get(unknown - size());
                if (term.op() == Op.DERIVATIVE && term.arg(1).is(axis)) {
                    add(sum, across(axis).times(cell[place]), inCell(term.arg(0)));
                } else {
                    add(sum, mean, rows.get(unknown - size()));
                }
            });
            return sum;
        }

        ComplexNumber across(int axis) {
            return new ComplexNumber(0, 2 * Math.sin(angles[axis] / 2) / dx);
        }

        double square(int axis) {
            return across(axis).im() * across(axis).im();
        }

        Map<Integer, ComplexNumber> response(Expr term) {
            return switch (term.op()) {
                case DERIVATIVE -> {
                    int axis = (int) term.arg(1).value();
                    yield add(new HashMap<>(), across(axis), onFace(term.arg(0), axis));
                }
                case LAPLACIAN -> diffusion(term, 1, 1);
                case DIFFUSE -> diffusion(term, value(term.arg(1), cell), value(term.arg(2), cell));
                case ADVECT -> advection(term);
                default -> Arrays.stream(angles).allMatch(angle -> angle == 0) ? inCell(term.arg(0)) : new HashMap<>();
            };
        }

        Map<Integer, ComplexNumber> diffusion(Expr term, double along, double across) {
            double corners = Coefficients.hasCorners(problem.grid) ? square(0) * square(1) * dx * dx / 6 : 0;
            double decay = along * square(0) + across * (square(1) + square(2) - corners);
            return add(new HashMap<>(), ComplexNumber.real(-decay), inCell(term.arg(0)));
        }

        /** At fronts the limiter leaves the upwind scheme of first order, whose bound on the step is the stricter one. */
        Map<Integer, ComplexNumber> advection(Expr term) {
            Map<Integer, ComplexNumber> sum = new HashMap<>();
            for (int axis = 0; axis < problem.grid.dimensions(); axis++) {
                Expr velocity = term.arg(1 + axis);
                add(sum, across(axis).times(value(velocity, cell)), onFace(term.arg(0), axis));
                add(sum, across(axis).times(value(term.arg(0), cell)), onFace(velocity, axis));
                add(sum, ComplexNumber.real(speed(term, axis, cell) * square(axis) * dx / 2), inCell(term.arg(0)));
            }
            return sum;
        }
    }
}
