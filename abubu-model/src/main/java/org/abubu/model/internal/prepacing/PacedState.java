package org.abubu.model.internal.prepacing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * Where one paced cell ended.
 *
 * @param cycle after how many beats the state repeats, or 0 if it does not
 * @param period of the last beat
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PacedState(double[] values, int beats, int cycle, double period) {
    private static final int OTHER_NUMBERS = 3;

    /** Returns text for a checkpoint, which keeps every bit. */
    static String encode(List<PacedState> all) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * all.size() * (all.get(0).values.length + OTHER_NUMBERS));
        for (PacedState each : all) {
            bytes.asDoubleBuffer().put(each.values).put(new double[] {each.beats, each.cycle, each.period});
            bytes.position(bytes.position() + Double.BYTES * (each.values.length + OTHER_NUMBERS));
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static List<PacedState> decode(String text, int variables) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        List<PacedState> all = new ArrayList<>();
        while (bytes.remaining() >= Double.BYTES * (variables + OTHER_NUMBERS)) {
            double[] values = new double[variables];
            for (int i = 0; i < variables; i++) {
                values[i] = bytes.getDouble();
            }
            all.add(new PacedState(values, (int) bytes.getDouble(), (int) bytes.getDouble(), bytes.getDouble()));
        }
        return all;
    }
}
