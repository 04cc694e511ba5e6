package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Picture;
import org.abubu.Texture;
import org.abubu.Uint32Texture;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class UncheckedAdvanceTest extends GpuTest {
    /** Cell 0 counts the steps, and gains 1000 at step 40. Cell 3 is NaN from step 100. */
    private Simulation start() {
        Scenario scenario = (scope, sim) -> {
            double[] values = new double[sim.grid().cells()];
            Field u = Field.of(scope, sim.grid(), values);
            sim.state("u", values).field("u", u).init(() -> u.fill(0)).at(40, () -> values[0] += 1000);
            sim.step(n -> {
                values[0]++;
                values[3] = n >= 99 ? Double.NaN : 0;
            });
        };
        return Simulation.start(gpu, scenario, Map.of());
    }

    @Test
    void aBlowUpIsFoundLaterButStillTracedToItsFirstStep() {
        Simulation sim = start();
        while (sim.steps() < 294) {
            sim.advanceUnchecked(7);
        }
        // The last check was at the event, so the next check is at step 40 + 256.
        assertThatThrownBy(() -> sim.advanceUnchecked(7)).hasMessageContaining("at cell (3, 0) at step 100.");
        assertThat(sim.steps()).isEqualTo(100);
        assertThat(sim.field("u").get(0, 0)).isEqualTo(1100);
    }

    @Test
    void advancingByZeroChecksTheUncheckedStepsUnlessAResetCameBetween() {
        Simulation sim = start();
        sim.advanceUnchecked(120);
        sim.reset();
        sim.advance(0);
        sim.advanceUnchecked(99);
        sim.advance(0);
        sim.advanceUnchecked(5);
        assertThatThrownBy(() -> sim.advance(0)).hasMessageContaining("at step 100.");
    }

    @Test
    void windingBackRestoresTexturesOfEveryTypeBitForBit() {
        int[] words = {0x80000001, 0x7fc01234, -1, 1};
        List<Texture> textures = new ArrayList<>();
        Scenario scenario = (scope, sim) -> {
            textures.addAll(List.of(
                    Float32Texture.create(scope, 2, 1, 2),
                    Uint32Texture.create(scope, 2, 2, 1),
                    Picture.create(scope, 4, 1)));
            textures.forEach(texture -> Core.writeWords(texture, words));
            textures.forEach(texture -> sim.state("texture" + textures.indexOf(texture), texture));
            double[] values = new double[sim.grid().cells()];
            sim.state("u", values).field("u", Field.of(scope, sim.grid(), values));
            sim.step(n -> {
                values[0] = n >= 4 ? Double.NaN : 0;
                if (n == 8) {
                    textures.forEach(texture -> Core.writeWords(texture, new int[4]));
                }
            });
        };
        Simulation sim = Simulation.start(gpu, scenario, Map.of());
        assertThatThrownBy(() -> sim.advance(10)).hasMessageContaining("at step 5.");
        assertThat(textures)
                .allSatisfy(texture -> assertThat(Core.readWords(texture)).isEqualTo(words));
    }
}
