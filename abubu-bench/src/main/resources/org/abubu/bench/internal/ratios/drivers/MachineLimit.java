import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The side that only moves bytes, or only multiplies and adds, on all cores. Its word is bytes, single or double, and its
 * step is a million of them. It is run from source, since javac cannot build against an incubating module without a
 * warning.
 */
public final class MachineLimit {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** Enough independent sums to keep two units busy at a latency of five cycles, and few enough for 16 registers. */
    private static final int SUMS = 10;

    private static final int ROUNDS = 2000;

    /** Far more than any cache holds. */
    private static final long MEMORY = 1L << 30;

    private static final int BLOCK = 1 << 16;

    /** Keeps the compiler from dropping the work. */
    static double sink;

    public static void main(String[] args) throws IOException {
        String kind = args[3];
        float[][] arrays = new float[THREADS][kind.equals("bytes") ? (int) (MEMORY / Float.BYTES / THREADS) : 0];
        int[] places = new int[THREADS];
        IntToDoubleFunction piece = switch (kind) {
            case "single" -> thread -> floats(thread);
            case "double" -> thread -> doubles(thread);
            default -> thread -> {
                int next = places[thread] + BLOCK;
                places[thread] = next + BLOCK > arrays[thread].length ? 0 : next;
                return update(arrays[thread], places[thread]);
            };
        };
        double each = switch (kind) {
            case "single" -> SUMS * ROUNDS * FLOATS.length();
            case "double" -> SUMS * ROUNDS * DOUBLES.length();
            default -> 2 * Float.BYTES * BLOCK;
        };
        run(piece, 2 * (arrays[0].length / BLOCK) + 2000);
        System.out.println("= " + THREADS + " threads, vectors of " + FLOATS.vectorBitSize() + " bits"
                + (kind.equals("bytes") ? ", counting the bytes read and those written back in place" : ""));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            if (line.startsWith("advance ")) {
                double wanted = 1e6 * Double.parseDouble(line.substring(8));
                long pieces = (long) Math.ceil(wanted / each / THREADS);
                System.out.println("= " + run(piece, pieces) * wanted / (pieces * each * THREADS));
            } else {
                System.out.println("= done");
            }
        }
    }

    /** Returns the seconds in which every thread does this many pieces. */
    private static double run(IntToDoubleFunction piece, long pieces) {
        long start = System.nanoTime();
        sink += IntStream.range(0, THREADS).parallel().mapToDouble(thread -> {
            double sum = 0;
            for (long i = 0; i < pieces; i++) {
                sum += piece.applyAsDouble(thread);
            }
            return sum;
        }).sum();
        return (System.nanoTime() - start) / 1e9;
    }

    private static float update(float[] values, int from) {
        for (int i = from; i < from + BLOCK; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, values, i).add(1).intoArray(values, i);
        }
        return values[from];
    }

    private static float floats(float seed) {
        FloatVector m = FloatVector.broadcast(FLOATS, 0.5f), c = FloatVector.broadcast(FLOATS, seed + 1);
        FloatVector a0 = c.add(m), a1 = a0.add(m), a2 = a1.add(m), a3 = a2.add(m), a4 = a3.add(m);
        FloatVector a5 = a4.add(m), a6 = a5.add(m), a7 = a6.add(m), a8 = a7.add(m), a9 = a8.add(m);
        for (int i = 0; i < ROUNDS; i++) {
            a0 = m.fma(c, a0); a1 = m.fma(c, a1); a2 = m.fma(c, a2); a3 = m.fma(c, a3); a4 = m.fma(c, a4);
            a5 = m.fma(c, a5); a6 = m.fma(c, a6); a7 = m.fma(c, a7); a8 = m.fma(c, a8); a9 = m.fma(c, a9);
        }
        return a0.add(a1).add(a2).add(a3).add(a4).add(a5).add(a6).add(a7).add(a8).add(a9).lane(0);
    }

    private static double doubles(double seed) {
        DoubleVector m = DoubleVector.broadcast(DOUBLES, 0.5), c = DoubleVector.broadcast(DOUBLES, seed + 1);
        DoubleVector a0 = c.add(m), a1 = a0.add(m), a2 = a1.add(m), a3 = a2.add(m), a4 = a3.add(m);
        DoubleVector a5 = a4.add(m), a6 = a5.add(m), a7 = a6.add(m), a8 = a7.add(m), a9 = a8.add(m);
        for (int i = 0; i < ROUNDS; i++) {
            a0 = m.fma(c, a0); a1 = m.fma(c, a1); a2 = m.fma(c, a2); a3 = m.fma(c, a3); a4 = m.fma(c, a4);
            a5 = m.fma(c, a5); a6 = m.fma(c, a6); a7 = m.fma(c, a7); a8 = m.fma(c, a8); a9 = m.fma(c, a9);
        }
        return a0.add(a1).add(a2).add(a3).add(a4).add(a5).add(a6).add(a7).add(a8).add(a9).lane(0);
    }
}
