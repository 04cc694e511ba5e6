package org.abubu.plot.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abubu.view.Scale;
import org.junit.jupiter.api.Test;

class TicksTest {
    private static final Pattern CAPTION = Pattern.compile(
            "v(?: ([−+]) (?:10\\^\\{(\\S+)\\}|([\\d.]+)(?:×10\\^\\{(\\S+)\\})?))?(?: \\(×10\\^\\{(\\S+)\\}\\))?");

    private static Ticks ticks(double from, double to, String label, double length) {
        return Ticks.of(Scale.of(from, to, label), length, text -> 8 * text.length(), 20);
    }

    private static List<String> labels(Ticks ticks) {
        return ticks.marks().stream().map(Ticks.Tick::label).toList();
    }

    @Test
    void labelsAreRoundAndShareTheirDecimals() {
        assertThat(labels(ticks(-0.1, 0.3, "", 300))).containsExactly("−0.1", "0.0", "0.1", "0.2", "0.3");
        assertThat(labels(ticks(0, 0.99999994f, "", 500))).containsExactly("0.0", "0.2", "0.4", "0.6", "0.8", "1.0");
        assertThat(labels(ticks(0, 1000, "", 120))).containsExactly("0", "500", "1000");
    }

    @Test
    void aShortAxisKeepsItsOutermostTicks() {
        // Halves lie 23 pixels apart, and "−0.5" takes 32.
        assertThat(labels(ticks(-0.99, 0.99, "", 90))).containsExactly("−0.5", "0.5");
    }

    @Test
    void sharedDigitsAndPowersMoveIntoTheCaption() {
        assertThat(ticks(0, 3e-9, "c (M)", 300).caption()).isEqualTo("c (10^{−9} M)");
        assertThat(ticks(1e6, 1e6 + 0.3, "t (ms)", 300).caption()).isEqualTo("t − 10^{6} (ms)");
        assertThat(ticks(-85.000_02, -84.999_98, "V (mV)", 300).caption()).isEqualTo("V + 85 (10^{−5} mV)");
        assertThat(ticks(-85, -84, "V (mV)", 300).caption()).isEqualTo("V (mV)");
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text == null ? "0" : text.replace('−', '-'));
    }

    @Property(tries = 2000, seed = "4")
    void labelAndCaptionTogetherGiveTheValueAtTheTick(
            @ForAll @IntRange(min = -9999, max = 9999) int digits,
            @ForAll @IntRange(min = -40, max = 40) int exponent,
            @ForAll @IntRange(min = 1, max = 999) int spanDigits,
            @ForAll @IntRange(min = -10, max = 3) int spanExponent,
            @ForAll boolean backwards,
            @ForAll @IntRange(min = 300, max = 2000) int length) {
        double from = digits * Math.pow(10, exponent);
        double to = from + (backwards ? -spanDigits : spanDigits) * Math.pow(10, exponent + spanExponent);
        Ticks ticks = ticks(from, to, "v", length);
        Matcher caption = CAPTION.matcher(ticks.caption());
        assertThat(caption.matches()).as(ticks.caption()).isTrue();
        BigDecimal offset = caption.group(2) != null
                ? BigDecimal.ONE.scaleByPowerOfTen(number(caption.group(2)).intValue())
                : number(caption.group(3))
                        .scaleByPowerOfTen(number(caption.group(4)).intValue());
        offset = "+".equals(caption.group(1)) ? offset.negate() : offset;
        assertThat(ticks.marks()).hasSizeBetween(2, 10);
        Ticks.Tick previous = null;
        for (Ticks.Tick tick : ticks.marks()) {
            BigDecimal value = number(tick.label())
                    .scaleByPowerOfTen(number(caption.group(5)).intValue())
                    .add(offset);
            BigDecimal span = BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from));
            double place = value.subtract(BigDecimal.valueOf(from))
                    .divide(span, MathContext.DECIMAL64)
                    .doubleValue();
            assertThat(tick.place()).isCloseTo(place, within(2e-6));
            assertThat(tick.label().length()).isLessThanOrEqualTo(10);
            if (previous != null) {
                assertThat(Math.abs(tick.place() - previous.place()) * length)
                        .isGreaterThan(
                                4.0 * (tick.label().length() + previous.label().length()));
            }
            previous = tick;
        }
    }
}
