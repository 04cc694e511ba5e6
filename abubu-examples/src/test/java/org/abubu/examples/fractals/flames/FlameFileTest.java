package org.abubu.examples.fractals.flames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.abubu.ModelException;
import org.abubu.testing.SavedAs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlameFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void readsWhatEditorsSave(SavedAs editor) throws IOException {
        String text = FlameParameters.TABLE.stream()
                .map(number -> " \"" + number.name() + "\": 2.5E-1,\n")
                .collect(Collectors.joining(
                        "", "{\"version\": 1, \"flames\": [{\n", " \"INVERSION\": 0, \"color_iterations\": 7}]}\n"));
        assertThat(FlameFile.read(editor.write(folder, "MY FLAMES.JSON", text)))
                .singleElement()
                .satisfies(flame -> {
                    assertThat(flame[FlameParameters.ALL.indexOf(FlameParameters.at(3, 2))])
                            .isEqualTo(0.25);
                    assertThat(flame[FlameParameters.ALL.indexOf(FlameParameters.INVERSION)])
                            .isZero();
                    assertThat(flame[FlameParameters.ALL.indexOf(FlameParameters.COLOR_ITERATIONS)])
                            .isEqualTo(7);
                });
    }

    @Test
    void anEmptyFileIsReportedAsEmpty() {
        assertThatThrownBy(() -> FlameFile.parse("new.json", "")).hasMessageContainingAll("new.json", "is empty");
    }

    @Test
    void refusesLongOrDeeplyNestedTextWithAShortMessage() throws IOException {
        Path large = Files.writeString(folder.resolve("large.json"), " ".repeat((8 << 20) + 1));
        assertThatThrownBy(() -> FlameFile.read(large)).hasMessageContaining("larger than the limit");
        assertThatThrownBy(() -> FlameFile.parse("deep.json", "{\"flames\":" + "[".repeat(100_000)))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("flame 1 must be an object");
        assertThatThrownBy(() -> FlameFile.parse("long.json", "{\"" + "a".repeat(100_000) + "\": 1}"))
                .message()
                .contains("did not expect")
                .hasSizeLessThan(2500);
    }
}
