package org.abubu.examples.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasureCommandTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void theMedianVelocityIsThatOfTheWave() throws IOException {
        Path times = folder.resolve("times.csv");
        Outside.Result result = Abubu.run(
                "run fenton-karma --preset set4 --size 80 --dx 0.025 --time 80 --measure velocity --measure",
                "activation=" + times);
        String[] at = Files.readString(times).strip().split(",");
        double speed = 20 * 0.025 / (Double.parseDouble(at[65]) - Double.parseDouble(at[45]));
        String median = result.out().replaceFirst("(?s).*velocity_median = (\\S+).*", "$1");
        assertThat(Double.parseDouble(median)).isCloseTo(speed, within(0.02 * speed));
    }

    @Test
    void aMapOfNoKnownFormatIsBlamedOnItsOption() {
        Outside.Result result = Abubu.run("run gray-scott --size 8x8 --measure", "apd=" + folder.resolve("apd.txt"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("--measure ", "apd.txt: the name must end in");
    }
}
