package org.abubu.model.internal.xppaut;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/** Looks up the names in formulas, and inlines fixed quantities, functions and sums. */
final class Resolver {
    private static final String SUM_INDEX = "i'";
    private static final int MOST_DRAWS = 1 << 23;

    /**
     * What a formula sees besides the file's definitions.
     *
     * @param jumped the states that an event has already assigned
     * @param order the position in the file of the fixed quantity being defined, or the greatest int
     */
    private record Scope(Map<String, Expr> arguments, Map<String, Expr> jumped, int order) {}

    private final OdeDeclarations file;
    private final OdeOptions settings;
    private final Algebra algebra;
    private final Builtins builtins;
    private final OwnStimulus stimulus;
    private final Warnings warnings;
    private final Inlining inlining;
    private final Reach varying;
    private final SpatialCalls operators;
    private final DelayCalls delays;
    private final IntegralCalls integrals;

    private final Map<String, Expr> values = new HashMap<>();
    private final Map<String, Lookup> tables = new HashMap<>();
    private final Map<String, Expr> networkSums = new HashMap<>();
    private final SplittableRandom draws;
    private long drawn;
    /** The two lists along which XPPAUT's shift moves. */
    private final List<Definition> variables;

    private final List<Definition> constants;
    private final Map<String, Integer> positions = new HashMap<>();

    Resolver(
            OdeDeclarations file,
            OdeOptions settings,
            Algebra algebra,
            Builtins builtins,
            OwnStimulus stimulus,
            IntegralCalls integrals,
            Warnings warnings) {
        this.file = file;
        this.settings = settings;
        this.draws = new SplittableRandom(settings.seed);
        this.algebra = algebra;
        this.builtins = builtins;
        this.stimulus = stimulus;
        this.integrals = integrals;
        this.operators = new SpatialCalls(algebra);
        this.delays = new DelayCalls(file, algebra, settings.longestDelay, warnings);
        this.warnings = warnings;
        this.inlining = new Inlining(algebra);
        this.varying = new Reach(this::varies);
        this.variables = file.values.of(Kind.STATE, Kind.FIXED);
        this.constants = file.values.of(Kind.PARAMETER, Kind.NUMBER, Kind.WIENER, Kind.DERIVED).stream()
                .sorted(Comparator.comparingInt(Definition::order))
                .toList();
        for (List<Definition> row : List.of(variables, constants)) {
            for (int i = 0; i < row.size(); i++) {
                positions.put(row.get(i).name(), i);
            }
        }
    }

    /** A formula in which the given states have new values. Fixed quantities keep their old values, as in XPPAUT. */
    Expr resolve(Expr formula, Map<String, Expr> jumped) {
        return resolve(formula, new Scope(Map.of(), jumped, Integer.MAX_VALUE));
    }

    Expr resolve(Expr formula) {
        return resolve(formula, Map.of());
    }

    /** Gives the unknowns of the {@code solv} lines their values, or makes them implicit. Call this before any other formula is resolved. Returns whether they are linear. */
    boolean solveConstraints(ImplicitVariables implicit) {
        List<Definition> names = file.values.of(Kind.UNKNOWN);
        List<Place> places = file.constraints.stream().map(Expr::place).toList();
        if (names.size() != places.size()) {
            throw (places.size() > names.size()
                            ? places.get(names.size())
                            : names.get(places.size()).place())
                    .error("each line 0=formula needs one line solv name=guess; the file has " + places.size() + " and "
                            + names.size());
        }
        List<Expr> unknowns =
                names.stream().map(each -> valueOf(each, each.place())).toList();
        List<Expr> equations = file.constraints.stream().map(this::resolve).toList();
        List<Expr> solution =
                Constraints.solve(algebra, equations, unknowns, places).orElse(null);
        if (solution == null) {
            for (int i = 0; i < names.size(); i++) {
                implicit.add(names.get(i).name(), equations.get(i), places.get(i));
            }
            return false;
        }
        Map<String, Expr> solved = new HashMap<>();
        names.forEach(each -> solved.put(each.name(), algebra.label(solution.get(solved.size()), each.name())));
        for (Map<String, Expr> known : List.of(values, networkSums)) {
            Iterator<Expr> changed = algebra.substitute(known.values(), solved).iterator();
            known.replaceAll((name, old) -> changed.next());
        }
        return true;
    }

    /** Checks the names in a function, which may never be called. */
    void check(Definition function) {
        Map<String, Expr> arguments =
                new HashMap<>(Map.of(SUM_INDEX, algebra.number(0), IntegralCalls.EARLIER, algebra.number(0)));
        function.arguments().forEach(name -> arguments.put(name, algebra.number(0)));
        for (Expr node : Expr.order(List.of(function.body()))) {
            if (node.op() == Op.CALL && !node.name().equals(IntegralCalls.CALL)) {
                NameCheck.function(node, file);
            } else if (node.op() == Op.NAME) {
                name(node, new Scope(arguments, Map.of(), Integer.MAX_VALUE));
            }
        }
    }

    Expr valueOf(Definition definition, Place use) {
        Expr value = values.get(definition.name());
        if (value != null) {
            return value;
        }
        inlining.open(definition.name(), use);
        value = switch (definition.kind()) {
            case STATE, PARAMETER, UNKNOWN -> algebra.name(definition.name());
            case WIENER -> algebra.label(builtins.wiener(), definition.name());
            default ->
                algebra.label(
                        resolve(definition.body(), new Scope(Map.of(), Map.of(), definition.order())),
                        definition.name());
        };
        inlining.close();
        if (definition.kind() == Kind.DERIVED && varying.from(value)) {
            throw definition
                    .place()
                    .error("a derived parameter cannot use a variable, the time or noise; drop the ! to have '"
                            + definition.name() + "' worked out at every step");
        }
        value = stimulus.switched(definition, value);
        values.put(definition.name(), value);
        return value;
    }

    private boolean varies(Expr node) {
        return node.isRandom() || node.name().equals(Reserved.TIME) || isState(node);
    }

    private boolean isState(Expr node) {
        return file.values
                .exact(node.name())
                .filter(d -> d.kind() == Kind.STATE || d.kind() == Kind.UNKNOWN)
                .isPresent();
    }

    /** The left operands of a long sum nest deeply, so a loop follows them in place of recursion. */
    private Expr resolve(Expr formula, Scope scope) {
        inlining.descend(formula.place());
        Deque<Expr> spine = new ArrayDeque<>();
        Expr node = formula;
        while (node.op().arity() == 2) {
            spine.push(node);
            node = node.arg(0);
        }
        Expr result = switch (node.op()) {
            case NUMBER -> algebra.number(node.value());
            case NAME -> name(node, scope);
            case CALL -> call(node, scope);
            default -> algebra.make(node.op(), arguments(node, scope));
        };
        for (Expr parent : spine) {
            result = algebra.make(parent.op(), result, resolve(parent.arg(1), scope));
        }
        inlining.ascend();
        return result;
    }

    private List<Expr> arguments(Expr node, Scope scope) {
        List<Expr> args = new ArrayList<>();
        for (Expr arg : node.args()) {
            args.add(resolve(arg, scope));
        }
        return args;
    }

    private Expr name(Expr node, Scope scope) {
        String name = node.name();
        Expr argument = Names.find(name, scope.arguments.keySet())
                .map(scope.arguments::get)
                .orElse(null);
        if (argument != null && scope.arguments.containsKey(name)) {
            return argument;
        }
        Optional<Definition> exact = file.values.exact(name);
        if (exact.isPresent() && argument != null) {
            warnings.add(
                    node.place(),
                    "'" + name + "' is taken for the one of line "
                            + exact.get().place().line()
                            + "; XPPAUT ignores case, and would take the function's argument");
        }
        if (exact.isEmpty() && argument != null) {
            return argument;
        }
        boolean universal = name.equals("t") || name.equals("pi");
        Optional<Definition> alike = universal ? exact : file.values.find(name, node.place());
        if (alike.isPresent()) {
            return use(alike.get(), node.place(), scope);
        }
        Expr inIntegral = scope.arguments.get(IntegralCalls.PRESENT);
        if (inIntegral != null && name.equalsIgnoreCase("t")) {
            return inIntegral;
        }
        return builtins.value(name.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> NameCheck.unknownValue(node, file, scope.arguments.keySet()));
    }

    private Expr use(Definition definition, Place place, Scope scope) {
        Expr jumped = scope.jumped.get(definition.name());
        Expr value = jumped != null ? jumped : valueOf(definition, place);
        if (definition.kind() == Kind.FIXED && definition.order() > scope.order) {
            warnings.add(
                    place,
                    "'" + definition.name() + "' is defined further down; its present value is used, where XPPAUT"
                            + " would use the one from the step before");
        }
        return value;
    }

    private Expr call(Expr call, Scope scope) {
        if (call.name().equals(IntegralCalls.CALL)) {
            return integrals.make(call, (formula, times) -> {
                Map<String, Expr> bound = new HashMap<>(scope.arguments);
                bound.putAll(times);
                return resolve(formula, new Scope(bound, Map.of(), Integer.MAX_VALUE));
            });
        }
        Optional<Definition> own = NameCheck.function(call, file);
        if (own.isPresent()) {
            return apply(own.get(), arguments(call, scope), call, scope);
        }
        if (call.name().equalsIgnoreCase("sum")) {
            return sum(call, scope);
        }
        if (call.name().equalsIgnoreCase("shift")) {
            return shift(call, scope);
        }
        if (call.name().equalsIgnoreCase("delay") || call.name().equalsIgnoreCase("del_shft")) {
            return delay(call, scope);
        }
        List<Expr> args = arguments(call, scope);
        if (SpatialCalls.has(call.name())) {
            return operators.make(call, args);
        }
        inlining.count(Builtins.terms(call.name(), args), call.place());
        return builtins.call(call.name(), args);
    }

    private Expr apply(Definition function, List<Expr> args, Expr call, Scope scope) {
        if (file.tables.containsKey(function.name())) {
            Lookup table = table(function, call.place());
            inlining.count(2L * table.terms(), call.place());
            return stimulus.switched(function, table.at(args.get(0)));
        }
        Network network = file.networks.get(function.name());
        if (network == null) {
            return inline(function, args, call, scope);
        }
        if (!args.get(0).isNumber()) {
            throw UnsupportedFeatures.of("indices of a network that can change (special)", call.place());
        }
        long unit = (long) args.get(0).value();
        Scope plain = new Scope(Map.of(), Map.of(), scope.order);
        return inlining.once(
                function.name() + "(" + unit + ")",
                file,
                networkSums,
                call.place(),
                () -> network.at(unit, algebra, new NetworkParts(call.place(), plain)));
    }

    private Lookup table(Definition table, Place use) {
        return inlining.once(table.name() + "()", file, tables, use, () -> {
            Expr formula = resolve(table.body());
            if (Expr.any(
                    List.of(formula),
                    node -> node.isSpatial()
                            || Recalls.is(node)
                            || isState(node)
                            || node.name().equals(Reserved.TIME_STEP))) {
                throw table.place().error("a table's formula may use t and parameters, but no variable or wiener");
            }
            TableLine line = Objects.requireNonNull(file.tables.get(table.name()));
            return new Lookup(algebra, line, formula, settings.start, size -> draw(size, table.place()));
        });
    }

    private Entries draw(int size, Place place) {
        drawn += size;
        if (drawn > MOST_DRAWS) {
            throw place.error("the tables of a model may draw at most " + MOST_DRAWS + " random numbers");
        }
        return new Entries(draws.doubles(size, Double.MIN_NORMAL, 1).toArray());
    }

    private final class NetworkParts implements Network.Parts {
        private final Place use;
        private final Scope scope;

        NetworkParts(Place use, Scope scope) {
            this.use = use;
            this.scope = scope;
        }

        @Override
        public Lookup table(Expr name, long entries) {
            Lookup table = file.functions
                    .find(name.name(), name.place())
                    .filter(found -> file.tables.containsKey(found.name()))
                    .map(found -> Resolver.this.table(found, name.place()))
                    .orElseThrow(() -> name.error(Names.unknown("table", name.name(), file.tables.keySet())));
            if (table.size() < entries) {
                throw name.error("the network needs " + entries + " entries, and this table has " + table.size());
            }
            return table;
        }

        @Override
        public Expr shifted(Expr name, int places) {
            return use(Resolver.this.shifted(name, places, name.place()), name.place(), scope);
        }

        @Override
        public Expr call(Expr function, List<Expr> arguments) {
            Expr call = Expr.call(function.name(), arguments).at(function.place());
            return NameCheck.function(call, file)
                    .map(own -> apply(own, arguments, call, scope))
                    .orElseThrow(() -> function.error("expected a function of two arguments that the file defines"));
        }

        @Override
        public void count(long terms) {
            inlining.count(terms, use);
        }
    }

    private Expr inline(Definition function, List<Expr> args, Expr call, Scope scope) {
        Map<String, Expr> bound = new HashMap<>();
        for (String inherited : List.of(SUM_INDEX, IntegralCalls.PRESENT, IntegralCalls.EARLIER)) {
            Optional.ofNullable(scope.arguments.get(inherited)).ifPresent(value -> bound.put(inherited, value));
        }
        for (int i = 0; i < args.size(); i++) {
            bound.put(function.arguments().get(i), args.get(i));
        }
        inlining.open(function.name() + "()", call.place());
        Expr value = resolve(function.body(), new Scope(bound, scope.jumped, scope.order));
        inlining.close();
        return stimulus.switched(function, value);
    }

    private Expr sum(Expr call, Scope scope) {
        long first = whole(call.arg(0), scope, "sums with limits that can change (sum)");
        long last = whole(call.arg(1), scope, "sums with limits that can change (sum)");
        Map<String, Expr> bound = new HashMap<>(scope.arguments);
        Expr total = algebra.number(0);
        for (long i = first; i <= last; i++) {
            bound.put(SUM_INDEX, algebra.number((double) i));
            total = algebra.add(total, resolve(call.arg(2), new Scope(bound, scope.jumped, scope.order)));
        }
        return total;
    }

    private Expr delay(Expr call, Scope scope) {
        Optional<Definition> variable;
        if (call.args().size() == 3) {
            variable = Optional.of(shifted(
                    call.arg(0),
                    whole(call.arg(1), scope, "shifts by an amount that can change (del_shft)"),
                    call.place()));
        } else {
            Expr value = resolve(call.arg(0), new Scope(scope.arguments, Map.of(), scope.order));
            variable = file.values.exact(value.name());
        }
        return delays.make(call, variable, resolve(call.arg(call.args().size() - 1), scope), this::resolve);
    }

    private Expr shift(Expr call, Scope scope) {
        long places = whole(call.arg(1), scope, "shifts by an amount that can change (shift)");
        return use(shifted(call.arg(0), places, call.place()), call.place(), scope);
    }

    private Definition shifted(Expr base, long places, Place place) {
        Definition from = file.values
                .find(base.op() == Op.NAME ? base.name() : "", base.place())
                .orElseThrow(() -> base.error("expected the name of a variable or a parameter to shift from"));
        List<Definition> row = from.kind() == Kind.STATE || from.kind() == Kind.FIXED ? variables : constants;
        long index = positions.getOrDefault(from.name(), 0) + places;
        if (index < 0 || index >= row.size()) {
            throw place.error("this shift from '" + from.name() + "' runs past the names that are defined");
        }
        return row.get((int) index);
    }

    private long whole(Expr formula, Scope scope, String feature) {
        Expr value = resolve(formula, scope);
        if (!value.isNumber()) {
            throw formula.error(feature + " are not supported; declare the count with number, not par");
        }
        return (int) value.value();
    }
}
