package org.abubu.model.internal.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.Uint32Texture;
import org.abubu.internal.spi.BufferedTextures;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Medium;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Scheme;
import org.abubu.model.internal.shader.FragmentShader;
import org.abubu.model.internal.shader.PassCode;
import org.abubu.model.internal.shader.PassPlanner;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.shader.Storage.TextureSpec;
import org.abubu.model.internal.space.Passes;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** The float32 back end: generated fragment shaders on textures, or compute shaders on buffers. */
public final class DeviceBackend implements ModelBackend {
    private static final List<Channel> CHANNELS = List.of(Channel.R, Channel.G, Channel.B, Channel.A);

    /** A short run, or a user who drags a slider, should not wait for a second shader to compile. */
    private static final int RUNS_BEFORE_PAIRS = 256;

    private final Gpu gpu;
    private final Storage storage;
    private final String name;
    private final WeightTextures weights;
    private final Map<String, Texture> textures = new HashMap<>();
    private final Map<String, Field> fields = new HashMap<>();

    /** The grid that the textures of the packed layout lie on, with a cell for each texel. */
    private Grid texels;

    /** Null if fragment shaders run the model. */
    private final @Nullable BufferedTextures buffers;

    /** Fragment shaders also run a model that is too large for the device's buffers. */
    private DeviceBackend(Gpu gpu, Grid grid, Storage storage, String name, boolean compute) {
        this.gpu = gpu;
        this.storage = storage;
        this.name = name;
        weights = new WeightTextures(gpu);
        texels = storage.packed ? texelsOf(grid) : grid;
        List<Float32Texture> made = new ArrayList<>();
        for (TextureSpec stored : storage.textures) {
            Float32Texture texture = Float32Texture.create(gpu, texels, stored.channels());
            for (int i = 0; i < stored.slots().size(); i++) {
                fields.put(
                        stored.slots().get(i),
                        storage.packed ? Core.packedField(texture, grid) : texture.field(CHANNELS.get(i)));
            }
            made.add(texture);
        }
        buffers = compute
                ? BufferedTextures.of(gpu, made, i -> isStepped(storage.textures.get(i)))
                        .orElse(null)
                : null;
        for (int i = 0; i < made.size(); i++) {
            TextureSpec stored = storage.textures.get(i);
            textures.put(stored.name(), buffers == null && isStepped(stored) ? PingPong.of(made.get(i)) : made.get(i));
        }
    }

    /** Returns whether one pass may both read and write a texture. */
    private static boolean isStepped(TextureSpec stored) {
        return stored.isOf(Layouts.STATE) || stored.isOf(Layouts.STAGE) || stored.isOf(Layouts.SLOPES);
    }

    /** Chooses the target and the layout, makes the textures, and tells the simulation which textures are its state. */
    public static DeviceBackend start(
            Gpu gpu,
            Simulation.Builder sim,
            ProblemCache problems,
            Slots slots,
            Method method,
            List<String> slowGates) {
        ModelSpec spec = problems.spec;
        String name = spec.system.name();
        double dt = sim.simulation().timeStep();
        SpeedTrial.Candidates candidates = (scope, small, packed, compute) -> {
            Problem scratch = problems.on(small);
            Expr step = scratch.algebra.number(dt);
            Scheme scheme = new Scheme(scratch, method, List.copyOf(scratch.rates.values()), List.of());
            return new DeviceBackend(scope, small, Layouts.of(spec, slots, List.of(), packed), name, compute)
                    .compile(scratch, Passes.stages(scratch.algebra, scheme.stages(step, List.of(), step)));
        };
        Supplier<String> key =
                () -> name + slots + method + Expr.order(spec.system.rates()).size();
        SpeedTrial trial = new SpeedTrial(gpu, sim.grid(), key, candidates);
        boolean compute = Targets.chooseCompute(gpu, spec, sim, () -> trial.target(Layouts.mayPack(spec, sim.grid())));
        boolean packed = Layouts.choosePacked(spec, sim, () -> trial.layout(compute));
        DeviceBackend backend =
                new DeviceBackend(gpu, sim.grid(), Layouts.of(spec, slots, slowGates, packed), name, compute);
        if (backend.buffers == null && spec.user.compute.orElse(false)) {
            throw new IllegalArgumentException(
                    name + " on the " + sim.grid() + " grid is too large for the storage buffers of " + gpu.renderer()
                            + "; leave the target to the compiler, or use a smaller grid");
        }
        for (TextureSpec stored : backend.storage.textures) {
            if (stored.isOf(Layouts.STATE) || stored.isOf(Storage.PARAMETER)) {
                // The slots are in the name, so that a reloaded model never takes over a state laid out otherwise.
                sim.state(
                        stored.name() + "-" + Integer.toHexString(stored.slots().hashCode()), backend.texture(stored));
            }
        }
        return backend;
    }

    private static Grid texelsOf(Grid grid) {
        int[] size = grid.size();
        size[0] = (size[0] + 3) / 4;
        return Grid.of(size).withSpacing(grid.spacing()).withBoundary(grid.boundary(0), grid.boundary(1));
    }

    private Texture texture(TextureSpec stored) {
        return Objects.requireNonNull(textures.get(stored.name()));
    }

    @Override
    public Field field(String slot) {
        return Objects.requireNonNull(fields.get(slot));
    }

    @Override
    public void clear(Map<String, Double> values) {
        for (TextureSpec stored : storage.textures) {
            if (stored.isOf(Layouts.STATE)) {
                double[] texel = new double[4];
                for (int i = 0; i < (storage.packed ? 4 : stored.slots().size()); i++) {
                    texel[i] = values.getOrDefault(stored.slots().get(storage.packed ? 0 : i), 0.0);
                }
                texture(stored).clear(texel[0], texel[1], texel[2], texel[3]);
            }
        }
    }

    @Override
    public List<String> companions(String output) {
        return storage.textureOf(output).slots();
    }

    @Override
    public StepProgram compile(Problem problem, List<Map<String, Expr>> stages) {
        if (storage.packed && !texelsOf(problem.grid).equals(texels)) {
            Grid changed = texelsOf(problem.grid);
            Core.exchangeGrid(gpu, texels, changed);
            texels = changed;
        }
        StepProgram[] ready = stages.stream()
                .map(stage -> compile(problem, stage, stages.size() == 1))
                .toArray(StepProgram[]::new);
        return new StepProgram() {
            @Override
            public void run(StepUniforms uniforms) {
                for (StepProgram stage : ready) {
                    stage.run(uniforms);
                }
            }

            @Override
            public int runSeveral(long step, int most) {
                return ready.length == 1 ? ready[0].runSeveral(step, most) : 0;
            }

            @Override
            public void close() {
                Stream.of(ready).forEach(StepProgram::close);
            }
        };
    }

    private StepProgram compile(Problem problem, Map<String, Expr> stage, boolean wholeStep) {
        Grid grid = problem.grid;
        PassPlanner.DeviceLimits limits = buffers != null
                ? PassPlanner.DeviceLimits.NONE
                : new PassPlanner.DeviceLimits(gpu.maxTargets(), gpu.maxSamplers());
        List<PassCode> passes =
                PassPlanner.plan(problem.algebra, problem.medium.apply(problem.algebra, stage), storage, grid, limits);
        if (buffers == null || passes.isEmpty()) {
            return new StagePasses(passes, grid, problem.medium);
        }
        PassCode pass = passes.get(0);
        Texture like = texture(storage.textures.get(0));
        ComputeStage compute = new ComputeStage(
                name + " (compiled)", pass, storage, buffers, like, wholeStep, pass.masked ? packedMask(grid) : null);
        weights.readBy(pass, problem.medium).forEach(compute::set);
        return compute;
    }

    @Override
    public String describe() {
        return "float32 on the gpu" + (storage.packed ? ", four cells a texel" : "")
                + (buffers != null ? ", compute shaders" : "");
    }

    /** The mask of packed.glsl. Beyond an edge that is not periodic lies the nearest cell. */
    private Uint32Texture packedMask(Grid grid) {
        int row = 4 * texels.width();
        int[] bits = new int[row * grid.height()];
        for (int i = 0; i < bits.length; i++) {
            for (int bit = 0; bit < 9 && i % row < grid.width(); bit++) {
                int x = Places.onAxis(grid, 0, i % row + bit % 3 - 1, grid.width());
                int y = Places.onAxis(grid, 1, i / row + bit / 3 - 1, grid.height());
                bits[i] |= grid.contains(x, y) ? 1 << bit : 0;
            }
        }
        return Uint32Texture.create(gpu, texels.width(), grid.height(), 4).write(bits);
    }

    private final class StagePasses implements StepProgram {
        private final List<PassCode> passes;
        private final Solver[] solvers;
        private final PassUniforms[] values;
        private final Grid grid;
        private final Medium medium;
        private final List<Runnable> frees = new ArrayList<>();
        private final Optional<String> twoSteps;
        private @Nullable Solver pair;
        private long runs;

        StagePasses(List<PassCode> passes, Grid grid, Medium medium) {
            this.medium = medium;
            this.passes = passes;
            this.grid = grid;
            twoSteps = passes.size() == 1 ? FragmentShader.twoSteps(passes.get(0)) : Optional.empty();
            // A model that will take its steps in pairs need not wait at the start for the test of the device.
            boolean quads = grid.dimensions() == 2 && twoSteps.isEmpty() && Quads.shareTexels(gpu);
            solvers = passes.stream()
                    .map(pass -> solver(pass, FragmentShader.text(pass), quads))
                    .toArray(Solver[]::new);
            values = new PassUniforms[solvers.length];
            Arrays.setAll(values, i -> new PassUniforms(passes.get(i), solvers[i]::set));
        }

        private Solver solver(PassCode pass, String text, boolean quads) {
            Shader shader = Shader.of(name + " (compiled)", (quads ? "#define ABUBU_QUADS\n" : "") + text);
            Solver.Builder builder = Solver.builder(gpu, shader);
            pass.targets.forEach(stored -> builder.target(PassCode.output(stored), texture(stored)));
            Solver solver = builder.build();
            frees.add(solver::close);
            pass.sources.forEach(stored -> solver.set(stored.name(), texture(stored)));
            weights.readBy(pass, medium).forEach(solver::set);
            if (pass.masked) {
                Uint32Texture mask = packedMask(grid);
                frees.add(mask::close);
                solver.set("packedMask", mask);
            }
            return solver;
        }

        @Override
        public void run(StepUniforms uniforms) {
            for (PassUniforms each : values) {
                each.send(uniforms);
            }
            Solver.renderTogether(solvers);
            runs++;
        }

        @Override
        public int runSeveral(long step, int most) {
            if (pair == null) {
                if (runs < RUNS_BEFORE_PAIRS || twoSteps.isEmpty() || !Quads.shareTexels(gpu)) {
                    return 0;
                }
                pair = solver(passes.get(0), twoSteps.get(), true);
            }
            pair.set("dither", RandomDraws.dither(step), 1)
                    .set("secondDither", RandomDraws.dither(step + 1))
                    .render();
            return 2;
        }

        @Override
        public void close() {
            frees.forEach(Runnable::run);
        }
    }
}
