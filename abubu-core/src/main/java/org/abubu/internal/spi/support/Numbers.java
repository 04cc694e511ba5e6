package org.abubu.internal.spi.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private static final MathContext BELOW_ROUNDING_NOISE = new MathContext(14);

    private Numbers() {}

    /** Returns text that reads back as the same double, without a trailing ".0". */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        double size = Math.abs(value);
        boolean plain = size == 0 || (size >= 1e-6 && size < 1e15);
        return plain
                ? decimal.toPlainString()
                : decimal.toString().replace("E+", "e").replace('E', 'e');
    }

    /** Returns text that reads back as the same float, without the noise of further digits. */
    public static String floatText(float value) {
        return text(Double.parseDouble(Float.toString(value)));
    }

    /** Rounds away the noise of a product such as 3 × 0.1, so that it prints as 0.3. */
    public static double tidy(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(BELOW_ROUNDING_NOISE).doubleValue()
                : value;
    }

    /** Rounds the decimal text of a value to some significant digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** Returns a GLSL literal for the nearest float32, which must be finite. */
    public static String glsl(double value) {
        return Float.toString((float) value);
    }
}
