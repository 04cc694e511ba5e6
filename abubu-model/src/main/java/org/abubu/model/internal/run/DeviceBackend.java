package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.shader.Pass;
import org.abubu.model.internal.shader.Passes;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.shader.Storage.Sheet;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** The float32 back end: generated shaders on textures. */
final class DeviceBackend implements Backend {
    private static final List<Channel> CHANNELS = List.of(Channel.R, Channel.G, Channel.B, Channel.A);

    /** A short run, or a slider in motion, should not wait for a second shader to compile. */
    private static final int RUNS_BEFORE_PAIRS = 256;

    private final Gpu gpu;
    private final Storage storage;
    private final String name;
    private final Map<String, Texture> textures = new HashMap<>();
    private final Map<String, Field> fields = new HashMap<>();

    /** The grid that the textures of the packed layout lie on, with a cell for each texel. */
    private Grid texels;

    DeviceBackend(Gpu gpu, Grid grid, Storage storage, String name) {
        this.gpu = gpu;
        this.storage = storage;
        this.name = name;
        texels = storage.packed ? texelsOf(grid) : grid;
        for (Sheet sheet : storage.sheets()) {
            Float32Texture texture = Float32Texture.create(gpu, texels, sheet.channels());
            for (int i = 0; i < sheet.slots().size(); i++) {
                fields.put(
                        sheet.slots().get(i),
                        storage.packed ? Core.packedField(texture, grid) : texture.field(CHANNELS.get(i)));
            }
            boolean stepped = sheet.isOf(Layouts.STATE) || sheet.isOf(Layouts.STAGE) || sheet.isOf(Layouts.SLOPES);
            textures.put(sheet.name(), stepped ? PingPong.of(texture) : texture);
        }
    }

    /** Tells a simulation which textures are its state, and returns this. */
    DeviceBackend declaredTo(Simulation.Builder sim) {
        for (Sheet sheet : storage.sheets()) {
            if (sheet.isOf(Layouts.STATE) || sheet.isOf(Layouts.PARAMETER)) {
                // The slots are in the name, so that a reloaded model never takes over a state laid out otherwise.
                sim.state(sheet.name() + "-" + Integer.toHexString(sheet.slots().hashCode()), texture(sheet));
            }
        }
        return this;
    }

    private static Grid texelsOf(Grid grid) {
        int[] size = grid.size();
        size[0] = (size[0] + 3) / 4;
        return Grid.of(size).withSpacing(grid.spacing()).withBoundary(grid.boundary(0), grid.boundary(1));
    }

    private Texture texture(Sheet sheet) {
        return Objects.requireNonNull(textures.get(sheet.name()));
    }

    @Override
    public Field field(String slot) {
        return Objects.requireNonNull(fields.get(slot));
    }

    @Override
    public void clear(Map<String, Double> values) {
        for (Sheet sheet : storage.sheets()) {
            if (sheet.isOf(Layouts.STATE)) {
                double[] texel = new double[4];
                for (int i = 0; i < (storage.packed ? 4 : sheet.slots().size()); i++) {
                    texel[i] = values.getOrDefault(sheet.slots().get(storage.packed ? 0 : i), 0.0);
                }
                texture(sheet).clear(texel[0], texel[1], texel[2], texel[3]);
            }
        }
    }

    @Override
    public List<String> companions(String output) {
        return storage.sheetOf(output).slots();
    }

    @Override
    public Program compile(Problem problem, List<Map<String, Expr>> stages) {
        if (storage.packed && !texelsOf(problem.grid).equals(texels)) {
            Grid changed = texelsOf(problem.grid);
            Core.exchangeGrid(gpu, texels, changed);
            texels = changed;
        }
        Passes.Limits limits = new Passes.Limits(gpu.maxTargets(), gpu.maxSamplers());
        List<Runnable> frees = new ArrayList<>();
        Stage[] ready = stages.stream()
                .map(stage -> new Stage(
                        Passes.plan(problem.algebra, stage, storage, problem.grid, limits), problem.grid, frees))
                .toArray(Stage[]::new);
        return new Program() {
            @Override
            public void run(Moment moment) {
                for (Stage stage : ready) {
                    stage.run(moment);
                }
            }

            @Override
            public boolean runTwo(long step) {
                return ready.length == 1 && ready[0].runTwo(step);
            }

            @Override
            public void close() {
                frees.forEach(Runnable::run);
            }
        };
    }

    @Override
    public String describe() {
        return "float32 on the gpu" + (storage.packed ? ", four cells a texel" : "");
    }

    private Solver solver(Pass pass, String text, boolean quads, List<Runnable> frees) {
        Shader shader = Shader.of(name + " (compiled)", (quads ? "#define ABUBU_QUADS\n" : "") + text);
        Solver.Builder builder = Solver.builder(gpu, shader);
        pass.targets.forEach(sheet -> builder.target(Pass.output(sheet), texture(sheet)));
        Solver solver = builder.build();
        frees.add(solver::close);
        pass.sources.forEach(sheet -> solver.set(sheet.name(), texture(sheet)));
        return solver;
    }

    /** The mask of packed.glsl. Beyond an edge that is not periodic lies the nearest cell. */
    private Uint32Texture packedMask(Grid grid) {
        int row = 4 * texels.width();
        int[] bits = new int[row * grid.height()];
        for (int i = 0; i < bits.length; i++) {
            for (int bit = 0; bit < 9 && i % row < grid.width(); bit++) {
                int x = along(grid, 0, i % row + bit % 3 - 1, grid.width());
                int y = along(grid, 1, i / row + bit / 3 - 1, grid.height());
                bits[i] |= grid.contains(x, y) ? 1 << bit : 0;
            }
        }
        return Uint32Texture.create(gpu, texels.width(), grid.height(), 4).write(bits);
    }

    private static int along(Grid grid, int axis, int index, int size) {
        return grid.boundary(axis) == Grid.Boundary.PERIODIC
                ? Math.floorMod(index, size)
                : Math.max(0, Math.min(size - 1, index));
    }

    /** The passes of one stage, with their solvers. */
    private final class Stage {
        private final List<Pass> passes;
        private final Solver[] solvers;
        private final Tape[] clocks;
        private final List<String> clockNames = new ArrayList<>();
        private final List<Runnable> frees;
        private final Optional<String> twoSteps;
        private @Nullable Solver pair;
        private long runs;

        Stage(List<Pass> passes, Grid grid, List<Runnable> frees) {
            this.passes = passes;
            this.frees = frees;
            twoSteps = passes.size() == 1 ? passes.get(0).twoSteps : Optional.empty();
            // A model that will take its steps in pairs need not wait at the start for the test of the device.
            boolean quads = grid.dimensions() == 2 && twoSteps.isEmpty() && Quads.shareTexels(gpu);
            solvers = new Solver[passes.size()];
            clocks = new Tape[passes.size()];
            for (int i = 0; i < solvers.length; i++) {
                Pass pass = passes.get(i);
                Solver solver = solver(pass, pass.text, quads, frees);
                if (pass.masked) {
                    Uint32Texture mask = packedMask(grid);
                    frees.add(mask::close);
                    solver.set("packedMask", mask);
                }
                solvers[i] = solver;
                clocks[i] = new Tape(pass.clock, 1);
                while (clockNames.size() < pass.clock.size()) {
                    clockNames.add("clock" + clockNames.size());
                }
            }
        }

        void run(Moment moment) {
            for (int i = 0; i < solvers.length; i++) {
                solvers[i].set("dither", Noise.dither(moment.count), 1);
                if (passes.get(i).random) {
                    long key = moment.noiseKey;
                    solvers[i].set("noiseKey", (double) (key & 0xffffffffL), (double) (key >>> 32));
                }
                Tape clock = clocks[i];
                for (int k = 0; k < clock.inputs().size(); k++) {
                    clock.fill(k, moment.value(clock.inputs().get(k).name()));
                }
                clock.run();
                for (int k = 0; k < passes.get(i).clock.size(); k++) {
                    solvers[i].set(clockNames.get(k), clock.get(k, 0));
                }
            }
            Solver.renderTogether(solvers);
            runs++;
        }

        boolean runTwo(long step) {
            if (pair == null) {
                if (runs < RUNS_BEFORE_PAIRS || twoSteps.isEmpty() || !Quads.shareTexels(gpu)) {
                    return false;
                }
                pair = solver(passes.get(0), twoSteps.get(), true, frees);
            }
            pair.set("dither", Noise.dither(step), 1)
                    .set("secondDither", Noise.dither(step + 1))
                    .render();
            return true;
        }
    }
}
