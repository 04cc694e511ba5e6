package org.abubu.model;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small CellML files in which every variable is dimensionless, and the time is called {@code when}. */
final class Cellml {
    private Cellml() {}

    static String model(String body) {
        return "<model name='m' xmlns='http://www.cellml.org/cellml/2.0#'>\n" + body + "</model>\n";
    }

    static String component(String name, String variables, String equations) {
        return "<component name='" + name + "'><variable name='when' units='dimensionless'/>\n" + variables
                + "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + equations + "</math></component>\n";
    }

    static String variable(String name, Object initial) {
        return "<variable name='" + name + "' units='dimensionless' initial_value='" + initial + "'/>\n";
    }

    static String rate(String state, String formula) {
        return "<apply><eq/><apply><diff/><bvar><ci>when</ci></bvar><ci>" + state + "</ci></apply>" + formula
                + "</apply>\n";
    }

    static String each(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }
}
