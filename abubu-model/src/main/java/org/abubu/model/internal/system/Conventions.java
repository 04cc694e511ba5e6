package org.abubu.model.internal.system;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Reach;

/** What cell models usually call their membrane potential, their stimulus and their cytosolic calcium. */
public final class Conventions {
    private static final Pattern POTENTIAL = Pattern.compile("(?i)v|[ve]_?m|(membrane_?)?(voltage|potential)");
    private static final Pattern STIMULUS =
            Pattern.compile("(?i)([ij]_?)?stim(ulus)?(_?current)?|[ij]_?(st|app|ext|inj|pulse)");

    private static final Pattern CALCIUM = Pattern.compile("(?i)ca(lcium)?_?(i|in|cyt|cyto|myo)|calcium");

    /** The rest and the peak of a potential that has no dimension, as in the models of Fenton and Karma. */
    public static final Range NORMALISED = new Range(0, 1);

    private Conventions() {}

    public static boolean startsNormalised(Expr initial) {
        return initial.isNumber() && initial.value() >= NORMALISED.min() && initial.value() <= NORMALISED.max();
    }

    public static boolean namesPotential(String name) {
        return POTENTIAL.matcher(name).matches();
    }

    public static boolean namesStimulus(String name) {
        return STIMULUS.matcher(name).matches();
    }

    public static boolean namesCalcium(String name) {
        return CALCIUM.matcher(name).matches();
    }

    /** Tests whether a value changes with time and with no state, as a stimulus does and an ionic current does not. */
    public static Predicate<Expr> forcing(Collection<String> states) {
        Reach time = new Reach(node -> node.name().equals(Reserved.TIME));
        Reach state = new Reach(node -> states.contains(node.name()));
        return value -> time.from(value) && !state.from(value);
    }
}
