package org.abubu.model.internal.pacing;

import java.util.List;
import java.util.Set;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Problem;

/** Looks at the pulses of a file's own stimulus, which many published files end after a few beats. */
public final class OwnPacing {
    /** In ms: how long after a lone pulse another would be expected. */
    private static final double USUAL_PERIOD = 1000;

    private static final int MOST_BREAKS_AHEAD = 1000;

    private OwnPacing() {}

    /** Returns when the last pulse began, if pacing has ended: another pulse was due by now and none follows. Else NaN. */
    public static double endedBefore(double now, Problem problem) {
        Expr time = problem.time;
        Expr stimulus = problem.ownStimulus()
                .filter(value -> Expr.names(List.of(value)).equals(Set.of(time.name())))
                .orElse(null);
        if (stimulus == null) {
            return Double.NaN;
        }
        Breaks breaks = new Breaks(problem.algebra, List.of(stimulus), time, List.of());
        Tape tape = new Tape(List.of(stimulus), 1);
        double horizon = 10 * now + USUAL_PERIOD;
        double last = Double.NaN;
        double period = USUAL_PERIOD;
        boolean wasOn = false;
        int ahead = 0;
        for (double from = 0; from < horizon && ahead < MOST_BREAKS_AHEAD; ) {
            double to = Math.min(horizon, breaks.first(from, horizon, new double[0]));
            double middle = (from + to) / 2;
            boolean on = to - from > 1e-9 * to ? tape.evaluate(input -> middle) != 0 : wasOn;
            if (on && to > now) {
                return Double.NaN;
            }
            if (on && !wasOn) {
                period = Double.isNaN(last) ? period : from - last;
                last = from;
            }
            wasOn = on;
            ahead += from > now ? 1 : 0;
            from = to;
        }
        return now > last + period ? Numbers.tidy(last) : Double.NaN;
    }
}
