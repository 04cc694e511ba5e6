package org.abubu.model.internal.cellml;

import java.util.Optional;

/** A variable of one component. Connected variables share a {@link Wire}. */
final class Variable {
    private final Component component;
    private final Element element;
    private final Unit unit;
    private final Document document;
    private final String name;
    private Wire wire;

    Variable(Component component, Element element, Unit unit, Document document) {
        this.component = component;
        this.element = element;
        this.unit = unit;
        this.document = document;
        this.name = element.identifier("name");
        this.wire = new Wire(this);
    }

    /** Joins the two wires, after checking that one's values can be converted to the other's. */
    void connect(Variable other, Element mapping) {
        if (!unit.isLike(other.unit)) {
            throw mapping.error("unit mismatch: " + described() + " is connected to " + other.described());
        }
        if (unit.offset() != other.unit.offset()) {
            throw mapping.error("conversions between units with different offsets are not supported: " + described()
                    + " is connected to " + other.described());
        }
        boolean larger = wire.members().size() >= other.wire.members().size();
        Wire kept = larger ? wire : other.wire;
        Wire dropped = larger ? other.wire : wire;
        if (!kept.equals(dropped)) {
            kept.members().addAll(dropped.members());
            dropped.members().forEach(member -> member.wire = kept);
        }
    }

    private String described() {
        return "'" + fullName() + "' in " + unitName() + " (" + unit.dimensions() + ")";
    }

    String name() {
        return name;
    }

    String fullName() {
        return component.name() + "." + name;
    }

    Component component() {
        return component;
    }

    Element element() {
        return element;
    }

    Unit unit() {
        return unit;
    }

    String unitName() {
        return element.required("units");
    }

    Wire wire() {
        return wire;
    }

    Optional<String> initialValue() {
        return element.attribute("initial_value");
    }

    boolean isMarked(String term) {
        return document.isMarked(element, term);
    }
}
