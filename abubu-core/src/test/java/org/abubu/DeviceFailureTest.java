package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.abubu.testing.Faults;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.opengl.GL33C;

class DeviceFailureTest {
    private static final Shader ADD = Shader.of("add", """
            uniform sampler2D old;
            out float next;
            void main() {
              next = texelFetch(old, ivec2(gl_FragCoord.xy), 0).r;
              for (int i = 0; i < 2; i++) next += 0.5;
            }
            """);

    @ParameterizedTest(name = "with reset notification: {0}")
    @ValueSource(booleans = {true, false})
    void nothingFromAFailedDeviceReachesTheProgram(boolean notified) {
        Faults.inChild(DeviceFailureTest.class, notified);
    }

    public static void main(String[] arguments) {
        boolean notified = Boolean.parseBoolean(arguments[0]);
        Faults.offerResetNotification(notified);
        aLossAtAnyDrawOrReadIsThrownAndClosingIsSilent();
        whatALostContextRefusesIsReportedAsTheLoss();
        aContextThatIsLostWhileAnotherIsCurrentIsNoticed();
        aTextureThatDoesNotFitLeavesTheGpuUsable();
        aLateLackOfMemorySpoilsTheResults();
        try (Gpu gpu = Gpu.headless()) {
            Faults.clear();
            gpu.finish();
            assertThat(Faults.drawsAndReads()).as("reads that the check costs").isEqualTo(notified ? 0 : 1);
        }
    }

    private static Solver adder(Gpu gpu, PingPong u) {
        return Solver.builder(gpu, ADD).target("next", u).build().set("old", u);
    }

    private static void aLossAtAnyDrawOrReadIsThrownAndClosingIsSilent() {
        for (int n = 1; ; n++) {
            Faults.loseContext(n);
            Throwable thrown = catchThrowable(() -> {
                try (Gpu gpu = Gpu.headless()) {
                    Float32Texture u = Float32Texture.create(gpu, 4, 4, 1);
                    Solver add = adder(gpu, PingPong.of(u));
                    add.render(2);
                    assertThat(u.read()).containsOnly(2);
                    add.render();
                    assertThat(u.field(Channel.R).mean()).isEqualTo(3);
                    add.render();
                    gpu.finish();
                }
            });
            if (!Faults.clear()) {
                assertThat(thrown).isNull();
                assertThat(n).isGreaterThan(8);
                return;
            }
            assertThat(thrown)
                    .as("call %d", n)
                    .isInstanceOf(DeviceFailureException.class)
                    .hasNoSuppressedExceptions();
        }
    }

    private static void assertLost(ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(DeviceFailureException.class)
                .hasMessageContainingAll("has lost its OpenGL context", "checkpoint");
    }

    private static void whatALostContextRefusesIsReportedAsTheLoss() {
        for (int first = 0; first < 5; first++) {
            try (Gpu gpu = Gpu.headless()) {
                Float32Texture u = Float32Texture.create(gpu, 4, 4, 1);
                PingPong pair = PingPong.of(u);
                Solver add = adder(gpu, pair);
                Shader other = ADD.define("OTHER", 1);
                List<ThrowingCallable> calls = List.of(
                        () -> other.check(gpu),
                        () -> Solver.builder(gpu, other).target("next", pair).build(),
                        add::render,
                        u::read,
                        gpu::finish);
                Faults.loseContextNow();
                GL33C.glGetError();
                assertLost(calls.get(first));
                calls.forEach(DeviceFailureTest::assertLost);
            }
        }
    }

    private static void aContextThatIsLostWhileAnotherIsCurrentIsNoticed() {
        try (Gpu old = Gpu.headless()) {
            Float32Texture texture = Float32Texture.create(old, 1, 1);
            Faults.loseContextNow();
            try (Gpu fresh = Gpu.headless()) {
                assertLost(texture::read);
                assertThat(Float32Texture.create(fresh, 1, 1, 1)
                                .write(new float[] {7})
                                .read())
                        .containsExactly(7);
            }
        }
    }

    private static void aTextureThatDoesNotFitLeavesTheGpuUsable() {
        try (Gpu gpu = Gpu.headless()) {
            Faults.failAllocation(1);
            assertThatThrownBy(() -> Float32Texture.create(gpu, 4, 4))
                    .isInstanceOf(DeviceFailureException.class)
                    .hasMessageContaining("out of memory for a texture of 4 x 4");
            assertThat(Float32Texture.create(gpu, 4, 4).read()).containsOnly(0);
        }
    }

    /** Nothing looks at the error flag of this allocation, as of one that a driver puts off until a draw. */
    private static void aLateLackOfMemorySpoilsTheResults() {
        try (Gpu gpu = Gpu.headless()) {
            Float32Texture texture = Float32Texture.create(gpu, 4, 4);
            Faults.failAllocation(1);
            GL33C.glTexImage2D(GL33C.GL_TEXTURE_2D, 0, GL33C.GL_R32F, 4, 4, 0, GL33C.GL_RED, GL33C.GL_FLOAT, 0L);
            Float32Texture.create(gpu, 4, 4);
            assertThatThrownBy(texture::read)
                    .isInstanceOf(DeviceFailureException.class)
                    .hasMessageContaining("ran out of memory");
        }
    }
}
