package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Inlining;
import org.jspecify.annotations.Nullable;

/** The units that a model or a component defines. Each is worked out when it is first used. */
final class UnitScope {
    private static final List<String> THOUSANDS = List.of(
            "yocto zepto atto femto pico nano micro milli - kilo mega giga tera peta exa zetta yotta".split(" "));
    private static final Map<String, Integer> SMALL_PREFIXES =
            Map.of("centi", -2, "deci", -1, "deca", 1, "deka", 1, "hecto", 2);

    /** SI has seven. */
    private static final int MOST_BASE_UNITS = 30;

    private final @Nullable UnitScope outer;
    private final Set<String> bases;
    private final Inlining inlining;
    private final Map<String, Supplier<Unit>> definitions = new HashMap<>();
    private final Map<String, Unit> known = new HashMap<>();

    UnitScope(Element owner, @Nullable UnitScope outer, Inlining inlining) {
        this.outer = outer;
        this.bases = outer == null ? new HashSet<>() : outer.bases;
        this.inlining = inlining;
        owner.children("units").forEach(units -> define(units, () -> product(units)));
    }

    void define(Element units, Supplier<Unit> definition) {
        if (definitions.put(units.required("name"), definition) != null) {
            throw units.error("the units '" + units.required("name") + "' are defined twice");
        }
    }

    Unit require(String name, Element use) {
        return find(name, use).orElseThrow(() -> {
            List<String> names = new ArrayList<>(definitions.keySet());
            Optional.ofNullable(outer).ifPresent(scope -> names.addAll(scope.definitions.keySet()));
            names.sort(null);
            return use.error("unknown units '" + name + "'" + Names.didYouMean(name, names));
        });
    }

    Optional<Unit> find(String name, Element use) {
        Supplier<Unit> definition = definitions.get(name);
        if (definition == null) {
            return outer == null ? Unit.standard(name) : outer.find(name, use);
        }
        return Optional.of(inlining.once(name, this, known, use.place, definition));
    }

    private Unit product(Element units) {
        List<Element> factors = units.children("unit");
        if (factors.isEmpty()) {
            if (bases.add(units.required("name")) && bases.size() > MOST_BASE_UNITS) {
                throw units.error("a file may use at most " + MOST_BASE_UNITS + " base units of its own");
            }
            return Unit.base(units.required("name"));
        }
        Unit product = Unit.ONE;
        double offset = 0;
        for (Element factor : factors) {
            Unit unit = require(factor.required("units"), factor);
            double multiplier = factor.number("multiplier", 1);
            if (!(multiplier > 0)) {
                throw factor.error("the multiplier must be above 0");
            }
            double exponent = factor.number("exponent", 1);
            product = product.times(unit.scaled(prefix(factor)).power(exponent).scaled(Math.log10(multiplier)));
            offset = factors.size() == 1 && exponent == 1 ? unit.offset() + factor.number("offset", 0) : 0;
        }
        if (!(Math.abs(product.decades()) < 100)) {
            throw units.error("these units are more than 100 powers of ten from their base units");
        }
        return new Unit(product.powers(), product.decades(), offset);
    }

    private static double prefix(Element factor) {
        String prefix = factor.attribute("prefix").orElse("0");
        if (Parser.isNumber(prefix)) {
            return factor.number(prefix);
        }
        if (THOUSANDS.contains(prefix)) {
            return 3.0 * (THOUSANDS.indexOf(prefix) - THOUSANDS.indexOf("-"));
        }
        return Optional.ofNullable(SMALL_PREFIXES.get(prefix))
                .orElseThrow(
                        () -> factor.error("unknown prefix '" + prefix + "'" + Names.didYouMean(prefix, THOUSANDS)));
    }
}
