package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.system.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Looks for terms of one equation whose units differ. CellML converts only across connections, and many published
 * files are right in their numbers and loose in their units, so this is a warning. It expects valid MathML.
 */
final class UnitCheck {
    private record Mismatch(Element where, Unit first, Unit second) {}

    private final Component component;
    private @Nullable Mismatch mismatch;

    private UnitCheck(Component component) {
        this.component = component;
    }

    static void warn(Collection<VariableSet> sets, Warnings warnings) {
        List<Mismatch> all = new ArrayList<>();
        for (VariableSet set : sets) {
            set.equation().ifPresent(equation -> {
                UnitCheck check = new UnitCheck(equation.target().component);
                check.unit(equation.whole());
                Optional.ofNullable(check.mismatch).ifPresent(all::add);
            });
        }
        if (!all.isEmpty()) {
            Mismatch first = all.get(0);
            String difference = first.first.isLike(first.second)
                    ? "a factor of "
                            + Numbers.text(Numbers.tidy(
                                    Math.pow(10, Math.abs(first.first.decades() - first.second.decades()))))
                    : first.first.over(first.second).dimensions();
            warnings.add(
                    first.where.place,
                    "unit mismatch: terms of this equation differ by " + difference
                            + (all.size() > 1 ? ", and " + (all.size() - 1) + " more equations have mismatches" : "")
                            + "; the numbers are used as written");
        }
    }

    /** Empty where the unit cannot be known, as of a power with a variable exponent. */
    private Optional<Unit> unit(Element wrapped) {
        Element element = MathMl.unwrapped(wrapped);
        return switch (element.name) {
            case "ci" -> Optional.of(component.variable(element).unit);
            case "cn" -> element.attribute("units").flatMap(name -> component.units.find(name, element));
            case "piecewise" ->
                common(element.children.stream()
                        .map(piece -> piece.children.get(0))
                        .toList());
            case "apply" -> applied(element, MathMl.operands(element));
            default -> Optional.empty();
        };
    }

    private Optional<Unit> applied(Element apply, List<Element> operands) {
        Element operator = apply.children.get(0);
        return switch (operator.name) {
            case "eq", "plus", "minus", "min", "max", "abs", "floor", "ceiling", "rem" -> common(operands);
            case "times" ->
                operands.stream()
                        .map(this::unit)
                        .reduce(Optional.of(Unit.ONE), (a, b) -> a.flatMap(first -> b.map(first::times)));
            case "divide" -> quotient(operands.get(0), operands.get(1));
            case "diff" -> quotient(operands.get(0), MathMl.derivative(apply).by());
            case "power" ->
                unit(operands.get(0))
                        .filter(base -> operands.get(1).is("cn"))
                        .map(base -> base.power(MathMl.number(operands.get(1))));
            case "root" ->
                unit(operands.get(0))
                        .filter(base -> apply.children("degree").isEmpty())
                        .map(base -> base.power(0.5));
            case "piecewise" -> unit(operator);
            case "exp", "ln", "log", "sin", "cos", "tan", "tanh" -> {
                unit(operands.get(0)).ifPresent(argument -> compare(operands.get(0), argument, Unit.ONE));
                yield Optional.of(Unit.ONE);
            }
            default -> Optional.empty();
        };
    }

    private Optional<Unit> quotient(Element above, Element below) {
        Optional<Unit> divisor = unit(below);
        return unit(above).flatMap(dividend -> divisor.map(dividend::over));
    }

    private Optional<Unit> common(List<Element> terms) {
        Optional<Unit> first = Optional.empty();
        for (Element term : terms) {
            Optional<Unit> unit = unit(term);
            if (first.isEmpty()) {
                first = unit;
            } else if (unit.isPresent()) {
                compare(term, first.get(), unit.get());
            }
        }
        return first;
    }

    private void compare(Element where, Unit first, Unit second) {
        if (mismatch == null && !first.isSame(second)) {
            mismatch = new Mismatch(where, first, second);
        }
    }
}
