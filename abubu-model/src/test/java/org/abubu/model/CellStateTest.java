package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellStateTest extends GpuTest {
    private static final String CELL = "init v=-80, h=1\nv'=-(v+70)/3\nh'=-h/7";

    @TempDir
    Path folder;

    private Model.Builder from(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("state.csv"), text.replace('~', '\n'));
        return Runs.model(CELL).state(CellState.read(file));
    }

    @Test
    void aSavedStateStartsEveryCellWithAllItsDigits() throws IOException {
        CellState end = CellState.of(Runs.until(gpu, Runs.model(CELL), 1));
        Path file = folder.resolve("end.csv");
        end.save(file);
        assertThat(Files.readAllLines(file)).hasSize(3).startsWith("name,value");
        Simulation sheet = Runs.start(gpu, Runs.model(CELL, Grid.of(3, 2)).state(CellState.read(file)));
        assertThat(CellState.of(sheet, 2, 1).values()).isEqualTo(end.values());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value~v,-85.5~h,0.25~",
                "\uFEFFName;Value\r~h;0,25\r~V;-85,5\r~;\r~",
                "Paced cell~~name\tvalue\tunit~v\t-85.5\tmV~h\t2.5E-01\t",
                "v,-85.5~h,.25",
                "v,h~-85.5,0.25",
                "# from Myokit~membrane.V = -8.55000000000000000e+01~ina.h      =  2.5e-01 # a gate~"
            })
    void aStateIsReadAsPeopleSaveIt(String text) throws IOException {
        assertThat(CellState.of(Runs.start(gpu, from(text))).values()).isEqualTo(Map.of("v", -85.5, "h", 0.25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,value~v,-85|has no value for h",
                "name,value~v,-85~h,|state.csv:3: has no value",
                "name,value~v,-85~,1|state.csv:3: has a value but no name",
                "name,value~v,-85~h,1~m,0|unknown variable 'm'",
                "name,value~v,-85~h,1~v,0|comes twice",
                "name,value~v,-85~h,1~V,0|both the variable 'v'",
                "name,value~v,-0.085~h,1|looks like volts",
                "name,value~v,-85~h,nan|must be finite",
                "v = -85~h = 0,25|state.csv:2: expected a name and a number",
                "-85~0.25|numbers but no names",
                "t,v,h~0,-85,1~1,-84,1|needs the header name,value"
            })
    void aWrongStateIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> from(text)).hasMessageContaining("state.csv").hasMessageContaining(cause);
    }

    @Test
    void damagedFilesAreReadOrRefusedByName() throws IOException {
        Random random = new Random(1);
        Path file = folder.resolve("state.csv");
        for (int i = 0; i < 300; i++) {
            byte[] bytes = (i % 2 == 0 ? "name,value\nv,-85.5\nh,2e-1\n" : "c.v = -85.5\nc.h = 2e-1\n")
                    .getBytes(StandardCharsets.UTF_8);
            for (int k = 0; k <= i % 3; k++) {
                bytes[random.nextInt(bytes.length)] = (byte) "\n,;=\"#e.9 \0\u00ff".charAt(random.nextInt(12));
            }
            try {
                assertThat(CellState.read(Files.write(file, bytes)).values().values())
                        .allMatch(Double::isFinite);
            } catch (IOException | IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("state.csv");
            }
        }
    }
}
