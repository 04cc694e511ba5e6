package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.system.ModelFiles;
import org.jspecify.annotations.Nullable;

/** The whole model: imports brought in, variables connected, and each equation given to the variable set that it defines. */
final class Assembly {
    private static final int MOST_COMPONENTS = 10_000;
    private static final int MOST_VARIABLES = 200_000;
    private static final int DEEPEST_IMPORT = 50;
    private static final int MOST_VISITS = 5_000_000;

    private final List<Component> components = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<Element> importing = new HashSet<>();
    /** In the order of the file. */
    final Set<VariableSet> sets = new LinkedHashSet<>();

    private int variables;
    private long visits;
    private @Nullable Variable time;

    Assembly(ModelFiles files, Algebra algebra) {
        Document main = new Document.Cache(files, algebra).of(files.main);
        names.addAll(main.componentNames());
        Map<String, String> ownNames = new HashMap<>();
        names.forEach(name -> ownNames.put(name, name));
        instantiate(main, main.componentNames(), ownNames, "");
        components.forEach(component -> component.variables().forEach(variable -> sets.add(variable.variableSet())));
        List<Runnable> identities = new ArrayList<>();
        components.forEach(component -> component.equations.forEach(e -> assign(e, component, identities)));
        identities.forEach(Runnable::run);
    }

    /** Makes some of a document's components and connects them. A component with no given name gets a free name. */
    private Map<String, Component> instantiate(
            Document document, Set<String> wanted, Map<String, String> given, String prefix) {
        Map<String, Component> made = new HashMap<>();
        for (String name : wanted) {
            Element element = document.component(name, document.model);
            String alias = Optional.ofNullable(given.get(name)).orElseGet(() -> free(name, prefix));
            Optional<Document> origin = document.origin(element);
            made.put(name, origin.isPresent() ? imported(element, origin.get(), alias) : own(element, document, alias));
        }
        visit(document.model, document.model.children.size() + wanted.size());
        for (Element connection : document.model.children("connection")) {
            visit(connection, connection.size());
            Element ends =
                    connection.children("map_components").stream().findFirst().orElse(connection);
            document.component(ends.required("component_1"), ends);
            document.component(ends.required("component_2"), ends);
            Component first = made.get(ends.required("component_1"));
            Component second = made.get(ends.required("component_2"));
            if (first != null && second != null) {
                for (Element mapping : connection.children("map_variables")) {
                    first.variable(mapping.required("variable_1"), mapping)
                            .connect(second.variable(mapping.required("variable_2"), mapping), mapping);
                }
            }
        }
        return made;
    }

    /** Each import goes through its file again, so a few small files can stand for a vast model. */
    private void visit(Element element, int elements) {
        visits += elements;
        if (visits > MOST_VISITS) {
            throw element.error("with each import written out, the model has more than " + MOST_VISITS + " elements");
        }
    }

    private String free(String name, String prefix) {
        String candidate = name;
        for (int i = 0; !names.add(candidate); i++) {
            candidate = prefix + "_" + name + (i == 0 ? "" : "_" + (names.size() + i));
        }
        return candidate;
    }

    private Component own(Element element, Document document, String alias) {
        visit(element, element.size());
        Component component = new Component(alias, element, document);
        components.add(component);
        variables += component.variables().size() + component.equations.size();
        if (components.size() > MOST_COMPONENTS || variables > MOST_VARIABLES) {
            throw element.error("the model has more than " + MOST_COMPONENTS + " components, or more than "
                    + MOST_VARIABLES + " variables and equations");
        }
        return component;
    }

    private Component imported(Element element, Document origin, String alias) {
        if (!importing.add(element)) {
            throw element.error("the imports form a cycle: this component is imported into itself");
        }
        if (importing.size() > DEEPEST_IMPORT) {
            throw element.error("imports are nested more than " + DEEPEST_IMPORT + " deep");
        }
        String root = element.required("component_ref");
        origin.component(root, element);
        Map<String, Component> made = instantiate(origin, origin.subtree(root), Map.of(root, alias), alias);
        importing.remove(element);
        return Objects.requireNonNull(made.get(root));
    }

    /** Which side of {@code a = b} is defined shows only when the other equations are known, so such equations are assigned last. */
    private void assign(Element equation, Component component, List<Runnable> identities) {
        List<Element> parts = equation.children;
        if (!MathMl.applies(equation, "eq") || parts.size() != 3) {
            throw equation.error("expected an equation: <apply><eq/> with two sides");
        }
        Element left = MathMl.unwrapped(parts.get(1));
        Element right = MathMl.unwrapped(parts.get(2));
        if (left.is("ci") && (right.is("ci") || MathMl.applies(right, "diff"))) {
            identities.add(() -> {
                VariableSet set = component.variable(left).variableSet();
                boolean known = set.equation().isPresent()
                        || (time != null && set.equals(time.variableSet()))
                        || (set.initialized().isPresent() && isOpen(right, component));
                define(known ? right : left, known ? left : right, equation, component);
            });
        } else if (left.is("ci") || MathMl.applies(left, "diff")) {
            define(left, right, equation, component);
        } else if (right.is("ci") || MathMl.applies(right, "diff")) {
            define(right, left, equation, component);
        } else {
            throw equation.error("implicit equations are not supported: one side must be a variable or its derivative");
        }
    }

    private static boolean isOpen(Element side, Component component) {
        VariableSet set = component
                .variable(side.is("ci") ? side : MathMl.derivative(side).of())
                .variableSet();
        return set.equation().isEmpty() && (!side.is("ci") || set.initialized().isEmpty());
    }

    private void define(Element side, Element formula, Element equation, Component component) {
        if (side.is("ci")) {
            Variable target = component.variable(side);
            target.variableSet().define(new VariableSet.Equation(target, Optional.empty(), formula, equation));
            return;
        }
        MathMl.Derivative derivative = MathMl.derivative(side);
        Variable target = component.variable(derivative.of());
        Variable by = component.variable(derivative.by());
        if (time != null && !time.variableSet().equals(by.variableSet())) {
            throw derivative
                    .by()
                    .error("derivatives by more than one variable are not supported: '" + by.fullName()
                            + "' is not connected to '" + time.fullName() + "'");
        }
        time = time == null ? by : time;
        target.variableSet().define(new VariableSet.Equation(target, Optional.of(by), formula, equation));
    }

    /** The variable that derivatives are taken by, if there are any. */
    Optional<Variable> time() {
        return Optional.ofNullable(time);
    }
}
