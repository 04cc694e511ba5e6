package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.spec.Couplings;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.sim.Simulation;

/**
 * Measures how the grid changes the speed of waves in tissue, region by region. If the user gave speeds, the grid gets
 * the coefficients with which plane waves along its axes have them. If the user gave no spacing, it gets those that give
 * the speed of the equations as written. Otherwise the error is only estimated.
 */
public final class Conduction {
    /** A grid that needs more than this multiple of a coefficient conducts from cell to cell in jerks, and blocks too easily. */
    private static final double MOST_FACTOR = 4;

    /** A wave of a given speed must survive this share of its coupling, or it would die at the first curve. */
    private static final double SAFETY = 0.7;

    /** The search for a given speed is bounded by {@link #SAFETY}, and this bound only makes it end. */
    private static final double WIDEST_SEARCH = 256;

    // Bounds on the step of a trial cable. A shorter step would only take longer.
    private static final double LONGEST_CONVERGING = 0.02;
    private static final double SHORTEST = 0.002;

    /**
     * A coefficient or a speed, in one direction and one part of the tissue.
     *
     * @param region none for the cells outside the regions in which a parameter is set
     */
    private record Part(String parameter, boolean across, OptionalInt region, double given) {
        String named(String stem) {
            return region.isPresent() ? new Regional(stem, region.getAsInt()).name() : stem;
        }

        String place() {
            return region.isPresent() ? " in region " + region.getAsInt() : "";
        }
    }

    private final ProblemCache problems;
    private final ModelSpec spec;
    private final BeatTrials trials;
    private final String potential;
    private final boolean bySpeed;
    private final boolean matched;
    private final double wait;
    private final Map<List<Object>, Double> known = new HashMap<>();

    private boolean drifts;

    /** The step of the run, or NaN if its steps have next to no error. */
    private double step = Double.NaN;

    /**
     * @param assumed whether the library chose the spacing
     * @param wait for how long the cells rest before the wave that counts
     */
    public Conduction(ProblemCache problems, BeatTrials trials, boolean assumed, double wait) {
        this.wait = wait;
        this.problems = problems;
        this.trials = trials;
        spec = problems.spec;
        potential = spec.diffusedPotential().orElseThrow();
        bySpeed = spec.user.bySpeed.contains(potential);
        matched = assumed || bySpeed;
        for (String name : Couplings.names(spec.system, spec.user, potential)) {
            if (matched && spec.user.fields.containsKey(name)) {
                throw new IllegalArgumentException(
                        "'" + name + "' is a field, which cannot be matched to the grid cell" + " by cell; "
                                + (bySpeed
                                        ? "set the speed by region, or give coefficients"
                                        : "give a spacing, such as --dx 0.01"));
            }
        }
    }

    /** Whether the coefficients on the grid are found from speeds, and so depend on the step. */
    public boolean followsStep() {
        return bySpeed;
    }

    /** Returns the coefficients that the tissue would have on an infinitely fine grid, if the run's grid has others. */
    public Map<String, Double> converged() {
        Map<String, Double> all = new HashMap<>();
        for (Part part : matched ? parts() : List.<Part>of()) {
            Optional<Cable> cable = bySpeed && part.given > 0 ? cable(part.region) : Optional.empty();
            all.put(
                    part.named(part.parameter),
                    cable.map(each -> each.coefficientFor(part.given)).orElse(part.given));
        }
        return all;
    }

    /** Sets the step that the run has, or is likely to have. */
    public void useStep(double h) {
        step = h;
        if (matched) {
            problems.replaceCoefficients(
                    () -> parts().stream().collect(Collectors.toMap(part -> part.named(part.parameter), this::onGrid)));
        }
    }

    /** A region with no speed of its own takes the coefficient of the rest, so that weaker cells are slower there. */
    private List<Part> parts() {
        List<String> names = Couplings.names(spec.system, spec.user, potential);
        List<Part> parts = new ArrayList<>();
        for (String name : names) {
            boolean across = names.indexOf(name) > 0;
            OptionalDouble elsewhere = problems.value(name);
            elsewhere.ifPresent(value -> parts.add(new Part(name, across, OptionalInt.empty(), value)));
            for (int tag : spec.regions.tags) {
                OptionalDouble own = problems.value(new Regional(name, tag).name());
                boolean inherits = own.isEmpty() && !bySpeed && spec.regions.ofOwnCells.contains(tag);
                (inherits ? elsewhere : own)
                        .ifPresent(value -> parts.add(new Part(name, across, OptionalInt.of(tag), value)));
            }
        }
        return parts;
    }

    private Optional<Cable> cable(OptionalInt region) {
        boolean own = region.isPresent() && spec.regions.ofOwnCells.contains(region.getAsInt());
        return trials.cable(
                step < LONGEST_CONVERGING ? Math.max(step, SHORTEST) : LONGEST_CONVERGING,
                wait,
                own ? region.getAsInt() : Regional.ELSEWHERE);
    }

    private double stepOn(Cable cable) {
        return Double.isNaN(step)
                ? Math.min(cable.shortStep(), LONGEST_CONVERGING)
                : Math.max(step, Math.min(SHORTEST, cable.shortStep() / 4));
    }

    private double onGrid(Part part) {
        Cable cable = part.given > 0 ? cable(part.region).orElse(null) : null;
        if (cable == null && bySpeed && part.given > 0) {
            throw new IllegalArgumentException("no wave crosses a trial cable of the cells" + part.place() + " of "
                    + spec.system.name() + ", so no coefficient gives them a speed; check that they can be excited, or"
                    + " give coefficients with --diffusion");
        }
        if (cable == null) {
            return part.given;
        }
        double dx = problems.grid().spacing();
        known.keySet().removeIf(key -> !trials.holds((Cable) key.get(0)));
        return known.computeIfAbsent(
                List.of(cable, part.given, step, dx), unused -> dx * dx * coupling(cable, part, dx));
    }

    private double coupling(Cable cable, Part part, double dx) {
        double coefficient = bySpeed ? cable.coefficientFor(part.given) : part.given;
        double h = stepOn(cable);
        OptionalDouble found = cable.match(coefficient / (dx * dx), h, bySpeed ? WIDEST_SEARCH : MOST_FACTOR);
        drifts |= bySpeed && cable.drifted();
        if (found.isPresent() && (!bySpeed || cable.passes(SAFETY * found.getAsDouble(), h))) {
            return found.getAsDouble();
        }
        // A speed is matched on a coarser grid than that on which it is right by itself.
        double fine = StepLengths.round((bySpeed ? 4 : 1) * cable.fineSpacing(coefficient));
        throw new IllegalArgumentException("cells " + Numbers.text(dx) + " cm apart are too coarse for waves at "
                + (bySpeed
                        ? Numbers.text(part.given) + " cm/ms"
                        : "a diffusion coefficient of " + Numbers.text(part.given))
                + part.place() + "; give a spacing, such as --dx "
                + Numbers.text(Math.min(fine, StepLengths.round(dx / 2)))
                + ", and more cells");
    }

    /** Returns the coefficients on the grid, by the names that {@code --set} would give them. */
    private Map<String, Double> coefficients() {
        Map<String, Double> all = new LinkedHashMap<>();
        for (Part part : parts()) {
            String stem = bySpeed ? "D_" + potential + (part.across ? "_across" : "") : part.parameter;
            all.put(part.named(stem), onGrid(part));
        }
        return all;
    }

    /** Returns the words about conduction for the run's first line, if there are any. */
    public Optional<String> describe() {
        if (!matched) {
            return Optional.empty();
        }
        String spacing = "dx = " + Numbers.text(problems.grid().spacing()) + " cm";
        if (!bySpeed && parts().stream().allMatch(part -> cable(part.region).isEmpty())) {
            return Optional.of(spacing + " with the diffusion as given, since no wave crossed a trial cable");
        }
        List<String> all = coefficients().entrySet().stream()
                .map(each -> each.getKey() + " = "
                        + (each.getValue() == 0
                                ? "0"
                                : String.format(Locale.ROOT, bySpeed ? "%.4g" : "%.3g", each.getValue())))
                .toList();
        return Optional.of(spacing + " with " + String.join(all.size() > 2 ? ", " : " and ", all)
                + " on the grid, matched to the " + (bySpeed ? "given speeds" : "converged speed")
                + (drifts ? " (which will drift, since the cells do not start at rest; use --prepace)" : ""));
    }

    /** Puts in the summary the coefficients that were found for speeds, or the errors of speeds that were not matched. */
    public void declare(Simulation.Builder sim) {
        if (bySpeed) {
            coefficients()
                    .keySet()
                    .forEach(name -> sim.summary(name, () -> coefficients().getOrDefault(name, Double.NaN)));
        }
        List<Part> parts = matched ? List.of() : parts();
        for (Part part : parts) {
            int index = parts.indexOf(part);
            if (!part.across || problems.grid().dimensions() > 1) {
                sim.summary(
                        part.named(part.across ? "speed_error_across" : "speed_error"),
                        () -> problems.moving.atPresent(() -> error(parts().get(index))));
            }
        }
    }

    private double error(Part part) {
        double coupling = part.given / Math.pow(problems.grid().spacing(), 2);
        return coupling > 0
                ? cable(part.region)
                        .map(cable -> Math.rint(1000 * cable.error(coupling, coupling, stepOn(cable))) / 1000)
                        .orElse(Double.NaN)
                : Double.NaN;
    }
}
