package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.model.CellState;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingCommandTest {
    @TempDir
    Path folder;

    /** Its variable v sums the stimuli, and age the time. */
    private Path model;

    private Path state;

    @BeforeEach
    void write() throws IOException {
        model = Files.writeString(folder.resolve("sum.ode"), "par k=0\nv'=k*v\nage'=1+k*age*age\n@ total=1");
        state = folder.resolve("state.csv");
    }

    private double saved(String name) throws IOException {
        return CellState.read(state).values().get(name);
    }

    @Test
    void aPacedStateIsSavedAndStartsAnotherRun() throws IOException {
        String train = "--stimulus every={bcl}:during=0,1:rate={r} --set bcl=5 --set r=2";
        Abubu.ok("run --prepace 3 --steps 0 " + train, model, "--save-state", state);
        assertThat(saved("v")).isCloseTo(6, within(1e-9));

        Path first = Files.move(state, folder.resolve("first.csv"));
        Abubu.ok("run --time 8 " + train, model, "--state", first, "--save-state", state);
        assertThat(saved("v")).isCloseTo(10, within(1e-9));
        assertThat(Abubu.run("run", model, "--state", state, "--save-state", state)
                        .err())
                .contains("is an input of this run");
    }

    @Test
    void aResumedRunKeepsItsProtocolAndRefusesAnEditedState() throws IOException {
        Path start = Files.writeString(folder.resolve("start.csv"), "name,value\nv,100\nage,0\n");
        Path checkpoint = folder.resolve("run.ckpt");
        String first = "run --prepace 2,{bcl} --stimulus every={bcl}:during=0,1:rate=1 --set bcl=5 --time 3";
        Abubu.ok(first, model, "--state", start, "--checkpoint", checkpoint);
        Abubu.ok("run --time 12", model, "--resume", checkpoint, "--save-state", state);
        assertThat(saved("v")).isCloseTo(105, within(1e-9));

        Files.writeString(start, "name,value\nv,7\nage,0\n");
        assertThat(Abubu.run("run --time 12", model, "--resume", checkpoint).err())
                .contains("has been edited");
    }

    @Test
    void placeAndStrengthAreSweptFromOptionsAndFromAFileOfPoints() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "r,Note\n1,weak\n3,strong\n");
        Path out = folder.resolve("sweep");
        Abubu.ok(
                "sweep --size 4 --stimulus box=0,{edge}:during=0,1:rate={r} --vary edge=1,2 --measure v --no-pictures",
                model,
                "--points",
                points,
                "--out",
                out);
        List<String> rows = Files.readAllLines(out.resolve("results.csv"));
        int mean = List.of(rows.get(0).split(",", -1)).indexOf("v_mean");
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[mean]))
                        .toArray())
                .containsExactly(new double[] {0.25, 0.5, 0.75, 1.5}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--prepace many|whole number of beats or 'steady'",
                "--prepace 5,0|must be a positive number",
                "--prepace 5|needs a period",
                "--stimulus every={bcl}|give --set bcl=VALUE",
                "--stimulus every=1{bcl} --set bcl=2|braces hold the name of one parameter",
                "--save-state state.npy|the ending .csv"
            })
    void aMistakeIsNamed(String options, String cause) {
        var result = Abubu.run("run " + options, model, "--out", folder.resolve("v.npy"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }

    @Test
    void aFileIsListedWithItsCurrents() throws IOException {
        Files.writeString(model, """
                par g=2, c=4, ko=1
                init v=-80
                ek=ko*v/2
                ik=g*(v-ek)
                ina=v*v/100
                total=ik+ina
                v'=-total/c
                """);
        assertThat(Abubu.ok("list", model))
                .containsPattern("currents\\s+ik +-80\\s+ina +64\\s+total +-16\\s+quantities\\s+ek +-40");
        JsonObject json = JsonParser.parseString(Abubu.ok("list --json", model))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(json.getAsJsonArray("parameters").get(0).toString())
                .isEqualTo("{\"name\":\"g\",\"value\":2.0,\"unit\":\"\",\"description\":\"\"}");
        assertThat(json.getAsJsonArray("states")).hasSize(1);
    }
}
