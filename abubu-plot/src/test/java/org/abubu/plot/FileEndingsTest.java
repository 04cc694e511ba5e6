package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.view.Plot2D;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileEndingsTest extends GpuTest {
    @Test
    void everySaveRefusesTheEndingOfAnotherFormat(@TempDir Path folder) throws IOException {
        Field field = Field.of(gpu, Grid.of(2, 2), new double[4]);
        Picture picture = Picture.create(gpu, 16, 16);
        try (Video video = Video.create(10)) {
            video.add(picture);
            Map<String, ThrowingCallable> saves = Map.of(
                    "a.svg", () -> picture.savePng(folder.resolve("a.svg")),
                    "a.PDF", () -> Figure.of(Plot2D.create(gpu, field)).savePng(folder.resolve("a.PDF")),
                    "a.csv", () -> field.saveNpy(folder.resolve("a.csv")),
                    "a.npy", () -> field.saveCsv(folder.resolve("a.npy")),
                    "a.vtk", () -> field.saveVti(folder.resolve("a.vtk"), "u"),
                    "a.png", () -> Field.saveTextureCsv(folder.resolve("a.png"), List.of(field)),
                    "a.npz", () -> Series.of("t").saveNpy(folder.resolve("a.npz")),
                    "a.xlsx", () -> Series.of("t").saveCsv(folder.resolve("a.xlsx")),
                    "a.gif", () -> video.saveMp4(folder.resolve("a.gif")));
            saves.forEach((name, save) -> assertThatThrownBy(save)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll(name, "end the name in"));
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anEndingThatNamesNoFormatIsAccepted(@TempDir Path folder) throws IOException {
        for (String name : List.of("trace.dat", "trace", "svg", "dt-0.5", "TRACE.CSV")) {
            Series.of("t").saveCsv(folder.resolve(name));
            assertThat(folder.resolve(name)).hasContent("t");
        }
    }
}
