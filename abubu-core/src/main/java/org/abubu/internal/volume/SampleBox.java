package org.abubu.internal.volume;

import java.util.function.BiConsumer;

/** A box of samples on the host, x fastest, and the separable filters that {@link TissueShape} runs over it. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two of these.
record SampleBox(int[] size) {
    /** Receives the samples at {@code start + i * stride}. */
    interface LineVisitor {
        void see(int start, int stride);
    }

    int count() {
        return size[0] * size[1] * size[2];
    }

    int index(int x, int y, int z) {
        return x + size[0] * (y + size[1] * z);
    }

    void forEachLine(int axis, LineVisitor line) {
        int stride = axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
        for (int block = 0; block < count(); block += stride * size[axis]) {
            for (int offset = 0; offset < stride; offset++) {
                line.see(block + offset, stride);
            }
        }
    }

    /** Blurs with a Gaussian. Beyond the box, the values are those at its edge. */
    void blur(float[] values, double sigma) {
        int reach = (int) Math.ceil(2.5 * sigma);
        double[] weights = new double[2 * reach + 1];
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(-0.5 * Math.pow((i - reach) / sigma, 2));
            total += weights[i];
        }
        double scale = 1 / total;
        filter(values, reach, (line, result) -> {
            for (int tap = 0; tap < weights.length; tap++) {
                float weight = (float) (weights[tap] * scale);
                for (int i = 0; i < result.length; i++) {
                    result[i] += weight * line[i + tap];
                }
            }
        });
    }

    /** Returns each sample's squared distance from the nearest marked sample, up to the square of {@code reach}. */
    float[] squaredDistances(boolean[] marked, int reach) {
        float[] squares = new float[marked.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = marked[i] ? 0 : reach * reach;
        }
        filter(squares, reach, (line, result) -> {
            for (int i = 0; i < result.length; i++) {
                float least = line[i + reach];
                for (int step = 1; step * step < least; step++) {
                    float before = line[i + reach - step];
                    float after = line[i + reach + step];
                    float square = (before < after ? before : after) + step * step;
                    least = square < least ? square : least;
                }
                result[i] = least;
            }
        });
        return squares;
    }

    /** Runs a filter along each axis. It fills a line of zeros from a line that is longer by the reach at each end. */
    private void filter(float[] values, int reach, BiConsumer<float[], float[]> filter) {
        for (int axis = 0; axis < 3; axis++) {
            float[] line = new float[size[axis] + 2 * reach];
            float[] result = new float[size[axis]];
            forEachLine(axis, (start, stride) -> {
                boolean constant = true;
                for (int i = 0; i < line.length; i++) {
                    line[i] = values[start + Math.max(0, Math.min(result.length - 1, i - reach)) * stride];
                    constant &= line[i] == line[0];
                }
                if (constant) {
                    return;
                }
                filter.accept(line, result);
                for (int i = 0; i < result.length; i++) {
                    values[start + i * stride] = result[i];
                    result[i] = 0;
                }
            });
        }
    }
}
