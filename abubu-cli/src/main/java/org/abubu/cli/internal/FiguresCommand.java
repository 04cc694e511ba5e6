package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.cli.internal.gallery.PaperFigure;
import org.abubu.cli.internal.gallery.PaperFigures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "figures", description = "Draw the figures of the papers, with an index page of their commands.")
final class FiguresCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "Figures, or examples whose figures to draw. The default is all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for NAME.png and index.html.")
    @Nullable
    Path folder;

    @Option(names = "--quick", description = "Smaller pictures, from coarser and shorter runs.")
    boolean quick;

    @Option(names = "--list", description = "Print the figures' names, and draw nothing.")
    boolean list;

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Override
    public Integer call() throws IOException {
        List<PaperFigure> figures = names.isEmpty() ? PaperFigures.all() : PaperFigures.named(names);
        if (list) {
            for (PaperFigure figure : figures) {
                out().printf("%-16s %s: %s%n", figure.name(), figure.source(), String.join(", ", figure.examples()));
            }
            return 0;
        }
        if (folder == null) {
            throw new IllegalArgumentException("give a folder for the figures, as in --out figures; or use --list");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + ": is a file, not a folder");
        }
        Files.createDirectories(folder);
        FigureIndex index = new FigureIndex(folder);
        for (PaperFigure figure : figures) {
            FilePlan.checkWritable(index.picture(figure));
        }
        try (Gpu gpu = device.builder().headless()) {
            err().println("drawing on " + gpu.renderer());
            return draw(figures, new PaperFigureRenderer(gpu, quick, err()), index);
        }
    }

    /** If one figure fails, the others are still drawn. The index is rewritten after each figure. */
    private int draw(List<PaperFigure> figures, PaperFigureRenderer renderer, FigureIndex index) throws IOException {
        int status = 0;
        for (PaperFigure figure : figures) {
            try {
                renderer.save(figure, index.picture(figure));
            } catch (IOException | AbubuException | IllegalArgumentException e) {
                err().println("abubu: " + figure.name() + " was not drawn");
                Failures.report(e, err());
                status = Failures.FAILED_RUN;
                continue;
            }
            index.add(figure, quick);
            err().println("wrote " + index.picture(figure));
        }
        if (Files.exists(index.page())) {
            out().println(index.page());
        }
        return status;
    }
}
