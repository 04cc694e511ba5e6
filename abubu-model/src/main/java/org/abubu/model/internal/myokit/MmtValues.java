package org.abubu.model.internal.myokit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Reserved;

/** The value of each variable in the file's own units, with the variables and functions that it uses written out. */
final class MmtValues {
    /** Each level takes some ten frames of the stack. */
    private static final int DEEPEST = 150;

    private final MmtFile file;
    private final Algebra algebra;
    private final Inlining inlining;
    private final Map<MmtVariable, Expr> given;
    private final Optional<MmtVariable> stimulus;
    private final Map<String, Expr> known = new HashMap<>();
    private int depth;

    /** @param given the values of the states, the parameters, the time and the pace */
    MmtValues(MmtFile file, Algebra algebra, Map<MmtVariable, Expr> given, Optional<MmtVariable> stimulus) {
        this.file = file;
        this.algebra = algebra;
        this.given = given;
        this.stimulus = stimulus;
        inlining = new Inlining(algebra);
    }

    /** Returns the value as the equations see it. */
    Expr switched(MmtVariable variable, Place use) {
        Expr value = plain(variable, use);
        return stimulus.equals(Optional.of(variable)) ? algebra.mul(algebra.name(Reserved.OWN_STIMULUS), value) : value;
    }

    /** As {@link #switched}, but without the factor that switches the stimulus off. */
    Expr plain(MmtVariable variable, Place use) {
        Expr value = given.get(variable);
        return value != null ? value : algebra.label(formula(variable, variable.fullName, use), variable.name);
    }

    Expr rate(MmtVariable state, Place use) {
        if (!state.isState) {
            throw use.error("'" + state.fullName + "' is not a state, so it has no dot()");
        }
        return formula(state, "dot(" + state.fullName + ")", use);
    }

    /** Returns a state's initial value in the file's unit. */
    Expr initial(MmtVariable state) {
        return translate(Objects.requireNonNull(file.states.get(state)), name -> read(name, file::qualified));
    }

    private Expr formula(MmtVariable variable, String key, Place use) {
        Function<Expr, Expr> names = name -> read(name, (wanted, place) -> file.resolve(wanted, variable, place));
        return inlining.once(key, this, known, use, () -> translate(variable.formula, names));
    }

    private Expr read(Expr name, BiFunction<String, Place, MmtVariable> lookUp) {
        MmtVariable variable = lookUp.apply(name.name().replace(MmtFormula.RATE, ""), name.place());
        return name.name().endsWith(MmtFormula.RATE) ? rate(variable, name.place()) : switched(variable, name.place());
    }

    private Expr translate(MmtFormula formula, Function<Expr, Expr> names) {
        if (++depth > DEEPEST) {
            throw formula.place.error(
                    "functions, and variables that are used before they are defined, are nested more than " + DEEPEST
                            + " deep");
        }
        List<Expr> values = Expr.fold(List.of(formula.tree), (node, args) -> {
            inlining.count(1, formula.place);
            return switch (node.op()) {
                case NAME -> names.apply(node);
                case CALL -> call(node, args);
                default -> algebra.copy(node, args);
            };
        });
        depth--;
        return values.get(0);
    }

    private Expr call(Expr call, List<Expr> args) {
        String signature = MmtFile.signature(call.name(), args.size());
        MmtFile.UserFunction function = file.functions.get(signature);
        if (function == null) {
            return MmtFunctions.apply(call, args, algebra);
        }
        inlining.open(signature, call.place());
        Expr value = translate(function.body(), name -> {
            int index = function.arguments().indexOf(name.name());
            if (index < 0) {
                throw name.error(
                        "a function can read only its arguments, and '" + name.name() + "' is not one of them");
            }
            return args.get(index);
        });
        inlining.close();
        return value;
    }
}
