package org.abubu.model.internal.cellml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;

/**
 * A unit, reduced to powers of base units.
 *
 * @param decades the logarithm of its size in base units, which keeps prefixes exact
 * @param offset the shift of its zero, as of degrees Celsius
 */
record Unit(Map<String, Double> powers, double decades, double offset) {
    static final Unit ONE = new Unit(Map.of(), 0, 0);

    private static final double CLOSE = 1e-9;
    private static final Map<String, Unit> STANDARD = standard();

    static final Unit MILLISECOND = base("second").scaled(-3);
    static final Unit MILLIVOLT = si(2, 1, -3, -1).scaled(-3);

    static Unit base(String name) {
        return new Unit(Map.of(name, 1.0), 0, 0);
    }

    private static Unit si(int metre, int kilogram, int second, int ampere) {
        return base("metre")
                .power(metre)
                .times(base("kilogram").power(kilogram))
                .times(base("second").power(second))
                .times(base("ampere").power(ampere));
    }

    private static Map<String, Unit> standard() {
        Map<String, Unit> units = new HashMap<>();
        for (String name : "ampere candela kelvin kilogram metre mole second".split(" ", -1)) {
            units.put(name, base(name));
        }
        Map<String, Unit> derived = Map.ofEntries(
                Map.entry("dimensionless radian steradian", ONE),
                Map.entry("meter", base("metre")),
                Map.entry("litre liter", si(3, 0, 0, 0).scaled(-3)),
                Map.entry("gram", base("kilogram").scaled(-3)),
                Map.entry("celsius", new Unit(Map.of("kelvin", 1.0), 0, -273.15)),
                Map.entry("hertz becquerel", si(0, 0, -1, 0)),
                Map.entry("newton", si(1, 1, -2, 0)),
                Map.entry("pascal", si(-1, 1, -2, 0)),
                Map.entry("joule", si(2, 1, -2, 0)),
                Map.entry("watt", si(2, 1, -3, 0)),
                Map.entry("coulomb", si(0, 0, 1, 1)),
                Map.entry("volt", si(2, 1, -3, -1)),
                Map.entry("farad", si(-2, -1, 4, 2)),
                Map.entry("ohm", si(2, 1, -3, -2)),
                Map.entry("siemens", si(-2, -1, 3, 2)),
                Map.entry("weber", si(2, 1, -2, -1)),
                Map.entry("tesla", si(0, 1, -2, -1)),
                Map.entry("henry", si(2, 1, -2, -2)),
                Map.entry("gray sievert", si(2, 0, -2, 0)),
                Map.entry("lumen", base("candela")),
                Map.entry("lux", base("candela").times(si(-2, 0, 0, 0))),
                Map.entry("katal", base("mole").times(si(0, 0, -1, 0))));
        derived.forEach((names, unit) -> List.of(names.split(" ", -1)).forEach(name -> units.put(name, unit)));
        return Map.copyOf(units);
    }

    static Optional<Unit> standard(String name) {
        return Optional.ofNullable(STANDARD.get(name));
    }

    Unit scaled(double moreDecades) {
        return new Unit(powers, decades + moreDecades, offset);
    }

    Unit power(double exponent) {
        Map<String, Double> result = new HashMap<>();
        powers.forEach((base, power) -> result.put(base, power * exponent));
        return ONE.times(new Unit(result, decades * exponent, 0));
    }

    Unit times(Unit other) {
        Map<String, Double> result = new HashMap<>(powers);
        other.powers.forEach((base, power) -> result.merge(base, power, Double::sum));
        result.values().removeIf(power -> Math.abs(power) < CLOSE);
        return new Unit(Map.copyOf(result), decades + other.decades, 0);
    }

    Unit over(Unit other) {
        return times(other.power(-1));
    }

    /** Whether both measure the same kind of thing. */
    boolean isLike(Unit other) {
        return over(other).powers.isEmpty();
    }

    boolean isSame(Unit other) {
        return isLike(other) && Math.abs(decades - other.decades) < CLOSE;
    }

    /** Converts a value to another unit. It divides by 1000, since multiplying by 0.001 is not exact. */
    Expr convert(Expr value, Unit to, Algebra algebra) {
        double shift = decades - to.decades;
        shift = Math.abs(shift - Math.rint(shift)) < CLOSE ? Math.rint(shift) : shift;
        return shift < 0
                ? algebra.div(value, algebra.number(Math.pow(10, -shift)))
                : algebra.mul(Math.pow(10, shift), value);
    }

    /** The base units, as in {@code metre second^-1}. */
    String dimensions() {
        return powers.isEmpty()
                ? "no dimension"
                : new TreeMap<>(powers)
                        .entrySet().stream()
                                .map(e -> e.getKey() + (e.getValue() == 1 ? "" : "^" + Numbers.text(e.getValue())))
                                .collect(Collectors.joining(" "));
    }
}
