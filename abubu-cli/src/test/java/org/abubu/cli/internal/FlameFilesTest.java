package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlameFilesTest {
    private static final String FLAMES = """
            <flame name="odd" size="8 8"><xform weight="1" crackle="1"/></flame>
            <flame name="disc" size="12 10" scale="4"><xform weight="1" blur="1"/><color index="0" rgb="9 99 255"/></flame>
            <flame name="numbered" palette="15"><xform weight="1" blur="1"/></flame>
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("pack.flam3"), FLAMES);
    }

    @Test
    void aChosenFlameRunsAtItsOwnSizeAndCheckListsTheBadOnes() {
        assertThat(Abubu.ok("run --set entry=disc --out", folder.resolve("density.npy"), file))
                .contains("pack on 12x10");
        assertThat(Abubu.ok("list", file)).contains("entry 2  disc");
        assertThat(Abubu.run("check", file).err())
                .contains("2 of its 3 flames", "entry 1:", "unknown variation 'crackle'", "entry 3:", "set palette=");
    }

    @Test
    @Tag("slow")
    void anEditedFileIsRefusedByACheckpointAndBySweeps() throws IOException {
        Path checkpoint = folder.resolve("a.ckpt");
        Path out = folder.resolve("density.npy");
        String sweep = "sweep --set entry=2 --vary quality=1,2 --no-pictures --out";
        Abubu.ok("run --set entry=2 --out", out, "--checkpoint", checkpoint, file);
        Abubu.ok("run --set quality=200 --out", out, "--resume", checkpoint, file);
        Abubu.ok(sweep, folder.resolve("sweep"), file);
        Files.writeString(file, FLAMES.replace("blur", "square"));
        assertThat(Abubu.run("run --out", out, "--resume", checkpoint, file).err())
                .contains("fingerprint");
        assertThat(Abubu.run(sweep, folder.resolve("sweep"), file).err()).contains("flame file was");
    }
}
