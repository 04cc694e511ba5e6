package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.abubu.testing.Outside.Result;

/** Runs the command in this JVM. */
public final class Abubu {
    private Abubu() {}

    /** Splits the line at its spaces, and appends the rest as they are. */
    public static Result run(String line, Object... rest) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Arrays.stream(line.split(" ")), Arrays.stream(rest).map(Object::toString))
                .toArray(String[]::new);
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Result(status, out.toString(), err.toString());
    }

    /** As {@link #run}, for a command that must succeed. Returns its standard output. */
    public static String ok(String line, Object... rest) {
        Result result = run(line, rest);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }
}
