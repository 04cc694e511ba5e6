package org.abubu.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SolverBenchmarkTest {
    @Test
    void theSolverAndTheRawCallsComputeTheSameValues() {
        SolverBenchmark benchmark = new SolverBenchmark();
        benchmark.side = 16;
        benchmark.start();
        try {
            float[] start = benchmark.state.current().read();
            benchmark.rawLwjgl();
            benchmark.solver();
            assertThat(benchmark.raw.read())
                    .isEqualTo(benchmark.state.current().read())
                    .isNotEqualTo(start);
        } finally {
            benchmark.close();
        }
    }
}
