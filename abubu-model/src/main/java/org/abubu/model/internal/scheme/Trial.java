package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Stepping.Kick;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;

/**
 * Runs a few uncoupled cells to find how long a step they bear. Over each short stretch, steps of h and of 2h start from
 * the same state, and h shrinks until the two agree; so chaos does no harm, and twice the result is still stable.
 */
final class Trial {
    /** The work after which a trial ends early, in instructions: a count, so that the choice is reproducible. */
    private static final double BUDGET = 1.5e8;

    private static final int STRETCHES = 50;
    private static final int MOST_PAIRS = 500;
    private static final double SHORTEST_SHARE = 1e-10;

    /** The share of its range by which the potential's peak may differ. */
    private static final double PEAK = 0.015;

    private final Tape tape;
    private final int lanes;
    private final int[] stateInputs;
    private final int[] clockInputs;
    private final List<Kick> kicks;
    private final int[] kickInputs;
    private final double[] start;
    private final int[] watched;
    private final boolean peaks;
    private final double[] least;
    private final double[] most;
    private double work;

    /** @param potential the one variable whose accuracy counts, or -1 if all do */
    Trial(Problem problem, Method method, List<Map<String, Double>> cells, List<Kick> kicks, int potential) {
        this.kicks = kicks.stream().filter(kick -> !kick.sets()).toList();
        lanes = cells.size();
        int count = problem.states.size();
        List<String> driven = this.kicks.stream().map(Kick::state).toList();
        tape = loaded(List.copyOf(Scheme.cell(problem, method, driven).values()), cells);
        stateInputs = inputs(problem, problem.states);
        clockInputs = inputs(problem, List.of(Reserved.TIME, Inputs.END_TIME, Reserved.TIME_STEP));
        kickInputs = inputs(problem, driven.stream().map(Inputs::drive).toList());
        start = new double[count * lanes];
        Arrays.setAll(start, i -> cells.get(i % lanes).getOrDefault(problem.states.get(i / lanes), 0.0));
        for (Kick kick : kicks) {
            int first = problem.states.indexOf(kick.state()) * lanes;
            Arrays.fill(start, first, kick.sets() ? first + lanes : first, kick.amount());
        }
        peaks = potential >= 0;
        watched = peaks ? new int[] {potential} : IntStream.range(0, count).toArray();
        least = new double[count];
        most = new double[count];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    /** A tape with a lane for each cell, with no coupling, and with draws that make white noise 0. */
    static Tape loaded(List<Expr> roots, List<Map<String, Double>> cells) {
        Tape tape = new Tape(roots, cells.size());
        for (int i = 0; i < tape.inputs().size(); i++) {
            Expr input = tape.inputs().get(i);
            double otherwise = input.op() == Op.RANDOM ? 0.25 : input.name().equals(Reserved.TIME_STEP) ? 1 : 0;
            for (int lane = 0; lane < cells.size(); lane++) {
                tape.set(i, lane, cells.get(lane).getOrDefault(input.name(), otherwise));
            }
        }
        return tape;
    }

    private int[] inputs(Problem problem, List<String> names) {
        return names.stream()
                .mapToInt(name -> tape.inputs().indexOf(problem.algebra.name(name)))
                .toArray();
    }

    /** The largest of 1, 2 or 5 times a power of ten that is no more than the limit. */
    static double round(double limit) {
        int exponent = (int) Math.floor(Math.log10(limit) + 1e-9);
        double digit = limit / Math.pow(10, exponent) + 1e-6;
        return Double.parseDouble((digit >= 5 ? 5 : digit >= 2 ? 2 : 1) + "e" + exponent);
    }

    /**
     * Returns the shortest step that any stretch needed. If the solution itself blows up, the stretches that lead into
     * that do not count: the run will report it.
     *
     * @param tolerance for a step, the mean difference allowed as a share of a variable's range
     */
    double step(double horizon, double longest, DoubleUnaryOperator tolerance) {
        List<double[]> passed = new ArrayList<>();
        double[] state = start;
        double time = 0;
        double h = round(longest);
        work = 0;
        while (time < horizon && work < BUDGET) {
            int pairs = (int) Math.min(MOST_PAIRS, Math.ceil(horizon / STRETCHES / (2 * h)));
            double[] fine = state.clone();
            if (agree(fine, state.clone(), time, h, pairs, tolerance.applyAsDouble(h))) {
                state = fine;
                time += 2 * h * pairs;
                passed.add(new double[] {time, h});
                h = round(Math.min(longest, 2.5 * h));
            } else if (h > SHORTEST_SHARE * Math.min(horizon, 1000 * longest)) {
                h = round(0.9 * h);
            } else {
                double end = 0.8 * time;
                passed.removeIf(stretch -> stretch[0] > end);
                break;
            }
        }
        return passed.stream().mapToDouble(stretch -> stretch[1]).min().orElse(round(longest));
    }

    private boolean agree(double[] fine, double[] coarse, double time, double h, int pairs, double tolerance) {
        double[] low = least.clone();
        double[] high = most.clone();
        double[] gaps = new double[fine.length];
        double[] finePeaks = fine.clone();
        double[] coarsePeaks = fine.clone();
        for (int pair = 0; pair < pairs; pair++) {
            double from = time + 2 * pair * h;
            double to = time + 2 * (pair + 1) * h;
            advance(fine, from, from + h, h);
            advance(fine, from + h, to, h);
            advance(coarse, from, to, 2 * h);
            for (int i = 0; i < fine.length; i++) {
                gaps[i] += Math.abs(fine[i] - coarse[i]);
                if (!Double.isFinite(gaps[i])) {
                    return false;
                }
                low[i / lanes] = Math.min(low[i / lanes], fine[i]);
                high[i / lanes] = Math.max(high[i / lanes], fine[i]);
                finePeaks[i] = Math.max(finePeaks[i], fine[i]);
                coarsePeaks[i] = Math.max(coarsePeaks[i], coarse[i]);
            }
        }
        double noise = 1e-12 * Arrays.stream(fine).map(Math::abs).max().orElse(0);
        for (int variable : watched) {
            double size = Math.max(Math.abs(low[variable]), Math.abs(high[variable]));
            double range = Math.max(high[variable] - low[variable], Math.max(0.01 * size, noise));
            for (int i = variable * lanes; i < (variable + 1) * lanes; i++) {
                if (gaps[i] / pairs > tolerance * range
                        || (peaks && Math.abs(finePeaks[i] - coarsePeaks[i]) > PEAK * range)) {
                    return false;
                }
            }
        }
        System.arraycopy(low, 0, least, 0, low.length);
        System.arraycopy(high, 0, most, 0, high.length);
        return true;
    }

    private void advance(double[] state, double from, double to, double h) {
        give(clockInputs[0], from);
        give(clockInputs[1], to);
        give(clockInputs[2], h);
        for (int k = 0; k < kickInputs.length; k++) {
            give(
                    kickInputs[k],
                    kicks.get(k).amount()
                            * Math.max(0, Math.min(1, (kicks.get(k).duration() - from) / h)));
        }
        for (int variable = 0; variable < stateInputs.length; variable++) {
            for (int lane = 0; lane < lanes && stateInputs[variable] >= 0; lane++) {
                tape.set(stateInputs[variable], lane, state[variable * lanes + lane]);
            }
        }
        tape.run();
        for (int variable = 0; variable < stateInputs.length; variable++) {
            for (int lane = 0; lane < lanes; lane++) {
                state[variable * lanes + lane] = tape.get(variable, lane);
            }
        }
        work += (tape.length() + 20.0) * lanes;
    }

    private void give(int input, double value) {
        if (input >= 0) {
            tape.fill(input, value);
        }
    }
}
