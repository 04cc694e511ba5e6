package org.abubu.model.internal.xppaut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Points out a built-in function that lacks a known value here, a GLSL form, or its place in the manual. */
class BuiltinFunctionsTest extends GpuTest {
    /** Each function's value at a = 0.5 and b = 2, to ten decimals. */
    private static final String KNOWN = """
            abs(-a) = 0.5
            acos(a) = 1.0471975512
            asin(a) = 0.5235987756
            atan(a) = 0.4636476090
            atan2(a,b) = 0.2449786631
            besseli(1,b) = 1.5906368546
            besselj(1,b) = 0.5767248078
            ceil(a) = 1
            cos(a) = 0.8775825619
            cosh(a) = 1.1276259652
            erf(a) = 0.5204998778
            erfc(a) = 0.4795001222
            exp(a) = 1.6487212707
            flr(-a) = -1
            heav(a) = 1
            lgamma(a) = 0.5723649429
            ln(b) = 0.6931471806
            log(b) = 0.6931471806
            log10(b) = 0.3010299957
            max(a,b) = 2
            min(a,b) = 0.5
            mod(-a,b) = 1.5
            not(a) = 0
            sign(-a) = -1
            sin(a) = 0.4794255386
            sinh(a) = 0.5210953055
            sqrt(b) = 1.4142135624
            tan(a) = 0.5463024898
            tanh(a) = 0.4621171573
            """;

    /** These have no single value, and have tests of their own. */
    private static final List<String> TESTED_ELSEWHERE = List.of(
            "advect", "average", "d_x", "del_shft", "delay", "diffuse", "laplacian", "normal", "ran", "shift", "sum");

    @Test
    void everyFunctionHasAKnownValue() {
        List<String> untested = new ArrayList<>(Builtins.functions());
        untested.removeAll(TESTED_ELSEWHERE);
        KNOWN.lines().forEach(line -> untested.remove(line.substring(0, line.indexOf('('))));
        assertThat(untested)
                .as("functions with no line in BuiltinFunctionsTest.KNOWN")
                .isEmpty();
    }

    @Test
    void theManualListsEveryFunction() throws IOException {
        String page = Files.readString(Outside.root().resolve("docs/xppaut.md"));
        List<String> words = new ArrayList<>();
        page.lines().filter(line -> line.startsWith("|")).forEach(row -> words.addAll(List.of(row.split("\\W+"))));
        assertThat(Builtins.functions())
                .filteredOn(name -> !words.contains(name))
                .as("functions that no table of docs/xppaut.md names")
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Model.Backend.class)
    void besselFunctionsOfAHighOrderAreZeroWellBelowThatOrder(Model.Backend backend) {
        String text = "a'=0\ninit a=2\naux j=besselj(2500,a)\naux far=besselj(-2500,1000*a)\naux i=besseli(2500,a)";
        Model model = Model.builder(Equations.parse("high.ode", text))
                .backend(backend)
                .timeStep(1)
                .report(line -> {})
                .build();
        Simulation sim = Simulation.start(gpu, model, Settings.defaults());
        for (String name : List.of("j", "far", "i")) {
            assertThat(sim.field(name).get(0)).as(name).isCloseTo(0, within(1e-10));
        }
    }

    /** The arguments are variables, so that the compiler cannot fold the calls. */
    @ParameterizedTest
    @EnumSource(Model.Backend.class)
    void everyFunctionGivesItsKnownValue(Model.Backend backend) {
        List<String[]> rows = KNOWN.lines().map(line -> line.split(" = ", -1)).toList();
        StringBuilder text = new StringBuilder("a'=0\nb'=0\ninit a=0.5,b=2\n");
        for (int i = 0; i < rows.size(); i++) {
            text.append("aux f").append(i).append('=').append(rows.get(i)[0]).append('\n');
        }
        Model model = Model.builder(Equations.parse("known.ode", text.toString()))
                .backend(backend)
                .timeStep(1)
                .report(line -> {})
                .build();
        Simulation sim = Simulation.start(gpu, model, Settings.defaults());
        for (int i = 0; i < rows.size(); i++) {
            double known = Double.parseDouble(rows.get(i)[1]);
            double tolerance = (backend == Model.Backend.CPU ? 1e-9 : 1e-5) * Math.max(1, Math.abs(known));
            assertThat(sim.field("f" + i).get(0)).as(rows.get(i)[0]).isCloseTo(known, within(tolerance));
        }
    }
}
