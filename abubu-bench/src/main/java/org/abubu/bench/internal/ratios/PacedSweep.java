package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.cli.internal.Main;

/**
 * Times a sweep of pre-paced variants of one cell as a user meets it: each side is a whole command on all cores, with
 * its start and its compilation. The row's step is the whole sweep.
 */
final class PacedSweep {
    static final String NAME = "paced-sweep";

    private static final String BEATS = "100";

    /** Myokit's largest error is above ours even at this tolerance. */
    private static final String TOLERANCE = "1e-8";

    private PacedSweep() {}

    static Row row(Path oharaRudy) {
        List<String> words = Workload.words(oharaRudy, "--prepace " + BEATS + " --steps 0");
        Workload sweep = new Workload(NAME, words, Recipe.run(words, 0), "V", 1, 1, Double.NaN, List.of());
        Side peer = Side.of("CVODES at " + TOLERANCE, Program.MYOKIT, oharaRudy.toString());
        return Row.of(sweep, "myokit", new Side("abubu sweep", Program.OURS, words, true), peer);
    }

    static void measure(Row row, int variants, Peers peers, Bundle bundle, Report report) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(bundle.folder()), NAME);
        List<String> ours = new ArrayList<>(Peers.java(Main.class));
        ours.add("sweep");
        ours.addAll(row.first().words());
        ours.addAll(List.of("--vary", "IKr.GKr_b=0.023:0.069:" + variants, "--out", folder.toString()));
        long began = System.nanoTime();
        lastLine(ours);
        double seconds = (System.nanoTime() - began) / 1e9;
        List<String> theirs = new ArrayList<>(peers.myokit(bundle, "myokit_sweep.py"));
        theirs.addAll(List.of(
                row.second().words().get(0), folder.resolve("results.csv").toString(), BEATS, TOLERANCE));
        String[] answer = lastLine(theirs).split(" ", -1);
        report.measured(row, new double[] {seconds}, new double[] {Double.parseDouble(answer[0])});
        String about = variants + " variants of " + BEATS + " beats; largest relative error of a variable ";
        report.note(row.workload(), row.first(), about + answer[1]);
        report.note(row.workload(), row.second(), about + answer[2]);
    }

    private static String lastLine(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String last = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .reduce("it said nothing", (earlier, later) -> later);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " has failed: " + last);
        }
        return last;
    }
}
