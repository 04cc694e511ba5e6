package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.internal.spi.support.Names;

/** A component of the model. A component that is imported twice has two instances. */
final class Component {
    private static final String MATHML = "http://www.w3.org/1998/Math/MathML";

    final String name;
    final UnitScope units;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    final List<Element> equations = new ArrayList<>();
    final List<Reset> resets = new ArrayList<>();

    Component(String name, Element element, Document document) {
        this.name = name;
        this.units = document.unitsOf(element);
        for (Element child : element.children) {
            boolean cellml = child.namespace.equals(element.namespace);
            if (cellml && child.is("variable")) {
                Variable variable = new Variable(this, child, units.require(child.required("units"), child), document);
                if (variables.put(variable.name, variable) != null) {
                    throw child.error("'" + name + "' has two variables named '" + variable.name + "'");
                }
            } else if (child.is("math") && (cellml || child.namespace.equals(MATHML))) {
                child.children.forEach(equation -> equations.add(MathMl.unwrapped(equation)));
            } else if (cellml && child.is("reaction")) {
                throw child.error("reactions (<reaction>) are not supported");
            } else if (cellml && !child.is("units") && !child.is("reset")) {
                throw child.error("a component cannot hold <" + child.name + ">");
            }
        }
        element.children("reset").forEach(reset -> resets.add(Reset.read(reset, this)));
    }

    Collection<Variable> variables() {
        return variables.values();
    }

    Variable variable(String variable, Element use) {
        return Optional.ofNullable(variables.get(variable))
                .orElseThrow(() -> use.error("unknown name '" + variable + "' in the component '" + name + "'"
                        + Names.didYouMean(variable, variables.keySet())));
    }

    /** The variable that a {@code <ci>} names. */
    Variable variable(Element ci) {
        if (!ci.is("ci")) {
            throw ci.error("expected a variable, as <ci>, but found <" + ci.name + ">");
        }
        return variable(ci.text(), ci);
    }
}
