package org.abubu.model.internal.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Source;

/**
 * A model, whatever file it came from. Functions and intermediate quantities are inlined into shared nodes, so the only
 * names in an expression are those of states, of parameters and of {@link Reserved}. No state and parameter share a
 * name. There are no CALL nodes, and the first argument of a spatial term is the name of a state. White noise is made
 * of RANDOM nodes, which keep their values through the stages of a step.
 *
 * @param name the file's name without folders and extension
 * @param discrete whether this is a map: each "rate" is the next value, and a step is one unit of time
 * @param outputs what the file asks to see besides the states (XPPAUT's {@code aux})
 * @param quantities every named intermediate quantity, which costs nothing unless it is asked for
 * @param ranges colour scales by state or output, where the file gives them
 * @param timeUnit "ms" for CellML, else empty
 * @param files every file that was read, imports included
 * @param labels what the file calls the nodes that have a name
 */
public record EquationSystem(
        String name,
        Source source,
        boolean discrete,
        List<State> states,
        List<Constant> parameters,
        List<Quantity> outputs,
        List<Quantity> quantities,
        List<Event> events,
        List<NamedSet> presets,
        Map<String, Range> ranges,
        Options options,
        Membrane membrane,
        String timeUnit,
        List<String> warnings,
        List<Path> files,
        Map<Expr, String> labels) {
    /** As many as XPPAUT takes. */
    private static final int MOST_STATES = 5000;

    private static final int MOST_PARAMETERS = 10_000;
    private static final int MOST_OUTPUTS = 5000;

    public EquationSystem {
        limit(states.size(), MOST_STATES, "state variables", source);
        limit(parameters.size(), MOST_PARAMETERS, "parameters", source);
        limit(outputs.size(), MOST_OUTPUTS, "outputs", source);
        states = List.copyOf(states);
        parameters = List.copyOf(parameters);
        outputs = List.copyOf(outputs);
        quantities = List.copyOf(quantities);
        events = List.copyOf(events);
        presets = List.copyOf(presets);
        ranges = Map.copyOf(ranges);
        warnings = List.copyOf(warnings);
        files = List.copyOf(files);
        labels = Map.copyOf(labels);
    }

    private static void limit(int count, int most, String what, Source source) {
        if (count > most) {
            throw source.error("a model may have at most " + most + " " + what + ", and this one has " + count);
        }
    }

    /** The name of a system that was read from a file of this name. */
    public static String nameOf(Source source) {
        return source.name().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The labels that an algebra has for the nodes under the given quantities. */
    public static Map<Expr, String> labelsOf(List<Quantity> quantities, Algebra algebra) {
        Map<Expr, String> labels = new HashMap<>();
        for (Expr node : Expr.order(quantities.stream().map(Quantity::value).toList())) {
            algebra.labelOf(node).ifPresent(label -> labels.put(node, label));
        }
        return labels;
    }

    public List<Expr> rates() {
        return states.stream().map(State::rate).toList();
    }

    /** Whether any rate reads neighbouring cells. */
    public boolean isSpatial() {
        return Expr.order(rates()).stream().anyMatch(node -> node.op().isSpatial());
    }

    /** The membrane potential's state, or an error that asks for it. */
    public String requirePotential() {
        return membrane.potential()
                .orElseThrow(() -> source.error("cannot tell which variable is the membrane potential; name it with"
                        + " --potential or Equations.withPotential. The states are "
                        + String.join(
                                ", ", states.stream().limit(50).map(State::name).toList())));
    }

    /** The file's own stimulus if it has one, or an error that asks for it if it may have one. */
    public Optional<Quantity> requireStimulus() {
        if (membrane.stimulusUnknown()) {
            throw source.error("the equations depend on time, but no variable is marked or named as the stimulus,"
                    + " which tissue replaces by its own; name it with --own-stimulus or Equations.withStimulus, or"
                    + " give the name '" + Roles.NO_STIMULUS + "' to keep the equations as they are");
        }
        return membrane.stimulus();
    }

    /** The same system with its nodes, and their labels, in the given algebra, and some names replaced. */
    public EquationSystem in(Algebra algebra, Map<String, Expr> replacements) {
        List<Expr> roots = new ArrayList<>();
        map(root -> {
            roots.add(root);
            return root;
        });
        List<Expr> copies = algebra.rewrite(roots, (node, args) -> {
            Expr replacement = node.op() == Op.NAME ? replacements.get(node.name()) : null;
            Expr copy = replacement != null ? replacement : algebra.copy(node, args);
            String label = labels.get(node);
            return label == null ? copy : algebra.label(copy, label);
        });
        Map<Expr, Expr> copyOf = new HashMap<>();
        for (int i = 0; i < roots.size(); i++) {
            copyOf.put(roots.get(i), copies.get(i));
        }
        return map(root -> Objects.requireNonNull(copyOf.get(root)));
    }

    private EquationSystem map(UnaryOperator<Expr> f) {
        UnaryOperator<Quantity> quantity = q -> new Quantity(q.name(), f.apply(q.value()), q.unit(), q.place());
        List<Event> newEvents = events.stream().map(event -> event.map(f)).toList();
        Map<Expr, String> newLabels = new HashMap<>();
        for (Quantity q : quantities) {
            Optional.ofNullable(labels.get(q.value())).ifPresent(l -> newLabels.putIfAbsent(f.apply(q.value()), l));
        }
        return new EquationSystem(
                name,
                source,
                discrete,
                states.stream()
                        .map(s -> new State(s.name(), f.apply(s.rate()), f.apply(s.initial()), s.unit(), s.place()))
                        .toList(),
                parameters,
                outputs.stream().map(quantity).toList(),
                quantities.stream().map(quantity).toList(),
                newEvents,
                presets,
                ranges,
                options,
                new Membrane(membrane.potential(), membrane.stimulus().map(quantity), membrane.stimulusUnknown()),
                timeUnit,
                warnings,
                files,
                newLabels);
    }
}
