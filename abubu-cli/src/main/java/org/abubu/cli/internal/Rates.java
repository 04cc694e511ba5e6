package org.abubu.cli.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Simulation;

/** The speed of a run, for people and for JSON. */
final class Rates {
    private static final String ODES = "ODEs";

    private final Map<String, Double> perSecond = new LinkedHashMap<>();

    /** {@code work} is what {@link Simulation#work} counted over the same steps. */
    Rates(long odesPerStep, long steps, Map<String, Double> work, double seconds) {
        double scale = steps == 0 ? 0 : 1 / seconds;
        perSecond.put(ODES, (double) odesPerStep * steps * scale);
        work.forEach((unit, done) -> perSecond.put(unit, done * scale));
    }

    /** Adds odesPerSecond, and the like of iterationsPerSecond. */
    void addTo(Map<String, Object> json) {
        perSecond.forEach((unit, rate) -> json.put(unit.toLowerCase(Locale.ROOT) + "PerSecond", rate));
    }

    /** ODEs per second are left out for a scenario that counts its own work, such as a fractal. */
    @Override
    public String toString() {
        return perSecond.entrySet().stream()
                .filter(rate -> perSecond.size() == 1 || !rate.getKey().equals(ODES))
                .map(rate -> inWords(rate.getValue()) + " " + rate.getKey() + " per second")
                .collect(Collectors.joining(", "));
    }

    private static String inWords(double count) {
        if (count >= 1e9) {
            return rounded(count / 1e9) + " billion";
        }
        return count >= 1e6 ? rounded(count / 1e6) + " million" : rounded(count);
    }

    /** Returns three significant digits. */
    static String rounded(double value) {
        return Numbers.text(Numbers.round(value, 3));
    }
}
