package org.abubu.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemarkColumnTest {
    @TempDir
    Path folder;

    private double[] read(String rows, int width) throws IOException {
        return CsvMatrix.read(Files.writeString(folder.resolve("u.csv"), rows.replace('~', '\n')), width, 4 / width);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 1.5,2,first~4,8,"second, and last"
            2 | 1.5,2,only here~4,8
            2 | left,right,Remarks~1.5,2,~4,8,2nd try
            2 | 1,5;2;a, b~4;8;c
            2 | 1.5 2 some words 3~4 8
            2 | ,0,1,Remarks~0,1.5,2,a~1,4,8,b
            2 | bottom row,1.5,2~top row,4,8
            4 | 1.5,2,4,8,a cable
            4 | u,Remarks~1.5,left end~2~4~8,right end
            """)
    void remarksBesideAFieldAreSkipped(int width, String rows) throws IOException {
        assertThat(read(rows, width)).containsExactly(1.5, 2, 4, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 1,2,a~4,five,b          | :2: 'five' is not a number
            2 | 0,1,2~1,4,five          | :2: 'five' is not a number
            2 | a,1,2,x~b,3,4,y         | but not on both sides
            2 | 3,2,a~4,5,b~6,7,c       | has 3 rows of 2
            4 | 0,1mV~1,2mV~2,3mV~3,4mV | has no row of numbers
            """)
    void mistakesAreNotTakenForRemarks(int width, String rows, String message) {
        assertThatThrownBy(() -> read(rows, width)).hasMessageContaining(message);
    }
}
