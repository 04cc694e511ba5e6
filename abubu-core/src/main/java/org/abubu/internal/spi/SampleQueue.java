package org.abubu.internal.spi;

import java.util.List;
import org.abubu.AbubuException;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.resource.LateRead;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the results of many small passes on the device, and hands them to the host late and in order. Each sample is a
 * band of rows in one texture. A full texture is copied away, and the copy is read when the texture is full again.
 */
public final class SampleQueue {
    /** Receives a sample, whose RGBA texels start at {@code texels[first]}. Both arrays are reused. */
    public interface Sink {
        void accept(double[] note, float[] texels, int first);
    }

    private static final int MOST_ROWS = 1024;

    /** 4 MB. */
    private static final int MOST_TEXELS = 1 << 18;

    private final Gpu gpu;
    private final int height;
    private final Sink sink;
    private final Float32Texture page;
    private final LateRead read;

    /** The notes of the samples in the texture, and of those in the copy. */
    private double[][] notes;

    private double[][] sentNotes;
    private int count;
    private int sent;
    private boolean delivering;
    private Runnable lateDraws = () -> {};

    /** A failure that came to light only as the scope closed. The next {@link #flush} throws it. */
    private @Nullable AbubuException unreported;

    /**
     * Makes a queue of samples of width × height texels. The last samples are delivered when the scope closes.
     *
     * @param most the most samples that the texture holds
     * @param noteLength the numbers that the host keeps with each sample, such as its time
     */
    public SampleQueue(Gpu gpu, int width, int height, int most, int noteLength, Sink sink) {
        this.gpu = gpu;
        this.height = height;
        this.sink = sink;
        int slots = Math.max(1, Math.min(most, Math.min(MOST_ROWS, MOST_TEXELS / width) / height));
        notes = new double[slots][noteLength];
        sentNotes = new double[slots][noteLength];
        page = Float32Texture.create(gpu, width, slots * height);
        read = new LateRead(Core.ACCESS.scope(gpu), Core.ACCESS.memory(page).length());
        Core.onClose(gpu, this::close);
    }

    /** Builds a solver that draws samples. Its shader may declare {@code uniform ivec3 band}, whose x is the first row. */
    public Solver solver(Solver.Builder builder, String output) {
        return builder.vertexShader(Core.libraryShader("band.vert"))
                .target(output, page)
                .build();
    }

    /** Draws a sample, keeps a copy of its note, and makes room for the next. */
    public void record(Solver solver, double... note) {
        draw(solver, note);
        makeRoom();
    }

    /** Draws a sample. If {@link #makeRoom} came since the last, the sink is not called, so a step may be under way. */
    public void draw(Solver solver, double[] note) {
        makeRoom();
        solver.set("band", count * height, height, page.height()).render();
        System.arraycopy(note, 0, notes[count++], 0, note.length);
    }

    /** Sends a full texture away, and delivers the samples of the one before. */
    public void makeRoom() {
        if (count == notes.length) {
            deliver();
            send();
        }
    }

    /** Gives the action that draws outstanding samples before a flush. Its solvers must have been built already. */
    public void drawsLate(Runnable draw) {
        lateDraws = draw;
        Core.onClose(gpu, this::close); // This comes before the solvers close.
    }

    /** Delivers all samples, which waits for the device. Those of a device that has failed are dropped. */
    public void flush() {
        AbubuException failure = unreported;
        unreported = null;
        if (failure != null) {
            throw failure;
        }
        if (delivering) {
            return; // A sink may read the table that it feeds.
        }
        lateDraws.run();
        if (count + sent == 0) {
            return;
        }
        if (Core.hasFailed(gpu)) {
            count = 0;
            sent = 0;
            return;
        }
        deliver();
        if (count > 0) {
            send();
            deliver();
        }
    }

    private void send() {
        read.start(List.of(Core.ACCESS.memory(page)), count * height);
        double[][] free = sentNotes;
        sentNotes = notes;
        notes = free;
        sent = count;
        count = 0;
    }

    private void deliver() {
        if (sent == 0) {
            return;
        }
        int samples = sent;
        int later = count;
        sent = 0;
        count = 0; // After a failure, the later samples are no good either.
        delivering = true;
        try {
            float[] texels = read.finish();
            for (int i = 0; i < samples; i++) {
                sink.accept(sentNotes[i], texels, 4 * page.width() * height * i);
            }
            count = later;
        } finally {
            delivering = false;
        }
    }

    private void close() {
        try {
            flush();
        } catch (AbubuException e) {
            unreported = e;
        }
    }
}
