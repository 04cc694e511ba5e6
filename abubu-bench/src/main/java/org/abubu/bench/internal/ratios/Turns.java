package org.abubu.bench.internal.ratios;

import java.util.List;

/**
 * Lets sides take turns, of about the same length for each.
 *
 * @param rounds the timed turns of each side
 * @param seconds the length of a turn
 * @param warmUp the least seconds that a side runs before it is timed
 */
record Turns(int rounds, double seconds, double warmUp) {
    /** A side is warm once this many turns in a row have brought no gain. */
    private static final int STEADY_TURNS = 2;

    private static final int MOST_WARM_TURNS = 40;

    /** A turn counts as a gain if it takes less than this share of the best time so far. */
    private static final double GAIN = 0.8;

    /** @param compiling whether a compiler was at work, so that a later turn may be faster */
    record Turn(double seconds, boolean compiling) {}

    interface Player {
        /** Goes back to the starting state, and times these steps. */
        Turn play(long steps);

        /** The number that the steps of a turn must be a multiple of. */
        int stride();
    }

    private final class Pace {
        final Player player;
        long steps;
        double best = Double.POSITIVE_INFINITY;
        double spent;
        int steady;

        Pace(Player player) {
            this.player = player;
            steps = player.stride();
        }

        void warm() {
            Turn turn = player.play(steps);
            double each = turn.seconds / steps;
            steady = turn.compiling || each < GAIN * best ? 0 : steady + 1;
            best = Math.min(best, each);
            spent += turn.seconds;
            steps = player.stride() * Math.max(1, Math.round(seconds / best / player.stride()));
        }

        boolean isWarm() {
            return steady >= STEADY_TURNS && spent >= warmUp;
        }
    }

    /** Returns, for each player, the seconds of one step in each round. */
    List<double[]> take(List<? extends Player> players) {
        List<Pace> paces = players.stream().map(Pace::new).toList();
        for (int turn = 0; turn < MOST_WARM_TURNS + warmUp / seconds; turn++) {
            paces.stream().filter(pace -> !pace.isWarm()).forEach(Pace::warm);
        }
        List<double[]> times = paces.stream().map(pace -> new double[rounds]).toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < paces.size(); i++) {
                // Every other round runs backwards, so that no side always follows the same other.
                int side = round % 2 == 0 ? i : paces.size() - 1 - i;
                Pace pace = paces.get(side);
                times.get(side)[round] = pace.player.play(pace.steps).seconds / pace.steps;
            }
        }
        return times;
    }
}
