package org.abubu.cli.internal.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Model files against the hand-written shaders of the same equations, from the same start. */
class CompiledTwinsTest extends GpuTest {
    private static final String GRAY_SCOTT = """
            par feed=0.035, kill=0.06, Du=0.2097, Dv=0.105
            u'=Du*laplacian(u)-u*v^2+feed*(1-u)
            v'=Dv*laplacian(v)+u*v^2-(feed+kill)*v
            """;

    private static final String FENTON_KARMA = """
            par tvp=3.33, tv1=19.6, tv2=1000, twp=667, twm=11, td=0.42, t0=8.3, tr=50, tsi=45
            par k=10, usi=0.85, uc=0.13, uv=0.055, D=0.001
            p=heav(u-uc)
            q=heav(u-uv)
            Jfi=-v*p*(u-uc)*(1-u)/td
            Jso=(1-p)*u/t0+p/tr
            Jsi=-w*(1+tanh(k*(u-usi)))/(2*tsi)
            u'=D*laplacian(u)-(Jfi+Jso+Jsi)
            v'=(1-p)*(1-v)/((1-q)*tv1+q*tv2)-p*v/tvp
            w'=(1-p)*(1-w)/twm-p*w/twp
            """;

    @ParameterizedTest
    @EnumSource
    void compiledGrayScottMatchesItsShader(Model.Layout layout) {
        compare("gray-scott", GRAY_SCOTT, layout, 500);
    }

    @ParameterizedTest
    @EnumSource
    void compiledFentonKarmaMatchesItsShader(Model.Layout layout) {
        // The plateau is unstable: against float64, the rounding of either shader grows tenfold in 100 steps.
        compare("fenton-karma", FENTON_KARMA, layout, 200);
    }

    private void compare(String example, String text, Model.Layout layout, int steps) {
        Settings small = Settings.defaults().with("code", "hand-written").withGrid(grid -> grid.withSize(61, 48));
        if (example.equals("fenton-karma")) {
            small = small.withInitial("u", u -> u.fill(1, (x, y) -> x < 15 && y < 20));
        }
        Simulation written = Simulation.start(gpu, Gallery.named(example).scenario(), small);
        Equations equations = Equations.parse(example + ".ode", text);
        Model.Builder builder = Model.builder(equations, written.grid())
                .method(Model.Method.EULER)
                .timeStep(written.timeStep())
                .layout(layout)
                .report(line -> {});
        equations
                .states()
                .forEach(name -> builder.initial(
                        name, field -> field.write(written.field(name).read())));
        Simulation compiled = Simulation.start(gpu, builder.build(), Settings.defaults());
        written.advance(steps);
        compiled.advance(steps);
        for (String name : equations.states()) {
            assertThat(written.field(name).max() - written.field(name).min()).isGreaterThan(0.01);
            assertThat(compiled.field(name).readDoubles())
                    .containsExactly(written.field(name).readDoubles(), within(1e-4));
        }
    }
}
