package org.abubu.internal.spi;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Field;
import org.abubu.internal.field.FieldStore;
import org.abubu.internal.field.Reduction;
import org.abubu.internal.field.TextureStore;
import org.abubu.internal.resource.LateRead;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.support.FieldSummary;
import org.jspecify.annotations.Nullable;

/** Summarises several fields with one read from the device, which may be finished later than it is started. */
public final class FieldSummaries {
    private final List<Field> fields;
    private final List<Reduction> reductions = new ArrayList<>();

    /** Has the summaries of the host's fields, and null for the others. */
    private final List<@Nullable FieldSummary> started = new ArrayList<>();

    private @Nullable LateRead read;

    public FieldSummaries(List<Field> fields) {
        this.fields = List.copyOf(fields);
    }

    /** Returns the summaries of the present values, in the order of the fields. This waits for the device once. */
    public List<FieldSummary> now() {
        start();
        return finish();
    }

    /** Begins to summarise the present values, in place of any earlier ones. */
    public void start() {
        reductions.clear();
        started.clear();
        for (Field field : fields) {
            FieldStore store = Core.ACCESS.freshStore(field);
            if (store instanceof TextureStore onDevice) {
                reductions.add(onDevice.reduction());
                onDevice.reduction().draw();
                started.add(null);
            } else {
                started.add(store.summarise());
            }
        }
        if (!reductions.isEmpty()) {
            List<TextureMemory> blocks =
                    reductions.stream().map(reduction -> reduction.blocks).toList();
            if (read == null) {
                read = new LateRead(
                        blocks.get(0).helpers,
                        blocks.stream().mapToInt(TextureMemory::length).sum());
            }
            read.start(blocks, Integer.MAX_VALUE);
        }
    }

    /** Returns whether {@link #finish} would not have to wait. */
    public boolean isReady() {
        return read == null || read.isReady();
    }

    /** Returns the summaries that {@link #start} began, in the order of the fields. */
    public List<FieldSummary> finish() {
        float[] values = read == null ? new float[0] : read.finish();
        List<FieldSummary> summaries = new ArrayList<>();
        int next = 0;
        int first = 0;
        for (FieldSummary ofHost : started) {
            if (ofHost != null) {
                summaries.add(ofHost);
            } else {
                Reduction reduction = reductions.get(next++);
                summaries.add(reduction.summary(values, first));
                first += reduction.blocks.length();
            }
        }
        return summaries;
    }
}
