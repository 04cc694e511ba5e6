package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Singularities;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Event;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.State;
import org.jspecify.annotations.Nullable;

/**
 * A system of equations on a grid, with the parameters' values folded in and its 0/0 terms guarded. What is left to read
 * are states, parameters that are fields, time, the time step and the cell's indices.
 */
public final class Problem {
    /** Diffusion that is added to a variable's rate, with the names of the parameters that hold its coefficients. */
    public record Coupling(String state, String along, String across) {}

    public final Algebra algebra = new Algebra();
    public final Grid grid;
    public final List<String> states;
    public final Map<String, Expr> rates = new LinkedHashMap<>();
    public final List<Event> events;
    public final boolean discrete;

    final Extremes extremes;

    private final EquationSystem system;
    private final EquationSystem written;
    private final Map<String, Expr> known = new HashMap<>();
    private @Nullable List<String> gates;
    private @Nullable List<LinearBlocks.Block> blocks;
    private @Nullable List<Expr> spatialTerms;
    private long fingerprint;

    /** @param values of all parameters that are not fields, and of {@link Reserved#OWN_STIMULUS} */
    public Problem(EquationSystem equations, Grid grid, Map<String, Double> values, List<Coupling> couplings) {
        this.grid = grid;
        extremes = new Extremes(grid);
        written = equations;
        if (equations.isSpatial() || !couplings.isEmpty()) {
            // Noise that is white in space has, in one cell, a variance of one over the cell's volume.
            double volume = grid.cells() == 1 ? 1 : Math.pow(grid.spacing(), grid.dimensions());
            known.put(Reserved.TIME_STEP, algebra.mul(volume, algebra.name(Reserved.TIME_STEP)));
        }
        values.forEach((name, value) -> known.put(name, algebra.number(value)));
        for (int axis = 0; axis < 3; axis++) {
            boolean exists = axis < grid.dimensions();
            Expr middle = algebra.add(algebra.name(Inputs.INDEX.get(axis)), algebra.number(0.5));
            Expr position = algebra.add(algebra.mul(grid.spacing(), middle), algebra.number(grid.origin(axis)));
            known.put(Reserved.POSITION.get(axis), exists ? position : algebra.number(0));
            known.put(Reserved.EXTENT.get(axis), algebra.number(exists ? grid.size()[axis] * grid.spacing() : 0));
        }
        system = equations.in(algebra, known);
        states = system.states().stream().map(State::name).toList();
        events = system.events();
        discrete = system.discrete();
        List<Expr> raw = new ArrayList<>(system.rates());
        for (Coupling coupling : couplings) {
            Expr flux = algebra.make(
                    Op.DIFFUSE,
                    algebra.name(coupling.state),
                    known.getOrDefault(coupling.along, algebra.name(coupling.along)),
                    known.getOrDefault(coupling.across, algebra.name(coupling.across)));
            int index = states.indexOf(coupling.state);
            raw.set(index, algebra.add(raw.get(index), flux));
        }
        List<Expr> guarded = prepare(raw);
        states.forEach(state -> rates.put(state, guarded.get(rates.size())));
        if (Expr.order(guarded).stream().anyMatch(Coefficients::vary)) {
            states.forEach(state -> Coefficients.check(List.of(rate(state)), grid, place(state)));
        }
        system.outputs().forEach(output -> Coefficients.check(List.of(output.value()), grid, output.place()));
        for (Event event : events) {
            Coefficients.check(List.of(event.condition()), grid, event.place());
            Coefficients.check(event.assignments().values(), grid, event.place());
        }
    }

    /** Where a state's equation stands. */
    Place place(String state) {
        return system.states().get(states.indexOf(state)).place();
    }

    private List<Expr> prepare(List<Expr> roots) {
        boolean alone = grid.cells() == 1 && grid.boundary(0) != Grid.Boundary.FIXED;
        return Singularities.remove(algebra, algebra.rewrite(roots, (node, args) -> {
            if (node.op().isSpatial() && alone && grid.boundary(1) != Grid.Boundary.FIXED) {
                return algebra.number(0);
            }
            return algebra.copy(node, args);
        }));
    }

    public Expr rate(String state) {
        return Objects.requireNonNull(rates.get(state));
    }

    /** The starting values, after any event whose condition is 0 at the start. */
    public Map<String, Expr> start() {
        Map<String, Expr> start = new LinkedHashMap<>();
        system.states().forEach(state -> start.put(state.name(), state.initial()));
        return new Jumps(this).atRest(start, algebra.number(0));
    }

    /** An output or another named quantity. */
    public Expr quantity(String name) {
        List<Quantity> all = new ArrayList<>(system.outputs());
        all.addAll(system.quantities());
        Quantity found =
                all.stream().filter(q -> q.name().equals(name)).findFirst().orElseThrow();
        Coefficients.check(List.of(found.value()), grid, found.place());
        return prepare(List.of(found.value())).get(0);
    }

    /** The terms of the rates that read neighbouring cells. */
    public List<Expr> spatialTerms() {
        if (spatialTerms == null) {
            spatialTerms = Expr.order(rates.values()).stream()
                    .filter(node -> node.op().isSpatial())
                    .toList();
        }
        return spatialTerms;
    }

    public boolean isRandom() {
        return Expr.order(rates.values()).stream().anyMatch(node -> node.op() == Op.RANDOM);
    }

    /** The variables whose rate is linear in themselves, but not the potential. */
    public List<String> gates() {
        if (gates == null) {
            gates = states.stream()
                    .filter(state -> !isPotential(state))
                    .filter(state -> Gates.slope(algebra, rate(state), algebra.name(state))
                            .isPresent())
                    .toList();
        }
        return gates;
    }

    boolean isPotential(String state) {
        return system.membrane().potential().equals(Optional.of(state));
    }

    List<LinearBlocks.Block> blocks() {
        if (blocks == null) {
            blocks = LinearBlocks.find(this);
        }
        return blocks;
    }

    /** The gates that are in no linear block. */
    public List<String> loneGates() {
        Set<String> lone = new LinkedHashSet<>(gates());
        blocks().forEach(block -> block.members().forEach(member -> lone.remove(states.get(member))));
        return List.copyOf(lone);
    }

    /** The rates, with {@link Inputs#drive} added for some variables, and 0 where {@link Inputs#held} says so for others. */
    public List<Expr> ratesWith(Collection<String> driven, Collection<String> held) {
        List<Expr> all = new ArrayList<>(rates.values());
        for (String state : driven) {
            Expr drive = algebra.name(Inputs.drive(state));
            Map<String, Expr> shares = isPotential(state) ? StimulusCurrent.shares(written, algebra, known) : Map.of();
            for (int i = 0; i < all.size(); i++) {
                Expr share = shares.getOrDefault(
                        states.get(i), algebra.number(states.get(i).equals(state) ? 1 : 0));
                all.set(i, algebra.add(all.get(i), algebra.mul(share, drive)));
            }
        }
        for (String state : held) {
            int i = states.indexOf(state);
            all.set(i, algebra.make(Op.IF, algebra.name(Inputs.held(state)), algebra.number(0), all.get(i)));
        }
        return all;
    }

    /** The roots for a cell with no neighbours and no noise. */
    public List<Expr> alone(Collection<Expr> roots) {
        return algebra.rewrite(roots, (node, args) -> {
            if (node.op().isSpatial() || node.op() == Op.RANDOM) {
                return algebra.number(node.op().isSpatial() ? 0 : WhiteNoise.SILENT_DRAW);
            }
            return WhiteNoise.isDivisor(node) ? algebra.number(1) : algebra.copy(node, args);
        });
    }

    public List<Event> eventsAlone() {
        return events.stream()
                .map(event -> event.map(root -> alone(List.of(root)).get(0)))
                .toList();
    }

    /** Some names, and then the others that a cell {@link #alone} reads besides its states and the time. */
    public List<String> constants(List<String> first, List<Expr> cellRates) {
        Set<String> names = new LinkedHashSet<>(first);
        names.addAll(Expr.names(cellRates));
        eventsAlone().forEach(event -> names.addAll(Expr.names(event.roots())));
        states.forEach(names::remove);
        names.remove(Reserved.TIME);
        return List.copyOf(names);
    }

    /** The file's own stimulus, if it has one. */
    public Optional<Expr> ownStimulus() {
        return system.membrane().stimulus().map(Quantity::value);
    }

    /** A number that changes with the equations and the parameters, and that a checkpoint can hold. */
    public double fingerprint() {
        if (fingerprint == 0) {
            List<Expr> roots = new ArrayList<>(rates.values());
            events.forEach(event -> roots.addAll(event.roots()));
            fingerprint = (Arrays.stream(Expr.fingerprints(roots)).reduce(1, (a, b) -> 31 * a + b) >>> 12) + 1;
        }
        return (double) fingerprint;
    }

    /** The roots at other values of some names. Spatial terms keep the values that they have. */
    List<Expr> at(Collection<Expr> roots, Map<String, Expr> values) {
        return algebra.rewrite(roots, (node, args) -> {
            if (node.op() == Op.NAME) {
                return values.getOrDefault(node.name(), node);
            }
            return node.op().isSpatial() ? node : algebra.copy(node, args);
        });
    }

    List<Expr> at(Collection<Expr> roots, Map<String, Expr> state, Expr time) {
        Map<String, Expr> values = new HashMap<>(state);
        values.put(Reserved.TIME, time);
        return at(roots, values);
    }
}
