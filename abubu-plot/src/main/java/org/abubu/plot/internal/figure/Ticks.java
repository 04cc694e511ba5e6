package org.abubu.plot.internal.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.view.Scale;

/**
 * Round values along a scale. A common offset or power of ten moves from their labels into the caption, which then
 * reads like {@code V − 1000 (10^{−6} mV)}. All of it is worked out in decimal, so no label shows rounding noise.
 */
public record Ticks(List<Tick> marks, String caption) {
    private static final int[] ROUND = {1, 2, 5};
    private static final int MOST_STEPS = 9;
    private static final Pattern UNIT = Pattern.compile("(.*) \\(([^()]*)\\)", Pattern.DOTALL);

    /** Lets a float32 0.99999994 reach the tick at 1. */
    private static final BigDecimal SLACK = new BigDecimal("1e-6");

    /** A label, at a place from 0 to 1. */
    public record Tick(double place, String label) {}

    /**
     * Chooses ticks.
     *
     * @param length of the axis, in pixels
     * @param extent gives the pixels that a label takes along the axis
     * @param gap the pixels wanted between two labels; a third of that is accepted if it is the only way to fit two
     *     ticks
     */
    public static Ticks of(Scale scale, double length, ToDoubleFunction<String> extent, double gap) {
        BigDecimal from = scale.origin().add(BigDecimal.valueOf(scale.from()));
        BigDecimal to = scale.origin().add(BigDecimal.valueOf(scale.to()));
        BigDecimal offset = offset(from.min(to), from.max(to));
        from = from.subtract(offset);
        to = to.subtract(offset);
        int magnitude = exponent(from.abs().max(to.abs()).round(new MathContext(3)));
        int power = magnitude >= 5 || magnitude <= -4 ? magnitude : 0;
        from = from.scaleByPowerOfTen(-power);
        to = to.scaleByPowerOfTen(-power);

        BigDecimal span = to.subtract(from).abs();
        List<Tick> tight = List.of();
        for (int i = 0; ; i++) {
            BigDecimal step = BigDecimal.valueOf(ROUND[i % 3]).scaleByPowerOfTen(exponent(span) - 1 + i / 3);
            double steps = span.doubleValue() / step.doubleValue();
            if (steps > MOST_STEPS + 0.5) {
                continue;
            }
            List<Tick> marks = marks(from, to, step);
            double widest = marks.stream()
                    .mapToDouble(mark -> extent.applyAsDouble(mark.label()))
                    .max()
                    .orElse(0);
            double spare = length / steps - widest;
            if (marks.size() < 2) {
                return new Ticks(tight.isEmpty() ? marks : tight, caption(scale.label(), offset, power));
            }
            if (spare >= gap) {
                return new Ticks(marks, caption(scale.label(), offset, power));
            }
            List<Tick> ends = List.of(marks.get(0), marks.get(marks.size() - 1));
            double between = length * Math.abs(ends.get(1).place() - ends.get(0).place()) - widest;
            if (spare >= gap / 3) {
                tight = marks;
            } else if (between >= gap / 3 && tight.size() <= 2) {
                tight = ends; // One tick gives no scale, so a short axis keeps the two outermost ticks.
            }
            if (tight.isEmpty() && length - extent.applyAsDouble(marks.get(0).label()) > 0) {
                tight = List.of(marks.get(0));
            }
        }
    }

    private static List<Tick> marks(BigDecimal from, BigDecimal to, BigDecimal step) {
        BigDecimal span = to.subtract(from);
        BigDecimal slack = span.abs().multiply(SLACK);
        BigDecimal last = from.max(to).add(slack);
        List<Tick> marks = new ArrayList<>();
        BigDecimal value = from.min(to)
                .subtract(slack)
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step);
        for (; value.compareTo(last) <= 0; value = value.add(step)) {
            double place =
                    value.subtract(from).divide(span, MathContext.DECIMAL64).doubleValue();
            String label = value.setScale(Math.max(0, step.scale()), RoundingMode.UNNECESSARY)
                    .toPlainString();
            marks.add(new Tick(Math.max(0, Math.min(1, place)), label.replace('-', '−')));
        }
        return marks;
    }

    /** Returns the leading digits that all values share, if there are so many that labels would be long. */
    private static BigDecimal offset(BigDecimal low, BigDecimal high) {
        int spanExponent = exponent(high.subtract(low));
        if (exponent(low.abs().max(high.abs())) - spanExponent < 4) {
            return BigDecimal.ZERO;
        }
        return low.abs()
                .max(high.abs())
                .setScale(-spanExponent - 1, RoundingMode.DOWN)
                .multiply(BigDecimal.valueOf(low.signum()))
                .stripTrailingZeros();
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String caption(String label, BigDecimal offset, int power) {
        if (offset.signum() == 0 && power == 0) {
            return label;
        }
        Matcher parts = UNIT.matcher(label);
        String name = parts.matches() ? parts.group(1) : label;
        String unit = parts.matches() ? parts.group(2) : "";
        if (offset.signum() != 0) {
            name = (name.isEmpty() ? "value" : name) + (offset.signum() > 0 ? " − " : " + ") + number(offset.abs());
        }
        if (power != 0) {
            unit = unit.isEmpty() ? "×" + tenTo(power) : tenTo(power) + " " + unit;
        }
        return unit.isEmpty() ? name : name.isEmpty() ? unit : name + " (" + unit + ")";
    }

    static String number(BigDecimal value) {
        int power = exponent(value);
        if (power > -5 && value.scale() > -5) {
            return value.toPlainString();
        }
        String digits = value.scaleByPowerOfTen(-power).toPlainString();
        return (digits.equals("1") ? "" : digits + "×") + tenTo(power);
    }

    static String tenTo(int power) {
        return "10^{" + Integer.toString(power).replace('-', '−') + "}";
    }
}
