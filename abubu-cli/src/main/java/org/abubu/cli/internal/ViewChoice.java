package org.abubu.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.internal.spi.support.ViewRequest;
import org.abubu.model.Model;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.abubu.view.SpaceTimePlot;
import org.jspecify.annotations.Nullable;

/** Makes the plot that --view names, or the one that suits the grid. */
final class ViewChoice {
    private static final List<String> BUILT_IN =
            List.of("trace", "phase", "channels", "space-time", "surface", "slice", "volume");
    private static final List<String> WITH_FIELDS = List.of("trace", "phase", "channels");

    /** More samples of a trace than any picture has pixels for. */
    private static final long MOST_SAMPLES = 200_000;

    private final Simulation sim;
    private final PictureOptions options;
    private final @Nullable String chosenField;
    private final String field;
    private final long lastStep;

    ViewChoice(Simulation sim, PictureOptions options, @Nullable String field, long lastStep) {
        this.sim = sim;
        this.options = options;
        this.lastStep = lastStep;
        chosenField = field;
        this.field = field == null ? sim.fieldNames().get(0) : Names.require("field", field, sim.fieldNames());
    }

    static ViewRequest request(Simulation sim, String view) {
        return new ViewRequest(
                view, sim.views().keySet(), BUILT_IN, sim.series().keySet(), sim.fieldNames());
    }

    Plot choose() {
        if (options.view == null) {
            if (chosenField == null && !sim.views().isEmpty()) {
                return own(sim.views().keySet().iterator().next());
            }
            return chosenField == null && hasLength() && isTransportAlongCable() ? spaceTime() : ofField(field);
        }
        ViewRequest request = request(sim, options.view);
        String name = request.name();
        List<String> columns = request.listed();
        if (!columns.isEmpty() && !WITH_FIELDS.contains(name) && !sim.series().containsKey(name)) {
            throw new IllegalArgumentException("--view " + name + " takes no list of fields; use --field");
        }
        if (request.isOwn(chosenField != null)) {
            return own(name);
        }
        return switch (name) {
            case "trace" -> trace(columns.isEmpty() ? List.of(field) : columns);
            case "phase" -> phase(pair(name, columns));
            case "channels" -> channels(pair(name, columns));
            case "space-time" -> spaceTime();
            case "surface" -> surface();
            case "slice" -> flat(field);
            case "volume" -> solid(field).style(Plot3D.Style.VOLUME);
            default -> sim.series().containsKey(name) ? table(name, columns) : ofField(name);
        };
    }

    private Plot ofField(String name) {
        if (Arrays.stream(sim.grid().size()).allMatch(side -> side == 1)) {
            return trace(List.of(name));
        }
        return sim.grid().dimensions() == 3 ? solid(name) : flat(name);
    }

    private Plot surface() {
        if (sim.grid().dimensions() < 3) {
            Figure figure = Figure.surface(flat(field));
            if (sim.hasTime()) {
                figure.title(() -> Symbols.time(sim.time(), sim.timeUnit()));
            }
            double[] camera = options.volume.camera();
            return camera.length > 0 ? figure.camera(camera[0], camera[1]) : figure;
        }
        if (options.volume.seesThrough()) {
            throw new IllegalArgumentException("--view surface is solid, so it takes no --opacity or --filaments");
        }
        return solid(field);
    }

    private Plot3D solid(String name) {
        if (sim.grid().dimensions() < 3) {
            throw new IllegalArgumentException("--view volume needs a grid in 3D, not " + sim.grid());
        }
        return options.volume.apply(options.style(sim.plot3D(name)), sim, lastStep);
    }

    private Plot2D flat(String name) {
        return options.style(sim.plot(name));
    }

    private Plot own(String name) {
        Plot view = Objects.requireNonNull(sim.views().get(name));
        if (view instanceof Plot2D flat) {
            return options.style(flat);
        }
        if (view instanceof Plot3D solid) {
            return options.volume.apply(options.style(solid), sim, lastStep);
        }
        if (view instanceof SpaceTimePlot record) {
            options.style(record.history());
        } else if (options.colormap != null || options.range != null) {
            throw new IllegalArgumentException("the view '" + name + "' has colours of its own; to use "
                    + (options.colormap != null ? "--colormap" : "--range") + ", draw a field, as with --field "
                    + field);
        }
        return view;
    }

    private List<String> pair(String view, List<String> given) {
        List<String> names =
                given.isEmpty() ? sim.fieldNames().stream().limit(2).toList() : given;
        if (names.size() != 2) {
            throw new IllegalArgumentException(
                    "--view " + view + " needs two fields, as in " + view + "=u,v, not " + String.join(", ", names));
        }
        return names.stream()
                .map(name -> Names.require("field", name, sim.fieldNames()))
                .toList();
    }

    private int[] cell() {
        return TraceOptions.cell(options.trace.firstCell(), sim.grid());
    }

    private Series record(List<String> fields) {
        long stride = lastStep == Progress.UNTIL_FINISHED ? 1 : 1 + (lastStep - sim.steps()) / MOST_SAMPLES;
        return sim.probe(fields, Math.max(1, stride) * sim.timeStep(), cell()).series();
    }

    private Figure trace(List<String> fields) {
        return curves(Figure.traces(sim, record(fields)));
    }

    private Figure phase(List<String> fields) {
        String x = fields.get(0);
        String y = fields.get(1);
        return curves(Figure.create(sim.gpu())
                .add(record(fields).curve(x, y), Style.line())
                .xLabel(Symbols.label(x, sim.unit(x)))
                .yLabel(Symbols.label(y, sim.unit(y))));
    }

    private Figure table(String name, List<String> columns) {
        Series series = sim.series(name);
        if (name.equals("tips") && columns.isEmpty()) {
            return curves(Figure.create(sim.gpu())
                    .add(series.curve("x", "y", "path"), Style.line())
                    .equalScales()
                    .xLabel(Symbols.label("x", sim.lengthUnit()))
                    .yLabel(Symbols.label("y", sim.lengthUnit())));
        }
        return curves(Figure.traces(sim, series, columns.toArray(String[]::new)));
    }

    private Figure curves(Figure figure) {
        refuseColormap();
        double[] ends = options.ends();
        return ends.length == 2 ? figure.yRange(ends[0], ends[1]) : figure;
    }

    private void refuseColormap() {
        if (options.colormap != null) {
            throw new IllegalArgumentException("--colormap " + Colormap.named(options.colormap)
                    + " has no use here, since this picture is not one field in colour");
        }
    }

    private Plot channels(List<String> fields) {
        refuseColormap();
        return ChannelPlot.create(flat(fields.get(0)), flat(fields.get(1)));
    }

    private boolean isTransportAlongCable() {
        return sim.grid().dimensions() == 1
                && sim.grid().width() > 1
                && sim.scenario() instanceof Model model
                && model.equations().hasTransport();
    }

    private boolean hasLength() {
        return lastStep != Progress.UNTIL_FINISHED && lastStep > sim.steps();
    }

    private Plot spaceTime() {
        if (!hasLength()) {
            throw new IllegalArgumentException("--view space-time needs a run of some length: give --time or --steps");
        }
        int[] cell = cell();
        sim.grid().indexOf(cell);
        SpaceTimePlot plot = SpaceTimePlot.create(
                        flat(field), cell.length > 1 ? cell[1] : 0, (lastStep - sim.steps()) * sim.timeStep())
                .timeLabel(sim.hasTime() ? Symbols.label("t", sim.timeUnit()) : "step");
        sim.observe(observation -> observation.record(plot));
        return plot;
    }
}
