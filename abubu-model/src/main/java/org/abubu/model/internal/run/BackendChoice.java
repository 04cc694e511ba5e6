package org.abubu.model.internal.run;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.delay.DelayedBackend;
import org.abubu.model.internal.device.DeviceBackend;
import org.abubu.model.internal.device.Layouts;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.loops.Processor;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.UserOptions.Hardware;
import org.abubu.model.internal.spec.UserOptions.Purpose;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.stepping.StepChoice;
import org.abubu.model.internal.stepping.StepChoice.Control;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Integrals;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.uncoupled.AdaptiveBackend;
import org.abubu.sim.Simulation;

/** The only place that chooses a back end. All other code sees a {@link ModelBackend}, and never asks which kind it is. */
final class BackendChoice {
    /** More uncoupled cells than this take shared steps, unless the user asks for the CPU. */
    private static final int MOST_ADAPTIVE_CELLS = 128 * 128;

    /** Java compiles the loops of a model with fewer operations in about a second. */
    private static final int LARGE_MODEL = 400;

    /**
     * Between these numbers of cells times steps, a large model ends sooner on a software renderer. Below, its shaders take
     * longer to compile than the run lasts. Above, its loops repay the seconds that Java takes to compile them.
     */
    private static final double[] SOONER_IN_SHADERS = {5e6, 5e8};

    private final ModelSpec spec;
    private final Gpu gpu;
    private final Simulation.Builder sim;
    private final Grid grid;
    private final Optional<Hardware> asked;
    private final Optional<Boolean> single;
    final int threads;
    private final boolean delayed;
    private final boolean cpuOnly;
    private String advice = "";

    BackendChoice(ModelSpec spec, Gpu gpu, Simulation.Builder sim) {
        this.spec = spec;
        this.gpu = gpu;
        this.sim = sim;
        grid = sim.grid();
        BackendRequest request =
                spec.user.purpose == Purpose.AS_ON_GPU ? BackendRequest.NONE : Simulations.request(sim);
        single = request.single().or(() -> spec.user.single);
        asked = request.cpu()
                .map(cpu -> cpu ? Hardware.CPU : Hardware.GPU)
                .or(() -> spec.user.hardware)
                .or(() -> single.map(unused -> Hardware.CPU));
        threads = request.threads().orElse(spec.user.threads.orElse(Core.cores(gpu)));
        if (isAsked(Hardware.GPU) && !single.orElse(true)) {
            throw new IllegalArgumentException(
                    "the gpu computes in single precision; double precision needs the cpu back end");
        }
        delayed = !Recalls.of(spec.system).isEmpty();
        cpuOnly = obstacleToShaders(spec).isPresent();
        if (isAsked(Hardware.GPU) || spec.user.purpose == Purpose.AS_ON_GPU) {
            requireShaders();
        }
        if (delayed && single.orElse(false)) {
            throw new IllegalArgumentException(Recalls.reason(spec.system) + ", which need double precision");
        }
    }

    /** The host looks up the tables of time alone, so only the others must fit in a shader. */
    private static Optional<String> obstacleToShaders(ModelSpec spec) {
        if (!Recalls.of(spec.system).isEmpty()) {
            return Optional.of(Recalls.reason(spec.system));
        }
        Set<String> uniform = new HashSet<>(Set.of(Reserved.TIME, Reserved.OWN_STIMULUS));
        spec.parameters.forEach(parameter -> uniform.add(parameter.name()));
        Reach local = new Reach(node -> node.op().isInput() && !uniform.contains(node.name()));
        List<Expr> formulas = spec.formulas();
        spec.system.states().forEach(state -> formulas.remove(state.initial()));
        long entries = Expr.order(formulas).stream()
                .filter(node -> node.op() == Op.ENTRY && local.from(node))
                .map(Expr::entries)
                .distinct()
                .mapToLong(Entries::size)
                .sum();
        return entries <= Entries.MOST_IN_SHADERS
                ? Optional.empty()
                : Optional.of(spec.system.name() + " looks up variables or coordinates in tables of " + entries
                        + " values, and a shader holds " + Entries.MOST_IN_SHADERS);
    }

    private boolean isAsked(Hardware hardware) {
        return asked.equals(Optional.of(hardware));
    }

    ModelBackend start(ProblemCache problems, Pacing pacing, StepChoice steps, Slots slots) {
        boolean adaptive = steps.control == Control.ADAPTIVE;
        // Derivatives beyond the second leave few of float32's digits.
        boolean plain = adaptive || delayed || asked.isPresent() || grid.cells() == 1 || spec.spatialOrder() > 2;
        // A resumed run goes on as its checkpoint was computed, unless the user says otherwise.
        Optional<String> stored = Simulations.storedChoice(sim, "backend");
        boolean cpu = adaptive
                || cpuOnly
                || asked.or(() -> stored.map(word -> word.equals("cpu") ? Hardware.CPU : Hardware.GPU))
                        .map(Hardware.CPU::equals)
                        .orElseGet(() -> grid.cells() == 1 || cpuIsFaster(slots));
        Simulations.record(sim, "backend", (cpu ? Hardware.CPU : Hardware.GPU).word());
        if (!cpu) {
            return DeviceBackend.start(gpu, sim, problems, slots, steps.method, steps.slowGates);
        }
        Layouts.choosePacked(spec, sim); // Every checkpoint names a layout, in case it is resumed on the GPU.
        if (adaptive) {
            return new AdaptiveBackend(gpu, sim, slots, problems, pacing, steps.cardiac, threads);
        }
        // In place of shaders, the CPU takes their precision. Checkpoints name only single precision.
        boolean narrow = single.orElse(
                stored.isPresent() ? Simulations.storedChoice(sim, "precision").isPresent() : !plain);
        if (narrow) {
            Simulations.record(sim, "precision", "single");
        }
        HostBackend host = new HostBackend(
                gpu,
                sim,
                slots.states(),
                slots.parameters(),
                narrow ? Reals.SINGLE : Reals.DOUBLE,
                threads,
                spec.system.membrane().potential().filter(unused -> steps.cardiac));
        return delayed ? new DelayedBackend(host, sim, problems.now(), steps.control == Control.CHECKED) : host;
    }

    /** A user who names a device or a layout wants shaders. Without vectors, a software renderer is the faster. */
    private boolean cpuIsFaster(Slots slots) {
        if (spec.user.packed.isPresent() || Core.isDeviceNamed(gpu)) {
            return false;
        }
        try {
            if (!gpu.isSoftware()) {
                return false;
            }
        } catch (GpuUnavailableException e) {
            return true;
        }
        if (isTooShortForLoops()) {
            return false;
        }
        advice = Processor.hasVectorModule()
                ? ""
                : " (start Java with " + Processor.VECTOR_OPTION + ", and the cpu runs this several times as fast)";
        return Processor.hasVectors()
                && HostBackend.bytes(grid, slots, Reals.SINGLE)
                        < Runtime.getRuntime().maxMemory() / 2;
    }

    private boolean isTooShortForLoops() {
        OptionalLong given = Simulations.request(sim).steps();
        double steps = given.isPresent()
                ? (double) given.getAsLong()
                : spec.user.landing.orElse(Double.POSITIVE_INFINITY)
                        / sim.simulation().timeStep();
        double work = steps * grid.cells();
        return work > SOONER_IN_SHADERS[0]
                && work < SOONER_IN_SHADERS[1]
                && Expr.order(spec.system.rates()).size() >= LARGE_MODEL;
    }

    void requireShaders() {
        obstacleToShaders(spec).ifPresent(obstacle -> {
            throw new AbubuException(obstacle + ", so it runs only on the cpu back end");
        });
    }

    /** Returns what to add to the run's first line. */
    String advice() {
        return advice;
    }

    /** Whether the adaptive integrator is the default for a run that it can take. */
    boolean prefersAdaptive() {
        return asked.map(Hardware.CPU::equals)
                .orElse((delayed || grid.cells() <= MOST_ADAPTIVE_CELLS) && spec.user.packed.isEmpty());
    }

    /** Returns what keeps the adaptive integrator from a run, whatever the values of the parameters. */
    Optional<String> obstacleToAdaptive() {
        EquationSystem system = spec.system;
        List<Expr> roots = system.ratesAndEvents();
        if (!Problem.isLoneCell(grid) && (!spec.couplings.isEmpty() || Expr.any(roots, Expr::isSpatial))) {
            return Optional.of("the cells of " + system.name() + " are coupled");
        }
        if (system.discrete() || Expr.any(roots, Expr::isRandom)) {
            return Optional.of(system.name() + (system.discrete() ? " is a map" : " has noise"));
        }
        if (Recalls.needsSharedHistory(system)) {
            return Optional.of(Recalls.reason(system) + (Integrals.anyIn(system) ? "" : " and implicit equations"));
        }
        if (isAsked(Hardware.GPU) || spec.user.purpose == Purpose.AS_ON_GPU) {
            return Optional.of("this run is for the gpu");
        }
        return single.orElse(false) ? Optional.of("this run is in single precision") : Optional.empty();
    }
}
