package org.abubu.plot.internal.viewer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.abubu.Picture;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;

/** The figures that the viewer needs. The public package supplies them, so that this one does not depend on it. */
public interface Figures {
    /** A figure, which lasts until it is closed or its simulation is rebuilt. */
    interface Frame extends AutoCloseable {
        void draw(Picture picture, int fontSize);

        /** Returns the left, top, width and height of the data in the last picture. */
        int[] dataArea();

        @Override
        void close();
    }

    /** A curve with its 0xRRGGBB colour and its entry in the legend. */
    record Line(Curve curve, int color, String label) {}

    Frame view(Simulation sim, String name);

    Frame field(Plot plot, List<Line> paths);

    /** Shows heights, from an azimuth and an elevation that are asked for at each drawing. */
    Frame surface(Plot2D plot, Supplier<double[]> camera);

    Frame channels(Plot2D red, Plot2D green, List<Line> paths);

    /** Shows orbits in the plane of two fields. */
    Frame phasePlane(Simulation sim, List<String> fields, List<Line> orbits);

    /** Scrolls the last {@code length} of time, if the series is one against time. */
    Frame series(Simulation sim, Series series, double length);

    /** Records a row, whose plot is handed to {@code colouring} before each drawing. */
    Frame spaceTime(Simulation sim, String field, int row, double duration, Consumer<Plot2D> colouring);

    /** Scrolls the last {@code length} of time, between values that are asked for at each drawing. */
    Frame traces(Simulation sim, String field, List<Line> lines, double length, Supplier<double[]> values);
}
