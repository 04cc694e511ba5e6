package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.Side;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.BoundaryCondition;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code u(left)=}, {@code flux(u,left)=} and {@code domain()=}. To XPPAUT the first two define functions, and they
 * still do in a file that calls them.
 */
final class SideLines {
    /** A line in the form of a function's definition. */
    record Line(LocatedText name, List<LocatedText> arguments, Expr body) {
        private boolean isFlux() {
            return arguments.size() == 2;
        }

        private LocatedText variable() {
            return isFlux() ? arguments.get(0) : name;
        }

        private LocatedText side() {
            return arguments.get(arguments.size() - 1);
        }
    }

    static final String CONDITION_FORMS = "a side takes a value, as in u(left)=1, or what flows in through it, as in"
            + " flux(u,left)=1, where 'edges' names all sides";

    private static final String DOMAIN_FORM = "to choose the cells that exist, write domain()=formula";
    private static final int MOST_CONDITIONS = 1000;
    private static final String SIDES = "left, right, bottom, top, back, front, wall and edges";

    private final List<Line> undecided = new ArrayList<>();
    private final List<Line> conditions = new ArrayList<>();
    private @Nullable Line shape;

    /** Returns whether a line is, or may turn out to be, something other than a function. */
    boolean take(Line line) {
        List<LocatedText> arguments = line.arguments;
        if (arguments.isEmpty() && line.name.string.equalsIgnoreCase("domain")) {
            if (shape != null) {
                throw line.name.error("the domain is already given, on line "
                        + shape.name.place().line() + "; join two shapes with min() or max()");
            }
            shape = line;
            return true;
        }
        boolean flux = arguments.size() == 2 && line.name.string.equalsIgnoreCase("flux");
        boolean value = arguments.size() == 1 && named(line.side().string).isPresent();
        return (flux || value) && undecided.add(line);
    }

    /** Tells conditions from functions, once the whole file is known. The functions go to {@code define}. */
    void decide(OdeDeclarations file, Consumer<Line> define) {
        Set<String> called = undecided.isEmpty() ? Set.of() : called(file);
        for (Line line : undecided) {
            boolean ofState = isState(file, line.variable());
            boolean onSide = named(line.side().string).isPresent();
            boolean uncalled = !called.contains(line.name.string.toLowerCase(Locale.ROOT));
            boolean readsSide = Expr.names(List.of(line.body)).contains(line.side().string);
            if ((ofState && onSide && (uncalled || !readsSide)) || (uncalled && !readsSide && (ofState || onSide))) {
                if (conditions.size() == MOST_CONDITIONS) {
                    throw line.name.error("there may be at most " + MOST_CONDITIONS + " boundary conditions");
                }
                conditions.add(line);
            } else {
                define.accept(line);
            }
        }
    }

    private Set<String> called(OdeDeclarations file) {
        List<Expr> formulas = file.formulas();
        undecided.forEach(line -> formulas.add(line.body));
        return Expr.order(formulas).stream()
                .filter(node -> node.op() == Op.CALL)
                .map(node -> node.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static boolean isState(OdeDeclarations file, LocatedText name) {
        return file.values
                .find(name.string, name.place())
                .filter(found -> found.kind() == Kind.STATE)
                .isPresent();
    }

    boolean isEmpty() {
        return conditions.isEmpty() && shape == null;
    }

    /** Refuses definitions that nothing uses and that are meant as a condition or a domain, but are not written as one. */
    void checkForGrid(OdeDeclarations file) {
        Set<String> called = called(file);
        for (Definition function : file.functions.of(Kind.FUNCTION)) {
            Optional<String> fault = called.contains(function.name().toLowerCase(Locale.ROOT))
                    ? Optional.empty()
                    : mistakeIn(function, file);
            if (fault.isPresent()) {
                throw function.place().error(fault.get());
            }
        }
        Optional<Definition> plain = file.values.exact("domain").filter(found -> found.kind() == Kind.FIXED);
        if (plain.isPresent() && shape == null) {
            List<Expr> formulas = file.formulas();
            undecided.forEach(line -> formulas.add(line.body));
            if (Expr.names(formulas).stream().noneMatch("domain"::equalsIgnoreCase)) {
                throw plain.get().place().error("nothing reads 'domain'; " + DOMAIN_FORM);
            }
        }
    }

    private static Optional<String> mistakeIn(Definition uncalled, OdeDeclarations file) {
        String name = uncalled.name();
        List<String> arguments = uncalled.arguments();
        if (file.values.exact(name).filter(found -> found.kind() == Kind.STATE).isPresent()) {
            return Optional.of(unknownSide(String.join(",", arguments))
                    + (arguments.contains("x") ? ". A starting value is " + name + "(0)=formula" : ""));
        }
        if (name.equalsIgnoreCase("domain")) {
            return Optional.of("nothing calls this function; " + DOMAIN_FORM);
        }
        Set<String> read = Expr.names(List.of(uncalled.body()));
        boolean onSide = arguments.stream().anyMatch(word -> named(word).isPresent() && !read.contains(word));
        boolean flux = name.equalsIgnoreCase("flux") && arguments.stream().noneMatch(read::contains);
        return Optional.of("nothing calls this function; " + CONDITION_FORMS).filter(unused -> onSide || flux);
    }

    private static Optional<Side> named(String word) {
        return Stream.of(Side.values())
                .filter(side -> side.toString().equalsIgnoreCase(word))
                .findFirst();
    }

    private static String unknownSide(String word) {
        List<String> words = Stream.of(Side.values()).map(Side::toString).toList();
        String hint = Names.didYouMean(word, words);
        return "'" + word + "' is not a side" + (hint.isEmpty() ? "." : hint) + " The sides are " + SIDES;
    }

    Domain resolve(OdeDeclarations file, Resolver resolver, Set<String> states) {
        Map<String, BoundaryCondition> read = new LinkedHashMap<>();
        for (Line line : conditions) {
            BoundaryCondition condition = condition(line, file, resolver);
            BoundaryCondition earlier = read.putIfAbsent(condition.state() + " " + condition.side(), condition);
            if (earlier != null) {
                throw line.name.error("'" + condition.state() + "' already has a condition for '"
                        + condition.side() + "', on line "
                        + earlier.place().line() + "; keep one. A flux may read the variable, as in flux("
                        + condition.state() + "," + condition.side() + ")=1-" + condition.state());
            }
        }
        Domain domain = new Domain(
                List.copyOf(read.values()), Optional.ofNullable(shape).map(line -> shape(line, resolver, states)));
        refuseChains(domain);
        return domain;
    }

    private static BoundaryCondition condition(Line line, OdeDeclarations file, Resolver resolver) {
        if (line.variable().string.equalsIgnoreCase("flux") && !isState(file, line.variable())) {
            throw line.name.error("a flux names its variable and its side, as in flux(u," + line.side().string + ")=1");
        }
        Definition state = file.values.require(line.variable(), "a variable with an equation", Kind.STATE);
        Side side = named(line.side().string).orElseThrow(() -> line.side().error(unknownSide(line.side().string)));
        Expr formula = resolver.resolve(line.body);
        if (outsideAverages(formula).stream().anyMatch(node -> node.isSpatial() && node.op() != Op.AVERAGE)) {
            throw line.name.error("a condition may use variables, parameters, coordinates, the time and average, but no"
                    + " derivative; to set a gradient, give flux(" + state.name() + "," + side + ")");
        }
        if (!Recalls.under(List.of(formula)).isEmpty()) {
            throw line.name.error("a condition on a side cannot use a delay");
        }
        return new BoundaryCondition(state.name(), side, line.isFlux(), formula, line.name.place());
    }

    private static List<Expr> outsideAverages(Expr formula) {
        return Expr.order(List.of(formula), node -> node.op() != Op.AVERAGE);
    }

    /** A value may read the values of other variables on its side, but those must not go on in the same way. */
    private static void refuseChains(Domain domain) {
        for (BoundaryCondition condition : domain.conditions()) {
            for (Side side : Side.values()) {
                if (condition.flux() || !domain.on(condition.state(), side).equals(Optional.of(condition))) {
                    continue;
                }
                for (BoundaryCondition read : valuesReadBy(condition, domain, side)) {
                    if (!valuesReadBy(read, domain, side).isEmpty()) {
                        throw read.place()
                                .error("the value of '" + read.state() + "' on this side is needed for "
                                        + (read.equals(condition) ? "itself" : "that of '" + condition.state() + "'")
                                        + ", so it cannot read a variable that is given there; for a Robin condition"
                                        + " write flux(" + read.state() + "," + read.side() + ")=...");
                    }
                }
            }
        }
    }

    private static List<BoundaryCondition> valuesReadBy(BoundaryCondition condition, Domain domain, Side side) {
        return outsideAverages(condition.formula()).stream()
                .filter(node -> node.op() == Op.NAME)
                .flatMap(node -> domain.on(node.name(), side).stream())
                .filter(other -> !other.flux())
                .toList();
    }

    private static Quantity shape(Line line, Resolver resolver, Set<String> states) {
        Expr formula = resolver.resolve(line.body);
        if (Expr.any(
                List.of(formula),
                node -> node.isSpatial()
                        || node.isRandom()
                        || node.name().equals(Reserved.TIME)
                        || states.contains(node.name()))) {
            throw line.name.error("the domain stays as it is through a run, so its formula may use only coordinates"
                    + " and parameters");
        }
        return new Quantity("domain", formula, "", line.name.place());
    }
}
