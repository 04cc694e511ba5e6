package org.abubu.model.internal.trial;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.spec.Couplings;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.trial.PlaneWave.Stencil;
import org.abubu.sim.Simulation;

/**
 * Measures how the grid changes the speed of waves in tissue, region by region. If the user gave speeds, the grid gets
 * the coefficients with which plane waves have them. If the user gave no spacing, it gets those that give the speed of
 * the equations as written. Otherwise the error is only estimated.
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

    /** The error that a speed may have, and the part of it that an axis may be given to bring the other directions in. */
    private static final double TOLERANCE = 0.03;

    private static final double MOST_SHIFT = 0.02;

    /** The error that a speed may have if the wave or the fibres do not lie along an axis. */
    private static final double OBLIQUE_TOLERANCE = 0.05;

    /** Below this {@link Cable#resolution}, a diagonal of the usual stencil is over 2% faster than an axis. */
    private static final double STEEP = 2;

    /** With less than this share of the true coefficient, a wave across oblique fibres is mostly the stencil's error. */
    private static final double LEAST_FACTOR = 0.5;

    /**
     * The coefficients of one part of the tissue on the grid.
     *
     * @param error the greatest relative error of a speed that is left, over directions and cells
     */
    private record Match(double along, double across, double error) {}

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
    private final boolean assumed;
    private final boolean matched;
    private final double wait;
    private final Map<List<Object>, Double> couplings = new HashMap<>();
    private final Map<List<Object>, Match> matches = new HashMap<>();

    private final Map<List<Object>, Directions> directionsOfGrid = new HashMap<>();
    private boolean drifts;
    private double convergingStep = LONGEST_CONVERGING;

    /** The step of the run, or NaN if its steps have next to no error. */
    private double step = Double.NaN;

    /**
     * @param assumed whether the library chose the spacing
     * @param wait for how long the cells rest before the wave that counts
     */
    public Conduction(ProblemCache problems, BeatTrials trials, boolean assumed, double wait) {
        this.assumed = assumed;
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

    /** Sets a step that gives the cells' beat well, or NaN. The converged speed is found from it, so call this first. */
    public void expectStep(double h) {
        convergingStep = h < LONGEST_CONVERGING ? Math.max(h, SHORTEST) : LONGEST_CONVERGING;
    }

    /** Whether some front is too steep for the usual stencil. */
    public boolean needsWideStencil() {
        return directions().hasDiagonals()
                && parts().stream()
                        .filter(part -> part.given > 0)
                        .anyMatch(part -> cable(part.region)
                                .filter(cable -> cable.resolution(exact(cable, part)) < STEEP * leak(part))
                                .isPresent());
    }

    private Directions directions() {
        List<Object> key = List.of(problems.grid(), problems.isWide());
        directionsOfGrid.keySet().retainAll(List.of(key));
        return directionsOfGrid.computeIfAbsent(key, unused -> Directions.of(problems.grid(), problems.isWide()));
    }

    /** Returns how many times a part's coefficient the greatest in its region is, if oblique fibres leak that into it. */
    private double leak(Part part) {
        double most = parts().stream()
                .filter(other -> other.region.equals(part.region))
                .mapToDouble(Part::given)
                .max()
                .orElseThrow();
        return directions().isOblique() ? Math.pow(most / part.given, bySpeed ? 2 : 1) : 1;
    }

    /** Whether the tissue has two coefficients, and fibres that lie between its axes. */
    public boolean hasObliqueFibres() {
        return parts().stream().anyMatch(Part::across) && directions().isOblique();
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
                // The two directions of a region are matched together.
                boolean hasOther = matched
                        && names.stream()
                                .anyMatch(other -> problems.value(new Regional(other, tag).name())
                                        .isPresent());
                boolean inherits = own.isEmpty() && (hasOther || (!bySpeed && spec.regions.ofOwnCells.contains(tag)));
                (inherits ? elsewhere : own)
                        .ifPresent(value -> parts.add(new Part(name, across, OptionalInt.of(tag), value)));
            }
        }
        return parts;
    }

    private Optional<Cable> cable(OptionalInt region) {
        return trials.cable(convergingStep, wait, kind(region));
    }

    private double kind(OptionalInt region) {
        return spec.regions.kind(region.isPresent() ? region.getAsInt() : Regional.ELSEWHERE);
    }

    private double stepOn(Cable cable) {
        return Double.isNaN(step)
                ? Math.min(cable.shortStep(), LONGEST_CONVERGING)
                : Math.max(step, Math.min(SHORTEST, cable.shortStep() / 4));
    }

    private double onGrid(Part part) {
        Match match = match(part.region);
        return part.across ? match.across : match.along;
    }

    private Match match(OptionalInt region) {
        List<Part> own =
                parts().stream().filter(part -> part.region.equals(region)).toList();
        Part along = own.get(0);
        Part across = own.get(own.size() - 1);
        boolean conducts = along.given > 0 || across.given > 0;
        Cable cable = conducts ? cable(region).orElse(null) : null;
        if (cable == null && bySpeed && conducts) {
            throw new IllegalArgumentException("no wave crosses a trial cable of the cells" + along.place() + " of "
                    + spec.system.name() + ", so no coefficient gives them a speed; check that they can be excited, or"
                    + " give coefficients with --diffusion");
        }
        if (cable == null) {
            return new Match(along.given, across.given, 0);
        }
        for (Map<List<Object>, ?> known : List.of(couplings, matches)) {
            known.keySet().removeIf(key -> !trials.holds((Cable) key.get(0)));
        }
        Directions directions = directions();
        return matches.computeIfAbsent(
                List.of(cable, along.given, across.given, step, problems.grid().spacing(), directions),
                unused -> match(cable, along, across, directions));
    }

    private Match match(Cable cable, Part along, Part across, Directions directions) {
        double[] exact = {exact(cable, along), exact(cable, across)};
        boolean oblique = directions.isOblique() && along.given != across.given;
        if (assumed && oblique && Math.min(exact[0], exact[1]) == 0) {
            throw new IllegalArgumentException(
                    "waves cannot be matched to the grid where oblique fibres conduct one way" + " only" + along.place()
                            + "; give two values above 0, or a spacing" + asWritten());
        }
        double[] found = couplings(cable, along, across, directions);
        double[] turned = {};
        if (oblique && isCoarse(cable, exact, directions)) {
            double[] onAxes = {onAxis(cable, along, exact[0]), onAxis(cable, across, exact[1])};
            ObliqueMatch waves = new ObliqueMatch(cable, stepOn(cable), directions.all(), exact, onAxes);
            turned = waves.errors(found);
            // Speeds that the user gave are kept exactly, if the fibres give them a direction.
            if (assumed && (!bySpeed || directions.fibresVary()) && Math.abs(worst(withZero(turned))) > MOST_SHIFT) {
                found = waves.balanced(found, turned);
                turned = waves.errors(found);
            }
            turned = DoubleStream.of(turned)
                    .map(error -> ObliqueMatch.MARGIN * error)
                    .toArray();
        } else if (directions.hasDiagonals() && isCoarse(cable, exact, directions)) {
            turned = diagonalErrors(cable, directions, found, exact);
        }
        DoubleSummaryStatistics ofCells = withZero(cellErrors(cable, along, across));
        DoubleSummaryStatistics ofDirections = withZero(turned);
        double high = ofDirections.getMax() + ofCells.getMax();
        double low = Math.max(-1, ofDirections.getMin() + ofCells.getMin());
        double shift = 0;
        if (!bySpeed && Math.max(high, -low) > MOST_SHIFT) {
            // Waves along an axis, in all cells, must stay within their own tolerance.
            shift = Math.max(ofCells.getMax() - TOLERANCE, Math.min(ofCells.getMin() + TOLERANCE, (high + low) / 2));
            shift = Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, shift));
            for (int i = 0; i < 2; i++) {
                Part part = i == 0 ? along : across;
                double wanted = exact[i] * (1 - shift) * (1 - shift);
                found[i] *= exact[i] == 0 ? 1 : onAxis(cable, part, wanted) / onAxis(cable, part, exact[i]);
            }
        }
        double worst = worst(withZero(high - shift, low - shift));
        double onAxis = worst(withZero(ofCells.getMax() - shift, ofCells.getMin() - shift));
        boolean byFields = Math.abs(onAxis) > TOLERANCE + 1e-9;
        if (assumed && (byFields || Math.abs(worst) > OBLIQUE_TOLERANCE)) {
            throw tooFarOff(cable, along, exact, byFields ? onAxis : worst, byFields);
        }
        double area = Math.pow(problems.grid().spacing(), 2);
        return new Match(area * found[0], area * found[1], worst);
    }

    private static double worst(DoubleSummaryStatistics errors) {
        return errors.getMax() > -errors.getMin() ? errors.getMax() : errors.getMin();
    }

    private IllegalArgumentException tooFarOff(Cable cable, Part part, double[] exact, double error, boolean byFields) {
        double dx = problems.grid().spacing();
        // A run that names its spacing has the grid's own stencil. Each error there falls with the square of the
        // spacing.
        double coarseness = Directions.of(problems.grid(), false).all().stream()
                .flatMap(wave -> Stream.of(wave, new PlaneWave(wave.normal(), wave.fibre(), Stencil.AXES)))
                .mapToDouble(wave -> Math.abs(PlaneWave.coarseness(wave.weights(exact[0], exact[1]))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double loss = withZero(Stream.concat(Stream.of(cable), extremeCables(part).stream())
                        .mapToDouble(Cable::lossOnFineGrid)
                        .toArray())
                .getMax();
        double fine = BigDecimal.valueOf(dx * Math.min(0.5, Math.sqrt(TOLERANCE / (loss * coarseness))))
                .round(new MathContext(1, RoundingMode.FLOOR))
                .doubleValue();
        return new IllegalArgumentException(String.format(
                Locale.ROOT,
                "cells %s cm apart are too coarse for %s%s: some waves would be %.1f%% too %s, where %.0f%% is allowed. %s a"
                        + " spacing, such as --dx %s, and more cells%s",
                Numbers.text(dx),
                byFields ? "parameters that are fields and change the front so much" : "waves in all directions",
                part.place(),
                100 * Math.abs(error),
                error > 0 ? "fast" : "slow",
                100 * (byFields ? TOLERANCE : OBLIQUE_TOLERANCE),
                byFields ? "Set them by region, or give" : "Give",
                Numbers.text(fine),
                bySpeed ? ". --dx " + Numbers.text(dx) + " runs on this grid, and states its error" : asWritten()));
    }

    /** Returns the coupling at which the equations themselves have the wanted speed. */
    private double exact(Cable cable, Part part) {
        return (bySpeed ? cable.coefficientFor(part.given) : part.given)
                / Math.pow(problems.grid().spacing(), 2);
    }

    /** Returns the couplings that give waves along and across the fibres their wanted speeds. */
    private double[] couplings(Cable cable, Part along, Part across, Directions directions) {
        double[] exact = {exact(cable, along), exact(cable, across)};
        double[] found = {onAxis(cable, along, exact[0]), onAxis(cable, across, exact[1])};
        if (along.given == across.given || !isCoarse(cable, exact, directions)) {
            return found;
        }
        // The cross terms of oblique fibres leak some of the fast direction into the slow one.
        List<PlaneWave> waves = directions.principal();
        for (int i = 0; i < waves.size(); i++) {
            int which = i;
            double[] tried = found.clone();
            double factor = Cable.factor(
                            each -> {
                                tried[which] = each * found[which];
                                return waves.get(which).error(cable, tried, exact, stepOn(cable));
                            },
                            MOST_FACTOR)
                    .orElse(0);
            if (factor * found[i] >= LEAST_FACTOR * exact[i]) {
                found[i] *= factor;
            } else if (!assumed) { // Otherwise the errors that are left decide.
                throw tooCoarse(cable, i == 0 ? along : across, " with oblique fibres");
            }
        }
        return found;
    }

    /** Whether waves in different directions may differ by much. With no coupling one way, they run along the other alone. */
    private static boolean isCoarse(Cable cable, double[] exact, Directions directions) {
        double least = Math.min(exact[0], exact[1]);
        double leak = directions.isOblique() ? Math.max(exact[0], exact[1]) / least : 1;
        return least > 0 && cable.resolution(least) < Cable.FINE * leak;
    }

    private double onAxis(Cable cable, Part part, double exact) {
        double h = stepOn(cable);
        return exact == 0
                ? 0
                : couplings.computeIfAbsent(List.of(cable, exact, h), unused -> {
                    OptionalDouble found = cable.match(exact, h, bySpeed ? WIDEST_SEARCH : MOST_FACTOR);
                    drifts |= bySpeed && cable.drifted();
                    if (found.isPresent() && (!bySpeed || cable.passes(SAFETY * found.getAsDouble(), h))) {
                        return found.getAsDouble();
                    }
                    throw tooCoarse(cable, part, "");
                });
    }

    private IllegalArgumentException tooCoarse(Cable cable, Part part, String reason) {
        double dx = problems.grid().spacing();
        // A speed is matched on a coarser grid than that on which it is right by itself.
        double fine = StepLengths.round((bySpeed ? 4 : 1) * cable.fineSpacing(dx * dx * exact(cable, part)));
        return new IllegalArgumentException("cells " + Numbers.text(dx) + " cm apart are too coarse for waves at "
                + (bySpeed
                        ? Numbers.text(part.given) + " cm/ms"
                        : "a diffusion coefficient of " + Numbers.text(part.given))
                + part.place() + reason + "; give a spacing, such as --dx "
                + Numbers.text(Math.min(fine, StepLengths.round(dx / 2)))
                + ", and more cells" + asWritten());
    }

    private String asWritten() {
        return assumed && !bySpeed
                ? ". --dx " + Numbers.text(problems.grid().spacing())
                        + " runs the equations as written, with the error of that grid"
                : "";
    }

    private double[] diagonalErrors(Cable cable, Directions directions, double[] found, double[] exact) {
        return directions.probes(found[0], found[1]).stream()
                .filter(wave -> wave.squaredLength() > 1)
                .mapToDouble(wave -> wave.error(cable, found, exact, stepOn(cable)))
                .toArray();
    }

    /** Returns the errors of the slowest wave along an axis, in the cells at the ends of each field's range. */
    private double[] cellErrors(Cable cable, Part along, Part across) {
        Part slow = across.given > 0 && (across.given < along.given || along.given == 0) ? across : along;
        double exact = exact(cable, slow);
        return extremeCables(slow).stream()
                .mapToDouble(other -> other.error(onAxis(cable, slow, exact), exact, stepOn(other)))
                .toArray();
    }

    /** Those cells have no wanted speed if the user gave speeds. */
    private List<Cable> extremeCables(Part part) {
        return bySpeed ? List.of() : trials.extremeCables(convergingStep, wait, kind(part.region));
    }

    private static DoubleSummaryStatistics withZero(double... errors) {
        return DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(errors).filter(Double::isFinite))
                .summaryStatistics();
    }

    /** Returns the greatest error that the match has left in any region. */
    private double errorLeft() {
        return parts().stream()
                .map(part -> match(part.region).error)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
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
        String spacing = "dx = " + Numbers.text(problems.grid().spacing()) + " cm"
                + (directions().stencil() != Stencil.AXES
                        ? problems.grid().dimensions() == 2 ? " and 9 points" : " and 19 points"
                        : "");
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
                + (drifts ? " (which will drift, since the cells do not start at rest)" : "")
                + excess());
    }

    private String excess() {
        double error = errorLeft();
        return assumed || Math.abs(error) <= TOLERANCE
                ? ""
                : String.format(
                        Locale.ROOT,
                        " (but some waves may be %.0f%% too %s; a smaller --dx lessens that)",
                        100 * Math.abs(error),
                        error > 0 ? "fast" : "slow");
    }

    /** Puts in the summary the coefficients that were found for speeds, and the errors of the speeds. */
    public void declare(Simulation.Builder sim) {
        if (bySpeed) {
            coefficients()
                    .keySet()
                    .forEach(name -> sim.summary(name, () -> coefficients().getOrDefault(name, Double.NaN)));
        }
        if (matched) {
            sim.summary("speed_error", () -> Math.rint(1000 * errorLeft()) / 1000 + 0.0);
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
