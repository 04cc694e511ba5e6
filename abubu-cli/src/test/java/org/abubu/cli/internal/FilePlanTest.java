package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.sim.Checkpoint;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What would lose a file is refused before the first step. */
class FilePlanTest {
    private static final String RUN = "run gray-scott --size 8x8 ";

    @TempDir
    Path folder;

    /** An @ stands for the folder. */
    private Outside.Result run(String options) {
        return Abubu.run(RUN + options.replace("@", folder + "/"));
    }

    private void ok(String options) {
        Abubu.ok(RUN + options.replace("@", folder + "/"));
    }

    private void assertRefused(String options, String message) {
        String[] before = folder.toFile().list();
        Outside.Result result = run(options);
        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    }

    private long steps(String name) throws IOException {
        return Checkpoint.read(folder.resolve(name)).steps();
    }

    @Test
    void aSnapshotMayNotReplaceAnInputButMayLieBesideIt() throws IOException {
        ok("--steps 3 --field u --out @u-00000010.npy");
        byte[] input = Files.readAllBytes(folder.resolve("u-00000010.npy"));
        String line = "--init u=@u-00000010.npy --out @u.npy ";
        assertRefused(line + "--steps 20 --snapshots 10", "u-00000010.npy: is an input of this run");
        ok(line + "--steps 20 --snapshots 4");
        ok(line + "--steps 9 --snapshots 5");
        assertThat(folder.resolve("u-00000010.npy")).hasBinaryContent(input);
    }

    @Test
    void aSnapshotMayNotReplaceAnInputThroughALink() throws IOException {
        ok("--steps 3 --out @start.npy");
        Files.createSymbolicLink(folder.resolve("u-00000005.npy"), folder.resolve("start.npy"));
        assertRefused("--init u=@start.npy --out @u.npy --steps 9 --snapshots 5", "is an input of this run");
    }

    @Test
    void anOutputMayNotReplaceAFileThatTheModelIncludes() throws IOException {
        Path values = Files.writeString(folder.resolve("values.txt"), "par k=1\n");
        Path model = Files.writeString(folder.resolve("m.ode"), "#include values.txt\nx'=-k*x\n");
        assertThat(Abubu.run("run --steps 2", model, "--trace", values).err()).contains("is an input of this run");
        assertThat(Abubu.run("restitution --intervals 300", model, "--out", values)
                        .err())
                .contains("is an input");
        assertThat(Abubu.run("run --steps 2", model, "--checkpoint", model, "--overwrite")
                        .err())
                .contains("is an input");
        assertThat(values).hasContent("par k=1");
    }

    @Test
    void twoOutputsMayNotShareAFileUnderAnyName() throws IOException {
        Files.createSymbolicLink(folder.resolve("here"), folder);
        assertRefused("--steps 2 --out @a.csv --trace @here/a.csv", "named for two outputs");
        assertRefused("--steps 9 --out @a.csv --snapshots 4 --trace @a-00000008.csv", "named for two outputs");
        assertRefused("--steps 2 --measure beats=@a.csv --measure tips=@a.csv", "named for two outputs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--out @LONG.npy", "--trace @LONG.csv", "--checkpoint @LONG", "--snapshots 5 --out @FITS.npy"})
    void aNameThatIsTooLongIsRefused(String option) {
        String line = option.replace("LONG", "n".repeat(300)).replace("FITS", "n".repeat(250));
        assertRefused("--steps 1000000000 " + line, "name too long");
    }

    @Test
    void aFolderInThePlaceOfASnapshotIsRefused() throws IOException {
        Files.createDirectory(folder.resolve("u-00000005.npy"));
        assertRefused("--steps 9 --snapshots 5 --out @u.npy", "u-00000005.npy: is a folder");
    }

    @Test
    void aCheckpointOfLongerOrOtherWorkIsKeptUnlessTheUserSaysSo() throws IOException {
        ok("--steps 50 --checkpoint @a");
        assertRefused("--steps 5 --checkpoint @a", "holds a longer run, of 50 steps");
        assertRefused("--steps 90 --set feed=0.02 --checkpoint @a", "holds another run");
        assertRefused("--steps 90 --seed 1 --checkpoint @a", "--overwrite");
        assertThat(steps("a")).isEqualTo(50);
        ok("--steps 5 --checkpoint @a --overwrite");
        assertThat(steps("a")).isEqualTo(5);
    }

    @Test
    void theSameCommandMayRunAgainUnlessItsInputHasChanged() throws IOException {
        ok("--steps 1 --out @v.npy");
        ok("--steps 50 --init v=@v.npy --checkpoint @a");
        ok("--steps 60 --init v=@v.npy --checkpoint @a --out @end.npy");
        ok("--steps 2 --out @v.npy");
        assertRefused("--steps 60 --init v=@v.npy --checkpoint @a", "holds another run");
    }

    @Test
    void aRunThatResumesAnOldCopyDoesNotReplaceLaterOrBranchedWork() throws IOException {
        ok("--steps 10 --checkpoint @early");
        ok("--steps 50 --resume @early --checkpoint @late");
        assertRefused("--steps 20 --resume @early --checkpoint @late", "holds a longer run");
        ok("--steps 60 --resume @early --checkpoint @late");
        ok("--steps 70 --resume @late --checkpoint @late --set feed=0.02");
        assertRefused("--steps 90 --checkpoint @late", "holds another run");
        assertThat(steps("late")).isEqualTo(70);
    }

    @Test
    void aFileThatIsNoCheckpointIsKeptAndAnEmptyOneIsUsed() throws IOException {
        Files.writeString(folder.resolve("notes"), "mine");
        assertRefused("--steps 1 --checkpoint @notes", "give --overwrite");
        Files.createFile(folder.resolve("empty"));
        ok("--steps 1 --checkpoint @empty");
    }

    @Test
    void aTraceSurvivesAResumedRunThatDoesNotNameIt() {
        ok("--steps 30 --every 2 --trace @whole.csv");
        ok("--steps 10 --every 2 --trace @t.csv --checkpoint @a");
        ok("--steps 20 --resume @a --checkpoint @a");
        assertRefused("--steps 30 --resume @a --checkpoint @a --trace @t.csv --probe 1,1", "holds a trace");
        ok("--steps 30 --resume @a --checkpoint @a --trace @t.csv");
        assertThat(folder.resolve("t.csv")).hasSameTextualContentAs(folder.resolve("whole.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--out", "--trace", "--checkpoint"})
    void aLinkToAFileThatDoesNotExistYetIsFollowed(String option) throws IOException {
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Path link = Files.createSymbolicLink(folder.resolve("a.npy"), Path.of("scratch/b.npy"));
        ok("--steps 1 " + option + " @a.npy");
        assertThat(link).isSymbolicLink();
        assertThat(scratch.resolve("b.npy")).isNotEmptyFile();
    }
}
