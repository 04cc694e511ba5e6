package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Singularities;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;
import org.jspecify.annotations.Nullable;

/**
 * A system of equations on a grid, with the parameters' values folded in and its 0/0 terms guarded. What is left to read
 * are states, parameters that are fields, time, the time step and the cell's indices.
 */
public final class Problem {
    /** Diffusion that is added to a variable's rate, with the names of the parameters that hold its coefficients. */
    public record Coupling(String state, String along, String across) {}

    /** Given as a parameter's value, this leaves the uniform {@link Inputs#moving} in its place. */
    public static final double MOVING = Double.NaN;

    public final Algebra algebra = new Algebra();
    public final Grid grid;
    public final Medium medium;
    public final List<String> states;
    public final List<Expr> variables;
    public final Expr time;
    public final Map<String, Expr> rates = new LinkedHashMap<>();
    public final List<StateEvent> events;
    public final boolean discrete;

    public final List<Expr> spatialTerms;

    /** The numbers of the states that delays read, whatever the values of the parameters. */
    public final int[] recalled;

    /** How far back the history of those states must reach. */
    public final Expr kept;

    /** The rates with their operators as the model writes them, and without what flows in through the sides. */
    final Map<String, Expr> written = new LinkedHashMap<>();

    /** The operators of the {@link #written} rates, each after those within it. */
    final List<Expr> operators;

    final Domain domain;
    final Extremes extremes;

    private final EquationSystem system;
    private final Discretiser space;
    private final UnaryOperator<Expr> folded;
    private final Map<String, Expr> known = new HashMap<>();
    private @Nullable List<String> gates;
    private @Nullable List<LinearBlocks.Block> blocks;
    private long fingerprint;

    /**
     * @param values of all parameters that are not fields, and of {@link Reserved#OWN_STIMULUS}
     * @param fixed the slots that never change in a run, with their values by the index of a cell
     */
    public Problem(
            EquationSystem equations,
            Grid grid,
            Map<String, Double> values,
            Map<String, IntToDoubleFunction> fixed,
            List<Coupling> couplings,
            Discretiser.Factory discretiser) {
        this.grid = grid;
        medium = new Medium(grid, fixed, values.containsKey(Medium.WIDE));
        extremes = new Extremes(grid, medium);
        system = equations;
        if ((equations.isSpatial() || !couplings.isEmpty()) && !equations.firstReading()) {
            // Noise that is white in space has, in one cell, a variance of one over the cell's volume.
            double volume = grid.cells() == 1 ? 1 : Math.pow(grid.spacing(), grid.dimensions());
            known.put(Reserved.TIME_STEP, algebra.mul(volume, algebra.name(Reserved.TIME_STEP)));
        }
        known.put(Reserved.STEP_LENGTH, algebra.name(Reserved.TIME_STEP));
        values.forEach((name, value) ->
                known.put(name, value.isNaN() ? algebra.name(Inputs.moving(name)) : algebra.number(value)));
        Regional.fold(algebra, values, known);
        for (int axis = 0; axis < 3; axis++) {
            boolean exists = axis < grid.dimensions();
            Expr middle = algebra.add(algebra.name(Inputs.INDEX.get(axis)), algebra.number(0.5));
            Expr position = algebra.add(algebra.mul(grid.spacing(), middle), algebra.number(grid.origin(axis)));
            known.put(Reserved.POSITION.get(axis), exists ? position : algebra.number(0));
            known.put(Reserved.EXTENT.get(axis), algebra.number(exists ? grid.size()[axis] * grid.spacing() : 0));
        }
        folded = equations.copyInto(algebra, known);
        states = system.stateNames();
        variables = states.stream().map(algebra::name).toList();
        time = algebra.name(Reserved.TIME);
        domain = system.domain()
                .map(formula -> prepare(List.of(folded.apply(formula))).get(0));
        discrete = system.discrete();
        List<Expr> recalls = Recalls.of(system);
        recalled = Recalls.states(recalls);
        kept = recalls.stream()
                .map(recall -> folded.apply(Recalls.kept(recall)))
                .distinct()
                .reduce(algebra.number(0), (a, b) -> algebra.make(Op.MAX, a, b));
        List<Expr> raw = new ArrayList<>(system.rates());
        raw.replaceAll(folded);
        for (int i = 0; i < raw.size() && fixed.containsKey(Regional.SLOT) && equations.isSpatial(); i++) {
            raw.set(i, Regional.inFluxForm(algebra, raw.get(i), variables.get(i)));
        }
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
        states.forEach(state -> written.put(state, guarded.get(written.size())));
        operators = Expr.order(guarded).stream().filter(Expr::isSpatial).toList();
        space = discretiser.of(algebra, grid, written, domain);
        states.forEach(state -> rates.put(state, space.rate(state)));
        spatialTerms =
                Expr.order(rates.values()).stream().filter(Expr::isSpatial).toList();
        events = system.events().stream()
                .map(event -> event.map(root ->
                        space.formula(onGrid(List.of(folded.apply(root))).get(0))))
                .toList();
    }

    /** Refuses diffusion that the grid's stencil cannot do, given the outputs that a run publishes. */
    public Problem checked(Collection<String> outputs) {
        if (operators.stream().anyMatch(Coefficients::vary)) {
            written.forEach((state, rate) -> Coefficients.check(List.of(rate), grid, medium, place(state)));
        }
        outputs.stream()
                .map(this::find)
                .forEach(output ->
                        Coefficients.check(List.of(folded.apply(output.value())), grid, medium, output.place()));
        system.events().forEach(event -> Coefficients.check(event.map(folded).roots(), grid, medium, event.place()));
        return this;
    }

    /** Returns how the tissue conducts a variable. It is even unless the variable diffuses with coefficients that are constant in time. */
    public Conductivities conductivity(String state) {
        return operators.stream()
                .filter(term -> term.op() == Op.DIFFUSE && term.arg(0).name().equals(state))
                .filter(term -> medium.decides(term.arg(1)) && medium.decides(term.arg(2)))
                .findFirst()
                .map(medium::conductivities)
                .orElse(Conductivities.EVEN);
    }

    public Place place(String state) {
        return system.states().get(states.indexOf(state)).place();
    }

    /** Whether a grid is a single cell through whose edges nothing flows, so that every spatial term is 0. */
    public static boolean isLoneCell(Grid grid) {
        return grid.cells() == 1 && grid.boundary(0) != Grid.Boundary.FIXED && grid.boundary(1) != Grid.Boundary.FIXED;
    }

    private List<Expr> prepare(List<Expr> roots) {
        return Vanishing.guard(algebra, Singularities.remove(algebra, onGrid(roots)));
    }

    private List<Expr> onGrid(List<Expr> roots) {
        boolean alone = isLoneCell(grid);
        return algebra.rewrite(roots, (node, args) -> {
            if (alone && node.isSpatial()) {
                return node.op() == Op.AVERAGE ? args.get(0) : algebra.number(0);
            }
            return algebra.copy(node, args);
        });
    }

    public Expr rate(String state) {
        return Objects.requireNonNull(rates.get(state));
    }

    /** The starting values, after any event whose condition is 0 at the start. */
    public Map<String, Expr> start() {
        Map<String, Expr> start =
                byState(i -> folded.apply(system.states().get(i).initial()));
        return new Jumps(this, Map.of()).atStart(start);
    }

    public Expr quantity(String name) {
        return space.formula(prepare(List.of(folded.apply(find(name).value()))).get(0));
    }

    private Quantity find(String name) {
        return Stream.concat(system.outputs().stream(), system.quantities().stream())
                .filter(quantity -> quantity.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Whether the rates have more in space than diffusion of variables between the grid's own boundaries. */
    public boolean hasStencils() {
        return spatialTerms.stream().anyMatch(term -> term.op() == Op.STENCIL);
    }

    public boolean isRandom() {
        return Expr.any(rates.values(), Expr::isRandom);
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
            Map<String, Expr> shares = isPotential(state) ? StimulusCurrent.shares(system, algebra, known) : Map.of();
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
            if (node.isSpatial() || node.isRandom()) {
                return algebra.number(node.isSpatial() ? 0 : WhiteNoise.SILENT_DRAW);
            }
            return WhiteNoise.isDivisor(node) ? algebra.number(1) : algebra.copy(node, args);
        });
    }

    public List<StateEvent> eventsAlone() {
        return events.stream()
                .map(event -> event.map(root -> alone(List.of(root)).get(0)))
                .toList();
    }

    /** Returns {@code first}, and then the other names that a cell {@link #alone} reads besides its states and the time. */
    public List<String> constants(List<String> first, List<Expr> cellRates) {
        Set<String> names = new LinkedHashSet<>(first);
        names.addAll(Expr.names(cellRates));
        eventsAlone().forEach(event -> names.addAll(Expr.names(event.roots())));
        names.addAll(Expr.names(List.of(kept)));
        states.forEach(names::remove);
        names.remove(Reserved.TIME);
        return List.copyOf(names);
    }

    public Optional<Expr> ownStimulus() {
        return system.membrane().stimulus().map(Quantity::value).map(folded);
    }

    /** A number that changes with the equations and the parameters, and that a checkpoint can hold. */
    public double fingerprint() {
        if (fingerprint == 0) {
            List<Expr> roots = new ArrayList<>(rates.values());
            events.forEach(event -> roots.addAll(event.roots()));
            fingerprint = (Expr.fingerprints(roots).stream().reduce(1L, (a, b) -> 31 * a + b) >>> 12) + 1;
        }
        return (double) fingerprint;
    }

    /** The roots at other values of some names. Spatial terms keep the values that they have. */
    List<Expr> at(Collection<Expr> roots, Map<String, Expr> values) {
        return algebra.rewrite(roots, (node, args) -> {
            if (node.op() == Op.NAME) {
                return values.getOrDefault(node.name(), node);
            }
            return node.isSpatial() ? node : algebra.copy(node, args);
        });
    }

    List<Expr> at(Collection<Expr> roots, Map<String, Expr> state, Expr when) {
        Map<String, Expr> values = new HashMap<>(state);
        values.put(Reserved.TIME, when);
        return at(roots, values);
    }

    Map<String, Expr> byState(IntFunction<Expr> value) {
        Map<String, Expr> values = new LinkedHashMap<>();
        states.forEach(name -> values.put(name, value.apply(values.size())));
        return values;
    }
}
