package org.abubu;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import org.abubu.testing.GpuTest;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What a device with only OpenGL 3.3 says to programs that need more. */
class OldDeviceTest extends GpuTest {
    @Test
    void computeShadersAndBuffersAreRefusedWithTheDevicesNameAndVersion() {
        assumeFalse(gpu.hasCompute(), "needs a driver that can be held to OpenGL 3.3");
        Shader shader = Shader.of("empty.comp", "layout(local_size_x = 1) in; void main() {}");
        List<ThrowingCallable> uses = List.of(
                Solver.builder(gpu, shader)::build, () -> shader.check(gpu), () -> StorageBuffer.create(gpu, 4));
        for (ThrowingCallable use : uses) {
            assertThatThrownBy(use)
                    .isInstanceOf(GpuUnavailableException.class)
                    .hasMessageContainingAll("OpenGL 4.3", gpu.renderer(), gpu.driver());
        }
    }
}
