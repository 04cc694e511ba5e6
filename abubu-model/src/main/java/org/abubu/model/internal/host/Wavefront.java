package org.abubu.model.internal.host;

import java.util.List;

/**
 * Takes several steps in one pass over memory. The box is cut into slabs of whole rows or planes, and a slab takes a step
 * as soon as its two neighbours have taken the step before, while all three are still in the cache.
 *
 * <p>Each band of slabs is first advanced as far as it can go alone, which is one slab less from each end at each step.
 * The wedges that are left where two bands meet come second. The last band meets the first, as on a periodic axis.
 */
final class Wavefront {
    /** One step, for any lines. */
    interface Level {
        void compute(Object[] blocks, int from, int to);
    }

    /** A slab has at least this many positions, so that starting a loop costs little beside running it. */
    private static final int LEAST_SLAB = 2048;

    /** With a second band, a thread that is held up can hand work to another. */
    private static final int MOST_BANDS_A_THREAD = 2;

    private final int layers;
    private final int linesALayer;
    private final int slabs;
    private final int bands;

    /** @param reach how many layers away a cell reads */
    Wavefront(PaddedBox box, int reach, int steps, int threads) {
        layers = box.dimensions == 3 ? box.nz : box.ny;
        linesALayer = box.lines / layers;
        int wanted = LEAST_SLAB / (linesALayer * box.lineLength);
        slabs = layers / Math.max(reach, Math.min(wanted, layers / (2 * steps * threads)));
        int possible = slabs / (2 * steps);
        bands = possible < threads ? 0 : threads * Math.min(MOST_BANDS_A_THREAD, Math.max(1, possible / threads / 2));
    }

    /** Whether each thread can have a band that is wide enough. */
    boolean fits() {
        return bands > 0;
    }

    void run(List<Level> levels, Workers workers) {
        int steps = levels.size();
        workers.share(bands, (band, blocks) -> {
            int first = edge(band);
            int end = edge(band + 1);
            for (int lead = first; lead < end; lead++) {
                for (int step = 0; step < steps && lead - step >= first + step; step++) {
                    compute(levels.get(step), blocks, lead - step);
                }
            }
        });
        workers.share(bands, (band, blocks) -> {
            for (int step = 1; step < steps; step++) {
                for (int slab = edge(band) - step; slab < edge(band) + step; slab++) {
                    compute(levels.get(step), blocks, Math.floorMod(slab, slabs));
                }
            }
        });
    }

    private int edge(int band) {
        return (int) ((long) slabs * band / bands);
    }

    private void compute(Level level, Object[] blocks, int slab) {
        level.compute(blocks, firstLine(slab), firstLine(slab + 1));
    }

    private int firstLine(int slab) {
        return (int) ((long) layers * slab / slabs) * linesALayer;
    }
}
