package org.abubu.plot.internal.viewer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** What the program chose before the window opened. The public viewer's methods say what each means. */
public final class ViewerSetup {
    public final Scenario scenario;
    public final List<Path> files = new ArrayList<>();
    public Callable<Scenario> reader;
    public String title;
    public Settings settings = Settings.defaults();
    public Consumer<Simulation> onStart = sim -> {};
    public ToLongFunction<Simulation> lastStep = sim -> Long.MAX_VALUE;
    public boolean closeAtEnd;

    public @Nullable Path savedOnClose;
    public Map<String, String> notes = Map.of();
    public List<String> command = List.of();
    public @Nullable String field;
    public @Nullable String view;
    public @Nullable Colormap colormap;

    /** An empty array makes the range follow the values. */
    public double @Nullable [] range;

    /** The azimuth and the elevation of a surface or a volume. */
    public double @Nullable [] camera;

    public BiConsumer<Simulation, Plot3D> onVolume = (sim, plot) -> {};
    public int @Nullable [] probe;

    /** 0 lets the viewer choose the frame rate. */
    public double framesPerSecond;

    /** Gives the renderer of a plot that is a public Figure, and null for any other plot. */
    final Function<Plot, @Nullable FigureRenderer> rendererOf;

    public ViewerSetup(Scenario scenario, Function<Plot, @Nullable FigureRenderer> rendererOf) {
        this.rendererOf = rendererOf;
        this.scenario = scenario;
        reader = () -> scenario;
        Class<?> type = scenario.getClass();
        title = type.isSynthetic() || type.isAnonymousClass() ? "abubu" : type.getSimpleName();
    }
}
