package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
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
        Throwable failure = thrown instanceof UncheckedIOException wrapped ? wrapped.getCause() : thrown;
        if (failure instanceof ShaderException || failure instanceof ModelException) {
            err.println(failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof AccessDeniedException denied) {
            err.println("abubu: " + denied.getFile() + ": permission denied");
            return BAD_INPUT;
        }
        if (failure instanceof FileSystemException refusal && refusal.getReason() == null) {
            // Its message is the bare path.
            String reason = refusal instanceof NoSuchFileException
                    ? "no such file or folder"
                    : refusal instanceof FileAlreadyExistsException ? "a file is in the way" : "cannot be used";
            err.println("abubu: " + refusal.getFile() + ": " + reason);
            return BAD_INPUT;
        }
        if (failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException
                || failure instanceof TypeConversionException
                || failure instanceof ParameterException
                || failure instanceof IOException) {
            err.println("abubu: " + failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof AbubuException) {
            err.println("abubu: " + failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            err.println("abubu: Java ran out of memory; use a smaller grid, or give it more, as in JAVA_OPTS=-Xmx8g");
        } else {
            thrown.printStackTrace(err);
        }
        return FAILED_RUN;
    }
}
