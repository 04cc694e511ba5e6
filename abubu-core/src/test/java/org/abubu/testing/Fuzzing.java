package org.abubu.testing;

import org.abubu.AbubuException;

/** What the fuzz targets share: the rule for which exceptions a reader may throw. */
public final class Fuzzing {
    private static final int LONGEST_MESSAGE = 5000;

    private Fuzzing() {}

    /** Runs a reader, and passes on any exception but a refusal that we worded ourselves. */
    public static void readOrRefuse(Runnable reader) {
        try {
            reader.run();
        } catch (AbubuException | IllegalArgumentException e) {
            boolean ours = e instanceof AbubuException
                    || (e.getStackTrace().length > 0
                            && e.getStackTrace()[0].getClassName().startsWith("org.abubu."));
            if (!ours || e.getMessage() == null || e.getMessage().length() > LONGEST_MESSAGE) {
                throw e;
            }
        }
    }
}
