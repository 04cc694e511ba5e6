package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelftestCommandTest extends GpuTest {
    private static List<JsonObject> objects(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    @Test
    void theReportNamesTheDeviceAndEachCheck() {
        assertThat(Abubu.ok("selftest arithmetic complex drawing"))
                .contains(gpu.renderer(), gpu.driver(), "ok     complex    cLog(z)", "passed: ")
                .doesNotContain("WRONG", "stencil");
    }

    @Test
    @Tag("slow")
    void everyCheckPassesAndEveryExampleIsTimed() {
        JsonObject report = JsonParser.parseString(Abubu.ok("selftest --json")).getAsJsonObject();
        assertThat(report.get("passed").getAsBoolean()).isTrue();
        assertThat(objects(report.get("examples")))
                .allMatch(row -> row.get("msPerStep").getAsDouble() > 0)
                .map(row -> row.get("name").getAsString())
                .isEqualTo(Gallery.names().stream()
                        .filter(name -> Gallery.runsOn(name, gpu))
                        .toList());
    }

    /** A changed copy of the include comes first on the class path. */
    @Test
    void aFunctionThatIsOffInItsFifthDigitFailsTheTest(@TempDir Path folder) throws IOException {
        String right = Files.readString(Outside.root().resolve("src-shaders/model/complex.glsl"));
        String broken = right.replace("float large = 2.0 *", "float large = 2.0001 *");
        assertThat(broken).isNotEqualTo(right);
        Files.writeString(
                Files.createDirectories(folder.resolve("org/abubu/shaders")).resolve("complex.glsl"), broken);
        ProcessBuilder child = Outside.java(Main.class, "selftest", "complex", "--json");
        int classPath = child.command().indexOf("-cp") + 1;
        child.command()
                .set(classPath, folder + File.pathSeparator + child.command().get(classPath));

        Outside.Result result = Outside.run(child);

        assertThat(result.status()).as(result.err()).isEqualTo(1);
        JsonObject report = JsonParser.parseString(result.out()).getAsJsonObject();
        assertThat(report.get("passed").getAsBoolean()).isFalse();
        assertThat(objects(report.get("checks")))
                .filteredOn(check -> !check.get("passed").getAsBoolean())
                .allMatch(check -> check.get("detail").getAsString().contains(", not "))
                .map(check -> check.get("name").getAsString())
                .containsExactly("cSqrt(z)", "cAsinh(z)");
    }

    @Test
    void anUnknownGroupIsRefusedWithASuggestion() {
        Outside.Result result = Abubu.run("selftest fuctions");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("did you mean 'functions'");
    }

    /** The wave has two variables, each of which a step reads and writes as four bytes. */
    @Test
    void benchFillsTheDeviceByDoublingAndGivesEachSizesShareOfTheBandwidth() {
        List<JsonObject> rows =
                objects(JsonParser.parseString(Abubu.ok("bench wave --size 8x4 --fill --seconds 0.01 --json")));
        JsonObject last = rows.get(rows.size() - 1);
        assertThat(last.get("msPerStep").getAsDouble() >= 20
                        || 8.0 * last.get("cells").getAsInt() >= 128 << 20)
                .as("the last size fills the device: %s", last)
                .isTrue();
        for (int i = 0; i < rows.size(); i++) {
            JsonObject row = rows.get(i);
            assertThat(row.get("width").getAsInt()).isEqualTo(8 << i);
            assertThat(row.get("shareOfBandwidth").getAsDouble()
                            * row.get("bytesPerSecondOfCopy").getAsDouble())
                    .isCloseTo(
                            16e3
                                    * row.get("cells").getAsInt()
                                    / row.get("msPerStep").getAsDouble(),
                            withinPercentage(1e-6));
        }
    }
}
