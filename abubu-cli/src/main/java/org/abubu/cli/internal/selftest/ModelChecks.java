package org.abubu.cli.internal.selftest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.StorageBuffer;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.PseudoEcg;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.apache.commons.io.file.PathUtils;

/** Compiled models in each layout, on each target and on each kind of grid, against the CPU back end in float64. */
final class ModelChecks {
    private static final int STEPS = 41;
    private static final double LIMIT = 2e-5;

    private static final String WAVES = "u'=u*(1-u)*(u-0.1)-v\nv'=0.05*(u-v)\n";

    private static final String TRANSPORT =
            "u'=diffuse(u,0.2+0.1*u)-advect(u,0.5,-0.3)+0.05*d_xy(u)\nu(left)=1\nflux(u,top)=-0.1*u\n";

    private final List<DeviceCheck> checks = new ArrayList<>();
    private final String group;
    private final Model.Target target;

    private ModelChecks(Model.Target target) {
        this.target = target;
        group = target.name().toLowerCase(Locale.ROOT);
    }

    static List<DeviceCheck> all(Gpu gpu) {
        List<DeviceCheck> all = new ModelChecks(Model.Target.FRAGMENT).list();
        if (gpu.hasCompute()) {
            all.add(new DeviceCheck("compute", "shared memory and atomic sums", 0, ModelChecks::sharedSum));
            all.addAll(new ModelChecks(Model.Target.COMPUTE).list());
        }
        return all;
    }

    private static Worst sharedSum(Gpu gpu) {
        int count = 64 * 500;
        StorageBuffer total = StorageBuffer.create(gpu, 1);
        Solver.builder(gpu, Shader.resource(ModelChecks.class, "sum.comp"))
                .build()
                .set(
                        "Values",
                        StorageBuffer.create(gpu, count)
                                .write(IntStream.range(0, count).toArray()))
                .set("Total", total)
                .setWorkSize(count)
                .render(2);
        return Worst.of(new double[] {total.readInts()[0]}, new double[] {count * (count - 1.0)});
    }

    private Model.Builder onDevice(Model.Builder model) {
        return model.backend(Model.Backend.GPU).target(target);
    }

    private List<DeviceCheck> list() {
        for (Model.Layout layout : Model.Layout.values()) {
            String name = layout.name().toLowerCase(Locale.ROOT) + ", ";
            Grid ring = StencilChecks.CABLE.withBoundary(Grid.Boundary.PERIODIC);
            Grid walled = StencilChecks.SHEET.withBoundary(Grid.Boundary.FIXED);
            add(name + "a ring", LIMIT, STEPS, () -> isotropic(ring).layout(layout));
            add(name + "a sheet", LIMIT, STEPS, () -> isotropic(Grid.of(72, 37)).layout(layout));
            add(
                    name + "fixed edges, Runge-Kutta",
                    LIMIT,
                    STEPS,
                    () -> isotropic(walled).layout(layout).method(Model.Method.RK4));
            add(
                    name + "a mask",
                    LIMIT,
                    STEPS,
                    () -> isotropic(StencilChecks.HOLED_SHEET).layout(layout));
            checks.add(new DeviceCheck(group, name + "a checkpoint", 0, gpu -> resumed(gpu, layout)));
        }
        add("transport and conditions on sides", LIMIT, STEPS, () -> euler(TRANSPORT, StencilChecks.SHEET));
        add("a volume", LIMIT, STEPS, () -> isotropic(StencilChecks.BOX));
        Grid twisted = StencilChecks.HOLED_BOX.withFibres((x, y, z) -> new double[] {1, 0.2 * z, 0.1 * x});
        add(
                "a volume with a mask and fibres",
                StencilChecks.WITH_FIBRES,
                STEPS,
                () -> waves(twisted).diffuse("u", 0.5, 0.2));
        // Each change is a tenth of the last place of u, so plain sums would leave u where it is, 2.4e-5 off.
        add(
                "changes below the last digit",
                2e-6,
                2000,
                () -> Model.builder(Equations.parse("slow.ode", "u'=1.2e-8\ninit u=1"), Grid.of(4))
                        .method(Model.Method.EULER)
                        .timeStep(1));
        add("a wave of O'Hara-Rudy cells", 5e-4, 300, ModelChecks::heartCells);
        checks.add(new DeviceCheck(group, "activation times", 1e-4, this::activation));
        checks.add(new DeviceCheck(group, "an ECG", 1e-4, this::ecg));
        return checks;
    }

    /** u = t - x / 8 passes 0.55 at t = 0.55 + x / 8. */
    private Worst activation(Gpu gpu) {
        Model.Builder ramp = Model.builder(Equations.parse("ramp.ode", "u'=1"), StencilChecks.CABLE)
                .initial("u", field -> field.fill((x, y) -> -x / 8.0))
                .timeStep(0.125);
        try (Simulation sim = start(gpu, onDevice(ramp))) {
            sim.observe(ActivationMaps.of("u").levels(0.55, 0.1));
            sim.advanceTo(10);
            double[] right = IntStream.range(0, sim.grid().width())
                    .mapToDouble(x -> 0.55 + x / 8.0)
                    .toArray();
            return Worst.of(sim.field("activation").readDoubles(), right);
        }
    }

    private Worst ecg(Gpu gpu) {
        Model.Builder model = isotropic(StencilChecks.HOLED_SHEET);
        double[] right = ecg(gpu, model.backend(Model.Backend.CPU));
        return Worst.of(ecg(gpu, onDevice(model)), right);
    }

    private static double[] ecg(Gpu gpu, Model.Builder model) {
        try (Simulation sim = start(gpu, model)) {
            sim.observe(PseudoEcg.of("u").electrode(3, 2, 2));
            sim.advance(STEPS);
            return sim.series("ecg").column("e1");
        }
    }

    private static Model.Builder waves(Grid grid) {
        return euler(WAVES, grid);
    }

    private static Model.Builder euler(String equations, Grid grid) {
        return Model.builder(Equations.parse("check.ode", equations), grid.withSpacing(1))
                .initial("u", field -> field.fill(StencilChecks.ROUGH))
                .method(Model.Method.EULER)
                .timeStep(0.1);
    }

    private static Model.Builder isotropic(Grid grid) {
        return waves(grid).diffuse("u", 0.5);
    }

    private static Model.Builder heartCells() {
        Equations cell = ((Model) Gallery.named("ovvr").scenario()).equations();
        String potential = cell.potential().orElseThrow();
        return Model.builder(cell, Grid.of(24).withSpacing(0.02))
                .diffuse(potential, 0.001)
                .method(Model.Method.RUSH_LARSEN)
                .slowGates(false)
                .timeStep(0.02);
    }

    private static Simulation start(Gpu gpu, Model.Builder model) {
        return Simulation.start(gpu, model.report(line -> {}).build(), Settings.defaults());
    }

    private void add(String name, double limit, int steps, Supplier<Model.Builder> model) {
        checks.add(new DeviceCheck(group, name, limit, gpu -> {
            try (Simulation host = start(gpu, model.get().backend(Model.Backend.CPU));
                    Simulation device = start(gpu, onDevice(model.get()))) {
                host.advance(steps);
                device.advance(steps);
                return difference(device, host);
            }
        }));
    }

    /** The other variables show in the first. Cells outside a mask read as NaN. */
    private static Worst difference(Simulation found, Simulation right) {
        String name = right.fieldNames().get(0);
        double[] values = found.field(name).readDoubles();
        double[] wanted = right.field(name).readDoubles();
        for (int i = 0; i < wanted.length; i++) {
            if (Double.isNaN(wanted[i]) && Double.isNaN(values[i])) {
                values[i] = 0;
                wanted[i] = 0;
            }
        }
        return Worst.of(values, wanted);
    }

    /** A run that goes on from a checkpoint must equal the run that saved it, to the last bit. */
    private Worst resumed(Gpu gpu, Model.Layout layout) throws IOException {
        Model.Builder model = onDevice(isotropic(StencilChecks.HOLED_SHEET).layout(layout));
        Path folder = Files.createTempDirectory("abubu-selftest");
        try (Simulation whole = start(gpu, model);
                Simulation resumed = start(gpu, model)) {
            whole.advance(STEPS);
            Checkpoint.save(whole, folder.resolve("run.ckpt"));
            Checkpoint.read(folder.resolve("run.ckpt")).restore(resumed);
            whole.advance(STEPS);
            resumed.advance(STEPS);
            return difference(resumed, whole);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}
