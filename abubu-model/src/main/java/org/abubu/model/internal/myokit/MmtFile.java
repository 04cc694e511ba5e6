package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;

/** The declarations of an .mmt file. Reading stops at {@code [[script]]}, so nothing of a script is ever looked at. */
final class MmtFile {
    private static final int MOST_ARGUMENTS = 50;

    /** A function that the file defines. Its body can read nothing but its arguments. */
    record UserFunction(List<String> arguments, MmtFormula body) {}

    private record Alias(MmtScope component, String name, String target, Place place) {}

    /** In the order of the file, nested ones included. */
    final List<MmtVariable> variables = new ArrayList<>();

    /** Each state's initial value, in the order of these values. */
    final Map<MmtVariable, MmtFormula> states = new LinkedHashMap<>();

    /** By {@link #signature}. */
    final Map<String, UserFunction> functions = new HashMap<>();

    final Map<String, MmtVariable> bindings = new HashMap<>();
    final MmtProtocol protocol;

    private final MmtScanner in;
    private final int margin;
    private final Map<String, MmtFormula> initialValues = new LinkedHashMap<>();
    private final Set<String> components = new HashSet<>();
    private final Map<String, MmtVariable> byFullName = new HashMap<>();
    private final Set<String> labels = new HashSet<>();
    private final Set<MmtVariable> bound = new HashSet<>();
    private final List<Alias> aliases = new ArrayList<>();

    MmtFile(ModelSource source) {
        in = new MmtScanner(source);
        margin = in.indent();
        if (!in.take("[[model]]")) {
            throw in.sees("[[protocol]]") || in.sees("[[script]]")
                    ? in.here().error("the file must start with a [[model]] section; put the model above this line")
                    : in.expected("[[model]]");
        }
        in.endLine();
        while (continuesSection() && !in.sees("[")) {
            headerLine();
        }
        while (continuesSection()) {
            component();
        }
        protocol = new MmtProtocol(in);
        if (in.indent() >= 0 && !in.sees("[[script]]")) {
            throw in.here()
                    .error("the sections must be [[model]], [[protocol]] and [[script]], each once and in this order");
        }
        aliases.forEach(alias -> alias.component.add(alias.name, qualified(alias.target, alias.place), alias.place));
        pairInitialValues();
    }

    static String signature(String function, int arguments) {
        return function + "/" + arguments;
    }

    /** The variable that a name means in a scope. */
    MmtVariable resolve(String name, MmtScope scope, Place use) {
        return name.contains(".")
                ? qualified(name, use)
                : scope.find(name)
                        .orElseThrow(() -> use.error("unknown name '" + name + "' in '" + scope.fullName + "'"
                                + Names.didYouMean(name, scope.visibleNames())));
    }

    MmtVariable qualified(String name, Place use) {
        return Optional.ofNullable(byFullName.get(name))
                .orElseThrow(() -> use.error("unknown name '" + name + "'"
                        + (name.contains(".")
                                ? Names.didYouMean(name, byFullName.keySet())
                                : "; an initial value names a variable as component.name")));
    }

    private boolean continuesSection() {
        if (in.indent() < 0 || in.sees("[[")) {
            return false;
        }
        requireIndent(margin);
        return true;
    }

    private void requireIndent(int wanted) {
        if (in.indent() != wanted) {
            throw in.here()
                    .error("this line is indented by " + in.indent() + ", and the lines of its level by " + wanted);
        }
    }

    private boolean skipsMetaData() {
        if (in.key().isEmpty()) {
            return false;
        }
        in.freeText();
        return true;
    }

    private void headerLine() {
        if (!skipsMetaData()) {
            Place place = in.here();
            String name = in.name();
            if (in.open()) {
                function(name, place);
            } else {
                String state = rest(
                        name,
                        "an initial value is written component.name = value, and a variable needs a [component] above it");
                in.expect("=");
                if (initialValues.put(state, new MmtFormula(in)) != null) {
                    throw place.error("'" + state + "' already has an initial value");
                }
            }
        }
        in.endLine();
    }

    /** Completes {@code component.name}. */
    private String rest(String component, String problem) {
        if (!in.take(".")) {
            throw in.here().error(problem);
        }
        return component + "." + in.name();
    }

    private void function(String name, Place place) {
        Set<String> arguments = new LinkedHashSet<>();
        do {
            if (!arguments.add(in.name())) {
                throw place.error("two arguments of '" + name + "' have the same name");
            }
            if (arguments.size() > MOST_ARGUMENTS) {
                throw place.error("a function may have at most " + MOST_ARGUMENTS + " arguments");
            }
        } while (in.take(","));
        in.close();
        in.expect("=");
        UserFunction function = new UserFunction(List.copyOf(arguments), new MmtFormula(in));
        if (MmtFunctions.isReserved(name) || functions.put(signature(name, arguments.size()), function) != null) {
            throw place.error("there is already a function '" + name + "'");
        }
    }

    private void component() {
        in.expect("[");
        Place place = in.here();
        MmtScope component = new MmtScope(null, in.name());
        if (!components.add(component.name)) {
            throw place.error("there are two components named '" + component.name + "'");
        }
        in.expect("]");
        in.endLine();
        while (continuesSection() && !in.sees("[")) {
            if (skipsMetaData()) {
                in.endLine();
            } else if (in.take("use")) {
                aliases(component);
            } else {
                variable(component);
            }
        }
    }

    private void aliases(MmtScope component) {
        do {
            Place place = in.here();
            String target = rest(in.name(), "'use' needs a full name, as in use membrane.V");
            String name = in.take("as") ? in.name() : target.substring(target.indexOf('.') + 1);
            aliases.add(new Alias(component, name, target, place));
        } while (in.take(","));
        in.endLine();
    }

    private void variable(MmtScope owner) {
        int indent = in.indent();
        MmtVariable variable = declaration(owner);
        for (boolean more = true; more; ) {
            more = annotates(variable);
        }
        if (in.take(":")) {
            variable.description = in.freeText();
        }
        in.endLine();
        for (int inner = in.indent(); in.indent() > indent; ) {
            requireIndent(inner);
            Optional<String> key = in.key();
            if (key.isPresent()) {
                describe(variable, key.get(), in.freeText());
            }
            if (key.isPresent() || annotates(variable)) {
                in.endLine();
            } else {
                variable(variable);
            }
        }
    }

    private MmtVariable declaration(MmtScope owner) {
        Place place = in.here();
        String name = in.name();
        boolean isState = name.equals("dot") && in.open();
        if (isState) {
            if (owner.parent != null) {
                throw place.error("a state cannot be nested in another variable; remove this line's indentation");
            }
            name = in.name();
            in.close();
        }
        in.expect("=");
        MmtVariable variable = new MmtVariable(owner, name, place, isState, new MmtFormula(in));
        if (variable.fullName.length() > 2 * MmtScanner.LONGEST_NAME) {
            throw place.error("with the names that it is nested in, a name may have at most "
                    + 2 * MmtScanner.LONGEST_NAME + " characters");
        }
        owner.add(name, variable, place);
        variables.add(variable);
        if (owner.parent == null) {
            byFullName.put(variable.fullName, variable);
        }
        return variable;
    }

    private static void describe(MmtVariable variable, String key, String text) {
        if (key.equals("desc")) {
            variable.description = text;
        } else if (key.equals("oxmeta")) {
            variable.marks.add(text);
        }
    }

    /** Takes a unit, a binding or a label, if one follows. */
    private boolean annotates(MmtVariable variable) {
        Place place = in.here();
        if (in.take("in")) {
            if (!variable.declaredUnit.isEmpty()) {
                throw place.error("'" + variable.fullName + "' already has a unit");
            }
            variable.declaredUnit = in.unit();
            return true;
        }
        boolean binds = in.take("bind");
        if (!binds && !in.take("label")) {
            return false;
        }
        String label = in.name();
        if (!labels.add(label)) {
            throw place.error("another variable already has the label or binding '" + label + "'");
        }
        if (!binds) {
            variable.marks.add(label);
        } else if (variable.isState || !bound.add(variable)) {
            throw place.error("'" + variable.fullName + "' is a state or is already bound, so it cannot be bound");
        } else {
            bindings.put(label, variable);
        }
        return true;
    }

    private void pairInitialValues() {
        initialValues.forEach((name, value) -> {
            MmtVariable state = qualified(name, value.place);
            if (!state.isState) {
                throw value.place.error("'" + name + "' is not a state, so it cannot have an initial value");
            }
            states.put(state, value);
        });
        for (MmtVariable variable : variables) {
            if (variable.isState && !states.containsKey(variable)) {
                throw variable.place.error("this state has no initial value; add '" + variable.fullName
                        + " = VALUE' above the first component");
            }
        }
    }
}
