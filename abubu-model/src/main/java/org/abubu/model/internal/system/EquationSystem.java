package org.abubu.model.internal.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Op;

/**
 * A model, whatever file it came from. Functions and intermediate quantities are inlined into shared nodes, so the only
 * names in an expression are those of states, of parameters and of {@link Reserved}. No state and parameter share a
 * name. There are no CALL nodes. White noise is made
 * of RANDOM nodes, which keep their values through the stages of a step.
 *
 * @param discrete whether this is a map: each "rate" is the next value, and a step is one unit of time
 * @param outputs what the file asks to see besides the states (XPPAUT's {@code aux})
 * @param quantities every named intermediate quantity, which costs nothing unless it is asked for
 * @param ranges colour scales by state or output, where the file gives them
 * @param timeUnit "ms" if the file gives its time a unit, else empty
 * @param files every file that was read, imports included
 * @param labels what the file calls the nodes that have a name
 * @param firstReading whether a run that the first release began goes on with its stimuli, which add to the potential alone,
 *     and with its noise, whose strength in a cell does not depend on the spacing
 */
public record EquationSystem(
        ModelSource source,
        boolean discrete,
        List<State> states,
        List<Constant> parameters,
        List<Quantity> outputs,
        List<Quantity> quantities,
        List<StateEvent> events,
        Domain domain,
        List<NamedSet> presets,
        Map<String, Range> ranges,
        Options options,
        Membrane membrane,
        String timeUnit,
        List<String> warnings,
        List<Path> files,
        Map<Expr, String> labels,
        boolean firstReading) {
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

    private static void limit(int count, int most, String what, ModelSource source) {
        if (count > most) {
            throw source.error("a model may have at most " + most + " " + what + ", and this one has " + count);
        }
    }

    /** Returns the file's name without folders and extension. */
    public String name() {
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

    /** Returns this system with other starting values for some states. */
    public EquationSystem startingAt(Map<String, Double> values) {
        Algebra algebra = new Algebra();
        List<State> started = states.stream()
                .map(each -> values.containsKey(each.name())
                        ? new State(
                                each.name(),
                                each.rate(),
                                algebra.number(values.get(each.name())),
                                each.unit(),
                                each.place(),
                                each.description())
                        : each)
                .toList();
        return new EquationSystem(
                source,
                discrete,
                started,
                parameters,
                outputs,
                quantities,
                events,
                domain,
                presets,
                ranges,
                options,
                membrane,
                timeUnit,
                warnings,
                files,
                labels,
                firstReading);
    }

    /** Whether the potential has no dimension although the time is in ms, and so would otherwise be taken to be in mV. */
    public boolean hasNormalisedPotential() {
        return timeUnit.equals("ms")
                && membrane.potential().filter(ranges::containsKey).isPresent();
    }

    /** Returns the system with no potential behind a copy, and with any other potential in mV. */
    public EquationSystem withPlainPotential() {
        Membrane plain = new Membrane(
                membrane.potential().filter(unused -> !membrane.behindCopy()),
                membrane.stimulus(),
                membrane.stimulusUnknown(),
                membrane.calcium(),
                false);
        return with(plain, Map.of(), firstReading);
    }

    public EquationSystem withFirstReading() {
        return with(membrane, ranges, true);
    }

    private EquationSystem with(Membrane otherMembrane, Map<String, Range> otherRanges, boolean first) {
        return new EquationSystem(
                source,
                discrete,
                states,
                parameters,
                outputs,
                quantities,
                events,
                domain,
                presets,
                otherRanges,
                options,
                otherMembrane,
                timeUnit,
                warnings,
                files,
                labels,
                first);
    }

    public List<Expr> rates() {
        return states.stream().map(State::rate).toList();
    }

    public List<String> stateNames() {
        return states.stream().map(State::name).toList();
    }

    /** Returns a new list of the rates, and the conditions and new values of the events. */
    public List<Expr> ratesAndEvents() {
        List<Expr> roots = new ArrayList<>(rates());
        events.forEach(event -> roots.addAll(event.roots()));
        return roots;
    }

    /** Returns a new set of the states whose neighbours some rate reads. */
    public Set<String> diffusing() {
        List<Expr> operands = Expr.order(rates()).stream()
                .filter(node -> node.isSpatial() && node.op() != Op.AVERAGE)
                .map(node -> node.arg(0))
                .toList();
        Set<String> read = Expr.names(operands);
        return stateNames().stream().filter(read::contains).collect(Collectors.toCollection(HashSet::new));
    }

    public boolean isSpatial() {
        return Expr.any(rates(), Expr::isSpatial);
    }

    /** Returns the file's own stimulus, or throws if the file may have a stimulus that nobody has named. */
    public Optional<Quantity> requireStimulus() {
        if (membrane.stimulusUnknown()) {
            throw source.error("the equations depend on time, but no variable is marked or named as the stimulus,"
                    + " which tissue replaces by its own; name it with --own-stimulus or Equations.withStimulus, or"
                    + " give the name '" + Roles.NO_STIMULUS + "' to keep the equations as they are");
        }
        return membrane.stimulus();
    }

    /** Copies every formula into an algebra, with its labels and with some names replaced. Returns each formula's copy. */
    public UnaryOperator<Expr> copyInto(Algebra algebra, Map<String, Expr> replacements) {
        // The order decides how the algebra arranges sums and products, and so the text of the shaders.
        List<Expr> roots = new ArrayList<>();
        for (StateEvent event : events) {
            roots.addAll(event.assignments().values());
            roots.add(event.condition());
            event.rate().ifPresent(roots::add);
        }
        quantities.stream().map(Quantity::value).filter(labels::containsKey).forEach(roots::add);
        states.forEach(state -> roots.addAll(List.of(state.rate(), state.initial())));
        Stream.concat(outputs.stream(), quantities.stream()).forEach(quantity -> roots.add(quantity.value()));
        membrane.stimulus().ifPresent(stimulus -> roots.add(stimulus.value()));
        roots.addAll(domain.formulas());
        Map<Expr, Expr> copies = new HashMap<>();
        algebra.rewrite(roots, (node, args) -> {
            Expr replacement = node.op() == Op.NAME ? replacements.get(node.name()) : null;
            Expr copy = replacement != null ? replacement : algebra.copy(node, args);
            copies.put(node, copy);
            String label = labels.get(node);
            return label == null ? copy : algebra.label(copy, label);
        });
        return root -> Objects.requireNonNull(copies.get(root));
    }
}
