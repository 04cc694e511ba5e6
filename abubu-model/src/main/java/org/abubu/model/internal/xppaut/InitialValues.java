package org.abubu.model.internal.xppaut;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.TimeZero;

/** The initial values. A formula that reads another state, as {@code h(0)=hinf(v)} does, gets that state's initial value. */
final class InitialValues {
    private record Given(Expr value, Place place) {}

    private final Algebra algebra;
    private final Map<String, Given> given = new HashMap<>();
    private final Map<String, Expr> finished = new HashMap<>();
    private final Inlining inlining;
    private final TimeZero atStart;
    private final Reach delayed = new Reach(Recalls::is);
    private final Reach stepping =
            new Reach(node -> node.isSpatial() || node.name().equals(Reserved.TIME_STEP));

    InitialValues(Algebra algebra, Set<String> states) {
        this.algebra = algebra;
        this.inlining = new Inlining(algebra);
        this.atStart = new TimeZero(
                algebra, name -> Optional.of(name).filter(states::contains).map(this::of));
    }

    /** Gives a state its initial value, in place of any earlier value. */
    void put(String state, Expr value, Place place) {
        if (delayed.from(value)) {
            throw place.error("an initial value cannot use a delay or an integral");
        }
        if (stepping.from(value)) {
            throw place.error("an initial value cannot use a spatial term or wiener; for noise use ran or normal");
        }
        given.put(state, new Given(value, place));
    }

    /** Returns the initial value as the file gave it, or else 0. */
    Expr given(String state) {
        Given start = given.get(state);
        return start == null ? algebra.number(0) : start.value;
    }

    /** The value in terms of parameters and coordinates alone. */
    Expr of(String state) {
        Given start = given.get(state);
        if (start == null) {
            return algebra.number(0);
        }
        Expr value = inlining.once(state + "(0)", this, finished, start.place, () -> atStart.of(start.value));
        if (value.isNumber() && !Double.isFinite(value.value())) {
            throw start.place.error("the initial value of '" + state + "' comes to " + value.value());
        }
        return value;
    }
}
