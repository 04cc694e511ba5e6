package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Names that mean something in GLSL, in our shaders or in a run, and names that are alike once made plain. */
class ModelNamesTest extends GpuTest {
    private static final List<String> AWKWARD = List.of(
            ("float main gl_Position a__b a_b _a_b _ texture cell here dt step next exp V v T activation e1 m_float"
                            + " state0 lane clock0 laplacian discard GL_ES __LINE__ x pi é è 電位")
                    .split(" "));

    private Simulation twoSteps(Model.Builder model, Model.Layout layout) {
        return Runs.until(
                gpu,
                model.backend(Model.Backend.GPU)
                        .layout(layout)
                        .method(Model.Method.EULER)
                        .timeStep(1)
                        .report(line -> {}),
                2);
    }

    /** Each state starts at its number from 1 and doubles in a step. */
    @ParameterizedTest
    @EnumSource(Model.Layout.class)
    void statesOfAnOdeFileMayHaveAwkwardNames(Model.Layout layout) {
        String text = "# */ /* #error\n"
                + Cellml.each(AWKWARD.size(), i -> "%1$s'=%1$s # */\n%1$s(0)=%2$d\n".formatted(AWKWARD.get(i), i + 1));
        try (Simulation sim = twoSteps(Runs.model(text, Grid.of(4, 2)), layout)) {
            for (int i = 0; i < AWKWARD.size(); i++) {
                assertThat(sim.field(AWKWARD.get(i)).read()).as(AWKWARD.get(i)).containsOnly(4 * (i + 1));
            }
        }
    }

    /** The quantities are u times 2, 3 and so on, and the parameters are those numbers. */
    @ParameterizedTest
    @EnumSource(Model.Layout.class)
    void quantitiesAndParametersMayHaveAwkwardNames(Model.Layout layout) {
        int count = AWKWARD.size();
        String sum = "0" + Cellml.each(count, i -> "+" + AWKWARD.get(i));
        int total = count * (count + 3) / 2;
        for (String form : List.of("%s=u*%d\n", "par %s=%d\n")) {
            String text =
                    "u'=0\ninit u=1\nw'=" + sum + "\n" + Cellml.each(count, i -> form.formatted(AWKWARD.get(i), i + 2));
            try (Simulation sim = twoSteps(Runs.model(text, Grid.of(4, 2)), layout)) {
                assertThat(sim.field("w").read()).containsOnly(2 * total);
            }
        }
    }

    @Test
    void statesOfACellmlFileMayHaveAwkwardNames() {
        List<String> names = List.of("float", "main", "gl_Position", "a__b", "dt", "exp", "2x", "T", "t");
        String text = Cellml.model("<!-- */ \\\n -->"
                + Cellml.component(
                        "void",
                        Cellml.each(names.size(), i -> Cellml.variable(names.get(i), i + 1)),
                        Cellml.each(names.size(), i -> Cellml.rate(names.get(i), "<ci>" + names.get(i) + "</ci>"))));
        Equations equations = Equations.parse("*/ \\\n.cellml", text);
        assertThat(equations.states()).endsWith("T", "void.t");
        try (Simulation sim = twoSteps(Model.builder(equations, Grid.of(4, 2)), Model.Layout.CHANNELS)) {
            for (int i = 0; i < names.size(); i++) {
                assertThat(sim.field(equations.states().get(i)).read()).containsOnly(4 * (i + 1));
            }
        }
    }

    @Test
    void noFieldIsCalledLikeTheTimeOfATrace() {
        assertThatThrownBy(() -> Runs.model("t'=1"))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("'t' is the time");
        try (Simulation sim = Runs.until(gpu, Runs.model("u'=0\naux t=3*t").timeStep(1), 2)) {
            assertThat(sim.fieldNames()).containsExactly("u", "t_aux");
            assertThat(sim.field("t_aux").read()).containsOnly(6);
        }
    }

    @Test
    void aMeasurementDoesNotReplaceAStateOfItsName() {
        try (Simulation sim =
                Runs.start(gpu, Runs.model("activation'=1", Grid.of(4, 2)).timeStep(1))) {
            assertThatThrownBy(() -> sim.observe(ActivationMaps.of("activation").levels(0.5, 0.2)))
                    .hasMessageContainingAll("already", "'activation'");
        }
    }

    @Test
    void aCommentThatEndsInABackslashGoesOnAsInXppaut() {
        assertThat(Equations.parse("m.ode", "u'=1 # c:\\\nw'=1\nz'=1").states()).containsExactly("u", "z");
    }
}
