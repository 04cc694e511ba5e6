package org.abubu.model.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.sim.Scenario;

/** What a model's builder was told, with exact names. The file or the run decides whatever is absent. */
public final class UserOptions {
    /** Where the user wants the arithmetic done. */
    public enum Hardware {
        GPU,
        CPU;

        /** The name that checkpoints and sweep folders store. */
        public String word() {
            return this == GPU ? "gpu" : "cpu";
        }
    }

    /** What a run is for. */
    public enum Purpose {
        RESULT,
        /** The run takes the method and the step that the GPU would take, whatever its back end. */
        AS_ON_GPU,
        /** Each cell is a point of a sweep, so a cell that fails must not stop the others. */
        ENSEMBLE
    }

    /** By state: one coefficient, or the coefficients along and across the fibres. */
    public final Map<String, double[]> diffusion = new LinkedHashMap<>();

    /** The states whose {@link #diffusion} holds the speeds of waves, from which the coefficients are found. */
    public final Set<String> bySpeed = new LinkedHashSet<>();

    public final Map<Regional, Double> regional = new LinkedHashMap<>();
    public final Map<String, Double> defaults = new LinkedHashMap<>();

    /** The writers of the parameters that are fields. */
    public final Map<String, Consumer<Field>> fields = new LinkedHashMap<>();

    public final Map<String, Consumer<Field>> initial = new LinkedHashMap<>();
    public final Map<String, List<Pulse>> stimuli = new LinkedHashMap<>();
    public final Set<String> outputs = new LinkedHashSet<>();
    public final List<Scenario> extensions = new ArrayList<>();
    public final Protocol protocol = new Protocol();

    /** The starting values of a saved cell, by state, in place of the file's. */
    public Map<String, Double> state = Map.of();

    public boolean unstimulated;
    public boolean keepsStimuli;
    public boolean slowGates = true;
    public Purpose purpose = Purpose.RESULT;
    public OptionalDouble timeStep = OptionalDouble.empty();
    public OptionalDouble tolerance = OptionalDouble.empty();
    public OptionalDouble landing = OptionalDouble.empty();
    public OptionalDouble duration = OptionalDouble.empty();
    public Optional<Method> method = Optional.empty();
    public Optional<Hardware> hardware = Optional.empty();
    public Optional<Boolean> packed = Optional.empty();
    public Optional<Boolean> compute = Optional.empty();
    public Optional<Boolean> single = Optional.empty();
    public OptionalInt threads = OptionalInt.empty();
    public Consumer<String> report;

    public UserOptions(Consumer<String> report) {
        this.report = report;
    }

    /** Returns a copy with the layout and the target that a run's settings ask for. A target chooses the GPU. */
    public UserOptions withShadersOf(BackendRequest request) {
        UserOptions copy = copy();
        copy.packed = request.packed().or(() -> packed);
        copy.compute = request.compute().or(() -> compute);
        copy.hardware = hardware.or(() -> request.compute().map(unused -> Hardware.GPU));
        return copy;
    }

    public UserOptions copy() {
        UserOptions copy = new UserOptions(report);
        copy.diffusion.putAll(diffusion);
        copy.bySpeed.addAll(bySpeed);
        copy.regional.putAll(regional);
        copy.defaults.putAll(defaults);
        copy.fields.putAll(fields);
        copy.initial.putAll(initial);
        copy.stimuli.putAll(stimuli);
        copy.outputs.addAll(outputs);
        copy.extensions.addAll(extensions);
        copy.protocol.copyFrom(protocol);
        copy.state = state;
        copy.unstimulated = unstimulated;
        copy.keepsStimuli = keepsStimuli;
        copy.slowGates = slowGates;
        copy.purpose = purpose;
        copy.timeStep = timeStep;
        copy.tolerance = tolerance;
        copy.landing = landing;
        copy.duration = duration;
        copy.method = method;
        copy.hardware = hardware;
        copy.packed = packed;
        copy.compute = compute;
        copy.single = single;
        copy.threads = threads;
        return copy;
    }
}
