package org.abubu.examples.fractals.common;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.view.Axes;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;

/** Draws stored samples at any size. Its shader includes resample.glsl, and gives the colour of one sample. */
public final class ResampledPlot implements Plot {
    private final Gpu gpu;
    private final Gpu scope;
    private final Shader shader;
    private final Texture samples;
    private final Consumer<Solver> uniforms;
    private final Supplier<Axes> axes;
    private BooleanSupplier animated = () -> false;
    private @Nullable Solver solver;
    private @Nullable Picture target;

    public ResampledPlot(Gpu gpu, Shader shader, Texture samples, Consumer<Solver> uniforms, Supplier<Axes> axes) {
        this.gpu = gpu;
        this.shader = shader;
        this.samples = samples;
        this.uniforms = uniforms;
        this.axes = axes;
        scope = gpu.scope();
    }

    public ResampledPlot animatedWhile(BooleanSupplier animated) {
        this.animated = animated;
        return this;
    }

    @Override
    public boolean isAnimated() {
        return animated.getAsBoolean();
    }

    @Override
    public Axes axes() {
        return axes.get();
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public void renderTo(Picture picture) {
        if (solver == null || picture != target) {
            Solver previous = solver;
            solver = Solver.builder(scope, shader).target("colour", picture).build();
            target = picture;
            if (previous != null) {
                previous.close(); // Closed after the new solver is built, so that the compiled program is reused.
            }
        }
        Solver ready = solver.set(
                "samplesPerPixel",
                (double) samples.width() / picture.width(),
                (double) samples.height() / picture.height());
        uniforms.accept(ready);
        ready.render();
    }

    @Override
    public void close() {
        scope.close();
    }
}
