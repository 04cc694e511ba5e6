package org.abubu;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.abubu.internal.geometry.fibres.HelixRule;
import org.abubu.internal.spi.support.Numbers;

/**
 * Fibres for ventricles that have none, by the Laplace-Dirichlet method of Bayer et al. 2012. They lie in the wall, and
 * their angle from the circumference changes evenly from the inner surface to the outer. A rule is an immutable value,
 * for {@link GeometryFile#withFibres} or {@link Grid#withFibres(FibreRule)}.
 */
public final class FibreRule {
    final HelixRule rule;

    private FibreRule(HelixRule rule) {
        this.rule = rule;
    }

    /** Returns the rule for the tags of the endocardium and the epicardium, with angles of 60 and −60 degrees. */
    public static FibreRule between(int endo, int epi) {
        return between(Set.of(endo), Set.of(epi));
    }

    /** As {@link #between(int, int)}, for surfaces of several tags each, such as the linings of both ventricles. */
    public static FibreRule between(Set<Integer> endo, Set<Integer> epi) {
        if (endo.isEmpty() || epi.isEmpty() || endo.stream().anyMatch(epi::contains)) {
            throw new IllegalArgumentException("the inner and the outer surface each need tags of their own, not "
                    + new TreeSet<>(endo) + " and " + new TreeSet<>(epi));
        }
        return new FibreRule(new HelixRule(Set.copyOf(endo), Set.copyOf(epi), 60, -60, null));
    }

    /** Returns this rule with other helix angles, in degrees from −90 to 90. A positive angle is a right-handed helix. */
    public FibreRule withAngles(double endo, double epi) {
        if (!(Math.abs(endo) <= 90 && Math.abs(epi) <= 90)) {
            throw new IllegalArgumentException(
                    "helix angles are from -90 to 90 degrees, not " + Numbers.text(endo) + " and " + Numbers.text(epi));
        }
        return new FibreRule(new HelixRule(rule.endo(), rule.epi(), endo, epi, rule.axis()));
    }

    /** Returns this rule with the direction between apex and base, either way. Without it, the shape gives the axis. */
    public FibreRule withLongAxis(double x, double y, double z) {
        double squared = x * x + y * y + z * z;
        if (!(squared > 0 && Double.isFinite(squared))) {
            throw new IllegalArgumentException("(" + x + ", " + y + ", " + z + ") is no direction for a long axis");
        }
        return new FibreRule(
                new HelixRule(rule.endo(), rule.epi(), rule.endoAngle(), rule.epiAngle(), List.of(x, y, z)));
    }
}
