package org.abubu.model;

import static org.abubu.model.CellmlFileTest.cellml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equations that are not solved for their unknowns, models with no rates, resets, and potentials that are copies. */
class CellmlSolvingTest extends GpuTest {
    /** Declares dimensionless variables from a list such as "u=0 i", beside the time t. */
    private static Equations model(String variables, String rest) {
        String declared = Stream.of(("t " + variables).split(" ", -1))
                .map(each -> "<variable units='dimensionless' name='" + each.replace("=", "' initial_value='") + "'/>")
                .collect(Collectors.joining());
        return cellml("<component name='c'>" + declared
                + rest.replaceAll("d\\$(\\w+)", "(diff <bvar>\\$t</bvar> \\$$1)") + "</component>");
    }

    private static String reset(int order, String tested, String value, String variable, String newValue) {
        return "<reset order='" + order + "' test_variable='" + tested + "' variable='" + variable + "'><test_value>[["
                + value + "]]</test_value><reset_value>[[" + newValue + "]]</reset_value></reset>";
    }

    private Simulation until(Model.Builder model, double time) {
        return Runs.until(gpu, model.landOn(time).report(line -> {}), time);
    }

    /** Checks the states with error control, and with fixed steps on the CPU and as shaders. */
    private void assertStates(Equations equations, double time, double... expected) {
        for (Model.Builder model : List.of(
                Model.builder(equations),
                Model.builder(equations)
                        .timeStep(time / 233)
                        .method(Model.Method.RK4)
                        .backend(Model.Backend.CPU),
                Model.builder(equations)
                        .timeStep(time / 233)
                        .method(Model.Method.RK4)
                        .backend(Model.Backend.GPU))) {
            try (Simulation sim = until(model, time)) {
                double[] found = equations.states().stream()
                        .mapToDouble(state -> sim.field(state).get(0))
                        .toArray();
                Runs.assertClose(found, expected, 1e-3, equations.states());
            }
        }
    }

    @Test
    void aCapacitorChargesThroughAResistor() {
        Equations circuit = model("u=0 i C=2 R=5 E=3", "[[ (eq (times $C d$u) $i) (eq (minus $E $u) (times $R $i)) ]]");
        try (Simulation sim = until(Model.builder(circuit), 10)) {
            assertThat(sim.field("u").get(0)).isCloseTo(3 * (1 - Math.exp(-1)), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x=2 i     | (eq $i (times #4 d$x)) (eq $i #6)                           | 1.5
            x=2 i     | (eq d$x $i) (eq $i (times #3 (minus $x $i)))                | 1.5
            x=2 y=0   | (eq d$x $y) (eq #5 (plus $x $y))                            | 3
            x=2 k=3   | (eq $k (divide d$x $x))                                     | 6
            x=2 a b   | (eq $a (plus $b d$x)) (eq $b (minus $a $x)) (eq $a #7)      | 2
            x=2       | (eq (plus d$x (times $x d$x)) #12)                          | 4
            """)
    void solvesForTheUnknownWhereverItStands(String variables, String equations, double rate) {
        assertThat(new AtStart(model(variables, "[[" + equations + "]]")).rate("x"))
                .isCloseTo(rate, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x=2         | (eq (times d$x d$x) #4)                                            | not linear in it
            x=2 a       | (eq d$x $a) (eq #1 <piecewise><piece>$a (gt $a #0)</piece></piecewise>) | inside a <piecewise>
            x=2 a b     | (eq d$x $a) (eq (plus $a $b) #1) (eq (minus $a $b) #2)             | depends on itself
            x=2 a=1 b=1 | (eq d$x $a) (eq (plus $a $b) #1)                                   | remove the initial value
            x=2 k=1     | (eq d$x #1) (eq d$x (times #2 $k))                                 | already has an equation
            x=2         | (eq d$x #1) (eq (times #2 $x) #1)                                  | has no unknown
            """)
    void refusesWhatItCannotSolve(String variables, String equations, String message) {
        assertThatThrownBy(() -> model(variables, "[[" + equations + "]]")).hasMessageContaining(message);
    }

    @Test
    void aModelWithNoRateGivesItsVariablesOverTime() {
        Equations wave = model("w=2 y", "[[ (eq (times #2 $y) (sin (times $w $t))) ]]");
        for (Model.Builder model : List.of(
                Model.builder(wave),
                Model.builder(wave, Grid.of(4)).timeStep(0.1).backend(Model.Backend.CPU),
                Model.builder(wave, Grid.of(4)).timeStep(0.1).backend(Model.Backend.GPU))) {
            try (Simulation sim = until(model, 1.5)) {
                assertThat(sim.field("c.y").get(0)).isCloseTo(Math.sin(3) / 2, within(1e-5));
            }
        }
    }

    @Test
    void resetsThatAreDueTogetherReadTheOldStateAndTheLowestOrderWins() {
        Equations saw = model(
                "B=1 A=0 n=0",
                "[[ (eq d$B #1) ]]" + reset(1, "B", "#3", "B", "#1") + reset(-1, "B", "#3", "A", "$B")
                        + reset(2, "B", "#3", "A", "#9") + reset(1, "B", "#3", "n", "(plus $n #1)"));
        assertStates(saw, 4.5, 1.5, 3, 2);
    }

    @Test
    void aResetSetsOffAnotherByLandingOnItsValueButNotByJumpingPastIt() {
        Equations chain = model(
                "A=1 hit=0 passed=0 first=0",
                "[[ (eq d$A #1) ]]" + reset(1, "A", "#2", "A", "#5") + reset(1, "A", "#5", "hit", "(plus $hit #1)")
                        + reset(1, "A", "#4", "passed", "#1") + reset(1, "A", "#1", "first", "(plus $first #1)"));
        assertStates(chain, 1.5, 5.5, 1, 0, 1);
    }

    /** The ball lands at t = 1, 2 and 2.5, at speeds of 2, 1 and 0.5. */
    @Test
    void aBallBouncesOnceEachTimeItLands() {
        Equations ball =
                model("x=1 w=0", "[[ (eq d$x $w) (eq d$w #-2) ]]" + reset(1, "x", "#0", "w", "(times #-0.5 $w)"));
        assertStates(ball, 2.6, 0.015, 0.05);
    }

    /** A ball that falls from a height of s² lands at s, 2 s and 2.5 s. */
    @Test
    void ballsThatAreFollowedInTurnEachKeepTheirOwnBounces() {
        Equations ball = model(
                "x=h w=0 n=0 h=1",
                "[[ (eq d$x $w) (eq d$w #-2) ]]" + reset(1, "x", "#0", "w", "(times #-0.5 $w)")
                        + reset(1, "x", "#0", "n", "(plus $n #1)"));
        Model.Builder balls =
                Model.builder(ball, Grid.of(64)).field("h", heights -> heights.fill((x, y, z) -> 1 + x * 1e-3));
        try (Simulation sim = Runs.start(
                gpu, balls.timeStep(0.1).method(Model.Method.ADAPTIVE).report(line -> {}))) {
            for (int step = 0; step < 26; step++) {
                sim.advance(1);
            }
            assertThat(sim.field("n").readDoubles()).containsOnly(3);
        }
    }

    @Test
    void resetsOnARemainderOfTimeMakePulses() {
        Equations pulses = model(
                "q=0 y=0 x",
                "[[ (eq d$q $y) (eq $x (rem $t #1)) ]]" + reset(1, "x", "#0", "y", "#1")
                        + reset(2, "x", "#0.25", "y", "#0"));
        assertStates(pulses, 3.1, 0.85, 1);
    }

    @Test
    void refusesResetsThatMeanNothingDefinite() {
        String rates = "[[ (eq d$x #1) (eq $y (floor $x)) ]]";
        assertThatThrownBy(() -> model("x=0 y", rates + reset(1, "x", "#1", "y", "#0")))
                .hasMessageContaining("'c.y' is given by an equation");
        assertThatThrownBy(() -> model("x=0 y", rates + reset(1, "y", "#1", "x", "#0")))
                .hasMessageContaining("can jump past its value");
        assertThatThrownBy(() ->
                        model("x=0 y", rates + reset(1, "x", "#1", "x", "#0").repeat(2)))
                .hasMessageContaining("have the same order");
    }

    @Test
    void thePotentialIsTheStateThatVSelects() {
        String clamp = "[[ (eq d$free (minus $V)) (eq $V <piecewise><piece>$hold (eq $mode #1)</piece>"
                + "<otherwise>$free</otherwise></piecewise>) ]]";
        Equations cell = model("free=-70 V hold=-20 mode=0", clamp);
        assertThat(cell.potential()).contains("free");
        assertThat(new AtStart(cell).rate("free")).isEqualTo(70);
        assertThat(new AtStart(cell.withPotential("c.V")).rate("V")).isEqualTo(70);
        assertThat(model("free=-70 V hold=-20 mode=1", clamp).potential()).isEmpty();
        assertThat(model("u=0 V", "[[ (eq d$u #1) (eq $V (times #100 $u)) ]]").potential())
                .isEmpty();
    }

    @Test
    void aPotentialInMillivoltsThatTheEquationsUseWithoutDimensionRunsFromZeroToOne() {
        Equations cell = cellml("""
                <units name="ms"><unit units="second" prefix="milli"/></units>
                <units name="mV"><unit units="volt" prefix="milli"/></units>
                <component name="c"><variable name="t" units="ms"/><variable name="V" units="mV" initial_value="0"/>
                <variable name="u" units="dimensionless"/><variable name="a" units="dimensionless" initial_value="1"/>
                [[ (eq (diff <bvar>$t</bvar> $V) (minus $u)) (eq $u (times $V $a)) ]]</component>""");
        try (Simulation sim = until(Model.builder(cell), 1)) {
            assertThat(sim.levels("V").orElseThrow()).containsExactly(0.5, 0.1);
        }
    }
}
