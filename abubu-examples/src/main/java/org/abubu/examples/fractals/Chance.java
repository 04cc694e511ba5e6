package org.abubu.examples.fractals;

import org.abubu.Solver;

/** The host's side of chance.glsl. */
final class Chance {
    private static final long LOW_WORD = 0xffff_ffffL;

    private Chance() {}

    static Solver seeded(Solver solver, long seed, long step) {
        return solver.set("seed", (double) (seed & LOW_WORD), (double) (seed >>> 32))
                .set("stepNumber", (double) (step & LOW_WORD));
    }
}
