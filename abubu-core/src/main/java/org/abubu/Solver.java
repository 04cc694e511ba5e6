package org.abubu;

import java.util.Arrays;
import org.abubu.internal.gl.Draw;
import org.abubu.internal.pass.PassSpec;
import org.abubu.internal.pass.RenderPass;
import org.joml.Matrix3fc;
import org.joml.Matrix4fc;

/**
 * One pass of a fragment shader over its targets, or of a compute shader over its items. A shader that declares
 * {@code local_size_x} is a compute shader, and needs a device that {@link Gpu#hasCompute}.
 *
 * <p>Uniforms are set by name and checked against the declared type. A name that the shader does not declare throws;
 * a uniform that the compiler removed is accepted. Numbers that are never set are 0, with a logged warning. Setting
 * scalars, vectors and textures, and rendering, allocate nothing.
 *
 * <p>A solver belongs to the Gpu that made it, and to that Gpu's thread. It does not own its textures.
 */
public final class Solver implements AutoCloseable {
    /** What a vertex shader's vertices make. */
    public enum Primitive {
        /** A point for each vertex, of {@code gl_PointSize} pixels. */
        POINTS(Draw.Topology.POINTS),
        /** A line for every two vertices. */
        LINES(Draw.Topology.LINES),
        /** A triangle for every three vertices. */
        TRIANGLES(Draw.Topology.TRIANGLES);

        private final Draw.Topology topology;

        Primitive(Draw.Topology topology) {
            this.topology = topology;
        }
    }

    /** How a fragment is combined with what the target holds. */
    public enum Blend {
        /** The sum. */
        ADD(Draw.Mix.ADD),
        /** The fragment laid over the target, weighted by its alpha. */
        ALPHA(Draw.Mix.ALPHA),
        /** The greater of the two, in each channel. */
        MAX(Draw.Mix.MAX);

        private final Draw.Mix mix;

        Blend(Draw.Mix mix) {
            this.mix = mix;
        }
    }

    private final RenderPass pass;
    private final double[] scratch = new double[4];

    private Solver(PassSpec spec) {
        pass = new RenderPass(spec);
    }

    /** Returns a builder of a solver for a fragment shader or a compute shader. */
    public static Builder builder(Gpu gpu, Shader fragmentShader) {
        return new Builder(gpu, fragmentShader);
    }

    /** Sets a {@code float}, {@code int} or {@code uint}. An integer must be whole and in range. */
    public Solver set(String name, double value) {
        return set(name, value, 0, 0, 0, 1);
    }

    /** Sets a vector of two. */
    public Solver set(String name, double x, double y) {
        return set(name, x, y, 0, 0, 2);
    }

    /** Sets a vector of three. */
    public Solver set(String name, double x, double y, double z) {
        return set(name, x, y, z, 0, 3);
    }

    /** Sets a vector of four. */
    public Solver set(String name, double x, double y, double z, double w) {
        return set(name, x, y, z, w, 4);
    }

    private Solver set(String name, double x, double y, double z, double w, int count) {
        scratch[0] = x;
        scratch[1] = y;
        scratch[2] = z;
        scratch[3] = w;
        pass.uniform(name).set(scratch, count, false);
        return this;
    }

    /** Sets a {@code bool}. */
    public Solver set(String name, boolean value) {
        pass.uniform(name).checkBoolean();
        return set(name, value ? 1 : 0);
    }

    /** Sets a whole array, a vector, or a matrix by columns. In an array of vectors, one vector follows another. */
    public Solver set(String name, double[] values) {
        pass.uniform(name).set(values, values.length, false);
        return this;
    }

    /** As {@link #set(String, double[])}. */
    public Solver set(String name, float[] values) {
        double[] wide = new double[values.length];
        Arrays.setAll(wide, i -> values[i]);
        return set(name, wide);
    }

    /** As {@link #set(String, double[])}. */
    public Solver set(String name, int[] values) {
        return set(name, Arrays.stream(values).asDoubleStream().toArray());
    }

    /** Sets a {@code mat3}. */
    public Solver set(String name, Matrix3fc matrix) {
        return set(name, matrix.get(new float[9]));
    }

    /** Sets a {@code mat4}. */
    public Solver set(String name, Matrix4fc matrix) {
        return set(name, matrix.get(new float[16]));
    }

    /**
     * Sets a sampler, which reads the nearest texel and stops at the edges. In a shader that includes the stencil, it
     * wraps round the edges that the target's grid makes periodic.
     */
    public Solver set(String name, Texture texture) {
        pass.uniform(name).set(pass.resource.scope, texture.memory, null, false);
        return this;
    }

    /** Sets a sampler, and how it reads. */
    public Solver set(String name, Texture texture, Sampling sampling) {
        pass.uniform(name).set(pass.resource.scope, texture.memory, sampling.wrap, sampling.linear);
        return this;
    }

    /** Gives a buffer to the block {@code buffer name { ... }}. Its length must fit the block's members. */
    public Solver set(String name, StorageBuffer buffer) {
        pass.resource.check();
        pass.buffers.set(pass.resource.scope, name, buffer.memory);
        return this;
    }

    /**
     * Sets a scalar uniform by compiling it into the shader, where the compiler folds it into the arithmetic. Passes
     * get faster, but a new value costs a compilation at the next render. So a value that keeps changing is a uniform
     * from its third change until it has rested for 2048 steps of the solver's simulation, or passes if it has none.
     * {@code set} makes it a uniform for good.
     */
    public Solver setConstant(String name, double value) {
        scratch[0] = value;
        pass.uniform(name).set(scratch, 1, true);
        return this;
    }

    /**
     * Starts the numbers of {@code <abubu/random.glsl>} afresh, as a function of a seed and a step. Each pass then draws
     * new ones. A solver of a simulation needs no call, since it follows the run's seed and step. Any other starts as
     * if both were 0.
     */
    public Solver setSeed(long seed, long step) {
        pass.resource.check();
        pass.stepInputs.seed(seed, step);
        return this;
    }

    /** Sets the number of vertices of a solver that has a {@link Builder#primitive}. */
    public Solver setVertexCount(int count) {
        pass.setVertexCount(count);
        return this;
    }

    /** Sets the number of items of a compute shader along x. */
    public Solver setWorkSize(int x) {
        return setWorkSize(x, 1, 1);
    }

    /**
     * Sets the number of items of a compute shader, which by default are its targets' texels. {@code main} runs once for
     * each item, and never beyond them. If the shader calls {@code barrier()}, they must fill whole work groups.
     */
    public Solver setWorkSize(int x, int y, int z) {
        pass.setWorkSize(x, y, z);
        return this;
    }

    /**
     * Queues one pass, and then swaps each PingPong target. Targets are not cleared first.
     *
     * @throws IllegalStateException if a sampler or a buffer is unset or closed, or a texture is both read and written
     */
    public void render() {
        pass.draw();
        pass.targets.swap();
    }

    /** Queues several passes. */
    public void render(int times) {
        pass.resource.check();
        if (times < 0) {
            throw new IllegalArgumentException("cannot render " + times + " times");
        }
        for (int i = 0; i < times; i++) {
            render();
        }
    }

    /** Renders two solvers from the same old state, and swaps their targets only after both. */
    public static void renderTogether(Solver first, Solver second) {
        first.pass.targets.checkApartFrom(second.pass.targets);
        first.pass.draw();
        second.pass.draw();
        first.pass.targets.swap();
        second.pass.targets.swap();
    }

    /**
     * Renders any number of solvers from the same old state, for a model with more variables than one pass can write.
     * No two solvers may have the same PingPong target.
     */
    public static void renderTogether(Solver... solvers) {
        for (int i = 0; i < solvers.length; i++) {
            for (int j = 0; j < i; j++) {
                solvers[j].pass.targets.checkApartFrom(solvers[i].pass.targets);
            }
        }
        for (Solver solver : solvers) {
            solver.pass.draw();
        }
        for (Solver solver : solvers) {
            solver.pass.targets.swap();
        }
    }

    /** Frees the solver. A second call does nothing; any other later use throws. */
    @Override
    public void close() {
        pass.resource.close();
    }

    /** Chooses a solver's shaders, targets and fields, which never change. A builder is for one thread at a time. */
    public static final class Builder {
        private final Gpu gpu;
        private final PassSpec spec;

        private Builder(Gpu gpu, Shader fragmentShader) {
            this.gpu = gpu;
            spec = new PassSpec(gpu.scope, fragmentShader.source());
        }

        /**
         * Sends the shader's {@code out} variable of this name to a texture, or a compute shader's {@code image2D}. All
         * targets must have one size.
         */
        public Builder target(String output, Texture texture) {
            spec.target(output, texture.memory, texture instanceof PingPong pair ? pair.back : null);
            return this;
        }

        /**
         * Lets the fragment shader read a field, however it is stored. For the name {@code u}, the shader declares any
         * of {@code float u(ivec3 cell);}, {@code bool u_inside(ivec3 cell);} and {@code ivec3 u_size();}, and
         * the solver supplies their bodies. A cell beyond an edge reads as the nearest on the grid. In a volume, a cell
         * outside the mask reads as 0.
         */
        public Builder field(String name, Field field) {
            spec.field(
                    Shader.checkIdentifier("field", name),
                    field.store.layout(() -> field.fresh().texture()));
            return this;
        }

        /**
         * Gives the values and fluxes that the stencil's operators meet on the grid's sides. If a formula reads {@code t}
         * and the shader has no such uniform, one is added, which a simulation sets at the start of each step.
         */
        public Builder boundaries(Boundaries boundaries) {
            spec.boundaries = boundaries.code();
            return this;
        }

        /**
         * Replaces the default vertex shader, which gives {@code cc}, {@code pixPos}, {@code pixelPosition} and
         * {@code pixCrd}. It gets the corners of the unit square as {@code in vec4 position}.
         */
        public Builder vertexShader(Shader shader) {
            spec.vertex = shader.source();
            return this;
        }

        /**
         * Draws {@link Solver#setVertexCount} vertices in place of the square. The vertex shader works from
         * {@code gl_VertexID}, and has no {@code position}.
         */
        public Builder primitive(Primitive primitive) {
            spec.topology = primitive.topology;
            return this;
        }

        /** Combines fragments with the target in place of replacing it. */
        public Builder blend(Blend blend) {
            spec.mix = blend.mix;
            return this;
        }

        /**
         * Compiles the shaders.
         *
         * @throws ShaderException if a shader has a mistake
         * @throws IllegalArgumentException if the targets or the boundaries do not fit the shader or each other
         * @throws GpuUnavailableException if the shaders need OpenGL 4.3, and the device lacks it
         */
        public Solver build() {
            if (spec.needsCompute()) {
                gpu.requireCompute(spec.name());
            }
            return new Solver(spec);
        }
    }
}
