package org.abubu.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.run.ModelRun;
import org.abubu.model.internal.run.Pulse;
import org.abubu.model.internal.run.Recipe;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweepable;
import org.jspecify.annotations.Nullable;

/**
 * A scenario compiled from {@link Equations}: one cell, an ensemble of cells, or tissue of any shape.
 *
 * <pre>{@code
 * Model beat = Model.builder(Equations.read(Path.of("tentusscher.cellml")), Grid.of(256, 256).withSpacing(0.02))
 *     .diffuse("V", 0.001)
 *     .stimulate("V", Stimulus.ball(1, 1, 0, 0.2).during(0, 1).rate(52))
 *     .build();
 * }</pre>
 *
 * <p>Its fields are the state variables, the file's outputs and any parameters that are fields. Its parameters are the
 * file's, and can be changed in a run, which costs a compilation. A model is immutable, and needs no Gpu until it runs.
 */
public final class Model implements Sweepable {
    /** How a step is taken. */
    public enum Method {
        /** Forward Euler. */
        EULER,
        /** Exact for each gate, whose rate is linear in itself, implicit for a Markov chain, and Euler for the others. */
        RUSH_LARSEN,
        /** The classical Runge-Kutta method, of fourth order. */
        RK4,
        /** An implicit method for uncoupled cells on the CPU, whose steps follow its error. The time step only says when the cells are seen. */
        ADAPTIVE
    }

    /** What does the arithmetic. */
    public enum Backend {
        /** Generated shaders, in float32. */
        GPU,
        /** The host, in float64, which needs no OpenGL. */
        CPU
    }

    /** How the variables lie in textures. The results differ only by rounding. */
    public enum Layout {
        /** A texel holds up to four variables of one cell. */
        CHANNELS,
        /** A texel holds one variable of four cells. It is for cables and sheets with isotropic diffusion. */
        PACKED
    }

    private final Builder settled;
    private final Recipe recipe;
    private final Grid grid;
    private final List<Parameter> parameters;
    private final List<Preset> presets;

    private Model(Builder builder) {
        settled = new Builder(builder);
        recipe = settled.recipe();
        Grid given = settled.grid;
        grid = !given.hasSpacing() && recipe.diffusedPotential().isPresent() && !settled.gridGiven
                ? Core.withAssumedSpacing(given, Builder.TISSUE_SPACING)
                : given;
        parameters = Stream.concat(
                        settled.extensions.stream().flatMap(more -> more.parameters().stream()),
                        recipe.parameters().stream())
                .toList();
        Map<String, Preset> named = new LinkedHashMap<>();
        Stream.concat(
                        Catalogue.presets(recipe.system(), recipe.parameters()).stream(),
                        settled.extensions.stream().flatMap(more -> more.presets().stream()))
                .forEach(preset -> named.put(preset.name(), preset));
        presets = List.copyOf(named.values());
    }

    /** Starts a model on the grid that its file asks for, which is one cell unless the file says more. */
    public static Builder builder(Equations equations) {
        return new Builder(equations, Catalogue.grid(equations.system()), false);
    }

    /** Starts a model on a grid. */
    public static Builder builder(Equations equations, Grid grid) {
        return new Builder(equations, grid, true);
    }

    /** Returns a builder that starts from all that this model was built with. */
    public Builder toBuilder() {
        return new Builder(settled);
    }

    /** Returns the equations. */
    public Equations equations() {
        return settled.equations;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public List<Preset> presets() {
        return presets;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Map<String, String> identity() throws IOException {
        return Sweeping.identity(recipe);
    }

    @Override
    public Optional<Scenario> ensemble(Map<String, Consumer<Field>> varied) {
        if (!Sweeping.cellsAreAlike(recipe) || !equations().parameters().containsAll(varied.keySet())) {
            return Optional.empty();
        }
        Builder cells = toBuilder().report(line -> {});
        cells.purpose = Recipe.Purpose.ENSEMBLE;
        cells.diffusion.clear();
        cells.extensions.clear();
        cells.initial.clear();
        cells.stimuli.replaceAll((state, pulses) -> Sweeping.everywhere(pulses));
        cells.fields.putAll(varied);
        return Optional.of(cells.build());
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        start(gpu, sim);
    }

    /** Not a lambda, since the default log prints the name of the method that calls it. */
    private static void report(String line) {
        System.getLogger("org.abubu").log(System.Logger.Level.INFO, line);
    }

    private ModelRun start(Gpu gpu, Simulation.Builder sim) throws IOException {
        if (settled.extensions.isEmpty()) { // An extension may read any parameter.
            IdleParameters.refuse(recipe, sim);
        }
        ModelRun run = new ModelRun(recipe, gpu, sim, Stimulus.edge().pulses);
        for (Scenario more : settled.extensions) {
            more.define(gpu, sim);
        }
        run.finish(sim);
        return run;
    }

    /**
     * Runs the model on both back ends, with the method and step that the GPU takes, and returns their largest differences. They are
     * compared at up to a thousand moments, evenly spread.
     */
    public Comparison compare(Gpu gpu, Settings settings, double time) {
        try (Simulation device = Simulation.start(gpu, likeness(Backend.GPU).build(), settings);
                Simulation host = Simulation.start(gpu, likeness(Backend.CPU).build(), settings)) {
            return new Comparison(device, host, equations().states(), host.stepAt(time));
        }
    }

    private Builder likeness(Backend backend) {
        Builder builder = toBuilder().backend(backend);
        builder.purpose = Recipe.Purpose.LIKENESS;
        return builder;
    }

    /**
     * Returns the fragment shaders of one step with no stimulus, in the order in which they run, with the settings'
     * parameters, grid and time step folded in. Each compiles as it stands for a {@link org.abubu.Solver}. This needs no
     * OpenGL.
     */
    public List<String> glsl(Settings settings) {
        Model quiet = likeness(Backend.CPU).report(line -> {}).build();
        List<String> shaders = new ArrayList<>();
        Scenario writer = new Scenario() {
            @Override
            public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
                shaders.addAll(quiet.start(gpu, sim).shaders());
                sim.rest(() -> {}).init(() -> {});
            }

            @Override
            public List<Parameter> parameters() {
                return parameters;
            }

            @Override
            public List<Preset> presets() {
                return presets;
            }

            @Override
            public Grid grid() {
                return grid;
            }
        };
        try (Gpu gpu = Gpu.builder().headlessOnDemand()) {
            Simulation.start(gpu, writer, settings).close();
        }
        return List.copyOf(shaders);
    }

    /**
     * Collects what the file does not say, and what replaces its word. An unknown name throws at once, with a suggestion.
     * A name that matches nothing exactly may match in another letter case, or without its CellML component.
     *
     * <p>A builder is for one thread at a time.
     */
    public static final class Builder {
        /** In cm: fine enough for the published ventricular models to conduct at 0.001 cm²/ms. */
        private static final double TISSUE_SPACING = 0.02;

        private final Equations equations;
        private final EquationSystem system;
        private final Grid grid;
        private final boolean gridGiven;
        private final Map<String, double[]> diffusion = new LinkedHashMap<>();
        private final Map<String, Double> values = new LinkedHashMap<>();
        private final Map<String, Consumer<Field>> fields = new LinkedHashMap<>();
        private final Map<String, Consumer<Field>> initial = new LinkedHashMap<>();
        private final Map<String, List<Pulse>> stimuli = new LinkedHashMap<>();
        private final Set<String> outputs = new LinkedHashSet<>();
        private final List<Scenario> extensions = new ArrayList<>();
        private boolean unstimulated;
        private boolean keepsStimuli;
        private boolean slowGates = true;
        private Recipe.Purpose purpose = Recipe.Purpose.RESULT;
        private double timeStep;
        private double tolerance;
        private double landing;
        private double duration;
        private @Nullable Method method;
        private @Nullable Backend backend;
        private @Nullable Layout layout;
        private Consumer<String> report = Model::report;

        private Builder(Equations equations, Grid grid, boolean gridGiven) {
            this.equations = equations;
            this.grid = grid;
            this.gridGiven = gridGiven;
            system = equations.system();
            system.outputs().forEach(output -> outputs.add(output.name()));
        }

        private Builder(Builder other) {
            this(other.equations, other.grid, other.gridGiven);
            diffusion.putAll(other.diffusion);
            values.putAll(other.values);
            fields.putAll(other.fields);
            initial.putAll(other.initial);
            stimuli.putAll(other.stimuli);
            outputs.addAll(other.outputs);
            extensions.addAll(other.extensions);
            unstimulated = other.unstimulated;
            keepsStimuli = other.keepsStimuli;
            slowGates = other.slowGates;
            purpose = other.purpose;
            timeStep = other.timeStep;
            tolerance = other.tolerance;
            landing = other.landing;
            duration = other.duration;
            method = other.method;
            backend = other.backend;
            layout = other.layout;
            report = other.report;
        }

        private String state(String name) {
            return Names.requireQualified("variable", name, equations.states());
        }

        private String parameter(String name) {
            return Names.requireQualified("parameter", name, equations.parameters());
        }

        /**
         * Adds diffusion to a variable's rate, with a coefficient in length² over time, which is cm²/ms in tissue. It
         * becomes the parameter {@code D_NAME}. If the variable is the membrane potential and there is more than one
         * cell, the file's own stimulus is switched off, and a model that is given neither a stimulus nor starting
         * values gets {@link Stimulus#edge}.
         */
        public Builder diffuse(String variable, double coefficient) {
            diffusion.put(undiffused(variable), new double[] {coefficient(coefficient)});
            return this;
        }

        /**
         * As {@link #diffuse(String, double)}, with one coefficient along the grid's fibres and another, the parameter
         * {@code D_NAME_across}, across them. A grid without fibres has them along x.
         */
        public Builder diffuse(String variable, double along, double across) {
            diffusion.put(undiffused(variable), new double[] {coefficient(along), coefficient(across)});
            return this;
        }

        private String undiffused(String variable) {
            String state = state(variable);
            if (Expr.order(system.rates()).stream()
                    .anyMatch(
                            node -> node.op().isSpatial() && node.arg(0).name().equals(state))) {
                throw new IllegalArgumentException("'" + state + "' already diffuses in the equations of "
                        + system.name() + "; set their own coefficient instead of adding another");
            }
            return state;
        }

        private static double coefficient(double value) {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException(
                        "a diffusion coefficient must be 0 or more, not " + Numbers.text(value));
            }
            return value;
        }

        /** Adds a stimulus, in place of the file's own. */
        public Builder stimulate(String variable, Stimulus stimulus) {
            stimuli.merge(
                    state(variable),
                    stimulus.pulses,
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
            return this;
        }

        /** Leaves out every stimulus given so far, the file's own and the default one of tissue. */
        public Builder withoutStimulus() {
            stimuli.clear();
            unstimulated = true;
            return this;
        }

        /** Keeps the stimuli when {@link Settings#withInitial} supplies the start, which otherwise ends timed events. */
        public Builder keepStimuli() {
            keepsStimuli = true;
            return this;
        }

        /** Replaces a parameter's default. */
        public Builder set(String parameter, double value) {
            values.put(parameter(parameter), value);
            return this;
        }

        /**
         * Gives a parameter a value of its own in each cell, as for a scar or a gradient. It is then a field of the
         * simulation, which may be written in a run, and no longer one of its parameters.
         *
         * @param writer changes a field that holds the file's value, such as {@code f -> f.fill(0, (x, y) -> x > 100)}
         */
        public Builder field(String parameter, Consumer<Field> writer) {
            fields.put(parameter(parameter), writer);
            return this;
        }

        /**
         * Makes a parameter a {@link #field} that runs evenly from one value in the first cell of an axis to another in
         * the last. Without diffusion, the grid is then an ensemble of independent cells.
         *
         * @param axis 0 for x, 1 for y, 2 for z
         */
        public Builder vary(String parameter, int axis, double first, double last) {
            return field(parameter, field -> {
                int[] size = field.grid().size();
                if (axis < 0 || axis >= size.length || size[axis] < 2) {
                    throw new IllegalArgumentException("'" + parameter + "' cannot vary along axis " + axis + " of the "
                            + field.grid() + " grid; it needs an axis (x is 0, y is 1, z is 2) of two cells or more");
                }
                field.fill(
                        (x, y, z) -> first + (last - first) * (axis == 0 ? x : axis == 1 ? y : z) / (size[axis] - 1));
            });
        }

        /** Changes a variable's starting values. The writer gets a field that holds the file's. */
        public Builder initial(String variable, Consumer<Field> writer) {
            initial.put(state(variable), writer);
            return this;
        }

        /** Publishes an intermediate quantity, such as a current, as a field. It is computed only when it is read. */
        public Builder output(String quantity) {
            List<String> known = Stream.concat(system.outputs().stream(), system.quantities().stream())
                    .map(Quantity::name)
                    .distinct()
                    .toList();
            outputs.add(Names.requireQualified("quantity", quantity, known));
            return this;
        }

        /**
         * Sets the time step, in the model's unit. Without one here, in the settings or in the file, the run
         * chooses its own steps and keeps their error small.
         */
        public Builder timeStep(double dt) {
            timeStep = positive("the time step", dt);
            return this;
        }

        /** Sets the relative error that {@link Method#ADAPTIVE} allows in a step, from 1e-12 to 0.01, and so chooses that method. The default is 1e-6, and 1e-5 for a cardiac model. */
        public Builder tolerance(double relative) {
            if (!(relative >= 1e-12 && relative <= 0.01)) {
                throw new IllegalArgumentException(
                        "the tolerance must be from 1e-12 to 0.01, not " + Numbers.text(relative));
            }
            tolerance = relative;
            return this;
        }

        /** Has a time step that the run chooses end at this time. By default one ends at the {@link #duration}. */
        public Builder landOn(double time) {
            landing = positive("the time", time);
            return this;
        }

        /** Sets the default length of a run. Otherwise it is the file's, or else 1000 ms for CellML and 20 for XPPAUT. */
        public Builder duration(double duration) {
            this.duration = positive("the duration", duration);
            return this;
        }

        private static double positive(String what, double value) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException(what + " must be a positive number, not " + Numbers.text(value));
            }
            return value;
        }

        /** Sets the method. Without one here or in the file, it is chosen to suit the equations. */
        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        /** Sets the back end. The default is the CPU for one cell and for the adaptive method, and else the GPU. */
        public Builder backend(Backend backend) {
            this.backend = backend;
            return this;
        }

        /** Pins the layout. By default a small model that diffuses is packed, unless a brief trial on a large grid finds the other faster. */
        public Builder layout(Layout layout) {
            this.layout = layout;
            return this;
        }

        /**
         * Sets whether cardiac tissue under Rush-Larsen may step its slow gates only every 0.4 ms, as it does by default
         * if a trial beat shows that this changes the duration by under 0.25%.
         */
        public Builder slowGates(boolean lessOften) {
            slowGates = lessOften;
            return this;
        }

        /** Sends elsewhere the line that tells each run's method, step and back end. By default it is logged. */
        public Builder report(Consumer<String> report) {
            this.report = report;
            return this;
        }

        /**
         * Adds another scenario's parameters and presets, and runs its {@code define} after the model's. There it can
         * reach the model's fields by name, add views and events, or replace the time step or {@code init}, which
         * is what applies {@link #initial}.
         */
        public Builder extend(Scenario more) {
            extensions.add(more);
            return this;
        }

        /** Returns the model. The builder may go on to make others. */
        public Model build() {
            return new Model(this);
        }

        private Recipe recipe() {
            List<Parameter> parameters = new ArrayList<>();
            List<Coupling> couplings = Catalogue.couplings(system, diffusion, parameters);
            parameters.addAll(Catalogue.parameters(system, fields.keySet(), values));
            Options options = system.options();
            if (tolerance > 0 && method != null && method != Method.ADAPTIVE) {
                throw new IllegalArgumentException("a tolerance is for the adaptive method; give one or the other");
            }
            Optional<Options.Method> chosen = Optional.ofNullable(tolerance > 0 ? Method.ADAPTIVE : method)
                    .map(m -> Options.Method.valueOf(m.name()));
            // The file's step was chosen for the file's own equations, not for tissue made of them.
            OptionalDouble fileStep = couplings.isEmpty() ? options.timeStep() : OptionalDouble.empty();
            return new Recipe(
                    system,
                    List.copyOf(parameters),
                    couplings,
                    Collections.unmodifiableMap(fields),
                    Collections.unmodifiableMap(initial),
                    Collections.unmodifiableMap(stimuli),
                    unstimulated,
                    keepsStimuli,
                    List.copyOf(outputs),
                    chosen.or(() -> Catalogue.method(system, fileStep.isPresent())),
                    timeStep > 0 ? OptionalDouble.of(timeStep) : fileStep,
                    tolerance > 0 ? OptionalDouble.of(tolerance) : OptionalDouble.empty(),
                    landing > 0 ? OptionalDouble.of(landing) : OptionalDouble.empty(),
                    duration > 0
                            ? duration
                            : options.duration().orElse(system.timeUnit().equals("ms") ? 1000 : 20),
                    Optional.ofNullable(backend).map(Backend.CPU::equals),
                    Optional.ofNullable(layout).map(Layout.PACKED::equals),
                    slowGates,
                    purpose,
                    report);
        }
    }
}
