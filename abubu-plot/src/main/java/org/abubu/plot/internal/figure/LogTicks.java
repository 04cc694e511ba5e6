package org.abubu.plot.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.plot.internal.figure.Ticks.Tick;
import org.abubu.view.Scale;

/** Ticks for a scale of common logarithms. A tick with no label is a minor one. */
final class LogTicks {
    private static final double SLACK = 1e-9;

    /** Minor ticks need a decade of this many gaps. */
    private static final double GAPS_FOR_MINOR = 1.5;

    private LogTicks() {}

    /** The arguments are those of {@link Ticks#of}. */
    static Ticks of(Scale scale, double length, ToDoubleFunction<String> extent, double gap) {
        double low = Math.min(scale.from(), scale.to()) - SLACK;
        double high = Math.max(scale.from(), scale.to()) + SLACK;
        int first = (int) Math.ceil(low);
        int last = (int) Math.floor(high);
        if (high - low < 1) {
            return withinADecade(scale, length, extent, gap);
        }
        double decade = length / (high - low);
        double room =
                gap / 2 + Math.max(extent.applyAsDouble(Ticks.tenTo(first)), extent.applyAsDouble(Ticks.tenTo(last)));
        int stride = IntStream.of(1, 2, 5, 10, 20, 50)
                .filter(each -> each * decade >= room)
                .findFirst()
                .orElse(100);
        List<Tick> marks = new ArrayList<>();
        for (int power = first - 1; power <= last; power++) {
            for (int digit = 1; digit < (stride == 1 && decade >= GAPS_FOR_MINOR * gap ? 10 : 2); digit++) {
                double at = power + Math.log10(digit);
                // One power of ten gives no scale, so 2 and 5 are then named too.
                String label = first == last && (digit == 1 || digit == 2 || digit == 5)
                        ? Ticks.number(BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
                        : digit == 1 && power % stride == 0 ? Ticks.tenTo(power) : "";
                if (at >= low && at <= high && (stride <= 10 || !label.isEmpty())) {
                    marks.add(new Tick(Math.max(0, Math.min(1, FlatChart.place(scale, at))), label));
                }
            }
        }
        marks.sort(Comparator.comparingDouble(Tick::place));
        return new Ticks(marks, scale.label());
    }

    /** Takes round values as a linear axis would. They crowd towards the large end, so they get more room. */
    private static Ticks withinADecade(Scale scale, double length, ToDoubleFunction<String> extent, double gap) {
        Scale values = Scale.of(Math.pow(10, scale.from()), Math.pow(10, scale.to()), scale.label());
        double crowding = Math.pow(10, -0.4 * Math.abs(scale.to() - scale.from()));
        Ticks linear = Ticks.of(values, length * crowding, extent, gap);
        return new Ticks(
                linear.marks().stream()
                        .map(tick -> new Tick(
                                FlatChart.place(scale, Math.log10(FlatChart.valueAt(values, tick.place()))),
                                tick.label()))
                        .toList(),
                linear.caption());
    }
}
