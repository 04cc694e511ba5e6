package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;

/** Checks calls, and writes the errors for unknown names and functions. */
final class NameCheck {
    private static final Pattern SUBSCRIPTED = Pattern.compile("(.+)_([xyz]{1,4})");

    /** What other programs and books call the operators in space. */
    private static final Pattern FOREIGN_OPERATOR =
            Pattern.compile("(?i)div|divergence|grad|gradient|curl|del2|nabla|diff|mean|integral|integrate");

    private NameCheck() {}

    static ModelException unknownValue(Expr node, OdeDeclarations file, Collection<String> arguments) {
        String name = node.name();
        List<String> known = new ArrayList<>(arguments);
        known.addAll(file.values.names());
        Matcher subscripted = SUBSCRIPTED.matcher(name);
        String hint;
        if (file.functions.find(name, node.place()).isPresent()
                || SpatialCalls.NAMES.contains(name.toLowerCase(Locale.ROOT))
                || Builtins.arity(name).isPresent()) {
            hint = "; it is a function, and needs its arguments";
        } else if (file.outputs.stream().anyMatch(aux -> aux.name().string.equalsIgnoreCase(name))) {
            hint = "; an aux is only for output, so define " + name + "=... on a line of its own";
        } else if (name.equals(IntegralCalls.EARLIER)) {
            hint = "; it is the earlier time only within int{...}";
        } else if (name.matches("[xyz]")) {
            hint = "; it is a coordinate only in a file that has laplacian() or @ size=, and cell_" + name + " always";
        } else if (subscripted.matches() && known.contains(subscripted.group(1))) {
            hint = "; a derivative is written d_" + subscripted.group(2) + "(" + subscripted.group(1) + ")";
        } else {
            hint = Names.didYouMean(name, known);
        }
        return node.error("unknown name '" + name + "'" + hint);
    }

    /** Checks a call's name and its number of arguments. Returns the definition if the file itself defines the function. */
    static Optional<Definition> function(Expr call, OdeDeclarations file) {
        String name = call.name();
        Optional<Definition> own = file.functions.find(name, call.place());
        if (Builtins.isExactly(name) && file.functions.exact(name).isEmpty()) {
            own = Optional.empty();
        }
        if (own.isEmpty() && SpatialCalls.has(name)) {
            SpatialCalls.checkArguments(call);
            return own;
        }
        int arity = own.map(function -> function.arguments().size())
                .or(() -> Builtins.arity(name))
                .orElseThrow(() -> unknownFunction(call, file));
        if (arity != call.args().size()) {
            String counts = arity + (arity == 1 ? " argument" : " arguments") + ", not "
                    + call.args().size();
            boolean sum = own.isEmpty() && name.equalsIgnoreCase("sum");
            throw call.error(sum ? "expected sum(first,last)of(formula)" : "'" + name + "' takes " + counts);
        }
        return own;
    }

    private static ModelException unknownFunction(Expr call, OdeDeclarations file) {
        Optional<String> feature = UnsupportedFeatures.featureOf(call.name());
        if (feature.isPresent()) {
            return UnsupportedFeatures.of(feature.get(), call.place());
        }
        List<String> known = new ArrayList<>(file.functions.names());
        known.addAll(Builtins.functions());
        String hint = file.values.find(call.name(), call.place()).isPresent()
                ? "; it is a value, so a * may be missing"
                        + (Expr.names(call.args()).contains("t")
                                ? ", and its earlier value is written delay(" + call.name() + ",tau)"
                                : "")
                : FOREIGN_OPERATOR.matcher(call.name()).matches()
                        ? "; the operators in space are d_x, d_y, d_z, laplacian, diffuse, advect and average"
                        : Names.didYouMean(call.name(), known);
        return call.error("unknown function '" + call.name() + "'" + hint);
    }
}
