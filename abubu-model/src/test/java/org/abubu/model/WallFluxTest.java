package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.CellFunction;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fluxes through a mask's wall, and conditions that read a parameter's field. */
class WallFluxTest extends GpuTest {
    private static final String FED = "u'=laplacian(u)\nflux(u,wall)=1\n@ dt=0.1, meth=euler";

    private static double total(Simulation sim) {
        return sim.field("u").mean() * sim.grid().cells();
    }

    static Model.Builder fedBall() {
        return model(
                FED,
                Grid.of(24, 24, 24).withMask((x, y, z) -> Math.hypot(Math.hypot(x - 11.3, y - 11.6), z - 11.1) < 10));
    }

    static void assertTheBallsArea(Gpu gpu, Model.Builder ball) {
        try (Simulation sim = until(gpu, ball, 1)) {
            assertThat(total(sim)).isCloseTo(400 * Math.PI, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFluxCountsTheAreaOfABallAndNotOfItsSteps(Backend backend) {
        assertTheBallsArea(gpu, fedBall().backend(backend));
    }

    @ParameterizedTest
    @EnumSource
    void theAreaFollowsAMaskThatComesInMidRun(Backend backend) {
        Grid sheet = Grid.of(50, 50);
        String text = "u'=laplacian(u)\nflux(u,edges)=t>0.95\n@ dt=0.1, meth=euler";
        try (Simulation sim = until(gpu, model(text, sheet).backend(backend), 1)) {
            sim.setGrid(sheet.withMask((x, y) -> Math.hypot(x - 24.3, y - 24.6) < 20));
            sim.advanceTo(2);
            assertThat(total(sim)).isCloseTo(40 * Math.PI, withinPercentage(0.5));
            sim.setGrid(sheet.withMask((x, y) -> x >= 20 && x < 30 && y >= 20 && y < 25));
            double before = total(sim);
            sim.advanceTo(3);
            assertThat(total(sim) - before).isCloseTo(30, within(1e-4));
        }
    }

    /** In a disc with a source of 1, u falls by r²/4 to the wall's R / (2 h), so its mean is R²/8 + R / (2 h). */
    @Test
    void aDiscWhoseFormulaJumpsCoolsAsTheTrueDiscDoes() {
        String text = """
                u'=laplacian(u)+1
                domain()=if(((x-1.1)^2+(y-1.1)^2)<1)then(1+x)else(-1)
                flux(u,wall)=-2*u
                @ size=44x44, dx=0.05, total=4""";
        try (Simulation sim = until(gpu, model(text).backend(Backend.CPU), 4)) {
            assertThat(sim.field("u").mean()).isCloseTo(0.125 + 0.25, withinPercentage(1));
        }
    }

    private double inflowFromTheLeft(Backend backend, int n, CellFunction field) {
        String text = "u'=0.01*laplacian(u)\npar g=0\nflux(u,left)=g\n@ dt=0.01, meth=euler";
        Model.Builder strip = model(text, Grid.of(n, 2).withSpacing(1.0 / n)).field("g", g -> g.fill(field));
        try (Simulation sim = until(gpu, strip.backend(backend), 0.1)) {
            return 10 * sim.field("u").mean();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aParametersFieldHasItsValueOnTheSideToSecondOrder(Backend backend) {
        double coarse = inflowFromTheLeft(backend, 10, (x, y) -> Math.exp((x + 0.5) / 10)) - 1;
        double fine = inflowFromTheLeft(backend, 20, (x, y) -> Math.exp((x + 0.5) / 20)) - 1;
        assertThat(coarse / fine).isBetween(3.7, 4.5);
    }

    /** With D = exp(x) before the operator, a flux of 1 at x = 0 is a slope of -1, and the steady u is 1 - x. */
    private double errorWithAFieldAsFactor(int n) {
        String text = "u'=D*laplacian(u)\npar D=1\nflux(u,left)=1\nu(right)=0\nu(0)=1-x\naux error=abs(u-1+x)";
        Model.Builder rod = model(text, Grid.of(n).withSpacing(1.0 / n))
                .field("D", field -> field.fill((x, y) -> Math.exp((x + 0.5) / n)));
        try (Simulation sim = until(gpu, rod.backend(Backend.CPU).duration(3), 3)) {
            return sim.field("error").max();
        }
    }

    @Test
    void aFluxWhoseFactorIsAFieldIsOfSecondOrder() {
        assertThat(errorWithAFieldAsFactor(10) / errorWithAFieldAsFactor(20)).isBetween(3.7, 4.5);
    }

    @Test
    void aFieldThatJumpsBesideTheSideKeepsItsValueAndASteepOneItsSign() {
        assertThat(inflowFromTheLeft(Backend.CPU, 10, (x, y) -> x == 0 ? 3 : 0)).isCloseTo(3, within(1e-6));
        assertThat(inflowFromTheLeft(Backend.CPU, 10, (x, y) -> Math.pow(5, x))).isCloseTo(0.5, within(1e-6));
    }
}
