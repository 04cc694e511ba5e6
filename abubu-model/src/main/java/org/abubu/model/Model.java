package org.abubu.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.model.internal.run.ModelRun;
import org.abubu.model.internal.run.ShaderListing;
import org.abubu.model.internal.run.StoredReading;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.spec.Couplings;
import org.abubu.model.internal.spec.GivenState;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.Protocol.Stimulation;
import org.abubu.model.internal.spec.SweepSupport;
import org.abubu.model.internal.spec.UserOptions;
import org.abubu.model.internal.spec.UserOptions.Hardware;
import org.abubu.model.internal.spec.UserOptions.Purpose;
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
        /** Exact for gates (variables whose rate is linear in themselves), implicit for Markov chains, and Euler for the rest. */
        RUSH_LARSEN,
        /** The classical Runge-Kutta method, of fourth order. */
        RK4,
        /** An implicit, error-controlled method for uncoupled cells on the CPU. The time step only sets when cells are sampled. */
        ADAPTIVE
    }

    /** Where the arithmetic is done. */
    public enum Backend {
        /** Generated shaders, in float32. */
        GPU,
        /** Compiled loops on all of the host's cores, which need no OpenGL. */
        CPU
    }

    /** The numbers that the CPU back end computes with. */
    public enum Precision {
        /** float32, as on the GPU, which is two to three times as fast. */
        SINGLE,
        /** float64. */
        DOUBLE
    }

    /** How the variables lie in textures. The results differ only by rounding. */
    public enum Layout {
        /** A texel holds up to four variables of one cell. */
        CHANNELS,
        /** A texel holds one variable of four cells. It is for cables and sheets with isotropic diffusion. */
        PACKED
    }

    /** The kind of shader that runs the model on the GPU. The results differ only by rounding. */
    public enum Target {
        /** Fragment shaders on textures, which every device has. */
        FRAGMENT,
        /** Compute shaders on storage buffers, which need OpenGL 4.3. */
        COMPUTE
    }

    private final Equations equations;
    private final @Nullable Grid givenGrid;
    private final ModelSpec spec;
    private final List<Parameter> parameters;
    private final List<Preset> presets;

    private Model(Equations equations, @Nullable Grid givenGrid, UserOptions options) {
        this.equations = equations;
        this.givenGrid = givenGrid;
        spec = new ModelSpec(equations.system(), givenGrid, options);
        List<Parameter> all = new ArrayList<>();
        Map<String, Preset> named = new LinkedHashMap<>();
        spec.presets().forEach(preset -> named.put(preset.name(), preset));
        for (Scenario more : options.extensions) {
            all.addAll(more.parameters());
            more.presets().forEach(preset -> named.put(preset.name(), preset));
        }
        all.addAll(spec.parameters);
        parameters = List.copyOf(all);
        presets = List.copyOf(named.values());
    }

    /** Starts a model on the grid that its file asks for, which is one cell unless the file says more. */
    public static Builder builder(Equations equations) {
        return new Builder(equations, null, new UserOptions(Model::report));
    }

    /** Starts a model on a grid. */
    public static Builder builder(Equations equations, Grid grid) {
        return new Builder(equations, grid, new UserOptions(Model::report));
    }

    /** Returns a builder that starts with this model's options. */
    public Builder toBuilder() {
        return new Builder(equations, givenGrid, spec.user.copy());
    }

    /** Returns the equations. */
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns one parameter, with the file's value as its default. A scenario that uses this model may add a range. */
    public Parameter parameter(String name) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        return parameters.get(names.indexOf(Names.requireQualified("parameter", name, names)));
    }

    /**
     * Returns the parameters for a scenario that calls this model's {@code define}: the given ones, and then the model's
     * own under all other names.
     */
    public List<Parameter> parametersWith(Parameter... own) {
        Map<String, Parameter> all = new LinkedHashMap<>();
        Stream.concat(Stream.of(own), parameters.stream()).forEach(each -> all.putIfAbsent(each.name(), each));
        return List.copyOf(all.values());
    }

    @Override
    public List<Preset> presets() {
        return presets;
    }

    @Override
    public Grid grid() {
        return spec.grid;
    }

    @Override
    public Map<String, String> identity() throws IOException {
        return SweepSupport.identity(spec);
    }

    @Override
    public Optional<Scenario> ensemble(Map<String, Consumer<Field>> varied) {
        if (!SweepSupport.cellsAreAlike(spec)
                || varied.keySet().stream().anyMatch(spec.user.protocol.defaults::containsKey)
                || !equations().parameters().containsAll(varied.keySet())) {
            return Optional.empty();
        }
        return Optional.of(new Model(equations, givenGrid, SweepSupport.ensemble(spec, varied)));
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        BackendRequest request = Simulations.request(sim);
        ModelSpec asked = request.namesShaders()
                ? new ModelSpec(equations.system(), givenGrid, spec.user.withShadersOf(request))
                : spec;
        VoltageConvention convention = StoredReading.convention(equations.system(), sim);
        new ModelRun(StoredReading.kept(asked, sim), convention, gpu, sim, Stimulus.edge().pulses).define();
    }

    /** Not a lambda, since the default log prints the name of the method that calls it. */
    private static void report(String line) {
        System.getLogger("org.abubu").log(System.Logger.Level.INFO, line);
    }

    /**
     * Runs the model on both back ends, with the method and step that the GPU takes, and returns their largest
     * differences. The runs are compared at up to a thousand moments, evenly spread.
     */
    public Comparison compare(Gpu gpu, Settings settings, double time) {
        try (Simulation device = Simulation.start(gpu, asOnGpu(Backend.GPU).build(), settings);
                Simulation host = Simulation.start(gpu, asOnGpu(Backend.CPU).build(), settings)) {
            return new Comparison(device, host, equations().states(), host.stepAt(time));
        }
    }

    private Builder asOnGpu(Backend backend) {
        Builder builder = toBuilder().backend(backend);
        builder.options.purpose = Purpose.AS_ON_GPU;
        builder.options.single = builder.options.single.filter(unused -> backend == Backend.CPU);
        return builder;
    }

    /**
     * Returns the fragment shaders of one step with no stimulus, in the order in which they run, with the settings'
     * parameters, grid and time step folded in. Each compiles as it stands for a {@link org.abubu.Solver}. This needs no
     * OpenGL.
     */
    public List<String> glsl(Settings settings) {
        ModelSpec quiet = asOnGpu(Backend.CPU).report(line -> {}).build().spec;
        return ShaderListing.of(this, quiet, Stimulus.edge().pulses, settings);
    }

    /**
     * Collects options that add to the file's or replace them. An unknown name throws at once, with a suggestion. A name
     * that matches nothing exactly may match in another letter case, or without its CellML component.
     *
     * <p>A builder is for one thread at a time.
     */
    public static final class Builder {
        /** In cm/ms: over twice as fast as Purkinje fibres, so a larger number is in another unit. */
        private static final double FASTEST_WAVE = 1;

        private final Equations equations;
        private final EquationSystem system;
        private final @Nullable Grid grid;
        private final UserOptions options;

        private Builder(Equations equations, @Nullable Grid grid, UserOptions options) {
            this.equations = equations;
            this.grid = grid;
            this.options = options;
            system = equations.system();
            system.outputs().forEach(output -> options.outputs.add(output.name()));
        }

        private String state(String name) {
            return Names.requireQualified("variable", name, equations.states());
        }

        private String parameter(String name) {
            return Names.requireQualified("parameter", name, equations.parameters());
        }

        /**
         * Adds diffusion to a variable's rate, with a coefficient in length² over time, which is cm²/ms in tissue. The
         * coefficient becomes the parameter {@code D_NAME}. If the variable is the membrane potential and there is more
         * than one cell, the file's own stimulus is switched off, and a model that is given neither a stimulus nor
         * starting values gets {@link Stimulus#edge}.
         */
        public Builder diffuse(String variable, double coefficient) {
            options.diffusion.put(undiffused(variable), new double[] {coefficient(coefficient)});
            return this;
        }

        /**
         * As {@link #diffuse(String, double)}, with one coefficient along the grid's fibres and another, the parameter
         * {@code D_NAME_across}, across them. A grid without fibres has them along x.
         */
        public Builder diffuse(String variable, double along, double across) {
            options.diffusion.put(undiffused(variable), new double[] {coefficient(along), coefficient(across)});
            return this;
        }

        /**
         * Couples the membrane potential as {@link #diffuse(String, double)} does, with the coefficient at which a plane
         * wave along an axis of the run's grid has this speed, in cm/ms, at the run's own step. The speed becomes the
         * parameter {@code velocity}. The run reports the coefficient, and refuses a speed that its grid cannot carry.
         */
        public Builder velocity(double speed) {
            return bySpeed(speed);
        }

        /** As {@link #velocity(double)}, with another speed, the parameter {@code velocity_across}, across the fibres. */
        public Builder velocity(double along, double across) {
            return bySpeed(along, across);
        }

        private Builder bySpeed(double... speeds) {
            for (double speed : speeds) {
                if (!(speed >= 0 && speed <= FASTEST_WAVE)) {
                    throw new IllegalArgumentException("a speed is in cm/ms, from 0 to 1, and cannot be "
                            + Numbers.text(speed) + "; 60 cm/s is 0.06 cm/ms");
                }
            }
            String state = undiffused(equations
                    .potential()
                    .orElseThrow(() -> new IllegalArgumentException("a speed needs the membrane potential of "
                            + system.name() + "; name it with Equations.withPotential")));
            options.diffusion.put(state, speeds);
            options.bySpeed.add(state);
            return this;
        }

        private String undiffused(String variable) {
            String state = state(variable);
            options.bySpeed.remove(state);
            if (system.diffusing().contains(state)) {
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
            options.stimuli.merge(
                    state(variable),
                    stimulus.pulses,
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
            return this;
        }

        /**
         * Adds a stimulus that is a function of the {@linkplain #protocolParameter protocol's parameters}, by name, so that
         * it can be swept: {@code p -> Stimulus.everywhere().every(p.get("bcl"), 8)}.
         */
        public Builder stimulate(String variable, Function<Map<String, Double>, Stimulus> stimulus) {
            options.protocol.stimuli.add(new Stimulation(state(variable), stimulus.andThen(each -> each.pulses)));
            return this;
        }

        /**
         * Adds a parameter for stimuli and pre-pacing to read. A change of it starts the run afresh. If the file has a
         * parameter of this very name, they read that one, which keeps its own default.
         */
        public Builder protocolParameter(String name, double value) {
            options.protocol.defaults.put(Parameter.real(name, value).name(), value);
            return this;
        }

        /** Paces one cell of each kind before the run, and starts every cell from where its kind ended. Time then counts from 0. */
        public Builder prepace(Prepacing prepacing) {
            return prepace(values -> prepacing);
        }

        /** As {@link #prepace(Prepacing)}, as a function of the {@linkplain #protocolParameter protocol's parameters}. */
        public Builder prepace(Function<Map<String, Double>, Prepacing> prepacing) {
            options.protocol.prepacing = Optional.of(prepacing.andThen(each -> each.plan));
            return this;
        }

        /** Starts every cell, or its pre-pacing, from a state that has a value for each variable. The stimuli stay on. */
        public Builder state(CellState state) {
            options.state = GivenState.match(system, state.source, state.values());
            return this;
        }

        /** Leaves out every stimulus given so far, the file's own and the default one of tissue. */
        public Builder withoutStimulus() {
            options.stimuli.clear();
            options.protocol.stimuli.clear();
            options.unstimulated = true;
            return this;
        }

        /** Keeps the stimuli when {@link Settings#withInitial} supplies the start. Otherwise such a start switches them off. */
        public Builder keepStimuli() {
            options.keepsStimuli = true;
            return this;
        }

        /** Replaces a parameter's default. */
        public Builder set(String parameter, double value) {
            options.defaults.put(parameter(parameter), value);
            return this;
        }

        /**
         * Gives a parameter another value in the cells of the grid's region with this tag. That value becomes the
         * parameter {@code NAME@TAG}, which can be changed and swept like any other. The parameters of an earlier
         * {@link #diffuse} or {@link #velocity} can be set too. A run refuses a tag that its grid lacks.
         */
        public Builder set(String parameter, double value, int tag) {
            options.regional.put(new Regional(local(parameter), tag), value);
            return this;
        }

        private String local(String name) {
            List<String> known = new ArrayList<>(Couplings.names(system, options));
            known.addAll(equations.parameters());
            return Names.requireQualified("parameter", name, known);
        }

        /**
         * Gives a parameter a value of its own in each cell, as for a scar or a gradient. The simulation then has a field
         * of that name, which may be written in a run, in place of the parameter. A coefficient of an earlier {@link
         * #diffuse} may be a field too, which cannot be written.
         *
         * @param writer changes a field that holds the file's value, such as {@code f -> f.fill(0, (x, y) -> x > 100)}
         */
        public Builder field(String parameter, Consumer<Field> writer) {
            options.fields.put(local(parameter), writer);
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

        /** Changes a variable's starting values. The writer gets a field that holds the file's starting values. */
        public Builder initial(String variable, Consumer<Field> writer) {
            options.initial.put(state(variable), writer);
            return this;
        }

        /** Publishes an intermediate quantity, such as a current, as a field. It is computed only when it is read. */
        public Builder output(String quantity) {
            List<String> known = Stream.concat(system.outputs().stream(), system.quantities().stream())
                    .map(Quantity::name)
                    .distinct()
                    .toList();
            options.outputs.add(Names.requireQualified("quantity", quantity, known));
            return this;
        }

        /** Sets the time step, in the model's unit. If the settings and the file give no step either, the run controls its error. */
        public Builder timeStep(double dt) {
            options.timeStep = OptionalDouble.of(Measurements.positive("the time step", dt));
            return this;
        }

        /** Sets the relative error that {@link Method#ADAPTIVE} allows in a step, from 1e-12 to 0.01, and so chooses that method. The default is 1e-6, and 1e-5 for a cardiac model. */
        public Builder tolerance(double relative) {
            if (!(relative >= 1e-12 && relative <= 0.01)) {
                throw new IllegalArgumentException(
                        "the tolerance must be from 1e-12 to 0.01, not " + Numbers.text(relative));
            }
            options.tolerance = OptionalDouble.of(relative);
            return this;
        }

        /** Makes an automatic time step divide this time exactly. By default the step divides the {@link #duration}. */
        public Builder landOn(double time) {
            options.landing = OptionalDouble.of(Measurements.positive("the time", time));
            return this;
        }

        /** Sets the default length of a run. Otherwise it is the file's, or else 1000 ms for CellML and 20 for XPPAUT. */
        public Builder duration(double duration) {
            options.duration = OptionalDouble.of(Measurements.positive("the duration", duration));
            return this;
        }

        /** Sets the method. If neither the builder nor the file names a method, the run chooses one to suit the equations. */
        public Builder method(Method method) {
            options.method = Optional.ofNullable(method).map(each -> Options.Method.valueOf(each.name()));
            return this;
        }

        /**
         * Sets the back end. The default is the CPU for one cell and for the adaptive method. A grid goes to the GPU if there
         * is a graphics card or the user named the device, and otherwise to the faster of the two.
         */
        public Builder backend(Backend backend) {
            options.hardware = Optional.ofNullable(backend).map(each -> Hardware.valueOf(each.name()));
            return this;
        }

        /**
         * Sets the precision, and chooses the CPU unless a back end is set. The default is double, or single where the
         * CPU stands in for a missing graphics card.
         */
        public Builder precision(Precision precision) {
            options.single = Optional.of(precision == Precision.SINGLE);
            return this;
        }

        /** Sets how many threads the CPU back end may use, which changes no result. The default is one for each core. */
        public Builder threads(int threads) {
            options.threads = OptionalInt.of(BackendRequest.checkThreads(threads));
            return this;
        }

        /** Sets the layout. By default a small model that diffuses is packed, unless a trial on a large grid finds channels faster. */
        public Builder layout(Layout layout) {
            options.packed = Optional.ofNullable(layout).map(Layout.PACKED::equals);
            return this;
        }

        /**
         * Sets the kind of shader, and chooses the GPU unless a back end is set. The default is fragment shaders, unless
         * a trial on a large grid finds compute shaders faster.
         */
        public Builder target(Target target) {
            options.compute = Optional.of(target == Target.COMPUTE);
            options.hardware = options.hardware.or(() -> Optional.of(Hardware.GPU));
            return this;
        }

        /**
         * Sets whether cardiac tissue under Rush-Larsen may step its slow gates only every 0.4 ms, as it does by default
         * if a trial beat shows that this changes the duration by under 0.25%.
         */
        public Builder slowGates(boolean lessOften) {
            options.slowGates = lessOften;
            return this;
        }

        /** Sets the receiver of the line that states each run's method, step and back end. By default the line is logged. */
        public Builder report(Consumer<String> report) {
            options.report = report;
            return this;
        }

        /**
         * Adds another scenario's parameters and presets, and runs its {@code define} after the model's. That {@code
         * define} can reach the model's fields by name, add views and events, or replace the time step or {@code init}.
         * Replacing {@code init} also drops the values of {@link #initial}.
         */
        public Builder extend(Scenario more) {
            options.extensions.add(more);
            return this;
        }

        /** Returns the model. The builder may go on to make others. */
        public Model build() {
            return new Model(equations, grid, options);
        }
    }
}
