package org.abubu.model.internal.cellml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each equation to the variable or the derivative that it determines. An equation first gets the unknown that stands
 * alone on one of its sides. One that is left over takes an unknown from another equation that can do with a different one.
 */
final class Unknowns {
    private static final int MOST_TRIES = 5_000_000;

    /** A variable set's value or its rate. */
    private record Key(VariableSet set, boolean rate) {}

    /** A variable, or its derivative, as an equation names it. */
    private record Mention(Variable variable, Optional<Variable> by, Element element) {
        Key key() {
            return new Key(variable.variableSet(), by.isPresent());
        }
    }

    private static final class Relation {
        final Element whole;
        final List<Element> sides;
        final List<Mention> mentions = new ArrayList<>();

        /** The mentions that are a whole side, the left one first. */
        final List<Mention> alone = new ArrayList<>();

        @Nullable
        Mention unknown;

        Relation(Element whole, Component component) {
            if (!MathMl.applies(whole, "eq") || whole.children.size() != 3) {
                throw whole.error("expected an equation: <apply><eq/> with two sides");
            }
            this.whole = whole;
            sides = whole.children.stream().skip(1).map(MathMl::unwrapped).toList();
            sides.forEach(side -> collect(side, component));
            mentions.stream().filter(each -> sides.contains(each.element)).forEach(alone::add);
        }

        private void collect(Element element, Component component) {
            if (element.is("ci")) {
                mentions.add(new Mention(component.variable(element), Optional.empty(), element));
            } else if (MathMl.applies(element, "diff")) {
                MathMl.Derivative derivative = MathMl.derivative(element);
                Variable of = component.variable(derivative.of());
                mentions.add(new Mention(of, Optional.of(component.variable(derivative.by())), element));
            } else {
                element.children.forEach(child -> collect(MathMl.unwrapped(child), component));
            }
        }
    }

    private final List<Relation> relations = new ArrayList<>();
    private final Set<VariableSet> differentiated = new HashSet<>();
    private final Map<Key, Relation> owners = new HashMap<>();

    /** The unknowns that a search has reached. Those of a search that failed stay, since no later one can use them. */
    private final Set<Key> reached = new HashSet<>();

    private @Nullable Variable time;
    private int tries;

    Unknowns(List<Component> components) {
        components.forEach(
                component -> component.equations.forEach(equation -> relations.add(new Relation(equation, component))));
        relations.forEach(relation -> relation.mentions.forEach(this::noteDerivative));
        if (time == null) {
            time = clock(components).orElse(null);
        }
        for (Relation relation : relations) {
            relation.alone.stream()
                    .filter(each -> isUnknown(each) && !owners.containsKey(each.key()))
                    .findFirst()
                    .ifPresent(each -> give(each, relation));
        }
        relations.stream().filter(relation -> relation.unknown == null).toList().forEach(this::search);
        relations.stream().filter(relation -> relation.unknown != null).forEach(this::define);
        for (Relation relation : relations) {
            if (relation.unknown == null) {
                give(overridden(relation), relation);
                define(relation);
            }
        }
    }

    /** The variable that derivatives are taken by, or in a model that has none the variable that is plainly the time. */
    Optional<Variable> time() {
        return Optional.ofNullable(time);
    }

    private void noteDerivative(Mention mention) {
        mention.by.ifPresent(by -> {
            if (time != null && !time.variableSet().equals(by.variableSet())) {
                throw mention.element.error("derivatives by more than one variable are not supported: '" + by.fullName()
                        + "' is not connected to '" + time.fullName() + "'");
            }
            time = time == null ? by : time;
            differentiated.add(mention.variable.variableSet());
        });
    }

    /** Finds a variable that no equation is solved for, and that has the name of the time, or else its unit and no value. */
    private Optional<Variable> clock(List<Component> components) {
        Set<VariableSet> solved = relations.stream()
                .flatMap(relation -> relation.alone.stream().limit(1))
                .map(each -> each.variable.variableSet())
                .collect(Collectors.toSet());
        List<Variable> open = components.stream()
                .flatMap(component -> component.variables().stream())
                .filter(each -> !solved.contains(each.variableSet()))
                .toList();
        Predicate<Variable> valueless = each -> each.variableSet().initialized().isEmpty();
        Set<VariableSet> unknowns = relations.stream()
                .flatMap(relation -> relation.mentions.stream())
                .filter(this::isUnknown)
                .map(each -> each.variable.variableSet())
                .collect(Collectors.toSet());
        boolean spare = unknowns.size() > relations.size();
        return open.stream()
                .filter(each -> each.name.equalsIgnoreCase("time") || (each.name.equals("t") && valueless.test(each)))
                .findFirst()
                .or(() -> open.stream()
                        .filter(each -> spare && valueless.test(each) && each.unit.isLike(Unit.MILLISECOND))
                        .findFirst());
    }

    private boolean isUnknown(Mention mention) {
        return mention.by.isPresent()
                || (isAlgebraic(mention)
                        && mention.variable.variableSet().initialized().isEmpty());
    }

    private boolean isAlgebraic(Mention mention) {
        VariableSet set = mention.variable.variableSet();
        return !differentiated.contains(set) && (time == null || !set.equals(time.variableSet()));
    }

    private boolean isFree(Mention mention) {
        return isAlgebraic(mention) && !owners.containsKey(mention.key());
    }

    private void give(Mention mention, Relation relation) {
        relation.unknown = mention;
        owners.put(mention.key(), relation);
    }

    /** One equation of a chain, and the unknown that the equation before it would take from it. */
    private record Link(
            Relation relation,
            @Nullable Mention wanted,
            @Nullable Link before) {}

    /** Looks for the shortest chain of equations that can each pass their unknown on, with a free unknown at its end. */
    private void search(Relation start) {
        List<Key> visited = new ArrayList<>();
        for (Deque<Link> queue = new ArrayDeque<>(List.of(new Link(start, null, null))); !queue.isEmpty(); ) {
            Link link = queue.remove();
            for (Mention mention : link.relation.mentions) {
                if (++tries > MOST_TRIES) {
                    throw start.whole.error(
                            "too many equations are not solved for their unknowns; write some as x = ...");
                }
                if (!isUnknown(mention) || !reached.add(mention.key())) {
                    continue;
                }
                visited.add(mention.key());
                Relation owner = owners.get(mention.key());
                if (owner == null) {
                    passOn(mention, link);
                    visited.forEach(reached::remove);
                    return;
                }
                queue.add(new Link(owner, mention, link));
            }
        }
    }

    private void passOn(Mention free, Link last) {
        Mention taken = free;
        for (Link link = last; link != null && taken != null; link = link.before) {
            give(taken, link.relation);
            taken = link.wanted;
        }
    }

    /**
     * An equation with no unknown left overrides an initial value: that of a variable that stands alone, or else that of
     * the only candidate, which CellML 2.0 calls an initial guess.
     */
    private Mention overridden(Relation relation) {
        if (!relation.alone.isEmpty()) {
            return relation.alone.stream().filter(this::isFree).findFirst().orElse(relation.alone.get(0));
        }
        Map<Key, Mention> guesses = new LinkedHashMap<>();
        relation.mentions.stream().filter(this::isFree).forEach(each -> guesses.putIfAbsent(each.key(), each));
        if (guesses.size() != 1) {
            throw relation.whole.error(
                    guesses.isEmpty()
                            ? "this equation has no unknown: each of its variables is a state or has another equation"
                            : "each variable of this equation already has a value; remove the initial value of the one"
                                    + " that the equation determines. Equations that must be solved together are not supported");
        }
        return guesses.values().iterator().next();
    }

    private void define(Relation relation) {
        Mention unknown = Objects.requireNonNull(relation.unknown);
        Key key = unknown.key();
        List<Mention> all = relation.mentions.stream()
                .filter(each -> each.key().equals(key))
                .toList();
        int side = relation.sides.indexOf(unknown.element);
        Optional<Element> formula =
                all.size() == 1 && side >= 0 ? Optional.of(relation.sides.get(1 - side)) : Optional.empty();
        key.set.define(new VariableSet.Equation(unknown.variable, unknown.by, formula, relation.whole));
    }
}
