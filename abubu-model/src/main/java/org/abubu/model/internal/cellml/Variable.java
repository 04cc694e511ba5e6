package org.abubu.model.internal.cellml;

import java.util.Optional;

/** A variable of one component. Connected variables share a {@link VariableSet}. */
final class Variable {
    final Component component;
    final Element element;
    final Unit unit;
    private final Document document;
    final String name;
    private VariableSet set;

    Variable(Component component, Element element, Unit unit, Document document) {
        this.component = component;
        this.element = element;
        this.unit = unit;
        this.document = document;
        this.name = element.identifier("name");
        this.set = new VariableSet(this);
    }

    /** Joins the sets of two variables, after checking that their units can be converted. */
    void connect(Variable other, Element mapping) {
        if (!unit.isLike(other.unit)) {
            throw mapping.error("unit mismatch: " + described() + " is connected to " + other.described());
        }
        if (unit.offset() != other.unit.offset()) {
            throw mapping.error("conversions between units with different offsets are not supported: " + described()
                    + " is connected to " + other.described());
        }
        boolean larger = set.members.size() >= other.set.members.size();
        VariableSet kept = larger ? set : other.set;
        VariableSet dropped = larger ? other.set : set;
        if (!kept.equals(dropped)) {
            kept.members.addAll(dropped.members);
            dropped.members.forEach(member -> member.set = kept);
        }
    }

    private String described() {
        return "'" + fullName() + "' in " + unitName() + " (" + unit.dimensions() + ")";
    }

    String fullName() {
        return component.name + "." + name;
    }

    String unitName() {
        return element.required("units");
    }

    VariableSet variableSet() {
        return set;
    }

    Optional<String> initialValue() {
        return element.attribute("initial_value");
    }

    boolean isMarked(String term) {
        return document.isMarked(element, term);
    }
}
