package org.abubu.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Simulation;
import org.abubu.view.Filaments;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a volume is drawn. */
final class VolumeOptions {
    private static final Pattern AXIS = Pattern.compile("([+-]?)([xyz])");
    private static final String CUT_FORMS = "z, -y=0.4 or 1,1,0=0.5";
    private static final double USUAL_LAG_MS = 4;
    private static final double OPACITY_WITH_FILAMENTS = 0.2;

    @Option(
            names = "--cut",
            paramLabel = "SIDE[=SHARE]",
            description = "Take away a side of a volume (x, -x, y, -y, z, -z or X,Y,Z), keeping a share of the box;"
                    + " half by default. Repeats.")
    List<String> cuts = new ArrayList<>();

    @Option(
            names = "--camera",
            paramLabel = "AZIMUTH,ELEVATION[,ZOOM]",
            description = "Where a volume or a surface is seen from, in degrees. The default is 30,20,1 or -35,28.")
    @Nullable
    String camera;

    @Option(
            names = "--opacity",
            paramLabel = "0..1",
            description = "Make a volume translucent, with waves of this opacity.")
    @Nullable
    Double opacity;

    @Option(names = "--filaments", description = "Show the filaments of scroll waves inside a volume.")
    boolean filaments;

    @Option(
            names = "--filament-lag",
            paramLabel = "T",
            description = "Filaments compare the main field with itself this long before. The default is 4 ms.")
    @Nullable
    Double lag;

    /** Returns the azimuth, the elevation and perhaps the zoom, or nothing if they were not given. */
    double[] camera() {
        return camera == null ? new double[0] : Arguments.numbers("--camera", camera, 2, 3, "30,20 or 30,20,1.5");
    }

    /** Refuses the options that need a volume, for a picture that does not show one. */
    void checkFlat(Grid grid, boolean surface) {
        if (!cuts.isEmpty() || seesThrough()) {
            throw new IllegalArgumentException("--cut, --opacity and --filaments are for a field in 3D, and this"
                    + " picture of the " + grid + " grid is not one");
        }
        if (camera != null && !surface) {
            throw new IllegalArgumentException("--camera is for a field in 3D or --view surface, and this picture of"
                    + " the " + grid + " grid is neither");
        }
        if (camera().length > 2) {
            throw new IllegalArgumentException("--camera " + camera + ": a sheet's surface takes no zoom");
        }
    }

    /** Returns whether an option was given that has no meaning for a solid surface. */
    boolean seesThrough() {
        return opacity != null || filaments || lag != null;
    }

    /** Applies the options to a new plot of a run that will end at {@code lastStep}. */
    Plot3D apply(Plot3D plot, Simulation sim, long lastStep) {
        cuts.forEach(cut -> cut(plot, cut));
        double[] numbers = camera();
        if (numbers.length > 0) {
            plot.camera(numbers[0], numbers[1]).zoom(numbers.length > 2 ? numbers[2] : 1);
        }
        if (filaments || lag != null) {
            plot.filaments(filaments(sim, lastStep)).opacity(OPACITY_WITH_FILAMENTS);
        }
        if (opacity != null) {
            plot.opacity(opacity);
        }
        return seesThrough() ? plot.style(Plot3D.Style.VOLUME) : plot;
    }

    private static void cut(Plot3D plot, String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split("=", 2);
        Matcher axis = AXIS.matcher(parts[0].strip());
        double[] side = new double[3];
        if (axis.matches()) {
            side[axis.group(2).charAt(0) - 'x'] = axis.group(1).equals("-") ? -1 : 1;
        } else {
            side = Arguments.numbers("--cut", parts[0], 3, 3, CUT_FORMS);
        }
        double share = parts.length == 1 ? 0.5 : Arguments.numbers("--cut", parts[1], 1, 1, CUT_FORMS)[0];
        plot.cut(side[0], side[1], side[2], share);
    }

    private Filaments filaments(Simulation sim, long lastStep) {
        String name = sim.fieldNames().get(0);
        double level = sim.levels(name)
                .orElseThrow(() -> new IllegalArgumentException("--filaments needs the level at which '" + name
                        + "' counts as excited, and this model gives neither that nor a range"))[0];
        if (lag == null && !sim.timeUnit().equals("ms")) {
            throw new IllegalArgumentException("this model's time is not in ms, so --filaments needs --filament-lag:"
                    + " about a twentieth of the waves' period");
        }
        double time = lag == null ? USUAL_LAG_MS : lag;
        if (!(time > 0)) {
            throw new IllegalArgumentException("--filament-lag must be more than 0, not " + Numbers.text(time));
        }
        Field now = sim.field(name);
        return Filaments.of(now, level, delayed(sim, now, Math.max(1, sim.stepAt(time)), lastStep), level);
    }

    /** Returns a copy of a field that is between one and two lags old, and exactly one at the last step. */
    private static Field delayed(Simulation sim, Field field, long lag, long lastStep) {
        Gpu gpu = sim.gpu();
        Float32Texture newer = Float32Texture.create(gpu, field.grid(), 1);
        Float32Texture older = Float32Texture.create(gpu, field.grid(), 1);
        Solver copy = Solver.builder(gpu, Shader.resource(VolumeOptions.class, "copy-field.frag"))
                .field("source", field)
                .target("copy", newer)
                .build();
        sim.observe(observation -> {
            if (!gpu.equals(sim.gpu())) {
                return; // A rebuild has closed the plot and these textures.
            }
            observation.onStart(() -> {
                copy.render();
                older.copyFrom(newer);
            });
            observation.afterStep(steps -> {
                if (steps % lag == lastStep % lag) {
                    older.copyFrom(newer);
                    copy.render();
                }
            });
        });
        return older.field(Channel.R);
    }
}
