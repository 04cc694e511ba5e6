package org.abubu.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.abubu.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementBenchmarkTest {
    @ParameterizedTest
    @ValueSource(strings = {"fenton-karma", "ovvr"})
    void theMeasuredSheetCarriesAWave(String equations) {
        MeasurementBenchmark benchmark = new MeasurementBenchmark();
        benchmark.equations = equations;
        benchmark.backend = Model.Backend.GPU;
        benchmark.side = 16;
        benchmark.measured = true;
        benchmark.start();
        try {
            benchmark.rewind();
            benchmark.sim.advanceTo(20);
            assertThat(benchmark.sim.field("activation").get(15, 8)).isBetween(1.0, 20.0);
            assertThat(benchmark.sim.series("ecg").size()).isEqualTo(21);
        } finally {
            benchmark.close();
        }
    }
}
