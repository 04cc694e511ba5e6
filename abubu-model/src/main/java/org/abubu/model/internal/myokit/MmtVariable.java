package org.abubu.model.internal.myokit;

import java.util.HashSet;
import java.util.Set;
import org.abubu.model.internal.expr.Place;

/** A variable as the file declares it. Only {@link MmtFile} changes it. */
final class MmtVariable extends MmtScope {
    final Place place;
    final boolean isState;

    /** A state's rate, or else the value. */
    final MmtFormula formula;

    /** Its label, and the term of the Oxford metadata that a file from CellML gives it. */
    final Set<String> marks = new HashSet<>();

    String declaredUnit = "";
    String description = "";

    MmtVariable(MmtScope parent, String name, Place place, boolean isState, MmtFormula formula) {
        super(parent, name);
        this.place = place;
        this.isState = isState;
        this.formula = formula;
    }

    /** The declared unit, or else that of the number which is the variable's value. Empty if there is neither. */
    String unit() {
        return declaredUnit.isEmpty() && !isState ? formula.unit() : declaredUnit;
    }
}
