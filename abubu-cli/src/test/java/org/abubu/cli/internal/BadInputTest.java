package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String MODEL = "par a=1\nv'=-a*v\ninit v=1\n";
    private static final String SHEET = "run gray-scott --size=2x2 --steps=1 ";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("m.ode"), MODEL);
        Files.writeString(folder.resolve("v.csv"), "0,1\n1,0\n");
        Files.createFile(folder.resolve("empty.csv"));
        Files.createDirectory(folder.resolve("dir.npy"));
    }

    /** % stands for the folder, and SHEET for a short run. */
    private Result run(String line) {
        String[] words = line.replace("SHEET ", SHEET).split(" ", -1);
        return Abubu.run(
                words[0],
                Arrays.stream(words, 1, words.length)
                        .map(word -> word.replace("%", folder + "/"))
                        .toArray());
    }

    private void refused(String line, String cause) {
        Result result = run(line);
        assertThat(result.err()).contains(cause).doesNotContain("\tat ", "Exception");
        assertThat(result.status()).as(result.err()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run gray-scott --size=99999x99999 --out=%o.npy       | at most 1073741824
            run gray-scott --size=-4 --out=%o.npy                | --size takes
            run gray-scott --steps=1e3                           | not a whole number
            run gray-scott --time=NaN                            | not a finite number
            SHEET --dt=-1 --out=%o.npy                           | positive
            SHEET --init=v= --out=%o.npy                         | name of a file is missing
            SHEET --init=v=%empty.csv --out=%o.npy               | has no row of numbers
            SHEET --init=v=%dir.npy --out=%o.npy                 | is a folder
            SHEET --init=v=%m.ode --out=%o.npy                   | not an NPY file
            SHEET --out=%none/o.npy                              | folder does not exist
            SHEET --out=%dir.npy                                 | is a folder
            SHEET --out=%o.jpg                                   | must end in
            SHEET --resume=%empty.csv                            | not a checkpoint
            SHEET --init=v=%v.csv --out=%dir.npy/../v.csv        | is an input of this run
            SHEET --init=v=%v.csv:g --trace=%v.csv               | is an input of this run
            run %m.ode --steps=1 --checkpoint=%m.ode             | is an input of this run
            run %m.ode --steps=1 --trace=%m.ode                  | saved as .csv or .npy
            restitution %m.ode --intervals=4 --out=%m.ode        | saved as .csv or .npy
            restitution %m.ode --intervals=-1                    | positive
            sweep %m.ode --vary=a=1:2:9999999 --out=%s           | from 1 to 1000000
            sweep %m.ode --vary=a=1,2 --steps=1 --out=%m.ode     | needs a folder
            sweep %m.ode --points=%empty.csv --out=%s            | is empty
            bench gray-scott --seconds=-1                        | positive
            figures --out=%m.ode                                 | not a folder
            check %dir.npy                                       | is a folder
            list nothing                                         | unknown example
            info something                                       | Unmatched argument
            """)
    void aMistakeIsNamedAndCostsNoFile(String line, String cause) {
        refused(line, cause);
        assertThat(folder.resolve("m.ode")).hasContent(MODEL);
        assertThat(folder.resolve("v.csv")).hasContent("0,1\n1,0\n");
    }

    @Test
    void onlyACheckpointReplacesTheOneThatItContinues() {
        assertThat(run("SHEET --checkpoint=%run.npy").status()).isZero();
        refused("run gray-scott --resume=%run.npy --steps=2 --out=%run.npy", "is an input of this run");
        assertThat(run("run gray-scott --resume=%run.npy --steps=2 --checkpoint=%run.npy")
                        .status())
                .isZero();
    }

    @Test
    void aCheckpointWithAForeignNoteIsRefused() throws IOException {
        assertThat(run("SHEET --checkpoint=%run.ckpt").status()).isZero();
        for (String note : List.of("null", "{'--measure': [null]}", "{'--set': null}", "[1]")) {
            try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("run.ckpt"))) {
                Path manifest = zip.getPath("checkpoint.json");
                String text = Files.readString(manifest);
                Files.writeString(manifest, text.replaceFirst("\"options\": \".*\"", "\"options\": \"" + note + "\""));
            }
            refused("run gray-scott --resume=%run.ckpt --steps=2 --out=%o.npy", "is not one of the abubu command");
        }
    }

    @Test
    void aTitleStaysTextInTheFilesThatRecordIt() throws IOException {
        String title = "</Array>&\"%s\n=1+1/../é";
        Path vti = folder.resolve("a b.VTI");
        Abubu.ok(SHEET + "--picture-size=64", "--title", title, "--out", vti, "--out", folder.resolve("a b.png"));
        String text = Files.readString(vti, StandardCharsets.ISO_8859_1);
        String[] codes = text.replaceFirst("(?s).*format=\"ascii\">([-\\d ]*) 0</Array>.*", "$1")
                .split(" ", -1);
        byte[] settings = new byte[codes.length];
        for (int i = 0; i < codes.length; i++) {
            settings[i] = Byte.parseByte(codes[i]);
        }
        assertThat(new String(settings, StandardCharsets.UTF_8)).contains(title);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("m.ode", "v.csv", "empty.csv", "dir.npy", "a b.VTI", "a b.png");
        }
    }
}
