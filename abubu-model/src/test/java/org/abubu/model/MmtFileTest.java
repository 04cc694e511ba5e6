package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmtFileTest extends GpuTest {
    /** In volts and seconds: dV/dt = 2 pace - k V, with the stimulus carried by potassium. */
    private static final String CELL = """
            [[model]]
            name: A leaky cell
            desc: \"""
                It has [brackets], a # and
                [[protocol]] in its text.\"""
            leak(g, e) = g * e
            cell.E = 2 * cell.rest
            ions.K = 1

            [engine]
            time = 0 [s] bind time
            pace = 1
                bind pace

            \"""
            [left out]
            \"""
            [cell]
            use engine.pace as p, ions.K
            rest = -0.04 [V] : Half of the \\
                    starting value
            dot(E) = -(leak(k, E)   # a comment
                       + i_stim + i_diff)
                in [V]
                label membrane_potential
                k = 4 / \\
                    2
                    in [1/s]
            i_stim = amplitude * p
            amplitude = -2
            i_diff = 0 bind diffusion_current

            [ions]
            dot(K) = -3 * cell.i_stim
                desc: Potassium
            slope = dot(cell.E)

            [[protocol]]
            1 0.1 0.01 0.5 0

            [[script]]
            raise SystemExit("never run ((
            """;

    private static Equations mmt(String text) {
        return Equations.parse("m.mmt", text);
    }

    private static Equations growingAt(String formula, String protocol) {
        return mmt("[[model]]\nc.x = 2\n[c]\nt = 0 bind time\np = 0 bind pace\ndot(x) = " + formula + "\n[[protocol]]\n"
                + protocol.replace(';', '\n'));
    }

    private Simulation until(Model.Builder model, double time) {
        return Runs.until(gpu, model.landOn(time).report(line -> {}), time);
    }

    @Test
    void convertsToMillisecondsAndMillivoltsAndKeepsUnitsAndDescriptions() {
        Equations cell = mmt(CELL);
        assertThat(cell.states()).containsExactly("V", "K");
        assertThat(cell.parameters()).contains("protocol.period", "cell.rest", "cell.E.k", "cell.amplitude");
        assertThat(cell.warnings()).isEmpty();
        assertThat(new AtStart(cell).initial("V")).isEqualTo(-80);
        assertThat(new AtStart(cell).rate("V")).isCloseTo(0.16, within(1e-15));
        assertThat(new AtStart(cell).with(Reserved.TIME, 605).rate("V")).isCloseTo(2.16, within(1e-14));
        assertThat(cell.system().parameters())
                .extracting(each -> each.name() + " " + each.unit() + " " + each.description())
                .contains("cell.rest V Half of the starting value", "cell.E.k 1/s ");
        assertThat(cell.system().states().get(1).description()).isEqualTo("Potassium");
    }

    /** The values are Myokit's, and for its former functions those of their definitions. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2                                   | -4
            x^3^2                                  | 64
            x^-1 * 4                               | 2
            -7 // x + 10 * (-7 % x)                | 6
            7 % -x                                 | -1
            log(8, x) + log10(100) + log(1)        | 5
            if(x > 1 or x > 5 and x > 6, 1, 0)     | 0
            if(not (x == 2) or x + 1 != 3, 1, 0)   | 0
            piecewise(x < 1, 1, x <= 2, 2, 3)      | 2
            floor(2.5) * ceil(.5) * abs(-3e0 [mV]) | 6
            opiecewise(x, 10, 1, 20, 2, 30)        | 30
            opiecewise(x, 10, 1, 20, 3, 30)        | 20
            polynomial(x, 1, 2, 3)                 | 17
            1 / (x + infinity)                     | 0
            """)
    void formulasHaveMyokitsPrecedenceAndFunctions(String formula, double value) {
        assertThat(new AtStart(growingAt(formula, "")).rate("x")).isCloseTo(value, within(1e-14));
    }

    /** The state gathers the area under the protocol. An event that another cuts short does not come back. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 1 0.5 0 0                              | 1
            1 1 0.001 3 0                            | 0.007
            1 1 0.5 3 2                              | 1
            -8 0 2 0 0; 4 next 3 0 0; +1 next 1 0 0  | -3
            1 0 10 0 0; 5 2 1 0 0                    | 7
            1 0 1 5 0; 3 4 8 0 0; 10 15.5 0.25 1 2   | 11.5
            """)
    void theProtocolGivesThePace(String protocol, double area) {
        try (Simulation sim = until(Model.builder(growingAt("p", protocol)), 20)) {
            assertThat(sim.field("x").get(0) - 2).isCloseTo(area, within(1e-9));
        }
    }

    /** Each line that is added here has the level 0 and comes after the run, and makes the protocol a table. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 0 10 0 0; 5 2 1 0 0                    | 7
            1 1 1 3 3; 4 4 0.5 0 0                   | 4
            1 1 1 3 0; 4 4 0.5 0 0                   | 8
            4 0 1 2 2; 1 2 1 9 0                     | 6
            1 0 1 5 0; 3 4 8 0 0; 10 15.5 0.25 1 2   | 11.5
            """)
    void aLongProtocolGivesTheSamePace(String protocol, double area) {
        String more = IntStream.range(30, 60)
                .mapToObj(start -> ";0 " + start + " 1 0 0")
                .collect(Collectors.joining());
        for (Model.Backend backend : List.of(Model.Backend.CPU, Model.Backend.GPU)) {
            try (Simulation sim =
                    until(Model.builder(growingAt("p", protocol + more)).backend(backend), 20)) {
                assertThat(sim.field("x").get(0) - 2).isCloseTo(area, within(1e-5));
            }
        }
    }

    @Test
    void aThousandLinesMakeAShortFormulaAndNoTinyStep() {
        Equations stairs = growingAt(
                "p",
                IntStream.range(0, 1000)
                        .mapToObj(line -> line % 7 + " next 2 0 0")
                        .collect(Collectors.joining(";")));
        assertThat(Expr.order(stairs.system().rates())).hasSizeLessThan(100);
        try (Simulation sim = until(Model.builder(stairs), 2000)) {
            assertThat(sim.timeStep()).isGreaterThan(0.1);
            assertThat(sim.field("x").get(0) - 2).isCloseTo(2 * (142 * 21 + 15), within(1e-6));
        }
    }

    @Test
    void aNestedParameterGoesByTheEndOfItsName() {
        for (String name : List.of("cell.E.k", "E.k", "k")) {
            assertThat(Model.builder(mmt(CELL)).build().parameter(name).name()).isEqualTo("cell.E.k");
        }
    }

    @Test
    void habitsFromOtherLanguagesGetTheirRemedy() {
        assertThatThrownBy(() -> growingAt("ln(x)", "")).hasMessageContaining("log(x)");
        assertThatThrownBy(() -> growingAt("if(x = 1, 1, 0)", "")).hasMessageContaining("==");
        assertThat(mmt(CELL.replace("bind time", "")).warnings())
                .singleElement()
                .asString()
                .contains("bind time");
    }

    @Test
    void theProtocolRunsAsAShaderAndItsPeriodCanBeSet() {
        Model.Builder model =
                Model.builder(mmt(CELL)).set("period", 0.05).timeStep(0.5).backend(Model.Backend.GPU);
        try (Simulation sim = until(model, 230)) {
            assertThat(sim.field("K").get(0)).isCloseTo(1 + 3 * 0.06, within(1e-4));
        }
    }

    @Test
    void theUsersStimulusReplacesTheProtocolAndFlowsThroughItsCurrent() {
        Model.Builder model = Model.builder(mmt(CELL))
                .set("amplitude", 0)
                .stimulate("V", Stimulus.everywhere().during(1, 2).rate(10));
        try (Simulation sim = until(model, 200)) {
            assertThat(sim.field("K").get(0)).isCloseTo(1.03, within(1e-9));
        }
    }

    @Test
    void withNoProtocolThePaceIsZeroWhateverTheFileGivesIt() {
        Equations cell = mmt(CELL.substring(0, CELL.lastIndexOf("[[protocol]]")));
        assertThat(new AtStart(cell).with(Reserved.TIME, 105).rate("K")).isZero();
        assertThat(cell.warnings()).singleElement().asString().contains("no protocol");
    }

    @Test
    void aVoltageClampIsAnOutputAndGivesTheRunItsLength() {
        Equations channel = mmt("""
                [[model]]
                c.n = 0
                [c]
                t = 0 [ms] bind time
                V = 0 [mV] bind pace label membrane_potential
                dot(n) = (if(V > 0, 1, 0) - n) / 100
                [[protocol]]
                -80 0 1000 0 0
                20 next 500 0 0
                """);
        assertThat(channel.potential()).isEmpty();
        assertThat(channel.system().options().duration()).hasValue(1500);
        try (Simulation sim = until(Model.builder(channel), 1100)) {
            assertThat(sim.field("n").get(0)).isCloseTo(1 - Math.exp(-1), within(1e-5));
            assertThat(sim.field("c.V").get(0)).isEqualTo(20);
        }
    }

    @Test
    void thePotentialIsTheStateThatItsVariableSelects() {
        Equations cell = mmt("""
                [[model]]
                c.v = 1
                c.free = -70
                [c]
                clamp = 0
                V = clamp * -20 + (1 - clamp) * free label membrane_potential
                dot(free) = -V
                dot(v) = 0
                """);
        assertThat(cell.states()).containsExactly("V", "v");
        assertThat(new AtStart(cell).rate("V")).isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            amplitude * p § amplitud * p § 29 § did you mean 'amplitude'?
            amplitude = -2 § amplitude = k § 30 § unknown name 'k'
            amplitude = -2 § amplitude = i_stim § 30 § depends on itself
            amplitude = -2 § amplitude = 2 ** 2 § 30 § a power is written with ^
            amplitude = -2 § amplitude = 0,5 § 30 § expected the end of the line, but found ','
            amplitude = -2 § rest = 2 § 30 § already has a variable or an alias named 'rest'
            amplitude = -2 § amplitude = exp(1, 2) § 30 § exp() takes one argument
            ions.K = 1 § # § 34 § add 'ions.K = VALUE'
            ions.K = 1 § ions.slope = 1 § 8 § is not a state
            ions.K = 1 § ions.K = cell.E § 8 § can read only constants
            g * e § g * K § 6 § can read only its arguments
            g * e § leak(g, e) § 6 § depends on itself
            i_diff) § i_diff § 24 § expected ')' for the bracket on line 22
            bind diffusion_current § bind pace § 31 § already has the label or binding 'pace'
            0.01 0.5 0 § 0.01 0.5 § 39 § expected the event's multiplier
            0.01 0.5 0 § 0.6 0.5 0 § 39 § at least the event's length
            [[script]] § 1 next 1 0 0 § 41 § 'next' cannot follow an event that repeats
            [[script]] § [[model]] § 41 § each once and in this order
            """)
    void namesTheCauseAndThePlace(String from, String to, int line, String message) {
        assertThat(CELL).contains(from);
        assertThatThrownBy(() -> mmt(CELL.replace(from, to)))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("m.mmt:" + line + ":");
    }

    @Test
    void refusesWhatIsPastItsLimits() {
        assertThatThrownBy(() -> growingAt("(".repeat(5000), "")).hasMessageContaining("nested more than 200 deep");
        assertThatThrownBy(() -> growingAt("p", "1 next 1 0 0;".repeat(1001)))
                .hasMessageContaining("at most 1000 lines");
        String chain = Cellml.each(2000, i -> "a" + i + " = a" + (i + 1) + " + x\n");
        assertThatThrownBy(() -> growingAt("a0\n" + chain + "a2000 = 1", ""))
                .hasMessageContaining("more than 150 deep");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        List<String> words = List.of(CELL.split("(?<=\\W)|(?=\\W)", -1));
        Random random = new Random(22);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            List<String> damaged = new ArrayList<>(words);
            for (int k = 0; k <= trial % 2; k++) {
                String other = random.nextBoolean() ? "" : words.get(random.nextInt(words.size()));
                damaged.set(random.nextInt(words.size()), other);
            }
            try {
                assertThat(mmt(String.join("", damaged)).states()).doesNotHaveDuplicates();
            } catch (ModelException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 500);
    }
}
