package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.HeldValues;
import org.jspecify.annotations.Nullable;

/** Copies seven samples of a sheet's field into textures: in one pass if all seven are still to be had, else one by one. */
final class HeldSamples {
    static final int COUNT = 7;

    /** They are up to date only after {@link #settle}. */
    final List<Float32Texture> copies = new ArrayList<>();

    private final Gpu gpu;
    private final Field source;
    private final List<HeldValues> samples = new ArrayList<>();
    private final List<Solver> singly = new ArrayList<>();
    private @Nullable Solver together;

    /** The samples from {@code first} up to {@code end} have yet to be copied. */
    private int first;

    private int end;

    HeldSamples(Gpu gpu, Field source) {
        this.gpu = gpu;
        this.source = source;
        for (int i = 0; i < COUNT; i++) {
            copies.add(Measurements.byFours(gpu, source.grid()));
            if (!source.isOnHost()) { // It is there if a run on the host resumes a device's checkpoint.
                samples.add(new HeldValues(gpu, source, this::settle));
            }
            singly.add(Measurements.keeper(
                    gpu, source.isOnHost() ? source : samples.get(i).field(), copies.get(i)));
        }
        Core.onClose(gpu, () -> samples.forEach(HeldValues::release));
    }

    /** Takes the present values as the sample of this index, which follows the last unless all are settled. */
    void take(int index) {
        if (source.isOnHost()) {
            singly.get(index).render();
            return;
        }
        HeldValues.refresh(source);
        first = first == end ? index : first;
        end = index + 1;
        if (!samples.get(index).hold()) {
            settle();
        }
    }

    void settle() {
        int from = first;
        first = end;
        samples.subList(from, end).forEach(HeldValues::release);
        if (end - from < COUNT) {
            singly.subList(from, end).forEach(Solver::render);
            return;
        }
        if (together == null) {
            Solver.Builder builder = Solver.builder(gpu, Measurements.shader("keep-seven.frag"));
            for (int i = 0; i < COUNT; i++) {
                builder.field("source" + i, samples.get(i).field()).target("kept" + i, copies.get(i));
            }
            together = builder.build();
        }
        together.render();
    }
}
