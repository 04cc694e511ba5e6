package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.abubu.internal.spi.support.ShellQuoting;
import org.abubu.plot.internal.viewer.FileWatch;
import org.abubu.plot.internal.viewer.Pacer;
import org.abubu.plot.internal.viewer.SliderScale;
import org.abubu.sim.Parameter;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the viewer that need no window. */
class ViewerPartsTest {
    /** Feeds a pacer made-up costs, in seconds, and returns the steps that it settles on. */
    private static long settle(Pacer pacer, double step, double drawing) {
        for (int frame = 0; frame < 60; frame++) {
            pacer.stepped(pacer.steps(), pacer.steps() * step);
            pacer.drew(drawing);
        }
        return pacer.steps();
    }

    @Test
    void stepsFillWhatDrawingLeavesOfAFrame() {
        assertThat(settle(new Pacer(10, true), 0.002, 0.01)).isEqualTo(45);
        assertThat(settle(new Pacer(10, true), 0.5, 0.01)).isEqualTo(1);
        Pacer limited = new Pacer(50, false);
        limited.want(20);
        assertThat(settle(limited, 1e-5, 0.002)).isEqualTo(20);
        assertThat(settle(limited, 0.003, 0.002)).as("the model got heavier").isEqualTo(6);
        assertThat(settle(new Pacer(50, false), 0.001, 0.02))
                .as("slow drawing lowers the frame rate, and keeps three quarters of the time for steps")
                .isEqualTo(60);
        assertThat(settle(new Pacer(50, false), 0.01, 0.3))
                .as("and never less than half")
                .isEqualTo(30);
    }

    @Test
    void aSliderGivesOnlyValuesThatItsParameterTakes() {
        for (Parameter parameter : List.of(
                Parameter.real("a", 0.035).range(0.0123456, 0.0987654),
                Parameter.real("b", 1).range(1e-9, 1e4),
                Parameter.integer("c", 7).range(0.5, 1e6),
                Parameter.real("d", 2).range(1.5, Double.POSITIVE_INFINITY),
                Parameter.real("e", -1e308),
                Parameter.real("f", 1e-320),
                Parameter.integer("g", 0))) {
            SliderScale track = SliderScale.of(parameter, (Double) parameter.defaultValue());
            List<Double> values = new ArrayList<>();
            for (int i = 0; i <= 200; i++) {
                values.add((Double) parameter.parse(track.value(i / 200.0)));
            }
            assertThat(values).as(parameter.name()).isSorted();
            assertThat(values.get(0)).isLessThan(values.get(200));
        }
        assertThat(SliderScale.of(Parameter.real("x", 0), -40).value(0.25)).isEqualTo(-60);
        assertThat(SliderScale.of(Parameter.real("x", 1).range(0.01, 100), 1).value(0.75))
                .isEqualTo(10);
    }

    @Test
    void aShellReadsTheCommandBack() {
        List<String> words =
                List.of("plain", "f=z^2 + c", "v'=$(x) `y` \"q\" \\ *", "", "~", "a;b", "=c", "!1", "{a,b}");
        String line = "printf '[%s]' " + ShellQuoting.join(words);
        assertThat(Outside.run(Outside.program("sh"), "-c", line).out())
                .isEqualTo("[" + String.join("][", words) + "]");
        assertThat(ShellQuoting.join(List.of("--set", "tau_d=0.4"))).isEqualTo("--set tau_d=0.4");
    }

    @Test
    void aSavedFileIsReportedOnceItHasStoppedChanging(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.frag"), "one");
        FileWatch watch = new FileWatch();
        watch.add(List.of(file));
        assertThat(watch.poll()).isEmpty();
        assertThat(watch.poll()).isEmpty();

        Files.writeString(file, "");
        assertThat(watch.poll()).as("half written").isEmpty();
        Files.writeString(file, "second");
        assertThat(watch.poll()).isEmpty();
        assertThat(watch.poll()).contains(file);
        assertThat(watch.poll()).isEmpty();

        Path draft = Files.writeString(folder.resolve("a.tmp"), "third!");
        Files.setLastModifiedTime(draft, Files.getLastModifiedTime(file));
        Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
        assertThat(watch.poll()).isEmpty();
        assertThat(watch.poll()).as("renamed over, with the same size and time").contains(file);
    }
}
