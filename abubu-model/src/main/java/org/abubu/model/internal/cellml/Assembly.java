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
    private final Optional<Variable> time;

    /** Those that take precedence come last. */
    final List<Reset> resets;

    Assembly(ModelFiles files, Algebra algebra) {
        Document main = new Document.Cache(files, algebra).of(files.main);
        names.addAll(main.componentNames());
        Map<String, String> ownNames = new HashMap<>();
        names.forEach(name -> ownNames.put(name, name));
        instantiate(main, main.componentNames(), ownNames, "");
        components.forEach(component -> component.variables().forEach(variable -> sets.add(variable.variableSet())));
        time = new Unknowns(components).time();
        resets = Reset.sorted(components.stream()
                .flatMap(component -> component.resets.stream())
                .toList());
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

    /** The model's time. Only a model with no differential equation may lack one. */
    Optional<Variable> time() {
        return time;
    }
}
