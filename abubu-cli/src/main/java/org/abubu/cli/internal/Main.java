package org.abubu.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import org.abubu.internal.spi.support.ConsoleText;
import org.abubu.internal.spi.support.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The abubu command. Results go to standard output, and progress and messages to standard error. */
@Command(
        name = "abubu",
        description = "Simulation and fractals on the GPU.",
        synopsisSubcommandLabel = "COMMAND",
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private static final List<Class<?>> COMMANDS = List.of(
            ListCommand.class,
            InfoCommand.class,
            SelftestCommand.class,
            CheckCommand.class,
            RunCommand.class,
            NewCommand.class,
            SweepCommand.class,
            RestitutionCommand.class,
            FiguresCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.util.logging.SimpleFormatter.format", "abubu: %5$s%n");
        ConsoleText.adaptLog();
        System.exit(execute(ConsoleText.out(), ConsoleText.err(), args));
    }

    /** Runs a command, and returns its exit status: 0, 1 for a failed run, or 2 for bad input. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = configured(commands(args))
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler(Failures::ofUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
        line.getCommandSpec().version("abubu " + Version.TEXT);
        int status;
        try {
            status = line.execute(args);
        } catch (OutOfMemoryError | LinkageError e) {
            status = Failures.report(e, err);
        }
        return Failures.afterOutput(status, out, err);
    }

    /** Setting up a subcommand's options takes a noticeable time, so only the named subcommand is set up. */
    private static CommandLine commands(String[] args) {
        CommandLine line = new CommandLine(new Main());
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type != CommandLine.HelpCommand.class && args.length > 0)
                .filter(type -> type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    /** Applies the rules by which every command's arguments are read. */
    static CommandLine configured(CommandLine line) {
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Double.class, Arguments::number)
                .registerConverter(double.class, Arguments::number);
    }
}
