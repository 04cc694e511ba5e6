package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.run.Backend.Slots;
import org.abubu.model.internal.run.Choice.Control;
import org.abubu.model.internal.scheme.Limits;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Scheme;
import org.abubu.model.internal.shader.Passes;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.State;
import org.abubu.sim.Simulation;

/** One run of a compiled model: it puts the back end and the stepper together, and declares them to the simulation. */
public final class ModelRun implements LeapingSteps {
    private final Recipe recipe;
    private final EquationSystem system;
    private final Simulation simulation;
    private final Problems problems;
    private final Pacing pacing;
    private final Choice choice;
    private final Slots slots;
    private final Backend backend;
    private final Programs programs;
    private final Stepper stepper;
    private final boolean packed;
    private final Moment moment = new Moment();
    private double dt;

    /** @param usual the stimulus of tissue that was given none */
    public ModelRun(Recipe recipe, Gpu gpu, Simulation.Builder sim, List<Pulse> usual) {
        this.recipe = recipe;
        system = recipe.system();
        simulation = sim.simulation();
        Grid grid = sim.grid();
        Optional<String> tissue = recipe.diffusedPotential().filter(unused -> grid.cells() > 1);
        tissue.ifPresent(unused -> system.requireStimulus());

        boolean paced = Boolean.parseBoolean(Simulations.choose(sim, "paced", () -> Boolean.toString(isPaced(sim))));
        boolean unsaid = paced && recipe.stimuli().isEmpty() && !recipe.unstimulated();
        problems = new Problems(recipe, simulation, new Start(recipe, gpu, sim), unsaid && tissue.isEmpty());
        boolean needsOne = unsaid
                && tissue.isPresent()
                && recipe.initial().isEmpty()
                && problems.cell().start().values().stream().allMatch(Expr::isNumber);
        Map<String, List<Pulse>> stimuli =
                needsOne ? Map.of(tissue.get(), usual) : paced || recipe.keepsStimuli() ? recipe.stimuli() : Map.of();
        pacing = new Pacing(stimuli, grid, problems::swing);

        choice = new Choice(problems, pacing, sim);
        boolean checked = choice.control == Control.CHECKED;
        slots = new Slots(
                system.states().stream().map(State::name).toList(),
                problems.start.parameters(),
                pacing.slots(checked),
                recipe.outputs(),
                checked || choice.method == Method.RK4,
                checked);
        // A resumed run goes on where its checkpoint was computed, unless it is told otherwise.
        boolean adaptive = choice.control == Control.ADAPTIVE;
        String where = Simulations.choose(
                sim, "backend", () -> adaptive || recipe.onHost().orElse(grid.cells() == 1) ? "cpu" : "gpu");
        boolean onHost = adaptive || recipe.onHost().orElse(where.equals("cpu"));
        String layout = Simulations.choose(sim, "layout", () -> chooseLayout(gpu, grid, onHost));
        packed = recipe.packed().orElse(layout.equals(LayoutTrial.PACKED));
        backend = adaptive
                ? new AdaptiveBackend(gpu, sim, slots)
                : onHost
                        ? new HostBackend(gpu, sim, slots)
                        : new DeviceBackend(gpu, grid, storage(), system.name()).declaredTo(sim);
        programs = new Programs(backend, pacing);
        Parts parts = new Parts(problems, pacing, backend, programs, simulation.seed());
        stepper = backend instanceof AdaptiveBackend cells
                ? new AdaptiveSteps(problems, pacing, cells, choice.cardiac ? Tolerance.CARDIAC : Tolerance.USUAL)
                : checked ? new CheckedSteps(parts, choice, sim) : new FixedSteps(parts, choice, sim);
        declare(sim);
    }

    /** A start that the user supplies ends the stimuli, unless it leaves the potential and all that they act on alone. */
    private boolean isPaced(Simulation.Builder sim) {
        Set<String> excited = new HashSet<>(recipe.stimuli().keySet());
        system.membrane().potential().ifPresent(excited::add);
        List<String> fields =
                new ArrayList<>(system.states().stream().map(State::name).toList());
        fields.addAll(recipe.fields().keySet());
        return !Simulations.startsAtRest(sim)
                && Simulations.suppliedStart(sim).keySet().stream()
                        .noneMatch(name -> Names.findQualified(name, fields)
                                .filter(excited::contains)
                                .isPresent());
    }

    private Storage storage() {
        return Layouts.of(recipe, slots, choice.slowGates, packed);
    }

    private String chooseLayout(Gpu gpu, Grid grid, boolean onHost) {
        if (!Layouts.isPacked(recipe, grid)) {
            return LayoutTrial.CHANNELS;
        }
        if (onHost || recipe.packed().isPresent()) {
            return LayoutTrial.PACKED;
        }
        double step = simulation.timeStep();
        Supplier<String> model = () -> system.name()
                + slots
                + choice.method
                + Expr.order(system.rates()).size();
        return LayoutTrial.winner(gpu, grid, model, (scope, small, fours) -> {
            Problem scratch = problems.on(small);
            Scheme scheme = new Scheme(scratch, choice.method, List.copyOf(scratch.rates.values()), List.of());
            return new DeviceBackend(scope, small, Layouts.of(recipe, slots, List.of(), fours), system.name())
                    .compile(scratch, scheme.stages(scratch.algebra.number(step)));
        });
    }

    private void declare(Simulation.Builder sim) {
        Map<String, Field> fields = new LinkedHashMap<>();
        slots.states().forEach(name -> fields.put(name, backend.field(name)));
        slots.outputs().forEach(name -> fields.put(name, backend.field(name).computedBy(() -> compute(name))));
        slots.parameters().forEach(name -> fields.put(name, backend.field(name)));
        slots.drives().forEach(backend::field);
        Publishing.declare(recipe, sim, fields, problems::inMillivolts);
        recipe.parameters().forEach(parameter -> sim.onChange(parameter, problems::invalidate));
        Set<String> limited = choice.control == Control.GIVEN ? Layouts.diffusing(recipe) : Set.of();
        for (String state : slots.states()) {
            if (limited.contains(state)) {
                Supplier<double[]> coefficients = () -> Limits.diffusion(problems.now(), state, problems::samples);
                sim.diffusion(() -> coefficients.get()[0], () -> coefficients.get()[1]);
            }
        }
        if (problems.ownStimulus && system.membrane().stimulus().isPresent()) {
            sim.summary("pacing_ended", () -> OwnPacing.endedBefore(simulation.time(), problems.now()));
        }
        Simulations.origins(sim, () -> ModelParts.source(system), () -> ModelParts.of(system));
        sim.name(system.name())
                .duration(recipe.duration())
                .rest(() -> {
                    problems.start.rest(problems.now(), backend);
                    stepper.reset();
                    pacing.hold(0, dt, backend);
                })
                .init(() -> {
                    recipe.initial().forEach((state, writer) -> writer.accept(backend.field(state)));
                    pacing.hold(0, dt, backend);
                })
                .step(this);
    }

    /** Takes the time step that is finally in force, and reports the choices. */
    public void finish(Simulation.Builder sim) {
        dt = simulation.timeStep();
        if (system.discrete() && dt != 1) {
            throw new IllegalArgumentException(system.name() + " is a map, and can be sampled only at whole steps");
        }
        Optional<Conduction> conduction = Optional.ofNullable(choice.conduction);
        conduction.ifPresent(waves -> waves.useStep(choice.control == Control.CHECKED ? Double.NaN : dt));
        conduction.ifPresent(waves -> waves.declare(sim));
        List<String> parts = new ArrayList<>(List.of(stepper.settle(dt, sim)));
        conduction.flatMap(Conduction::describe).ifPresent(parts::add);
        parts.add(backend.describe());
        recipe.report().accept(system.name() + ": " + String.join(", ", parts));
    }

    @Override
    public void accept(long step) {
        stepper.step(step);
    }

    @Override
    public long leap(long step, long most) {
        return stepper.leap(step, most);
    }

    private void compute(String output) {
        Problem now = problems.now();
        List<String> together = backend.companions(output);
        long step = simulation.steps();
        moment.count = step;
        moment.noiseKey = Noise.key(simulation.seed(), step);
        programs.get(now, together, () -> {
                    Map<String, Expr> stage = new LinkedHashMap<>();
                    together.forEach(name -> stage.put(name, now.quantity(name)));
                    return List.of(stage);
                })
                .run(moment.span(step * dt, (step + 1) * dt, dt, false));
    }

    /** The fragment shaders of a step between stimuli, in order, on any device with OpenGL 3.3. */
    public List<String> shaders() {
        Problem now = problems.now();
        return stepper.stages().stream()
                .flatMap(stage -> Passes.plan(now.algebra, stage, storage(), now.grid, Passes.Limits.PORTABLE).stream())
                .map(pass -> pass.text)
                .toList();
    }
}
