package org.abubu.plot.internal.figure;

import java.util.List;
import java.util.function.Supplier;
import org.abubu.Shader;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.Box;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/** What a figure shows and how, from one rendering to the next. */
public abstract class Chart {
    public Supplier<String> title = () -> "";
    public final Overrides x = new Overrides();
    public final Overrides y = new Overrides();
    public final Overrides value = new Overrides();

    /** Where the last rendering put the data, or null before the first rendering. */
    @Nullable
    Box dataArea;

    private Margins margins = Margins.NONE;
    private List<Object> marginsAreFor = List.of();

    /** The label and the range that the user has set for one scale. */
    public static final class Overrides {
        public @Nullable String label;
        public @Nullable Scale range;
        public boolean logarithmic;

        Scale apply(Scale own) {
            if (logarithmic && range != null && !(range.from() > 0 && range.to() > 0)) {
                throw new IllegalArgumentException("a logarithmic axis needs a range above 0, not "
                        + Numbers.text(range.from()) + " to " + Numbers.text(range.to()));
            }
            Scale shown = range == null ? own : Scale.of(along(range.from()), along(range.to()), "");
            return shown.withLabel(label == null ? own.label() : label);
        }

        /** Returns a value as the scale holds it. On a logarithmic one, a value that is not above 0 lies infinitely far down. */
        double along(double value) {
            return logarithmic ? Math.log10(Math.max(0, value)) : value;
        }

        /** Undoes {@link #along}. */
        double value(double along) {
            return logarithmic ? Math.pow(10, along) : along;
        }
    }

    Chart() {}

    /** Reads the present data. */
    abstract ChartContent content(RenderContext context);

    /** Returns the number of panels, which share the picture and so get smaller text. */
    int panels() {
        return 1;
    }

    Margins keptMargins(RenderContext context) {
        return marginsAreFor.equals(key(context)) ? margins : Margins.NONE;
    }

    Box drawn(RenderContext context, Margins used, Box area) {
        margins = used;
        marginsAreFor = key(context);
        dataArea = area;
        return area;
    }

    static Shader shader(String name) {
        return Shader.resource(Chart.class, "/org/abubu/shaders/figure/" + name);
    }

    private static List<Object> key(RenderContext context) {
        return List.of(context.target(), context.em());
    }
}
