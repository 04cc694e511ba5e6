package org.abubu.examples.fractals;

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

/** A fractal's picture: stored samples, coloured by a shader that includes cover.glsl, at any size. */
final class FractalView implements Plot {
    private final Gpu gpu;
    private final Gpu scope;
    private final Shader shader;
    private final Texture samples;
    private final Consumer<Solver> uniforms;
    private final Supplier<Axes> axes;
    private BooleanSupplier animated = () -> false;
    private @Nullable Solver solver;
    private @Nullable Picture target;

    FractalView(Gpu gpu, String shader, Texture samples, Consumer<Solver> uniforms, Supplier<Axes> axes) {
        this.gpu = gpu;
        this.shader = Shader.resource(FractalView.class, shader);
        this.samples = samples;
        this.uniforms = uniforms;
        this.axes = axes;
        scope = gpu.scope();
    }

    FractalView animatedWhile(BooleanSupplier animated) {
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
                previous.close(); // Only now, so that the two share their compiled program.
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
