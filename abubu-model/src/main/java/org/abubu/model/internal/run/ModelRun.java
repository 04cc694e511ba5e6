package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.PairedSteps;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.run.Backend.Program;
import org.abubu.model.internal.run.Backend.Slots;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Limits;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Scheme;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.scheme.Stepping;
import org.abubu.model.internal.shader.Passes;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** One run of a compiled model. Parameters are folded into its programs, which are made afresh after any change. */
public final class ModelRun implements PairedSteps {
    /** Before a model has this many variables, a potential in mV does not make it cardiac: it may be a small neuron. */
    private static final int CARDIAC_VARIABLES = 8;

    private final Recipe recipe;
    private final EquationSystem system;
    private final Simulation simulation;
    private final Start start;
    private final boolean ownStimulus;
    private final Pacing pacing;
    private final Method method;
    private final Slots slots;
    private final Storage storage;
    private final Backend backend;

    private final Map<String, Program> outputs = new HashMap<>();
    private final List<String> slowGates;
    private SlowGates slow = SlowGates.NONE;

    /** By whether a stimulus is on (2), and whether the slow gates are due (1). */
    private final @Nullable Program[] programs = new Program[4];

    private @Nullable Problem problem;
    private @Nullable List<Map<String, Double>> samples;
    private boolean automatic;
    private double dt;

    /** @param usual the stimulus of tissue that was given none */
    public ModelRun(Recipe recipe, Gpu gpu, Simulation.Builder sim, List<Pulse> usual) {
        this.recipe = recipe;
        system = recipe.system();
        simulation = sim.simulation();
        Grid grid = sim.grid();
        start = new Start(recipe, gpu, sim);
        Optional<String> tissue = recipe.diffusedPotential().filter(unused -> grid.cells() > 1);
        tissue.ifPresent(unused -> system.requireStimulus());
        boolean unsaid = Simulations.usesOwnStart(sim) && recipe.stimuli().isEmpty() && !recipe.unstimulated();
        ownStimulus = unsaid && tissue.isEmpty();
        boolean needsOne = unsaid
                && tissue.isPresent()
                && recipe.initial().isEmpty()
                && problem().start().values().stream().allMatch(Expr::isNumber);
        Map<String, List<Pulse>> stimuli = needsOne
                ? Map.of(tissue.get(), usual)
                : Simulations.usesOwnStart(sim) || recipe.keepsStimuli() ? recipe.stimuli() : Map.of();
        pacing = new Pacing(stimuli, grid, state -> inMillivolts(state) ? 100 : 1);
        method = chooseStepping(sim);
        slots = new Slots(
                problem().states,
                start.parameters(),
                pacing.driven().stream().map(Inputs::drive).toList(),
                recipe.outputs(),
                method == Method.RK4 && !Layouts.diffusing(recipe).isEmpty());
        String chosen = Simulations.choose(sim, "slowGates", () -> String.join(" ", chooseSlowGates(tissue)));
        slowGates = chosen.isEmpty() ? List.of() : List.of(chosen.split(" ", -1));
        // A resumed run goes on where its checkpoint was computed, unless it is told otherwise.
        String where =
                Simulations.choose(sim, "backend", () -> recipe.onHost().orElse(grid.cells() == 1) ? "cpu" : "gpu");
        boolean onHost = recipe.onHost().orElse(where.equals("cpu"));
        String layout = Simulations.choose(sim, "layout", () -> chooseLayout(gpu, grid, onHost));
        storage = Layouts.of(recipe, slots, slowGates, recipe.packed().orElse(layout.equals(LayoutTrial.PACKED)));
        backend = onHost
                ? new HostBackend(gpu, sim, slots)
                : new DeviceBackend(gpu, grid, storage, system.name()).declaredTo(sim);
        declare(sim);
    }

    private List<String> chooseSlowGates(Optional<String> tissue) {
        Optional<String> potential = tissue.filter(this::inMillivolts);
        return recipe.slowGates()
                        && method == Method.RUSH_LARSEN
                        && potential.isPresent()
                        && Set.of(potential.get()).containsAll(pacing.driven())
                ? SlowGates.find(problem(), potential.get())
                : List.of();
    }

    private String chooseLayout(Gpu gpu, Grid grid, boolean onHost) {
        if (!Layouts.isPacked(recipe, grid)) {
            return LayoutTrial.CHANNELS;
        }
        if (onHost || recipe.packed().isPresent()) {
            return LayoutTrial.PACKED;
        }
        double step = simulation.timeStep();
        Supplier<String> model = () ->
                system.name() + slots + method + Expr.order(system.rates()).size();
        return LayoutTrial.winner(gpu, grid, model, (scope, small, packed) -> {
            Problem scratch = problemOn(small);
            return new DeviceBackend(scope, small, Layouts.of(recipe, slots, List.of(), packed), system.name())
                    .compile(scratch, Scheme.stages(scratch, method, step, List.of()), step, 0);
        });
    }

    /** Whether a variable starts as a membrane potential in mV does. */
    private boolean inMillivolts(String state) {
        boolean potential = system.membrane().potential().equals(Optional.of(state));
        return (potential && system.timeUnit().equals("ms")) || start.resting(problem(), state) < -20;
    }

    private Method chooseStepping(Simulation.Builder sim) {
        // A step that the settings give replaces any that the scenario offers, however short.
        sim.timeStep(Float.MIN_NORMAL);
        boolean imposed = simulation.timeStep() > 2.0 * Float.MIN_NORMAL;
        if (system.discrete()) {
            if ((imposed && simulation.timeStep() != 1) || recipe.timeStep().orElse(1) != 1) {
                throw new IllegalArgumentException(system.name() + " is a map, whose step is always 1");
            }
            sim.timeStep(1);
            return Method.EULER;
        }
        Optional<String> cardiac = system.membrane()
                .potential()
                .filter(this::inMillivolts)
                .filter(name -> system.timeUnit().equals("ms")
                        || recipe.diffusedPotential().isPresent()
                        || system.states().size() >= CARDIAC_VARIABLES);
        automatic = !imposed && recipe.timeStep().isEmpty();
        // Parameters change in a run, so a resumed one must not choose again.
        String[] chosen = Simulations.choose(sim, "stepping", () -> {
                    Stepping.Choice choice = choose(cardiac);
                    return choice.method() + " " + choice.dt();
                })
                .split(" ", 2);
        Method kept = Method.valueOf(chosen[0]);
        if (recipe.method().orElse(kept) != kept) {
            throw new IllegalArgumentException("the checkpoint was computed by the method " + word(kept)
                    + ", and cannot be resumed by " + word(recipe.method().orElse(kept)));
        }
        sim.timeStep(Double.parseDouble(chosen[1]));
        return kept;
    }

    private Stepping.Choice choose(Optional<String> cardiac) {
        if (!automatic) {
            return new Stepping.Choice(
                    recipe.method().orElseGet(() -> Stepping.method(problem(), cardiac.isPresent())),
                    recipe.timeStep().orElse(1));
        }
        Stepping stepping = new Stepping(problem(), samples(), cardiac, pacing.kicks(), recipe.duration());
        Stepping.Choice choice = recipe.method()
                .map(given -> new Stepping.Choice(given, stepping.step(given)))
                .orElseGet(stepping::choose);
        return new Stepping.Choice(choice.method(), Math.min(choice.dt(), pacing.longestStep()));
    }

    private static String word(Method method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private void declare(Simulation.Builder sim) {
        Map<String, Field> fields = new LinkedHashMap<>();
        slots.states().forEach(name -> fields.put(name, backend.field(name)));
        slots.outputs().forEach(name -> fields.put(name, backend.field(name).computedBy(() -> compute(name))));
        slots.parameters().forEach(name -> fields.put(name, backend.field(name)));
        slots.drives().forEach(backend::field);
        Publishing.declare(recipe, sim, fields, this::inMillivolts);
        recipe.parameters().forEach(parameter -> sim.onChange(parameter, this::invalidate));
        Set<String> diffusing = Layouts.diffusing(recipe);
        for (String state : slots.states()) {
            if (diffusing.contains(state)) {
                Supplier<double[]> coefficients = () -> Limits.diffusion(problem(), state, this::samples);
                sim.diffusion(() -> coefficients.get()[0], () -> coefficients.get()[1]);
            }
        }
        sim.name(system.name())
                .duration(recipe.duration())
                .rest(() -> {
                    start.rest(problem(), backend);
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
        slow = SlowGates.of(slowGates, dt);
        sim.variables(slots.states().size() - slow.gates().size() * (1 - 1.0 / slow.stride()));
        if (system.discrete() && dt != 1) {
            throw new IllegalArgumentException(system.name() + " is a map, and can be sampled only at whole steps");
        }
        pacing.check(dt);
        List<String> parts = new ArrayList<>();
        parts.add(system.discrete() ? "a map" : word(method));
        parts.add(("dt = " + Numbers.text(Numbers.tidy(dt)) + " " + simulation.timeUnit()).strip()
                + (automatic ? " (chosen by a trial run)" : ""));
        if (slow.stride() > 1) {
            parts.add(slow.gates().size() + " slow gates every " + slow.stride() + " steps");
        }
        parts.add(backend.describe());
        recipe.report().accept(system.name() + ": " + String.join(", ", parts));
    }

    private void invalidate() {
        problem = null;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing masks in each step would be slow.
    private Problem problem() {
        Grid grid = simulation.grid();
        if (problem == null || problem.grid != grid) {
            problem = problemOn(grid);
            discardPrograms();
        }
        return problem;
    }

    private Problem problemOn(Grid grid) {
        Map<String, Double> values = new HashMap<>();
        recipe.parameters().forEach(parameter -> values.put(parameter.name(), simulation.get(parameter)));
        values.put(Reserved.OWN_STIMULUS, ownStimulus ? 1.0 : 0.0);
        return new Problem(system, grid, values, recipe.couplings());
    }

    private void discardPrograms() {
        outputs.values().forEach(Program::close);
        outputs.clear();
        if (programs[2] != null || programs[3] != null) {
            pacing.forget();
        }
        for (int i = 0; i < programs.length; i++) {
            Optional.ofNullable(programs[i]).ifPresent(Program::close);
            programs[i] = null;
        }
    }

    private List<Map<String, Double>> samples() {
        if (samples == null) {
            samples = start.samples(problem());
        }
        return samples;
    }

    /** Between pulses a program runs that knows nothing of them, so stimuli cost nothing then. */
    @Override
    public void accept(long step) {
        Problem now = problem();
        boolean driven = pacing.prepare(step, dt, backend);
        boolean due = slow.isDue(step);
        int index = (driven ? 2 : 0) + (due ? 1 : 0);
        Program program = programs[index];
        if (program == null) {
            program = compile(now, Scheme.stages(now, method, dt, driven ? pacing.driven() : List.of(), slow, due));
            programs[index] = program;
        }
        program.run(step);
        pacing.hold(step + 1, dt, backend);
    }

    @Override
    public boolean acceptTwo(long step) {
        problem(); // Discards the programs after a change.
        Program program = programs[slow.isDue(step) ? 1 : 0];
        return program != null && slow.gates().isEmpty() && pacing.restsForTwo(step, dt) && program.runTwo(step);
    }

    private Program compile(Problem now, List<Map<String, Expr>> stages) {
        return backend.compile(now, stages, dt, simulation.seed());
    }

    private void compute(String output) {
        Problem now = problem();
        List<String> together = backend.companions(output);
        outputs.computeIfAbsent(together.get(0), unused -> {
                    Map<String, Expr> step = Map.of(Reserved.TIME_STEP, now.algebra.number(dt));
                    Map<String, Expr> stage = new LinkedHashMap<>();
                    together.forEach(name -> stage.put(name, now.algebra.substitute(now.quantity(name), step)));
                    return compile(now, List.of(stage));
                })
                .run(simulation.steps());
    }

    /** The fragment shaders of a step between stimuli, in order, on any device with OpenGL 3.3. */
    public List<String> shaders() {
        Problem now = problem();
        return Scheme.stages(now, method, dt, List.of()).stream()
                .flatMap(stage -> Passes.plan(now.algebra, stage, storage, now.grid, Passes.Limits.PORTABLE).stream())
                .map(pass -> pass.text)
                .toList();
    }
}
