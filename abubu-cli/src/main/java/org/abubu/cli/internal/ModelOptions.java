package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.ModelException;
import org.abubu.Shader;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.BackendSettings;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a model file becomes a scenario, and what may be changed in an example that is compiled from one. */
final class ModelOptions {
    private static final List<String> AXES = List.of("x", "y", "z");

    @Mixin
    CouplingOptions coupling = new CouplingOptions();

    @Option(names = "--method", paramLabel = "adaptive|euler|rush-larsen|rk4", description = "How a model is stepped.")
    @Nullable
    String method;

    @Option(
            names = "--tolerance",
            paramLabel = "R",
            description = "The relative tolerance of the adaptive method; 1e-6 by default, and 1e-5 for a heart cell.")
    @Nullable
    Double tolerance;

    /** The time at which the run is to end, if the user has named one. */
    @Nullable
    Double end;

    /** Whether a checkpoint supplies the grid. */
    boolean resumed;

    @Option(
            names = "--backend",
            paramLabel = "gpu|cpu",
            description =
                    "Shaders, or compiled loops on the processor. Cells default to cpu, and grids to gpu if there is a graphics card.")
    @Nullable
    String backend;

    @Option(
            names = "--precision",
            paramLabel = "single|double",
            description = "The numbers of the cpu back end. With --backend cpu, the default is double.")
    @Nullable
    String precision;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads the cpu back end may use. The default is one for each core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--layout",
            paramLabel = "channels|packed",
            description = "Choose how a model is stored in textures.")
    @Nullable
    String layout;

    @Option(
            names = "--target",
            paramLabel = "fragment|compute",
            description = "Choose the kind of shader that runs a model. Compute shaders need OpenGL 4.3.")
    @Nullable
    String shaderTarget;

    @Option(names = "--no-slow-gates", description = "Step every gate of cardiac tissue at each step.")
    boolean noSlowGates;

    @Option(
            names = "--stimulus",
            paramLabel = "SPEC",
            description = "Such as ball=1,1,0.2:during=0,1:rate=52:every=500,8:then=300, cross-field=350, or none."
                    + " Repeats.")
    List<String> stimuli = new ArrayList<>();

    @Mixin
    PacingOptions pacing = new PacingOptions();

    @Option(
            names = "--parameter-field",
            paramLabel = "NAME=FILE",
            description = "Give a model's parameter a value in each cell. Repeats.")
    List<String> fields = new ArrayList<>();

    @Option(
            names = "--gradient",
            paramLabel = "NAME=FROM:TO[:x|y|z]",
            description = "Let a model's parameter run from the first cell of an axis to the last. Repeats.")
    List<String> gradients = new ArrayList<>();

    @Option(
            names = "--quantity",
            paramLabel = "NAME",
            description = "Make a field of a model's intermediate quantity, such as a current. Repeats.")
    List<String> quantities = new ArrayList<>();

    @Option(names = "--potential", paramLabel = "NAME", description = "The state that is the membrane potential.")
    @Nullable
    String potential;

    @Option(
            names = "--own-stimulus",
            paramLabel = "NAME|none",
            description = "The variable that is the file's own stimulus, which tissue switches off.")
    @Nullable
    String ownStimulus;

    @Option(names = "--compare", description = "Run a model on both back ends, and print their largest differences.")
    boolean compare;

    @Option(names = "--print-glsl", description = "Print a model's generated shaders, and do not run it.")
    boolean printGlsl;

    static boolean isModelFile(Path file) {
        return Equations.extensions().contains(FileEndings.of(file));
    }

    static void check(Gpu gpu, Path file, PrintWriter messages) throws IOException {
        Equations equations = Equations.read(file);
        equations.warnings().forEach(warning -> messages.println("warning: " + warning));
        List<String> shaders;
        try {
            shaders = Model.builder(equations).build().glsl(Settings.defaults());
        } catch (ModelException e) {
            throw e;
        } catch (AbubuException e) { // Too large for a pass, which the cpu back end does not mind.
            messages.println("warning: " + file + ": " + e.getMessage());
            return;
        }
        shaders.forEach(text -> Shader.of(file + " (compiled)", text).check(gpu));
    }

    /** Returns the scenario of a model file, which is read afresh. */
    Scenario read(Path file, TargetOptions job, PrintWriter messages) throws IOException {
        Equations equations = Equations.read(file);
        equations = potential == null ? equations : equations.withPotential(potential);
        equations = ownStimulus == null ? equations : equations.withStimulus(ownStimulus);
        equations.warnings().forEach(warning -> messages.println("warning: " + warning));
        Model plain = Model.builder(equations).build();
        if (plain.grid().cells() == 1 && !resumed) {
            noteHalfMadeTissue(equations.name(), job.grid, messages);
        }
        return changed(plain, messages);
    }

    /** Prints a note for an option that has no effect on a cell model unless another option is given too. */
    private void noteHalfMadeTissue(String name, GridOptions grid, PrintWriter messages) {
        if (!coupling.isGiven()) {
            if (grid.isGiven() && fields.isEmpty() && gradients.isEmpty()) {
                messages.println("note: without --diffusion, the cells of " + name + " are not coupled");
            }
        } else if (grid.size == null && grid.geometry == null) {
            messages.println("note: without --size or --geometry, " + name + " is one cell, and nothing diffuses");
        } else if (grid.fibres != null && !coupling.hasTwoDirections()) {
            messages.println(
                    "note: with one coefficient, --fibres has no effect; give " + coupling.option() + " ALONG,ACROSS");
        }
    }

    /** Applies these options to an example or a user's class. */
    Scenario adjust(Scenario scenario, PrintWriter messages) {
        if (potential != null || ownStimulus != null) {
            throw new IllegalArgumentException("--potential and --own-stimulus are for model files");
        }
        if (scenario instanceof Model model) {
            return changed(model, messages);
        }
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put(coupling.option(), coupling.isGiven());
        given.put("--method", method != null);
        given.put("--tolerance", tolerance != null);

        given.put("--no-slow-gates", noSlowGates);
        given.put("--stimulus", !stimuli.isEmpty());
        given.put("--prepace", pacing.prepace != null);
        given.put("--state", pacing.state != null);
        given.put("--parameter-field", !fields.isEmpty());
        given.put("--gradient", !gradients.isEmpty());
        given.put("--quantity", !quantities.isEmpty());
        given.put("--compare", compare);
        given.put("--print-glsl", printGlsl);
        given.forEach((option, isGiven) -> {
            if (isGiven) {
                throw new IllegalArgumentException(
                        option + " is for model files and for the examples that are plain models, such as"
                                + " ovvr; this target makes that choice itself, and --set steers it");
            }
        });
        return scenario;
    }

    /** Returns the options that also reach a model inside another scenario. */
    BackendSettings backendSettings() {
        BackendSettings settings = BackendSettings.create();
        Optional.ofNullable(backend).map(ModelOptions::backend).ifPresent(settings::backend);
        Optional.ofNullable(precision).map(ModelOptions::precision).ifPresent(settings::precision);
        Optional.ofNullable(threads).ifPresent(settings::threads);
        Optional.ofNullable(layout).map(ModelOptions::layout).ifPresent(settings::layout);
        Optional.ofNullable(shaderTarget).map(ModelOptions::target).ifPresent(settings::target);
        boolean cpu =
                backend != null ? backend(backend) == Model.Backend.CPU : precision != null && shaderTarget == null;
        if (cpu && (layout != null || shaderTarget != null)) {
            throw new IllegalArgumentException((layout != null ? "--layout" : "--target") + " is for shaders, but "
                    + (backend != null ? "--backend cpu" : "--precision")
                    + " runs the model on the cpu; leave one of them out");
        }
        return settings;
    }

    /** Returns how many single cells may run at once. Only these options take a single cell off the CPU. */
    int threadsForCells() {
        boolean onGpu =
                layout != null || shaderTarget != null || (backend != null && backend(backend) == Model.Backend.GPU);
        return onGpu ? 1 : threads != null ? threads : Runtime.getRuntime().availableProcessors();
    }

    static Consumer<String> printing(PrintWriter messages) {
        return line -> {
            messages.println(line);
            messages.flush();
        };
    }

    private static Model.Precision precision(String word) {
        return Arguments.choice("precision", word, Model.Precision.values());
    }

    private static Model.Layout layout(String word) {
        return Arguments.choice("layout", word, Model.Layout.values());
    }

    private static Model.Target target(String word) {
        return Arguments.choice("target", word, Model.Target.values());
    }

    private static Model.Backend backend(String word) {
        return Arguments.choice("back end", word, Model.Backend.values());
    }

    private Model changed(Model model, PrintWriter messages) {
        Model.Builder builder = model.toBuilder().report(printing(messages));
        coupling.applyTo(builder, model.equations(), () -> potentialOf(model.equations()));
        if (method != null) {
            builder.method(Arguments.choice("method", method, Model.Method.values()));
        }
        if (tolerance != null) {
            builder.tolerance(tolerance);
        }
        if (end != null && end > 0 && Double.isFinite(end)) {
            builder.landOn(end);
        }
        if (backend != null) {
            builder.backend(backend(backend));
        }
        if (precision != null) {
            builder.precision(precision(precision));
        }
        if (threads != null) {
            builder.threads(threads);
        }
        if (layout != null) {
            builder.layout(layout(layout));
        }
        if (shaderTarget != null) {
            builder.target(target(shaderTarget));
        }
        if (noSlowGates) {
            builder.slowGates(false);
        }
        addStimuli(builder, model);
        pacing.apply(builder, stimuli, model.equations(), resumed);
        addFields(builder);
        quantities.forEach(builder::output);
        return builder.build();
    }

    private static String potentialOf(Equations equations) {
        return equations
                .potential()
                .orElseThrow(() -> new IllegalArgumentException("cannot tell which variable of " + equations.name()
                        + " is the membrane potential; name it with --potential. The states are "
                        + String.join(
                                ", ", equations.states().stream().limit(50).toList())));
    }

    private void addStimuli(Model.Builder builder, Model model) {
        if (!stimuli.isEmpty()) {
            builder.withoutStimulus().keepStimuli();
        }
        for (String text : stimuli) {
            if (!text.strip().equals("none")) {
                String variable = new StimulusText(text).variable().orElseGet(() -> potentialOf(model.equations()));
                boolean tissue = coupling.isGiven() || model.grid().cells() > 1;
                if (Braces.names(text).isEmpty()) {
                    builder.stimulate(variable, new StimulusText(text).stimulus(tissue));
                } else {
                    builder.stimulate(variable, values -> new StimulusText(Braces.fill(text, values)).stimulus(tissue));
                }
            }
        }
    }

    private void addFields(Model.Builder builder) {
        for (String text : fields) {
            Map.Entry<String, String> field = Arguments.assignment("--parameter-field", text);
            builder.field(field.getKey(), StartFiles.reader(field.getValue()));
        }
        for (String text : gradients) {
            Map.Entry<String, String> gradient = Arguments.assignment("--gradient", text);
            String[] parts = gradient.getValue().split(":", -1);
            if (parts.length < 2 || parts.length > 3) {
                throw new IllegalArgumentException("--gradient takes NAME=FROM:TO[:x|y|z], not '" + text + "'");
            }
            builder.vary(
                    gradient.getKey(),
                    parts.length == 2 ? 0 : AXES.indexOf(Names.require("axis", parts[2], AXES)),
                    Arguments.numbers("--gradient", parts[0], 1, 1, "GKr=0:0.1")[0],
                    Arguments.numbers("--gradient", parts[1], 1, 1, "GKr=0:0.1")[0]);
        }
    }

    /** Returns whether --compare or --print-glsl replaces the ordinary run. */
    boolean inspects() {
        return compare || printGlsl;
    }

    void refuseInspection() {
        if (inspects()) {
            throw new IllegalArgumentException("--compare and --print-glsl are for 'abubu run'");
        }
    }

    void inspect(RunCommand run, PrintWriter out) throws IOException {
        if (run.viewer.window
                || !run.outputs.files.isEmpty()
                || run.trace.file != null
                || run.stateFile != null
                || run.json) {
            throw new IllegalArgumentException(
                    "--compare and --print-glsl only print text; leave out --window, --out, --trace, --save-state and --json");
        }
        Model model = (Model) run.scenario();
        Settings settings = run.settings(model);
        List<String> shaders = printGlsl ? model.glsl(settings) : List.of();
        for (int i = 0; i < shaders.size(); i++) {
            out.println((i == 0 ? "" : "\n") + "// Pass " + (i + 1) + " of " + shaders.size());
            out.print(shaders.get(i));
        }
        if (compare) {
            try (Gpu gpu = run.device.open()) {
                double time;
                try (Simulation sim = Simulation.start(
                        gpu, model.toBuilder().report(line -> {}).build(), settings)) {
                    time = run.lastStep(sim) * sim.timeStep();
                }
                out.println(model.compare(gpu, settings, time));
            }
        }
        out.flush();
    }
}
