package org.abubu.model.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.device.Layouts;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.pacing.OwnPacing;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.prepacing.Prepacer;
import org.abubu.model.internal.prepacing.RunStimuli;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.shader.FragmentShader;
import org.abubu.model.internal.shader.PassPlanner;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.space.Passes;
import org.abubu.model.internal.spec.DomainGrid;
import org.abubu.model.internal.spec.IdleParameters;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.PrepacingPlan;
import org.abubu.model.internal.spec.Protocol;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.start.StartingState;
import org.abubu.model.internal.stepping.StepChoice;
import org.abubu.model.internal.stepping.StepChoice.Control;
import org.abubu.model.internal.stepping.StepContext;
import org.abubu.model.internal.stepping.WallShares;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.trial.Conduction;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** One run of a compiled model: it puts the back end and the stepper together, and declares them to the simulation. */
public final class ModelRun {
    private final ModelSpec spec;
    private final EquationSystem system;
    private final Gpu gpu;
    private final Simulation.Builder sim;
    private final Simulation simulation;
    private final ProblemCache problems;
    private final Pacing pacing;
    private final Optional<Prepacer> prepacer;
    private final StepChoice choice;
    private final Slots slots;
    private final BackendChoice hardware;
    private final ModelBackend backend;
    private final StepContext context;
    private final Stepper stepper;
    private final StepUniforms uniforms = new StepUniforms();
    private double dt;

    /** @param usual the default stimulus, for tissue that was given no stimulus */
    public ModelRun(ModelSpec spec, VoltageConvention convention, Gpu gpu, Simulation.Builder sim, List<Pulse> usual) {
        this.spec = spec;
        this.gpu = gpu;
        this.sim = sim;
        system = spec.system;
        if (spec.user.extensions.isEmpty()) { // An extension may read any parameter.
            IdleParameters.refuse(spec, sim);
        }
        simulation = sim.simulation();
        system.domain()
                .shape()
                .ifPresent(shape -> Simulations.startOn(sim, DomainGrid.cut(spec, sim.grid(), simulation::get)));
        Grid grid = sim.grid();
        Optional<String> tissue = spec.diffusedPotential().filter(unused -> grid.cells() > 1);
        tissue.ifPresent(unused -> system.requireStimulus());

        Protocol protocol = spec.user.protocol;
        Map<String, Double> values = protocol.values(spec.parameters, simulation);
        Map<String, List<Pulse>> given = protocol.stimuliWith(spec.user.stimuli, values);
        boolean paced =
                Boolean.parseBoolean(Simulations.choose(sim, "paced", () -> Boolean.toString(isPaced(given.keySet()))));
        boolean noneGiven = paced && given.isEmpty() && !spec.user.unstimulated;
        problems = new ProblemCache(
                spec, convention, simulation, new StartingState(spec, gpu, sim), noneGiven && tissue.isEmpty());
        boolean needsDefault = noneGiven
                && tissue.isPresent()
                && spec.user.initial.isEmpty()
                && problems.cell().start().values().stream().allMatch(Expr::isNumber);
        Map<String, List<Pulse>> stimuli =
                needsDefault ? Map.of(tissue.get(), usual) : paced || spec.user.keepsStimuli ? given : Map.of();
        pacing = new Pacing(stimuli, grid, problems::swing);

        hardware = new BackendChoice(spec, gpu, sim);
        boolean coupled = grid.cells() > 1 && !spec.diffusing().isEmpty();
        RunStimuli coming = new RunStimuli(given, stimuli.equals(given), problems.ownStimulus, coupled);
        if (protocol.prepacing.isPresent() && !Recalls.of(system).isEmpty()) {
            throw new IllegalArgumentException(Recalls.reason(system) + ", so it cannot be pre-paced: a paced state has"
                    + " no history. Run the first beats with --checkpoint, and go on with --resume");
        }
        prepacer = protocol.prepacing
                .map(plan -> plan.apply(values))
                .or(() -> tissue.filter(this::settlesFirst).map(unused -> PrepacingPlan.REST))
                .map(plan -> new Prepacer(problems, sim, plan, coming, usual.get(0), hardware.threads));
        choice = new StepChoice(problems, pacing, sim, hardware.obstacleToAdaptive(), hardware.prefersAdaptive());
        boolean checked = choice.control == Control.CHECKED;
        boolean staged = checked || choice.method == Method.RK4;
        List<String> outputs = List.copyOf(spec.user.outputs);
        slots = new Slots(
                system.stateNames(),
                problems.start.parameters(),
                Stream.concat(pacing.slots(checked).stream(), WallShares.slots(spec, grid).stream())
                        .toList(),
                outputs,
                staged,
                checked,
                choice.stabilised,
                problems.scratchSlots(choice.rereadsRates() ? 2 : 1));
        backend = hardware.start(problems, pacing, choice, slots);
        context = new StepContext(problems, pacing, backend, simulation.seed());
        stepper = backend.ownStepper().orElseGet(() -> choice.stepper(context));
    }

    /** Declares the run to the simulation, lets the model's extensions add to it, and reports the choices. */
    public ModelRun define() throws IOException {
        declare();
        for (Scenario more : spec.user.extensions) {
            more.define(gpu, sim);
        }
        finish();
        return this;
    }

    /**
     * A file's starting values are seldom quite at rest, and a wave's speed changes while the cells settle. So tissue that
     * is to have a given speed settles first, unless the user gave its start or the file starts a wave itself.
     */
    private boolean settlesFirst(String potential) {
        return spec.user.bySpeed.contains(potential)
                && spec.user.state.isEmpty()
                && !system.discrete()
                && Recalls.of(system).isEmpty()
                && !Expr.any(
                        problems.cell().start().values(),
                        node -> node.op().isInput()
                                && !problems.start.parameters().contains(node.name()));
    }

    /** Starting values from the user switch the stimuli off if they set the potential or a variable that is stimulated. */
    private boolean isPaced(Set<String> stimulated) {
        Set<String> excited = new HashSet<>(stimulated);
        system.membrane().potential().ifPresent(excited::add);
        List<String> fields = new ArrayList<>(system.stateNames());
        fields.addAll(spec.user.fields.keySet());
        return !Simulations.startsAtRest(sim)
                && Simulations.suppliedStart(sim).keySet().stream()
                        .noneMatch(name -> Names.findQualified(name, fields)
                                .filter(excited::contains)
                                .isPresent());
    }

    private void declare() {
        Map<String, Field> fields = new LinkedHashMap<>();
        slots.states().forEach(name -> fields.put(name, backend.field(name)));
        slots.outputs().forEach(name -> fields.put(name, backend.field(name).computedBy(() -> compute(name))));
        for (String name : slots.parameters()) {
            Field field = backend.field(name);
            fields.put(name, problems.start.isFixed(name) ? field.computedBy(() -> {}) : field);
        }
        if (fields.remove(Regional.SLOT) != null) {
            // The slot's values depend on the tags, so a run that sets others must not take over this one's state.
            sim.state("regions-" + Fingerprints.of(spec.regions.tags.toString()), new double[1]);
        }
        if (sim.grid().hasRegions() && !fields.containsKey(RegionField.NAME)) {
            sim.observe(new RegionField());
        }
        slots.drives().forEach(backend::field);
        FieldDisplay.declare(spec, problems.convention, sim, fields, problems::inMillivolts);
        TissueConductivity.declare(sim, problems, choice.conduction, fields.keySet());
        spec.parameters.forEach(parameter -> sim.onChange(parameter, () -> problems.moving.changed(parameter)));
        Set<String> limited = choice.control == Control.GIVEN ? spec.diffusing() : Set.of();
        for (String state : slots.states()) {
            if (limited.contains(state)) {
                DiffusionCheck.declare(sim, problems, state);
            }
        }
        if (problems.ownStimulus && system.membrane().stimulus().isPresent()) {
            sim.summary(
                    "pacing_ended",
                    () -> problems.moving.atPresent(() -> OwnPacing.endedBefore(simulation.time(), problems.now())));
        }
        prepacer.ifPresent(each -> each.declare(gpu));
        Simulations.origins(sim, () -> ModelFingerprints.source(system), () -> ModelFingerprints.of(system));
        sim.name(system.name())
                .duration(spec.duration)
                .rest(() -> {
                    prepacer.ifPresent(Prepacer::beforeStart);
                    problems.start.rest(problems.now(), backend);
                    stepper.reset();
                    pacing.hold(0, dt, backend);
                })
                .init(() -> {
                    spec.user.initial.forEach((state, writer) -> writer.accept(backend.field(state)));
                    pacing.hold(0, dt, backend);
                })
                .step(stepper);
    }

    /** An extension may have changed the time step, so the step is read only now. */
    private void finish() {
        dt = simulation.timeStep();
        if (system.discrete() && dt != 1) {
            throw new IllegalArgumentException(system.name() + " is a map, and can be sampled only at whole steps");
        }
        if (choice.control == Control.GIVEN) {
            Runnable check = () -> choice.limits.refuseUnstable(choice.method, dt);
            check.run();
            spec.parameters.forEach(parameter -> sim.onChange(parameter, check));
        }
        problems.moving.requireInRanges(() -> choice.testOfRanges(dt));
        Optional<Conduction> conduction = Optional.ofNullable(choice.conduction);
        conduction.ifPresent(waves ->
                waves.useStep(choice.control == Control.CHECKED || choice.method == Method.RK4 ? Double.NaN : dt));
        conduction.ifPresent(waves -> waves.declare(sim));
        List<String> parts = new ArrayList<>(List.of(stepper.settle(dt, sim)));
        prepacer.flatMap(Prepacer::describe).ifPresent(words -> parts.add(0, words));
        conduction.flatMap(Conduction::describe).ifPresent(parts::add);
        parts.add(backend.describe() + hardware.advice());
        Simulations.request(sim)
                .report()
                .orElse(spec.user.report)
                .accept(system.name() + ": " + String.join(", ", parts));
    }

    private void compute(String output) {
        Problem now = problems.moving.problem();
        List<String> together = backend.companions(output);
        long step = simulation.steps();
        uniforms.count = step;
        uniforms.noiseKey = RandomDraws.key(simulation.seed(), step);
        context.program(now, together, () -> {
                    Map<String, Expr> stage = new LinkedHashMap<>();
                    together.forEach(name -> stage.put(name, now.quantity(name)));
                    return List.of(stage);
                })
                .run(uniforms.span(step * dt, (step + 1) * dt, dt, false));
    }

    /** The fragment shaders of a step between stimuli, in order, on any device with OpenGL 3.3. */
    public List<String> shaders() {
        hardware.requireShaders();
        Problem now = problems.now();
        Storage storage = Layouts.of(spec, slots, choice.slowGates, Layouts.choosePacked(spec, sim));
        PassPlanner.DeviceLimits limits = PassPlanner.DeviceLimits.PORTABLE;
        return Passes.stages(now.algebra, stepper.stages()).stream()
                .flatMap(stage ->
                        PassPlanner.plan(now.algebra, now.medium.apply(now.algebra, stage), storage, now.grid, limits)
                                .stream())
                .map(FragmentShader::text)
                .toList();
    }
}
