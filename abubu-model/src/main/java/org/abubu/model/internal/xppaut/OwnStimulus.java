package org.abubu.model.internal.xppaut;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.jspecify.annotations.Nullable;

/** Recognises the file's own stimulus among the values that are inlined, and multiplies it by the factor that switches it off. */
final class OwnStimulus {
    private final Algebra algebra;
    private final Predicate<Expr> forcing;
    private final boolean search;
    private @Nullable Definition definition;
    private @Nullable Quantity found;

    /** @param search whether, if no stimulus is named, to take the first function of time alone that has a usual name */
    OwnStimulus(Algebra algebra, Set<String> states, Optional<Definition> named, boolean search) {
        this.algebra = algebra;
        this.forcing = Conventions.forcing(states);
        this.definition = named.orElse(null);
        this.search = search;
    }

    Expr switched(Definition candidate, Expr value) {
        if (definition == null && search && Conventions.namesStimulus(candidate.name()) && forcing.test(value)) {
            definition = candidate;
        }
        if (definition == null || candidate.order() != definition.order()) {
            return value;
        }
        if (found == null) {
            found = new Quantity(candidate.name(), value, "", candidate.place());
        }
        return algebra.mul(algebra.name(Reserved.OWN_STIMULUS), value);
    }

    Optional<Quantity> found() {
        return Optional.ofNullable(found);
    }
}
