package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.cli.internal.gallery.Panel;
import org.abubu.cli.internal.gallery.PaperFigure;
import org.abubu.plot.Figure;
import org.abubu.sim.Simulation;

/** Draws a figure by carrying out its panels' commands. Panels that show one run in several ways share that run. */
final class PaperFigureRenderer {
    /** The options, each with one value, that change how a run is shown or when, but not what happens in it. */
    private static final Set<String> OF_THE_PICTURE =
            Set.of("--view", "--title", "--picture-size", "--time", "--steps");

    /** A panel that waits for its run to reach a step. */
    private record Shot(int panel, RunCommand run, long step, PictureOptions.Drawing drawing) {}

    private final Gpu gpu;
    private final boolean quick;
    private final PrintWriter messages;

    PaperFigureRenderer(Gpu gpu, boolean quick, PrintWriter messages) {
        this.gpu = gpu;
        this.quick = quick;
        this.messages = messages;
    }

    void save(PaperFigure figure, Path file) throws IOException {
        try (Gpu scope = gpu.scope()) {
            List<Picture> pictures = pictures(figure, scope);
            List<Figure> panels = new ArrayList<>();
            for (int i = 0; i < pictures.size(); i++) {
                Panel panel = figure.panels().get(i);
                panels.add(Figure.of(pictures.get(i)).title(panel.isPlain() ? panel.caption() : ""));
            }
            int most = gpu.maxTextureSize();
            Figure page = Figure.grid(figure.columns(), panels).fontSize(quick ? 12 : 18);
            int[] size = page.sizeWithin(most, most);
            page.render(size[0], size[1]).savePng(file);
        }
    }

    /** Returns each panel's picture, which the scope owns. */
    List<Picture> pictures(PaperFigure figure, Gpu scope) throws IOException {
        Map<List<String>, Map<Integer, RunCommand>> runs = new LinkedHashMap<>();
        for (int i = 0; i < figure.panels().size(); i++) {
            List<String> arguments = figure.panels().get(i).command(quick);
            runs.computeIfAbsent(ofTheRun(arguments), unused -> new LinkedHashMap<>())
                    .put(i, RunCommand.parse(arguments, messages));
        }
        Map<Integer, Picture> pictures = new TreeMap<>();
        for (Map<Integer, RunCommand> alike : runs.values()) {
            try (Simulation sim = alike.values().iterator().next().start(scope)) {
                for (Shot shot : shots(sim, alike)) {
                    Progress.advance(sim, shot.run.lastStep(sim), shot.run.target, shot.run.err(), List.of());
                    int[] size = shot.drawing.size();
                    Picture picture = Picture.create(scope, size[0], size[1]);
                    shot.drawing.plot.renderTo(picture);
                    pictures.put(shot.panel, picture);
                }
            }
        }
        return List.copyOf(pictures.values());
    }

    private static List<String> ofTheRun(List<String> arguments) {
        return IntStream.range(0, arguments.size())
                .filter(i -> !OF_THE_PICTURE.contains(arguments.get(i))
                        && (i == 0 || !OF_THE_PICTURE.contains(arguments.get(i - 1))))
                .mapToObj(arguments::get)
                .toList();
    }

    /** All drawings are made before the first step, since some record the run. */
    private static List<Shot> shots(Simulation sim, Map<Integer, RunCommand> runs) {
        List<Shot> shots = new ArrayList<>();
        runs.forEach((panel, run) -> {
            long step = run.lastStep(sim);
            shots.add(new Shot(panel, run, step, run.outputs.picture.prepare(sim, run.outputs.field(), step)));
        });
        shots.sort(Comparator.comparingLong(Shot::step));
        return shots;
    }
}
