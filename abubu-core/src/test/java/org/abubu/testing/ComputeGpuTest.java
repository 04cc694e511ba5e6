package org.abubu.testing;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/**
 * The base of tests that need OpenGL 4.3. Maven runs them in a JVM of their own, where compiled models take the compute
 * target by default. It finds them by the word "Compute" in their names.
 */
@Tag("compute")
public abstract class ComputeGpuTest extends GpuTest {
    @BeforeEach
    void needCompute() {
        Outside.need(gpu.hasCompute(), "needs OpenGL 4.3");
    }
}
