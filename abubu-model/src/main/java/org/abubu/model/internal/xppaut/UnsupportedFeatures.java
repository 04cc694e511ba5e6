package org.abubu.model.internal.xppaut;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.Place;

/** The features of XPPAUT that change a model's meaning and that we lack. Each is refused by name. */
final class UnsupportedFeatures {
    private record Sign(Pattern pattern, String feature) {
        Sign(String pattern, String feature) {
            this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), feature);
        }
    }

    /** The rest of a command's first word. XPPAUT knows a command by its first letters. */
    private static final String COMMAND = "\\w*+\\s++[^=/'(\\s]";

    private static final List<Sign> SIGNS = List.of(
            new Sign("^sp" + COMMAND + "[^=]*+=\\s*+gill", "Gillespie's reactions (gill)"),
            new Sign("^ex" + COMMAND, "calls of compiled libraries (export)"),
            new Sign("^vector" + COMMAND, "vectors (vector)"),
            new Sign("^group" + COMMAND, "groups (group)"),
            new Sign("^(?:mksol|addtosol|tracksol|phsol)\\s++\\w", "chemical solutions of pHtools (mksol)"));

    private static final Map<String, String> FUNCTIONS = Map.of(
            "ishift", "shifted indices (ishift)",
            "set", "assignments inside formulas (set)",
            "poisson", "Poisson draws (poisson)",
            "bessely", "Bessel functions of the second kind (bessely)",
            "hom_bcs", "homoclinic boundary conditions (hom_bcs)");

    private UnsupportedFeatures() {}

    static void check(LocatedText statement) {
        if (statement.string.startsWith("%")) {
            return;
        }
        for (Sign sign : SIGNS) {
            Matcher matcher = sign.pattern.matcher(statement.string);
            if (matcher.find()) {
                throw of(sign.feature, statement.place(matcher.start()));
            }
        }
    }

    /** The feature that a function belongs to, if it is one that we lack. */
    static Optional<String> featureOf(String function) {
        return Optional.ofNullable(FUNCTIONS.get(function.toLowerCase(Locale.ROOT)));
    }

    static ModelException of(String feature, Place place) {
        return place.error(feature + " are not supported");
    }
}
