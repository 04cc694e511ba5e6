package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Published CellML files, with no option but the back end, against Myokit's CVODES at a tolerance of 1e-10. */
class PublishedCellsTest extends GpuTest {
    /** The file, the peak in mV, APD90 in ms, and a time by which the beat is over. */
    static List<Arguments> cells() {
        return List.of(
                Arguments.of("beeler_reuter_model_1977", 32.33, 288.93, 320),
                Arguments.of("courtemanche_ramirez_nattel_model_1998", 24.49, 308.32, 380),
                Arguments.of("hodgkin_huxley_squid_axon_model_1952_modified", 32.70, 4.18, 20),
                Arguments.of("luo_rudy_1991", 47.06, 343.16, 460),
                Arguments.of("noble_model_1962", 30.75, 443.45, 520),
                Arguments.of("noble_model_1991", 59.45, 144.94, 260),
                Arguments.of("ohara_rudy_2011_endo", 44.56, 304.16, 330),
                Arguments.of("ten_tusscher_model_2006_epi", 37.38, 292.14, 320));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aPublishedCellMatchesMyokitOnTheCpu(String name, double peak, double duration, double end) throws IOException {
        check(name, model -> model.backend(Backend.CPU), 0.2, peak, duration, end);
    }

    /** With the fixed or checked steps that a grid takes. */
    @ParameterizedTest
    @MethodSource("cells")
    void aPublishedCellMatchesMyokitInLoopsOfBothPrecisions(String name, double peak, double duration, double end)
            throws IOException {
        check(name, model -> model.precision(Model.Precision.SINGLE), 1, peak, duration, end);
        check(
                name,
                model -> model.precision(Model.Precision.DOUBLE).method(Model.Method.RUSH_LARSEN),
                1,
                peak,
                duration,
                end);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("cells")
    void aPublishedCellMatchesMyokitOnTheGpu(String name, double peak, double duration, double end) throws IOException {
        check(name, model -> model.backend(Backend.GPU), 1, peak, duration, end);
    }

    /** Needs the folder cellml of github.com/Chaste/cellml as shared/data/chaste. */
    @Tag("slow")
    @ParameterizedTest
    @CsvFileSource(resources = "chaste-apd90.csv")
    void everyModelOfChastesCollectionHasItsDuration(String name, double duration, double end) throws IOException {
        Equations cell = Equations.read(Outside.shared("data/chaste/" + name + ".cellml"));
        for (Backend backend : Backend.values()) {
            Model.Builder model = Model.builder(cell, backend == Backend.CPU ? Grid.of(1) : Grid.of(2, 2))
                    .backend(backend)
                    .report(line -> {});
            Simulation sim = Runs.start(gpu, model);
            Series trace = sim.probe(
                            List.of("V"),
                            Math.max(0.02, sim.timeStep()),
                            new int[sim.grid().dimensions()])
                    .series();
            sim.advanceTo(end);
            assertThat(apd90(trace))
                    .as("%s", backend)
                    .isCloseTo(duration, withinPercentage(backend == Backend.CPU ? 0.2 : 1.5));
        }
    }

    private static double apd90(Series trace) {
        double[] t = trace.column("t");
        double[] v = trace.column("V");
        double top = Arrays.stream(v).max().orElseThrow();
        double level = top - 0.9 * (top - v[0]);
        return crossing(t, v, level, -1) - crossing(t, v, level, 1);
    }

    private void check(
            String name, UnaryOperator<Model.Builder> options, double percent, double peak, double duration, double end)
            throws IOException {
        Equations cell = Equations.read(Outside.shared("data/cellml/" + name + ".cellml"));
        Simulation sim = Runs.start(gpu, options.apply(Model.builder(cell)).report(line -> {}));
        Series trace = sim.probe(List.of("V"), 0.04, 0).series();
        sim.advanceTo(end);
        double[] t = trace.column("t");
        double[] v = trace.column("V");
        List<String[]> rows = Files.readAllLines(Outside.shared("data/reference/" + name + ".csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double upstroke = crossing(column(rows, 0), column(rows, 1), -20, 1);
        double top = Arrays.stream(v).max().orElseThrow();
        assertThat(crossing(t, v, -20, 1)).as("upstroke").isCloseTo(upstroke, within(2.0));
        assertThat(top).as("peak").isCloseTo(peak, within(4.0));
        assertThat(apd90(trace)).as("APD90").isCloseTo(duration, withinPercentage(percent));
    }

    private static double[] column(List<String[]> rows, int index) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
    }

    private static double crossing(double[] t, double[] v, double level, int direction) {
        for (int i = 1; i < v.length; i++) {
            if (direction * (v[i - 1] - level) < 0 && direction * (v[i] - level) >= 0) {
                return t[i - 1] + (t[i] - t[i - 1]) * (level - v[i - 1]) / (v[i] - v[i - 1]);
            }
        }
        return Double.NaN;
    }
}
