package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.abubu.PlainText;
import org.abubu.cli.internal.gallery.PaperFigure;
import org.abubu.cli.internal.gallery.PaperFigures;
import org.abubu.internal.spi.support.ShellQuoting;

/** The index.html of a folder of figures. It keeps the entries of figures from earlier commands. */
final class FigureIndex {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="abubu figures">
            <title>Abubu figures</title>
            <style>
            body { font-family: system-ui, sans-serif; max-width: 75rem; margin: 2rem auto; padding: 0 1rem }
            img { max-width: 100% }
            li { margin: 0.3rem 0 }
            code { overflow-wrap: anywhere }
            </style>
            <h1>Abubu figures</h1>
            <p>Each command draws its panel. Add <code>--window</code> to watch the run and change it.</p>
            """;
    private static final String MARK = "<meta name=\"generator\" content=\"abubu figures\">";
    private static final Pattern SECTION = Pattern.compile("<section id=\"([\\w.-]+)\" class=\"(quick|full)\">");

    /** The size limit, which is far above the size of a page with all figures. */
    private static final int MOST_BYTES = 1 << 20;

    private final Path folder;

    /** Whether each figure was drawn quickly, by its name. */
    private final Map<String, Boolean> drawn = new LinkedHashMap<>();

    /** Reads the folder's index, if it has one. A page that is not ours is refused, rather than lost. */
    FigureIndex(Path folder) throws IOException {
        this.folder = folder;
        FilePlan.checkWritable(page());
        if (Files.exists(page())) {
            boolean fits = Files.isRegularFile(page()) && Files.size(page()) <= MOST_BYTES;
            String text = fits ? new String(Files.readAllBytes(page()), StandardCharsets.UTF_8) : "";
            if (!text.contains(MARK)) {
                throw new IOException(page() + ": was not written by 'abubu figures', which would replace it;"
                        + " move it, or choose another folder");
            }
            for (Matcher section = SECTION.matcher(text); section.find(); ) {
                drawn.put(section.group(1), section.group(2).equals("quick"));
            }
        }
    }

    Path page() {
        return folder.resolve("index.html");
    }

    Path picture(PaperFigure figure) {
        return folder.resolve(figure.name() + ".png");
    }

    /** Enters a figure that has just been saved, and writes the page. */
    void add(PaperFigure added, boolean quick) throws IOException {
        drawn.put(added.name(), quick);
        StringBuilder html = new StringBuilder(HEAD);
        for (PaperFigure figure : PaperFigures.all()) {
            Boolean quickly = drawn.get(figure.name());
            if (quickly != null && Files.exists(picture(figure))) {
                html.append(section(figure, quickly));
            }
        }
        PlainText.write(page(), html.toString());
    }

    private static String section(PaperFigure figure, boolean quick) {
        String commands = figure.panels().stream()
                .map(panel -> "<li><code>" + escaped(command(panel.command(quick))) + "</code></li>")
                .collect(Collectors.joining("\n"));
        return """
                <section id="%1$s" class="%2$s">
                <h2>%1$s: %3$s</h2>
                <p>%4$s%5$s</p>
                <a href="%1$s.png"><img src="%1$s.png" alt="%4$s" loading="lazy"></a>
                <ol type="A">
                %6$s
                </ol>
                </section>
                """.formatted(
                        figure.name(),
                        quick ? "quick" : "full",
                        escaped(figure.source()),
                        escaped(figure.description()),
                        quick ? " This is the quick form, whose coarser and shorter runs may differ." : "",
                        commands);
    }

    /** Returns a command as a POSIX shell takes it. */
    static String command(List<String> arguments) {
        return "abubu run " + ShellQuoting.join(arguments);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
