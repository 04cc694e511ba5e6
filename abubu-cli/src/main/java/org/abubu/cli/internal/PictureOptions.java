package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.plot.Figure;
import org.abubu.plot.Paper;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a run is drawn. */
final class PictureOptions {
    private static final int USUAL_SIDE = 1000;

    /** Beyond this a sheet's cells are averaged, unless it is a fractal, whose cells are the picture. */
    private static final int LARGEST_USUAL_SIDE = 2000;

    /** Leaves a figure's data area at least a pixel for each cell. */
    private static final double WITH_MARGINS = 1.35;

    /** Converts between pixels and printed sizes, as a {@link Paper} does by default. */
    private static final double DPI = 300;

    private static final double LEAST_INCHES = 0.2;

    private static final Pattern PRINTED = Pattern.compile("(?i)(\\d*\\.?\\d+)(?: *[x×] *(\\d*\\.?\\d+))? *(mm|cm|in)");

    @Option(
            names = "--view",
            paramLabel = "NAME",
            description = "What to draw: a view of the example, a measured table, space-time, surface, slice, volume,"
                    + " trace[=FIELD,...], phase[=X,Y] or channels[=A,B].")
    @Nullable
    String view;

    @Option(names = "--plain", description = "Draw the data alone, with no axes; a sheet gets a pixel for each cell.")
    boolean plain;

    @Option(
            names = "--colormap",
            paramLabel = "NAME",
            description = "viridis, inferno, coolwarm, grey, jet or rainbow.")
    @Nullable
    String colormap;

    @Option(
            names = "--range",
            paramLabel = "LOW,HIGH",
            description = "The values at the ends of the colormap or of a curve's axis, or 'auto' to follow the data.")
    @Nullable
    String range;

    @Option(
            names = "--picture-size",
            paramLabel = "N[xN]",
            description =
                    "The longer side of the picture in pixels, or its width and height. With mm, cm or in, as in 85mm or"
                            + " 7x3in, its printed width, or its width and height.")
    @Nullable
    String pixels;

    @Option(names = "--title", paramLabel = "TEXT", description = "The figure's title. The default is the time.")
    @Nullable
    String title;

    @Mixin
    VolumeOptions volume = new VolumeOptions();

    /** The trace's options, which hold the cell of --probe. */
    TraceOptions trace = new TraceOptions();

    /** A live picture of a run. It closes with the simulation. */
    final class Drawing {
        /** A {@link Figure}, unless the picture is plain. */
        final Plot plot;

        private final Grid grid;
        private final boolean hasTime;

        private Drawing(Plot plot, Simulation sim) {
            this.plot = plot;
            grid = sim.grid();
            hasTime = sim.hasTime();
        }

        /** Returns the width and the height that were asked for, or else those that suit the present data. */
        int[] size() {
            int[] asked = askedSize();
            if (asked.length == 2) {
                return asked;
            }
            int cells = grid.dimensions() == 2 ? Math.max(grid.width(), grid.height()) : 0;
            if (plot instanceof Figure figure) {
                int usual = (int) Math.max(USUAL_SIDE, WITH_MARGINS * cells);
                int most = hasTime ? LARGEST_USUAL_SIDE : Integer.MAX_VALUE;
                int side = asked.length == 1
                        ? asked[0]
                        : Math.min(Math.min(usual, most), plot.gpu().maxTextureSize());
                return figure.sizeWithin(side, side);
            }
            double ofGrid = grid.dimensions() == 2 ? grid.width() / (double) grid.height() : 1;
            double aspect = plot.axes().aspect().orElse(ofGrid);
            int side = asked.length == 1 ? asked[0] : cells > 0 ? cells : USUAL_SIDE;
            return new int[] {
                (int) Math.max(1, Math.round(side * Math.min(1, aspect))),
                (int) Math.max(1, Math.round(side / Math.max(1, aspect)))
            };
        }

        private Paper usualPaper() {
            if (pixels == null) {
                return Paper.mm(130);
            }
            int[] size = size();
            return Paper.inches(Math.max(LEAST_INCHES, size[0] / DPI), Math.max(LEAST_INCHES, size[1] / DPI));
        }

        void save(Path file, String comment) throws IOException {
            if (paper().isPresent() || !FileEndings.of(file).equals("png")) {
                try (Figure bare =
                        plot instanceof Figure ? null : Figure.of(plot).plain()) {
                    (bare != null ? bare : (Figure) plot).save(file, paper().orElseGet(this::usualPaper), comment);
                }
                return;
            }
            int[] size = size();
            try (Picture picture = plot.render(size[0], size[1])) {
                picture.savePng(file, comment);
            }
        }
    }

    /**
     * Makes the picture before the run, so that a mistake shows early and the picture can record what it needs.
     *
     * @param field the choice of --field
     * @param lastStep where the run will end, or sooner if it finishes
     */
    Drawing prepare(Simulation sim, @Nullable String field, long lastStep) {
        if (plain && title != null) {
            throw new IllegalArgumentException("a --plain picture has no --title");
        }
        int most = sim.gpu().maxTextureSize();
        if (Arrays.stream(askedSize()).anyMatch(side -> side > most)) {
            throw new IllegalArgumentException(
                    "--picture-size " + pixels + ": this device draws at most " + most + " pixels a side");
        }
        Plot content = new ViewChoice(sim, this, field, lastStep).choose();
        if (!(content instanceof Plot3D)) {
            volume.checkFlat(sim.grid(), asksForSurface() && !sim.views().containsValue(content));
        }
        boolean profile =
                content instanceof Plot2D cable && cable.field().grid().dimensions() == 1;
        if (plain && !(content instanceof Figure) && !profile) {
            return new Drawing(content, sim);
        }
        Figure figure = Figure.of(sim, content);
        Grid grid = sim.grid();
        if (trace.firstCell() != null && content instanceof Plot2D && grid.dimensions() == 2) {
            int[] cell = TraceOptions.cell(trace.firstCell(), grid);
            grid.indexOf(cell);
            figure.mark(
                    grid.origin(0) + (cell[0] + 0.5) * grid.spacing(),
                    grid.origin(1) + (cell[1] + 0.5) * grid.spacing(),
                    "probe");
        }
        if (profile && ends().length == 2) {
            figure.yRange(ends()[0], ends()[1]);
        }
        if (title != null) {
            figure.title(title);
        }
        return new Drawing(plain ? figure.plain() : figure, sim);
    }

    boolean asksForSurface() {
        return view != null && view.strip().equalsIgnoreCase("surface");
    }

    /** Returns the printed size, if --picture-size has a unit of length. */
    Optional<Paper> paper() {
        double[] sides = inches();
        return sides.length == 0
                ? Optional.empty()
                : Optional.of(sides.length == 1 ? Paper.inches(sides[0]) : Paper.inches(sides[0], sides[1]));
    }

    private double[] inches() {
        Matcher size = PRINTED.matcher(pixels == null ? "" : pixels.strip());
        if (!size.matches()) {
            return new double[0];
        }
        double units =
                size.group(3).equalsIgnoreCase("mm") ? 25.4 : size.group(3).equalsIgnoreCase("cm") ? 2.54 : 1;
        return Stream.of(size.group(1), size.group(2))
                .filter(Objects::nonNull)
                .mapToDouble(side -> Double.parseDouble(side) / units)
                .toArray();
    }

    private int[] askedSize() {
        int[] size = pixels == null || paper().isPresent()
                ? Arrays.stream(inches())
                        .mapToInt(side -> (int) Math.round(DPI * side))
                        .toArray()
                : Arguments.integers("--picture-size", pixels, "1600, 1600x900, 85mm or 7x3in");
        if (size.length > 2 || Arrays.stream(size).anyMatch(side -> side < 1)) {
            throw new IllegalArgumentException(
                    "--picture-size takes a form such as 1600 or 1600x900, not '" + pixels + "'");
        }
        return size;
    }

    /** Returns the two ends of --range, or none if it is absent or automatic. */
    double[] ends() {
        if (range == null || range.equalsIgnoreCase("auto")) {
            return new double[0];
        }
        double[] ends = Arguments.numbers("--range", range.replace(':', ','), 2, 2, "-85,40 or auto");
        if (ends[0] == ends[1]) {
            throw new IllegalArgumentException("--range " + range + ": the two ends must differ");
        }
        return ends;
    }

    /** Applies --colormap and --range to a volume. */
    Plot3D style(Plot3D plot) {
        if (colormap != null) {
            plot.colormap(Colormap.named(colormap));
        }
        double[] ends = ends();
        return ends.length == 2 ? plot.range(ends[0], ends[1]) : range != null ? plot.autoRange() : plot;
    }

    /** Applies --colormap and --range. */
    Plot2D style(Plot2D plot) {
        if (colormap != null) {
            plot.colormap(Colormap.named(colormap));
        }
        double[] ends = ends();
        return ends.length == 2 ? plot.range(ends[0], ends[1]) : range != null ? plot.autoRange() : plot;
    }
}
