package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Reserved;

/**
 * The {@code [[protocol]]} section, as a formula of time. As in Myokit, an event that starts ends any that is under way,
 * and the level is 0 between events. Times are in the file's own unit.
 */
final class MmtProtocol {
    private static final int MOST_EVENTS = 1000;

    /** A longer protocol becomes a table: each line adds to a formula that is read some hundred times to find one edge. */
    private static final int MOST_UNTABLED = 16;

    private static final int MOST_TABLED_PULSES = 100_000;

    /** @param multiplier how often a periodic event occurs, or 0 for ever */
    private record Pulses(double level, double start, double duration, double period, double multiplier) {
        double end() {
            double last = start + Math.max(0, multiplier - 1) * period + duration;
            return multiplier == 0 ? Math.max(last, period) : last;
        }

        double count() {
            return period == 0 ? 1 : multiplier == 0 ? Double.POSITIVE_INFINITY : multiplier;
        }
    }

    private final List<Pulses> events = new ArrayList<>();
    final Place place;

    /** Reads the section, if it comes next. */
    MmtProtocol(MmtScanner in) {
        place = in.here();
        if (in.take("[[protocol]]")) {
            for (in.endLine(); in.indent() >= 0 && !in.sees("[["); in.endLine()) {
                events.add(event(in));
            }
        }
    }

    private Pulses event(MmtScanner in) {
        Place line = in.here();
        Pulses last = isEmpty() ? null : events.get(events.size() - 1);
        double level = number(in, "level");
        boolean follows = in.take("next");
        require(!follows || last == null || last.period == 0, line, "'next' cannot follow an event that repeats");
        // Myokit rounds such a start to nine decimals.
        double start = !follows ? number(in, "start") : last == null ? 0 : Math.rint(1e9 * last.end()) / 1e9;
        Pulses event = new Pulses(level, start, number(in, "length"), number(in, "period"), number(in, "multiplier"));
        require(events.size() < MOST_EVENTS, line, "a protocol may have at most " + MOST_EVENTS + " lines");
        require(start >= 0, line, "an event cannot start before 0");
        require(last == null || start > last.start, line, "an event must start later than the one above it");
        require(event.duration > 0, line, "an event's length must be above 0");
        require(
                event.period == 0 || event.period >= event.duration,
                line,
                "the period must be 0, for an event that occurs once, or else at least the event's length");
        require(
                event.multiplier >= 0 && event.multiplier == Math.rint(event.multiplier),
                line,
                "the multiplier must be a whole number, or 0 for an event that repeats for ever");
        require(event.period > 0 || event.multiplier == 0, line, "an event with no period must have the multiplier 0");
        require(Double.isFinite(1e9 * event.end()), line, "this event ends too late");
        return event;
    }

    private static double number(MmtScanner in, String what) {
        double sign = !in.take("+") && in.take("-") ? -1 : 1;
        return sign * in.number().orElseThrow(() -> in.expected("the event's " + what));
    }

    private static void require(boolean right, Place line, String problem) {
        if (!right) {
            throw line.error(problem);
        }
    }

    boolean isEmpty() {
        return events.isEmpty();
    }

    /** When the last event is over. An event that repeats for ever counts with one period. */
    double end() {
        return events.stream().mapToDouble(Pulses::end).max().orElse(0);
    }

    /** The numbers that users may set, which a protocol has only if it is one line long. */
    Map<String, Double> settings() {
        Map<String, Double> settings = new LinkedHashMap<>();
        if (events.size() == 1) {
            Pulses only = events.get(0);
            settings.put("level", only.level);
            settings.put("start", only.start);
            settings.put("duration", only.duration);
            settings.put("period", only.period);
            settings.put("multiplier", only.multiplier);
        }
        return settings;
    }

    /**
     * Returns the level at the run's time. The events' times are converted, and not the run's, because edges that are whole
     * numbers of ms then fall exactly on steps.
     *
     * @param prefix stands before each of the {@link #settings} in the name of its parameter
     * @param scale the run's units of time in one of the file's
     */
    Expr level(String prefix, double scale, Algebra algebra) {
        Expr time = algebra.name(Reserved.TIME);
        BiFunction<String, Double, Expr> setting =
                (name, value) -> events.size() == 1 ? algebra.name(prefix + name) : algebra.number(value);
        Expr zero = algebra.number(0);
        Expr level = zero;
        Expr latest = zero;
        Expr since = zero;
        boolean anyRepeats = false;
        boolean few = events.stream()
                        .mapToDouble(Pulses::count)
                        .filter(Double::isFinite)
                        .sum()
                <= MOST_TABLED_PULSES;
        Map<Boolean, List<Pulses>> tabled = events.stream()
                .collect(Collectors.partitioningBy(event ->
                        events.size() > MOST_UNTABLED && (few ? Double.isFinite(event.count()) : event.period == 0)));
        for (Pulses event : tabled.getOrDefault(false, List.of())) {
            Expr start = algebra.mul(scale, setting.apply("start", event.start));
            Expr period = algebra.mul(scale, setting.apply("period", event.period));
            Expr multiplier = setting.apply("multiplier", event.multiplier);
            Expr turns = algebra.make(Op.FLOOR, algebra.div(algebra.sub(time, start), period));
            Expr capped = algebra.make(Op.MIN, turns, algebra.sub(multiplier, algebra.number(1)));
            Expr repeats = algebra.make(Op.IF, algebra.make(Op.GT, multiplier, zero), capped, turns);
            Expr begun = algebra.add(
                    start, algebra.make(Op.IF, algebra.make(Op.GT, period, zero), algebra.mul(repeats, period), zero));
            Expr end = algebra.add(begun, algebra.mul(scale, setting.apply("duration", event.duration)));
            Expr own = algebra.make(Op.IF, algebra.make(Op.LT, time, end), setting.apply("level", event.level), zero);
            Expr rules = algebra.make(Op.GE, time, start);
            rules = anyRepeats ? algebra.make(Op.AND, rules, algebra.make(Op.GE, begun, latest)) : rules;
            level = algebra.make(Op.IF, rules, own, level);
            latest = algebra.make(Op.IF, rules, begun, latest);
            since = algebra.make(Op.IF, rules, start, since);
            anyRepeats |= event.period > 0;
        }
        List<PulseTable.Row> rows = rows(tabled.getOrDefault(true, List.of()), scale);
        if (rows.isEmpty()) {
            return level;
        }
        PulseTable table = new PulseTable(rows, time, algebra);
        Expr begun = table.latest(PulseTable.Row::start);
        Expr onLaterLine = algebra.make(Op.GE, table.latest(PulseTable.Row::since), since);
        Expr wins = algebra.make(
                Op.IF, onLaterLine, algebra.make(Op.GE, begun, latest), algebra.make(Op.GT, begun, latest));
        Expr rules = algebra.make(Op.GE, time, begun);
        rules = anyRepeats ? algebra.make(Op.AND, rules, wins) : rules;
        Expr under = algebra.make(Op.LT, time, table.latest(PulseTable.Row::end));
        return algebra.make(Op.IF, rules, algebra.make(Op.IF, under, table.latest(PulseTable.Row::level), zero), level);
    }

    private static List<PulseTable.Row> rows(List<Pulses> events, double scale) {
        List<PulseTable.Row> rows = new ArrayList<>();
        for (Pulses event : events) {
            for (int turn = 0; turn < event.count(); turn++) {
                double start = scale * event.start + turn * (scale * event.period);
                rows.add(new PulseTable.Row(start, start + scale * event.duration, event.level, scale * event.start));
            }
        }
        rows.sort(Comparator.comparingDouble(PulseTable.Row::start));
        return rows;
    }
}
