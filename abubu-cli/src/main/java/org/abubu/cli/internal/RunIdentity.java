package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.abubu.internal.spi.support.Fingerprints;

/** A fingerprint of what a run computes, apart from its length. It tells a repeated command from other work. */
final class RunIdentity {
    /** The checkpoint's note that holds it. */
    static final String NOTE = "run";

    private RunIdentity() {}

    static String of(RunCommand run, List<Path> inputs) throws IOException {
        if (run.viewer.window) { // The user may change anything there.
            return unique();
        }
        if (run.resumed != null) {
            String earlier = run.resumed.checkpoint.notes().getOrDefault(NOTE, unique());
            return run.resumed.changes().isEmpty()
                    ? earlier
                    : Fingerprints.of(earlier + " " + run.resumed.checkpoint.steps() + run.resumed.changes());
        }
        if (run.job.classpath != null) { // We cannot tell which files decide what a user's class computes.
            return unique();
        }
        Map<String, List<String>> options =
                Resumption.deciding(run.spec.commandLine().getParseResult());
        StringBuilder text = new StringBuilder(run.target + options);
        for (Path input : inputs) {
            text.append(' ').append(Fingerprints.of(input));
        }
        return Fingerprints.of(text.toString());
    }

    private static String unique() {
        return UUID.randomUUID().toString();
    }
}
