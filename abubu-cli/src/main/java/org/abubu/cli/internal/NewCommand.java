package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.cli.internal.project.NewProject;
import org.abubu.internal.spi.support.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Write a Maven project that starts as a copy of an example.")
final class NewCommand extends Subcommand {
    @Parameters(paramLabel = "FOLDER", description = "A new or an empty folder.")
    Path folder = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "EXAMPLE",
            description = "One that 'abubu list' shows. The default is gray-scott.")
    String from = "gray-scott";

    @Override
    public Integer call() throws IOException {
        Map<String, Class<?>> programs = Gallery.programs();
        String name = Names.require("example", from, programs.keySet());
        NewProject.write(folder, name, Objects.requireNonNull(programs.get(name)))
                .forEach(file -> out().println(folder.resolve(file)));
        err().println("In " + folder + ", 'mvn -q compile exec:java' builds and runs it. README.md there has more.");
        return 0;
    }
}
