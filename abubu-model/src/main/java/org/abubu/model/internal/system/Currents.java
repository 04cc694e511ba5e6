package org.abubu.model.internal.system;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;

/** Finds a cell model's currents by their place in its equations, since files name them in many ways. */
public final class Currents {
    private Currents() {}

    /** Returns the quantities that the potential's rate sums, with constant factors. */
    public static Set<String> of(EquationSystem system) {
        Set<String> states = Set.copyOf(system.stateNames());
        Reach varies =
                new Reach(node -> states.contains(node.name()) || node.name().equals(Reserved.TIME));
        Set<Expr> terms = new HashSet<>();
        Deque<Expr> open = new ArrayDeque<>();
        system.states().stream()
                .filter(state -> system.membrane().potential().equals(Optional.of(state.name())))
                .forEach(state -> open.add(state.rate()));
        while (!open.isEmpty()) {
            Expr node = open.pop();
            if (terms.add(node)) {
                open.addAll(parts(node, varies, states));
            }
        }
        List<Quantity> found = system.quantities().stream()
                .filter(each -> terms.contains(each.value()) && varies.from(each.value()))
                .filter(each -> each.value().op() != Op.NAME)
                .toList();
        // A pump's current is a multiple of its fluxes, which have another unit.
        String unit = found.stream()
                .collect(Collectors.groupingBy(Quantity::unit, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        Set<String> names = new HashSet<>();
        found.stream().filter(each -> each.unit().equals(unit)).forEach(each -> names.add(each.name()));
        system.membrane().stimulus().ifPresent(stimulus -> names.add(stimulus.name()));
        return names;
    }

    /** In g (V - E), with a constant g, the driving force is no sum of currents. */
    private static List<Expr> parts(Expr node, Reach varies, Set<String> states) {
        List<Expr> varying = node.args().stream().filter(varies::from).toList();
        boolean scaled =
                varying.size() == 1 && (node.op() == Op.MUL || (node.op() == Op.DIV && varies.from(node.arg(0))));
        if (scaled && Expr.order(varying, Currents::isSum).stream().noneMatch(term -> states.contains(term.name()))) {
            return varying;
        }
        return isSum(node) ? varying : List.of();
    }

    private static boolean isSum(Expr node) {
        return node.op() == Op.ADD || node.op() == Op.SUB || node.op() == Op.NEG;
    }
}
