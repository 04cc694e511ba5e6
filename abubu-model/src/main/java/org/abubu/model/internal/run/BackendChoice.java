package org.abubu.model.internal.run;

import java.util.List;
import java.util.Optional;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.device.DeviceBackend;
import org.abubu.model.internal.device.Layouts;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.host.HostBackend;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.UserOptions.Hardware;
import org.abubu.model.internal.spec.UserOptions.Purpose;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.stepping.StepChoice;
import org.abubu.model.internal.stepping.StepChoice.Control;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.uncoupled.AdaptiveBackend;
import org.abubu.sim.Simulation;

/** The only place that chooses a back end. All other code sees a {@link ModelBackend}, and never asks which kind it is. */
final class BackendChoice {
    /** More uncoupled cells than this go to the GPU, unless the user asks for the CPU. */
    private static final int MOST_ADAPTIVE_CELLS = 128 * 128;

    private BackendChoice() {}

    static ModelBackend start(
            Gpu gpu, Simulation.Builder sim, ProblemCache problems, Pacing pacing, StepChoice steps, Slots slots) {
        Optional<Hardware> asked = problems.spec.user.hardware;
        boolean adaptive = steps.control == Control.ADAPTIVE;
        Hardware usual = adaptive ? Hardware.CPU : asked.orElse(sim.grid().cells() == 1 ? Hardware.CPU : Hardware.GPU);
        // A resumed run goes on where its checkpoint was computed, unless the user says otherwise.
        String stored = Simulations.choose(sim, "backend", usual::word);
        Hardware hardware = asked.orElse(stored.equals("cpu") ? Hardware.CPU : Hardware.GPU);
        if (hardware == Hardware.GPU && !adaptive) {
            return DeviceBackend.start(gpu, sim, problems, slots, steps.method, steps.slowGates);
        }
        Layouts.choosePacked(problems.spec, sim); // Every checkpoint names a layout, in case it is resumed on the GPU.
        if (adaptive) {
            return new AdaptiveBackend(gpu, sim, slots, problems, pacing, steps.cardiac);
        }
        return new HostBackend(gpu, sim, slots.states(), slots.parameters());
    }

    /** Whether the adaptive integrator is the default for a run that it can take. */
    static boolean prefersAdaptive(ModelSpec spec, Grid grid) {
        boolean few = grid.cells() <= MOST_ADAPTIVE_CELLS && spec.user.packed.isEmpty();
        return spec.user.hardware.map(Hardware.CPU::equals).orElse(few);
    }

    /** Returns what keeps the adaptive integrator from a run, whatever the values of the parameters. */
    static Optional<String> obstacleToAdaptive(ModelSpec spec, Grid grid) {
        EquationSystem system = spec.system;
        List<Expr> roots = system.ratesAndEvents();
        if (!Problem.isLoneCell(grid) && (!spec.couplings.isEmpty() || Expr.any(roots, Expr::isSpatial))) {
            return Optional.of("the cells of " + system.name() + " are coupled");
        }
        if (system.discrete() || Expr.any(roots, Expr::isRandom)) {
            return Optional.of(system.name() + (system.discrete() ? " is a map" : " has noise"));
        }
        boolean forGpu = spec.user.hardware.equals(Optional.of(Hardware.GPU)) || spec.user.purpose == Purpose.AS_ON_GPU;
        return forGpu ? Optional.of("this run is for the gpu") : Optional.empty();
    }
}
