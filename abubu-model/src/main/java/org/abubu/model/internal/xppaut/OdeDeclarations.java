package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.StateEvent;
import org.jspecify.annotations.Nullable;

/** What a file says, before any name in a formula has been looked up. */
final class OdeDeclarations {
    private static final int MOST_NAMES = 50_000;

    enum Kind {
        STATE,
        PARAMETER,
        NUMBER,
        DERIVED,
        FIXED,
        /** A value that the constraints decide. */
        UNKNOWN,
        WIENER,
        FUNCTION
    }

    /** A named thing. The body of a parameter or a number is its value; {@code order} counts through the file. */
    record Definition(Kind kind, String name, List<String> arguments, Expr body, Place place, int order) {}

    record Formula(LocatedText name, Expr body) {}

    /** {@code unlikeXppaut} marks a formula where XPPAUT would read no more than a leading number. */
    record Start(LocatedText name, Expr body, boolean unlikeXppaut) {}

    record Jump(StateEvent.Trigger trigger, Expr condition, List<Formula> assignments, Place place) {}

    record SetBlock(LocatedText name, List<ListItem> items) {}

    /** Definitions by name. An exact name wins; otherwise case is ignored. */
    static final class Table {
        private final Map<String, Definition> exact = new LinkedHashMap<>();
        private final Map<String, List<Definition>> folded = new HashMap<>();

        private void add(Definition definition) {
            Definition earlier = exact.putIfAbsent(definition.name, definition);
            if (earlier != null) {
                throw definition.place.error(
                        "'" + definition.name + "' is already defined, on line " + earlier.place.line());
            }
            folded.computeIfAbsent(definition.name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                    .add(definition);
        }

        Optional<Definition> exact(String name) {
            return Optional.ofNullable(exact.get(name));
        }

        Optional<Definition> find(String name, Place use) {
            List<Definition> alike = folded.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
            if (alike.size() > 1 && !exact.containsKey(name)) {
                throw use.error("'" + name + "' could be '" + alike.get(0).name + "' or '" + alike.get(1).name + "'");
            }
            return exact(name).or(() -> alike.stream().findFirst());
        }

        /** The definition of one of the given kinds, or an error in which {@code what} describes those kinds. */
        Definition require(LocatedText name, String what, Kind... kinds) {
            return find(name.string, name.place())
                    .filter(found -> List.of(kinds).contains(found.kind))
                    .orElseThrow(() -> name.error("'" + name.string + "' is not " + what
                            + Names.didYouMean(
                                    name.string,
                                    of(kinds).stream().map(Definition::name).toList())));
        }

        /** Returns the definitions of the given kinds, kind by kind, in the file's order. */
        List<Definition> of(Kind... kinds) {
            return Stream.of(kinds)
                    .flatMap(kind -> exact.values().stream().filter(definition -> definition.kind == kind))
                    .toList();
        }

        List<String> names() {
            return List.copyOf(exact.keySet());
        }
    }

    final Table values = new Table();
    final Table functions = new Table();
    final List<Start> starts = new ArrayList<>();

    /** The lines {@code x(0)=}, which also give the values before the start. {@code init} and {@code x[1..9](0)=} do not. */
    final List<Start> histories = new ArrayList<>();

    final List<Formula> outputs = new ArrayList<>();

    /** The formulas that {@code 0=} lines set to 0. */
    final List<Expr> constraints = new ArrayList<>();

    /** The right sides of Volterra equations, whose variables are states with no rate. */
    final List<Formula> integralEquations = new ArrayList<>();

    final List<MarkovChain> chains = new ArrayList<>();
    final List<Jump> jumps = new ArrayList<>();
    final List<SetBlock> sets = new ArrayList<>();
    final List<ListItem> options = new ArrayList<>();
    final List<ListItem> ranges = new ArrayList<>();

    /** Tables and networks are also defined as functions of one argument, under the same names. */
    final Map<String, TableLine> tables = new HashMap<>();

    final Map<String, Network> networks = new HashMap<>();
    final Map<ModelSource, TableLine> tableFiles = new HashMap<>();
    final SideLines sides = new SideLines();
    /** Whether some equation has the form {@code x(t+1)=}. */
    boolean map;

    private int count;
    private @Nullable Supplier<ModelException> refusalOnGrid;

    /** Notes a line that has a meaning in XPPAUT, but that would mislead in a file for a grid. Only the first is kept. */
    void refuseOnGrid(Supplier<ModelException> error) {
        if (refusalOnGrid == null) {
            refusalOnGrid = error;
        }
    }

    void checkForGrid() {
        if (refusalOnGrid != null) {
            throw refusalOnGrid.get();
        }
        sides.checkForGrid(this);
    }

    void define(Kind kind, LocatedText name, List<String> arguments, Expr body) {
        if (kind != Kind.FUNCTION && name.string.equals("t")) {
            throw name.error("'t' is the time, and cannot be defined");
        }
        Parser.checkName(name.string, name.place());
        if (count >= MOST_NAMES) {
            throw name.error("a file may define at most " + MOST_NAMES + " names");
        }
        (kind == Kind.FUNCTION ? functions : values)
                .add(new Definition(kind, name.string, arguments, body, name.place(), count++));
    }

    /** Whether the file uses a spatial term, and so is not meant for XPPAUT itself. */
    boolean callsSpatialTerm() {
        return Expr.any(
                formulas(),
                node -> !node.args().isEmpty()
                        && SpatialCalls.has(node.name())
                        && functions.find(node.name(), node.place()).isEmpty());
    }

    /** Returns a new list of the formulas of the definitions, starting values, outputs and events. */
    List<Expr> formulas() {
        List<Expr> all = new ArrayList<>(constraints);
        Stream.of(values, functions).forEach(table -> table.exact.values().forEach(each -> all.add(each.body)));
        starts.forEach(start -> all.add(start.body));
        integralEquations.forEach(equation -> all.add(equation.body));
        chains.forEach(chain -> all.addAll(chain.rates()));
        outputs.forEach(output -> all.add(output.body));
        for (Jump jump : jumps) {
            all.add(jump.condition);
            jump.assignments.forEach(assignment -> all.add(assignment.body));
        }
        return all;
    }
}
