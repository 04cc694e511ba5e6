package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.abubu.AbubuException;
import org.abubu.ModelException;
import org.abubu.ShaderException;
import org.abubu.internal.spi.support.Names;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit status. Only a defect gets a stack trace. */
final class Failures {
    static final int FAILED_RUN = 1;
    static final int BAD_INPUT = 2;

    private Failures() {}

    static int ofUsage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        String message = String.valueOf(mistake.getMessage())
                .replaceFirst("is not (a long|an int)$", "is not a whole number, or is too large");
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                String option = word.replaceFirst("=.*", "");
                message = "unknown option '" + option + "'"
                        + Names.didYouMean(
                                option, command.getCommandSpec().optionsMap().keySet());
            } else if (command.getParent() == null) {
                message = Names.unknown(
                        "command", word, List.copyOf(command.getSubcommands().keySet()));
            }
        }
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("abubu: " + message);
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    static int report(Throwable thrown, PrintWriter err) {
        Throwable failure = unwrapped(thrown);
        if (failure instanceof ShaderException || failure instanceof ModelException) {
            err.println(failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException
                || failure instanceof TypeConversionException
                || failure instanceof ParameterException
                || failure instanceof IOException) {
            err.println("abubu: " + reason(failure));
            return BAD_INPUT;
        }
        if (failure instanceof AbubuException || failure instanceof OutOfMemoryError) {
            err.println("abubu: " + reason(failure));
        } else {
            thrown.printStackTrace(err);
        }
        return FAILED_RUN;
    }

    private static Throwable unwrapped(Throwable thrown) {
        return thrown instanceof UncheckedIOException ? Objects.requireNonNull(thrown.getCause()) : thrown;
    }

    /** Returns a failure's message, with words added where Java gives a bare path or nothing useful. */
    static String reason(Throwable thrown) {
        Throwable failure = unwrapped(thrown);
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        if (failure instanceof FileSystemException refusal && refusal.getReason() == null) {
            return refusal.getFile() + ": "
                    + (refusal instanceof NoSuchFileException
                            ? "no such file or folder"
                            : refusal instanceof FileAlreadyExistsException
                                    ? "a file is in the way"
                                    : "cannot be used");
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory; use a smaller grid, or give it more, as in JAVA_OPTS=-Xmx8g";
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    /** Returns the exit status of a command that has ended, which is a failure if its results did not get out. */
    static int afterOutput(int status, PrintWriter out, PrintWriter err) {
        boolean lost = out.checkError();
        if (lost) {
            err.println("abubu: standard output could not be written, so the results there are incomplete");
        }
        err.flush();
        return lost && status == 0 ? FAILED_RUN : status;
    }
}
