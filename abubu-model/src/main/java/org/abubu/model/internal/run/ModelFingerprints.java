package org.abubu.model.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.State;
import org.abubu.model.internal.system.StateEvent;

/** What a checkpoint keeps of a model's file, so that a run is not continued under edited equations. */
final class ModelFingerprints {
    private ModelFingerprints() {}

    static Map<String, String> of(EquationSystem system) {
        Map<String, String> all = new LinkedHashMap<>();
        List<Long> rates = Expr.fingerprints(system.rates());
        for (int i = 0; i < rates.size(); i++) {
            all.put("the equation of '" + system.states().get(i).name() + "'", "#" + Long.toHexString(rates.get(i)));
        }
        List<Expr> events = system.events().stream()
                .flatMap(event -> event.roots().stream())
                .toList();
        String targets = system.events().stream()
                .map(event -> event.trigger() + " " + event.assignments().keySet())
                .collect(Collectors.joining(", ", "[", "]"));
        all.put("an event", "#" + Integer.toHexString(Expr.fingerprints(events).hashCode() + targets.hashCode()));
        all.put("the domain or a boundary condition", "#" + Integer.toHexString(fingerprint(system.domain())));
        system.parameters()
                .forEach(each -> all.put("the file's value of '" + each.name() + "'", Numbers.text(each.value())));
        return all;
    }

    private static int fingerprint(Domain domain) {
        List<String> places = domain.conditions().stream()
                .map(each -> each.state() + " " + each.side().name() + " " + each.flux())
                .toList();
        return Expr.fingerprints(domain.formulas()).hashCode() + places.hashCode();
    }

    /** A fingerprint of the texts as they were read, those of imported files too. */
    static String source(EquationSystem system) {
        // The numbers of a table have no place of their own, and show only in the formulas.
        String tables = system.files().size() > 1
                ? " " + Expr.fingerprints(system.ratesAndEvents()).hashCode()
                : "";
        return Stream.of(
                        system.states().stream().map(State::place),
                        system.parameters().stream().map(Constant::place),
                        system.quantities().stream().map(Quantity::place),
                        system.events().stream().map(StateEvent::place))
                .flatMap(places -> places.map(Place::source))
                .distinct()
                .map(source -> Fingerprints.of(source.text()))
                .sorted()
                .collect(Collectors.joining(" ", Fingerprints.of(system.source().text()) + " ", tables));
    }
}
