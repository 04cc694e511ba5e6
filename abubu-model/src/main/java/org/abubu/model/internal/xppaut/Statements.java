package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.BareComparison;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Formula;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/** Recognises each statement, and adds it to the declarations. */
final class Statements {
    private static final String NAME = "([\\p{L}_][\\p{L}\\d_]*+)";
    private static final Pattern PLAIN_NAME = Pattern.compile(NAME);
    private static final Pattern PRIME = head(NAME + " ' =");
    private static final Pattern SECOND = head(NAME + " ' ' =");
    private static final Pattern LEIBNIZ = head("d" + NAME + " / dt =");
    private static final Pattern NEXT = head(NAME + " \\( t \\+ 1 \\) =");
    private static final Pattern START = head(NAME + " \\( 0 \\) =");
    private static final Pattern OF_TIME = head(NAME + " \\( t \\) =");
    private static final Pattern VOLTERRA = head("vo\\w*+\\s " + NAME + " =");
    private static final Pattern FUNCTION = head(NAME + " \\(([^()]*+)\\) =");
    private static final Pattern DERIVED = head("! " + NAME + " =");
    private static final Pattern CONSTRAINT = head("0 =");
    private static final Pattern FIXED = head(NAME + " =");
    private static final Pattern COMMAND = Pattern.compile("([^\\s\\h=/'(]++)(?:[\\s\\h]++|$)(?![=/'])");
    private static final Pattern GLOBAL = head("([+-]?\\d++) (?:\\{([^{}]*+)}|([^{}]++)) \\{([^{}]*+)} $");
    private static final Pattern SET = head("([^{]++)\\{([^{}]*+)} $");

    private static final Pattern ZERO_ENDS = head("f?conv \\( (0) ,");
    private static final Pattern NUMERIC_OPTION = head("dt|dx|t0|total.*|delay.*");
    private static final Pattern NUMERIC_IN_SET = head("(?!size$|meth).*");
    private static final int MOST_ARGUMENTS = 50;
    private static final int MOST_EVENTS = 500;
    private static final int MOST_SETS = 500;

    private final OdeDeclarations file = new OdeDeclarations();
    private final Warnings warnings;

    private final ModelFiles files;
    private final TrailingText remarks = new TrailingText();

    private Statements(ModelFiles files, Warnings warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /** A pattern in which a blank stands for any amount of white space. */
    private static Pattern head(String pattern) {
        return Pattern.compile(pattern.replace(" ", "[\\s\\h]*+"), Pattern.CASE_INSENSITIVE);
    }

    static OdeDeclarations read(ModelFiles files, Warnings warnings) {
        List<LocatedText> lines = NumberedFormat.modernised(OdeLines.read(files, warnings));
        // Refusals come first, as a feature that we lack makes other lines look wrong.
        lines.forEach(UnsupportedFeatures::check);
        Statements statements = new Statements(files, warnings);
        Subscripts.expand(
                DigitNames.plain(MarkovChain.joinRows(lines), warnings).stream()
                        .map(IntegralCalls::asCalls)
                        .toList(),
                statements::read);
        statements.file.sides.decide(statements.file, statements::function);
        statements.remarks.check(statements.file, warnings);
        return statements.file;
    }

    private void read(Subscripts.Line statement) {
        LocatedText line = statement.text();
        Matcher m = PRIME.matcher(line.string);
        if (line.string.startsWith("@")) {
            file.options.addAll(remarks.without(ListItem.listOf(line.from(1)), NUMERIC_OPTION));
        } else if (m.lookingAt() || m.usePattern(LEIBNIZ).lookingAt()) {
            define(Kind.STATE, line, m);
        } else if (m.usePattern(NEXT).lookingAt()) {
            file.map = true;
            define(Kind.STATE, line, m);
        } else if (m.usePattern(START).lookingAt()) {
            start(line.group(m, 1), line.from(m.end()).strip(), statement.repeated());
            if (!statement.ranged()) {
                file.histories.add(file.starts.get(file.starts.size() - 1));
            }
        } else if ((m.usePattern(OF_TIME).lookingAt() && line.string.contains(IntegralCalls.CALL))
                || m.usePattern(VOLTERRA).lookingAt()) {
            file.define(Kind.STATE, line.group(m, 1), List.of(), Expr.number(0).at(line.place()));
            file.integralEquations.add(new Formula(line.group(m, 1), body(line, m)));
        } else if (m.usePattern(FUNCTION).lookingAt()) {
            List<LocatedText> arguments = line.group(m, 2).split(',');
            for (LocatedText argument : arguments) {
                if (Parser.isNumber(argument.string)) {
                    throw argument.error("a function's argument must be a name, not a number; a starting value is"
                            + " u(0)=formula, and " + SideLines.CONDITION_FORMS);
                }
            }
            names(arguments);
            SideLines.Line read = new SideLines.Line(line.group(m, 1), arguments, body(line, m));
            if (!file.sides.take(read)) {
                function(read);
            }
        } else if (m.usePattern(CONSTRAINT).lookingAt()) {
            file.constraints.add(body(line, m));
        } else if (m.usePattern(DERIVED).lookingAt()) {
            define(Kind.DERIVED, line, m);
        } else if (m.usePattern(FIXED).lookingAt()) {
            define(Kind.FIXED, line, m);
        } else if (m.usePattern(COMMAND).lookingAt()) {
            command(line.group(m, 1), line.from(m.end()));
        } else if (m.usePattern(SECOND).lookingAt()) {
            throw line.error("an equation of second order in time takes two lines, as in u'=v and v'=formula");
        } else {
            throw line.error("expected x'=, dx/dt=, x(t+1)=, x(0)=, f(x)=, a= or a command such as par or init");
        }
    }

    private void warnOfComparison(BareComparison comparison) {
        warnings.add(comparison.place(), BareComparison.WARNING);
        file.refuseOnGrid(() -> comparison.place().error(comparison.bothReadings()));
    }

    private void define(Kind kind, LocatedText line, Matcher head) {
        file.define(kind, line.group(head, 1), List.of(), body(line, head));
    }

    private Expr body(LocatedText line, Matcher head) {
        return line.from(head.end()).parse(this::warnOfComparison);
    }

    private void function(SideLines.Line line) {
        file.define(Kind.FUNCTION, line.name(), names(line.arguments()), line.body());
    }

    private static List<String> names(List<LocatedText> arguments) {
        List<String> names = new ArrayList<>();
        for (LocatedText argument : arguments) {
            if (names.contains(name(argument).string)) {
                throw argument.error("the function has two arguments of this name");
            }
            limit(names, MOST_ARGUMENTS, "arguments of a function", argument);
            names.add(argument.string);
        }
        return names;
    }

    private static void limit(List<?> earlier, int most, String what, LocatedText next) {
        if (earlier.size() >= most) {
            throw next.error("there may be at most " + most + " " + what);
        }
    }

    static LocatedText name(LocatedText text) {
        if (!PLAIN_NAME.matcher(text.string).matches()) {
            throw text.error("expected a name of letters, digits and underscores, but found '" + text.string + "'"
                    + (Parser.isNumber(text.string) ? "; write name=value, with a decimal point and not a comma" : ""));
        }
        return text;
    }

    private void start(LocatedText name, LocatedText given, boolean formulaAllowed) {
        LocatedText value = remarks.without(given);
        file.starts.add(new OdeDeclarations.Start(
                name, value.parse(this::warnOfComparison), !formulaAllowed && !Parser.isNumber(value.string)));
    }

    /** XPPAUT knows a command by its first letter or two. */
    private void command(LocatedText command, LocatedText rest) {
        String word = command.string.toLowerCase(Locale.ROOT);
        if (word.startsWith("p")) {
            constants(Kind.PARAMETER, rest);
        } else if (word.startsWith("n")) {
            constants(Kind.NUMBER, rest);
        } else if (word.startsWith("w")) {
            constants(Kind.WIENER, rest);
        } else if (word.startsWith("i")) {
            for (ListItem item : ListItem.listOf(rest)) {
                start(name(item.name()), item.value().isEmpty() ? item.name().replacedBy("0") : item.value(), false);
            }
        } else if (word.startsWith("au")) {
            ListItem item = ListItem.of(rest);
            if (item.name().isEmpty() || item.value().isEmpty()) {
                throw rest.error("expected aux name=formula");
            }
            file.outputs.add(new Formula(item.name(), item.value().parse(this::warnOfComparison)));
        } else if (word.startsWith("g")) {
            global(rest);
        } else if (word.startsWith("se")) {
            Matcher set = SET.matcher(rest.string);
            if (!set.matches()) {
                throw rest.error("expected set name {a=1,b=2}");
            }
            limit(file.sets, MOST_SETS, "sets", rest);
            file.sets.add(new OdeDeclarations.SetBlock(
                    rest.group(set, 1).strip(), remarks.without(ListItem.listOf(rest.group(set, 2)), NUMERIC_IN_SET)));
        } else if (word.startsWith("so")) {
            ListItem item = ListItem.of(rest);
            LocatedText guess = item.value().isEmpty() ? item.name().replacedBy("0") : item.value();
            file.define(Kind.UNKNOWN, name(item.name()), List.of(), guess.parse(this::warnOfComparison));
        } else if (word.startsWith("ma")) {
            limit(file.chains, MOST_EVENTS, "Markov chains", rest);
            MarkovChain chain = MarkovChain.read(rest, formula -> formula.parse(this::warnOfComparison));
            file.define(Kind.STATE, chain.name(), List.of(), Expr.number(0).at(rest.place()));
            file.chains.add(chain);
        } else if (word.startsWith("ta")) {
            TableLine.read(rest, file, files, warnings, formula -> formula.parse(this::warnOfComparison));
        } else if (word.matches("sp...a.*")) {
            network(ListItem.of(rest.string.endsWith(";") ? rest.slice(0, rest.length() - 1) : rest));
        } else if (word.equals("range")) {
            file.ranges.addAll(ListItem.listOf(rest));
        } else if (word.startsWith("b")) {
            file.refuseOnGrid(
                    () -> command.error("'" + command.string + "' is for XPPAUT's boundary value problems, and"
                            + " does not set the edges of a grid; write @ boundary=no-flux, @ boundary=periodic or"
                            + " @ boundary=fixed, which holds the variables at 0, or a condition such as u(left)=1"));
        } else if (!word.startsWith("op") && !word.startsWith("on")) {
            warnings.add(
                    command.place(),
                    "passed over, as XPPAUT does: '" + command.string + "' is not a command or an equation");
        }
    }

    private void constants(Kind kind, LocatedText list) {
        for (ListItem item : ListItem.listOf(list)) {
            if (repeatsStart(item)) {
                warnings.add(item.name().place(), "passed over '" + item.key() + "', which repeats an initial value");
                continue;
            }
            LocatedText name = name(item.name());
            LocatedText value = remarks.without(item.value());
            boolean lone = item.value().isEmpty();
            if (lone && kind != Kind.WIENER) {
                warnings.add(name.place(), "'" + name.string + "' is given no value, so it is 0");
            }
            file.define(
                    kind,
                    name,
                    List.of(),
                    Expr.number(lone ? 0 : ListItem.number(value)).at(name.place()));
        }
    }

    /** XPPAUT takes {@code par v(0)=1} for a parameter that nothing can read. That is harmless if v starts from 1 anyway. */
    private boolean repeatsStart(ListItem item) {
        return item.key().endsWith("(0)")
                && Parser.isNumber(item.value().string)
                && file.starts.stream()
                        .filter(start -> item.key().equalsIgnoreCase(start.name().string + "(0)"))
                        .reduce((earlier, later) -> later)
                        .map(OdeDeclarations.Start::body)
                        .filter(body -> body.op() == Op.NEG ? body.arg(0).is(-item.number()) : body.is(item.number()))
                        .isPresent();
    }

    private void network(ListItem item) {
        // In a formula, the ends that XPPAUT calls 0 would be a number.
        LocatedText call = item.value();
        Matcher zero = ZERO_ENDS.matcher(call.string);
        if (zero.lookingAt()) {
            call = LocatedText.join(List.of(
                    call.slice(0, zero.start(1)), call.group(zero, 1).replacedBy("zero"), call.from(zero.end(1))));
        }
        LocatedText name = name(item.name());
        file.define(Kind.FUNCTION, name, List.of("unit"), Expr.number(0).at(name.place()));
        file.networks.put(name.string, new Network(call.parse(this::warnOfComparison)));
    }

    private void global(LocatedText rest) {
        Matcher parts = GLOBAL.matcher(rest.string);
        if (!parts.matches()) {
            throw rest.error("expected global sign condition {x=formula;y=formula}");
        }
        StateEvent.Trigger trigger = switch (parts.group(1)) {
            case "1", "+1" -> StateEvent.Trigger.RISING;
            case "-1" -> StateEvent.Trigger.FALLING;
            case "0" -> StateEvent.Trigger.ZERO;
            default -> throw rest.error("the sign of a global is 1, -1 or 0");
        };
        List<Formula> assignments = new ArrayList<>();
        for (LocatedText piece : rest.group(parts, 4).split(';')) {
            ListItem item = ListItem.of(piece);
            switch (item.key().toLowerCase(Locale.ROOT)) {
                case "arret" -> throw UnsupportedFeatures.of("events that stop the run (arret)", piece.place());
                case "no_interp" ->
                    throw UnsupportedFeatures.of("events without interpolation (no_interp)", piece.place());
                case "out_put" -> warnings.add(piece.place(), "out_put adds no row to a trace");
                default ->
                    assignments.add(new Formula(name(item.name()), item.value().parse(this::warnOfComparison)));
            }
        }
        Expr condition = rest.group(parts, parts.group(2) != null ? 2 : 3).parse(this::warnOfComparison);
        limit(file.jumps, MOST_EVENTS, "events (global)", rest);
        file.jumps.add(new OdeDeclarations.Jump(trigger, condition, assignments, rest.place()));
    }
}
