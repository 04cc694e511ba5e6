package org.abubu.examples.cardiac;

import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The tests of large cell models once more, in the JVM where a run on the GPU takes the compute target. */
@Tag("slow")
class ComputeHeartsTest extends ComputeGpuTest {
    @Nested
    class OfSlowGates extends SlowGatesTest {}

    @Nested
    class OfCheckedBeats extends CheckedBeatsTest {}
}
