package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds where a formula of the time rises or falls so fast that a step could pass over it. Such a pulse lies at one of the
 * formula's {@link Switches#withLandmarks landmarks}. Interval arithmetic rules out most times, and most cells. Not thread-safe.
 */
public final class SmoothPulses {
    /** Of a smooth argument, these make no pulse, or else one that has switches. */
    private static final Set<Op> MILD =
            Set.of(Op.ADD, Op.SUB, Op.MUL, Op.NEG, Op.SIN, Op.COS, Op.SQRT, Op.IF, Op.MIN, Op.MAX, Op.ABS);

    /** These have one rise, fall or crest, over a few units of their argument. */
    private static final Set<Op> OF_UNIT_WIDTH =
            Set.of(Op.EXP, Op.EXPM1, Op.BERNOULLI, Op.SINH, Op.COSH, Op.TANH, Op.ATAN, Op.ERF, Op.ERFC);

    private static final double HIGHEST_MILD_POWER = 4;

    /** A change by this share of the formula's greatest magnitude does not count. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Breaks landmarks;
    private final Intervals shape;
    private final Intervals paces;
    private final int paceCount;
    private final double step;
    private double magnitude;

    /** @param constants all that the formula reads besides the time */
    public SmoothPulses(Algebra algebra, Expr formula, Expr time, List<Expr> constants, double step) {
        this.step = step;
        landmarks = new Breaks(algebra, List.of(formula), time, constants);
        shape = new Intervals(List.of(formula), constants);
        Reach timed = new Reach(time::equals);
        List<Expr> all = Expr.order(List.of(formula)).stream()
                .filter(node -> sharpens(node, timed))
                .map(node -> pace(algebra, node, time))
                .toList();
        paces = new Intervals(all, constants);
        paceCount = all.size();
    }

    /** Whether a node can make a smooth pulse or front of the arguments that pass a test, as exp and 1/x can. */
    public static boolean sharpens(Expr node, Reach argument) {
        if (node.op() == Op.DIV) {
            return argument.from(node.arg(1));
        }
        double power =
                node.op() == Op.POW && node.arg(1).isNumber() ? node.arg(1).value() : 0;
        boolean mild = MILD.contains(node.op()) || Switches.jumps(node) || (power > 0 && power <= HIGHEST_MILD_POWER);
        return !mild && node.args().stream().anyMatch(argument::from);
    }

    /** Returns one over the time in which a node can make a pulse. */
    private static Expr pace(Algebra algebra, Expr node, Expr time) {
        if (OF_UNIT_WIDTH.contains(node.op())) {
            return algebra.mul(0.25, Derivatives.of(algebra, node.arg(0), time));
        }
        Expr argument = node.op() == Op.POW ? node : node.arg(node.args().size() - 1);
        Expr speed = Derivatives.of(algebra, argument, time);
        return node.op() == Op.DIV || node.op() == Op.POW || node.op() == Op.LOG ? algebra.div(speed, argument) : speed;
    }

    /** Whether there may be a short pulse between two times, for any constants within bounds. */
    public boolean isPossible(double from, double to, double[] least, double[] most) {
        double middle = (from + to) / 2;
        return !isCalm(from, to, least, most)
                && (to - from <= 2 * step
                        || isPossible(from, middle, least, most)
                        || isPossible(middle, to, least, most));
    }

    private boolean isCalm(double from, double to, double[] least, double[] most) {
        shape.over(from, to, least, most);
        noteMagnitude();
        if (shape.high(0) - shape.low(0) <= NEGLIGIBLE * magnitude) {
            return true;
        }
        paces.over(from, to, least, most);
        for (int k = 0; k < paceCount; k++) {
            if (!(step * Math.max(-paces.low(k), paces.high(k)) <= 1)) {
                return false;
            }
        }
        return true;
    }

    private void noteMagnitude() {
        double sure = Math.max(shape.low(0), -shape.high(0));
        magnitude = sure > magnitude && Double.isFinite(sure) ? sure : magnitude;
    }

    /** Reports the pulses between two times, in the cell with these constants. */
    public void find(double from, double to, double[] constants, Breaks.Stretch found) {
        List<Double> marks = new ArrayList<>();
        collect(from, to, constants, marks);
        for (int i = 0; i < marks.size(); i++) {
            double mark = marks.get(i);
            probe(mark, i == 0 ? -step : Math.max(-step, (marks.get(i - 1) - mark) / 2), constants, found);
            probe(mark, i + 1 == marks.size() ? step : Math.min(step, (marks.get(i + 1) - mark) / 2), constants, found);
        }
    }

    private void collect(double from, double to, double[] constants, List<Double> marks) {
        if (isCalm(from, to, constants, constants)) {
            return;
        }
        if (to - from > 2 * step) {
            collect(from, (from + to) / 2, constants, marks);
            collect((from + to) / 2, to, constants, marks);
            return;
        }
        double resolution = Breaks.RESOLUTION * step;
        for (double mark = landmarks.next(from, to, constants, resolution); mark <= to; ) {
            marks.add(mark);
            mark = landmarks.next(mark, to, constants, resolution);
        }
    }

    /** Closes in on a landmark from one side, until the change so far is about as large as any that may still come. */
    private void probe(double mark, double reach, double[] constants, Breaks.Stretch found) {
        double aside = Math.copySign(2 * Breaks.RESOLUTION * step, reach);
        double near = mark + aside;
        double far = at(mark + reach, constants);
        double seen = 0;
        for (double width = reach / 4; width / aside > 4; width /= 2) {
            double value = at(mark + width, constants);
            seen = Math.max(seen, Math.abs(value - far));
            shape.over(Math.min(near, mark + width), Math.max(near, mark + width), constants);
            double left = shape.high(0) - shape.low(0);
            left = Double.isFinite(left) ? left : Math.abs(at(near, constants) - value);
            if (!(left > 2 * seen && left > NEGLIGIBLE * magnitude)) {
                if (width != reach / 4 && seen > NEGLIGIBLE * magnitude) {
                    found.accept(mark + Math.min(width, width / 4), mark + Math.max(width, width / 4));
                }
                return;
            }
        }
    }

    private double at(double time, double[] constants) {
        shape.over(time, time, constants);
        noteMagnitude();
        return shape.low(0);
    }
}
