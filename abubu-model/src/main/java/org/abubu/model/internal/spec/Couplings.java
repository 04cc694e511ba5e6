package org.abubu.model.internal.spec;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.system.EquationSystem;

/** Names the parameters of the builder's diffusion: its coefficients, or the speeds from which they are found. */
public final class Couplings {
    private Couplings() {}

    /** Each parameter gets a name that the file does not use. */
    static List<Coupling> of(EquationSystem system, UserOptions user) {
        Set<String> taken = new HashSet<>(system.stateNames());
        system.parameters().forEach(constant -> taken.add(constant.name()));
        List<Coupling> couplings = new ArrayList<>();
        user.diffusion.forEach((state, given) -> {
            List<String> names = new ArrayList<>();
            while (names.size() < given.length) {
                String name =
                        (user.bySpeed.contains(state) ? "velocity" : "D_" + state) + (names.isEmpty() ? "" : "_across");
                while (!taken.add(name)) {
                    name += "_";
                }
                names.add(name);
            }
            couplings.add(new Coupling(state, names.get(0), names.get(names.size() - 1)));
        });
        return couplings;
    }

    /** Returns the names of one state's parameters: along the fibres, and then across them if that is another. */
    public static List<String> names(EquationSystem system, UserOptions user, String state) {
        return of(system, user).stream()
                .filter(coupling -> coupling.state().equals(state))
                .flatMap(coupling -> Stream.of(coupling.along(), coupling.across()))
                .distinct()
                .toList();
    }

    /** Returns the names of all such parameters. */
    public static List<String> names(EquationSystem system, UserOptions user) {
        return user.diffusion.keySet().stream()
                .flatMap(state -> names(system, user, state).stream())
                .toList();
    }
}
