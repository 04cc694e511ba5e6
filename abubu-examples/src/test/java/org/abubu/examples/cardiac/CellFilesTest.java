package org.abubu.examples.cardiac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.formats.ModelFormat;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.system.State;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;

/** Our own model files have the derivatives of the published CellML files, all over the state space. */
class CellFilesTest {
    private static final int SAMPLES = 200;

    @Test
    void ovvrMatchesItsCellmlFileForEachCellTypeAndScaleFactor() throws IOException {
        EquationSystem ours = ours("ovvr.ode");
        EquationSystem theirs = theirs("ohara_rudy_2011_endo.cellml");
        Map<String, String> renamed = Map.of("ifast", "iF", "islow", "iS", "ifastp", "iFp", "islowp", "iSp");
        assertEquals(41, ours.states().size());
        compare(ours, Map.of(), theirs, Map.of(), renamed);
        for (double type = 0; type <= 2; type++) {
            compare(
                    ours,
                    Map.of("celltype", type, "GNa_scale", 2.0, "PCa_scale", 1.5, "GKr_scale", 0.45, "Ko", 4.0),
                    theirs,
                    Map.of(
                            "environment.celltype", type,
                            "INa.GNa", 150.0,
                            "ICaL.PCa_b", 0.00015,
                            "IKr.GKr_b", 0.046 * 0.45,
                            "extracellular.ko", 4.0),
                    renamed);
        }
    }

    @Test
    void tenTusscherMatchesItsCellmlFile() throws IOException {
        EquationSystem ours = ours("ten-tusscher-2006.ode");
        EquationSystem theirs = theirs("ten_tusscher_model_2006_epi.cellml");
        Map<String, String> renamed =
                Map.of("Cai", "Ca_i", "CaSR", "Ca_SR", "Cass", "Ca_ss", "Nai", "Na_i", "Ki", "K_i", "Rbar", "R_prime");
        assertEquals(19, ours.states().size());
        compare(ours, Map.of(), theirs, Map.of(), renamed);
        compare(ours, Map.of("Ko", 4.0), theirs, Map.of("potassium_dynamics.K_o", 4.0), renamed);
    }

    private static EquationSystem ours(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(CellFilesTest.class.getResourceAsStream(name))) {
            ModelSource source = new ModelSource(name, TextFiles.decode(in.readAllBytes()));
            EquationSystem system = ModelFormat.read(source, null, Roles.NONE_GIVEN);
            assertEquals(List.of(), system.warnings());
            assertEquals("V", system.membrane().potential().orElseThrow());
            assertEquals("Istim", system.membrane().stimulus().orElseThrow().name());
            return system;
        }
    }

    private static EquationSystem theirs(String name) throws IOException {
        String text = TextFiles.read(Outside.shared("data/cellml/" + name), ModelFiles.MOST_BYTES);
        return ModelFormat.read(new ModelSource(name, text), null, Roles.NONE_GIVEN);
    }

    private static void compare(
            EquationSystem ours,
            Map<String, Double> ourParameters,
            EquationSystem theirs,
            Map<String, Double> theirParameters,
            Map<String, String> renamed) {
        List<String> theirNames = theirs.states().stream().map(State::name).toList();
        assertEquals(theirNames.size(), ours.states().size());
        List<State> partners = ours.states().stream()
                .map(state -> Names.require("state", renamed.getOrDefault(state.name(), state.name()), theirNames))
                .map(name -> theirs.states().get(theirNames.indexOf(name)))
                .toList();
        Random random = new Random(1);
        for (int sample = 0; sample < SAMPLES; sample++) {
            // The times lie before, within and after the first two pulses.
            double time = new double[] {0, 10.2, 12, 1010.3, 1500}[sample % 5];
            Map<String, Double> a = new HashMap<>(ourParameters);
            Map<String, Double> b = new HashMap<>(theirParameters);
            for (int i = 0; i < partners.size(); i++) {
                State state = ours.states().get(i);
                assertEquals(partners.get(i).initial().value(), state.initial().value(), state.name());
                a.put(state.name(), randomValue(state, random));
                b.put(partners.get(i).name(), a.get(state.name()));
            }
            Tape got = evaluate(ours, ours.rates(), a, time);
            Tape wanted = evaluate(theirs, partners.stream().map(State::rate).toList(), b, time);
            for (int i = 0; i < partners.size(); i++) {
                double rate = wanted.get(i, 0);
                assertTrue(Double.isFinite(rate));
                assertEquals(
                        rate,
                        got.get(i, 0),
                        1e-10 * Math.abs(rate),
                        partners.get(i).name() + " at " + a);
            }
        }
    }

    private static double randomValue(State state, Random random) {
        if (state.name().equals("V")) {
            return -95 + 150 * random.nextDouble();
        }
        boolean concentration = state.name().matches("(Na|K|Ca)(i|ss|nsr|jsr|SR)");
        return concentration ? state.initial().value() * Math.exp(random.nextGaussian()) : random.nextDouble();
    }

    private static Tape evaluate(EquationSystem system, List<Expr> roots, Map<String, Double> given, double time) {
        Map<String, Double> values = new HashMap<>(Map.of(Reserved.TIME, time, Reserved.OWN_STIMULUS, 1.0));
        system.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        values.putAll(given);
        Tape tape = new Tape(roots, 1);
        for (int i = 0; i < tape.inputs().size(); i++) {
            tape.fill(i, Objects.requireNonNull(values.get(tape.inputs().get(i).name())));
        }
        tape.run();
        return tape;
    }
}
