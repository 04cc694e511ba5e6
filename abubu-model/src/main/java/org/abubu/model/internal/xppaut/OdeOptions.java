package org.abubu.model.internal.xppaut;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Warnings;
import org.jspecify.annotations.Nullable;

/** The {@code @} options. As in XPPAUT, only the start of a name counts ({@code meth} in method), and the last value wins. */
final class OdeOptions {

    private static final List<String> OURS =
            List.of("size", "dx", "boundary", "stencil", "potential", "stimulus", "dt", "total", "meth", "t0");

    /** The starts of the options for XPPAUT's windows, storage, tolerances and other analyses. */
    private static final List<String> IGNORED = List.of(("quiet logfile bell but big small forecolor back mwcolor"
                    + " dwcolor grads plotfmt width height ync xnc smc umc lt seed color nplot simplot multiwin xp yp"
                    + " zp axes njmp nout nmesh vmaxpts maxstor tor_per fold jac_eps newt_ dtmin dtmax trans bound"
                    + " atol tol band phi theta xlo ylo xhi yhi xmax ymax zmax xmin ymin zmin poi output stoch"
                    + " range ntst nmax npr ncol ds parmin parmax norm eps runnow sec uec spc upc auto ps_ tutorial s1"
                    + " s2 s3 slo shi postprocess hist spec dfgrid dfdraw ncdraw")
            .split(" "));

    private final Warnings warnings;
    private final Map<Integer, Grid.Boundary> axisBoundaries = new HashMap<>();
    private OptionalDouble timeStep = OptionalDouble.empty();
    OptionalDouble total = OptionalDouble.empty();
    private OptionalDouble spacing = OptionalDouble.empty();
    private int[] size = {};
    double start; // The file's time at the start of a run.
    double longestDelay;
    long seed; // For the draws in tables.
    private @Nullable LocatedText method;
    private Grid.@Nullable Boundary boundary;
    private Grid.@Nullable Stencil stencil;
    Optional<LocatedText> potential = Optional.empty();
    Optional<LocatedText> stimulus = Optional.empty();

    OdeOptions(List<ListItem> items, Warnings warnings) {
        this.warnings = warnings;
        items.forEach(this::read);
        for (int i = 0; i < items.size(); i++) {
            refuseOtherGrid(
                    items.get(i), i > 0 && lower(items.get(i - 1).name()).equals("size"));
        }
    }

    /** An unknown option that describes the grid is an error, since the run would be on another grid than the one meant. */
    private void refuseOtherGrid(ListItem item, boolean afterSize) {
        String key = lower(item.name());
        if (afterSize && Parser.isNumber(key)) {
            throw item.name().error("the numbers of a size are joined by x, as in size=256x256");
        }
        if (key.matches("d[yz]") && namesGrid() && number(item) != spacing.orElse(1)) {
            throw item.name()
                    .error("cells have one spacing, dx, along every axis; remove " + key
                            + ", and choose the numbers of cells in size to get the lengths");
        }
    }

    private static double number(ListItem item) {
        if (!Parser.isNumber(item.value().string)) {
            throw item.value().error("expected a plain number for " + item.key() + "; an option takes no formula");
        }
        return item.number();
    }

    private void read(ListItem item) {
        String key = lower(item.name());
        LocatedText value = item.value();
        if (key.equals("size")) {
            size = size(value);
        } else if (key.equals("dx")) {
            spacing = OptionalDouble.of(positive(item));
        } else if (key.equals("boundary") && !Parser.isNumber(value.string)) {
            boundary = boundary(value);
        } else if (key.matches("boundary_[xyz]")) {
            axisBoundaries.put(key.charAt(key.length() - 1) - 'x', boundary(value));
        } else if (key.startsWith("boundar") && !Parser.isNumber(value.string)) { // XPPAUT's bound is a number.
            throw item.name()
                    .error("unknown option '" + key + "'; there are boundary, boundary_x, boundary_y and"
                            + " boundary_z, and " + SideLines.CONDITION_FORMS);
        } else if (key.equals("stencil")) {
            stencil = stencil(value);
        } else if (key.equals("potential")) {
            potential = Optional.of(value);
        } else if (key.equals("stimulus")) {
            stimulus = Optional.of(value);
        } else if (key.startsWith("dll_")) {
            throw UnsupportedFeatures.of(
                    "calls of compiled libraries (" + key + ")", item.name().place());
        } else if (key.equals("dt")) {
            if (item.number() < 0) {
                throw UnsupportedFeatures.of("runs backwards in time (dt below 0)", value.place());
            }
            timeStep = OptionalDouble.of(positive(item));
        } else if (key.startsWith("total")) {
            total = OptionalDouble.of(positive(item));
        } else if (key.equals("seed") && Parser.isNumber(value.string)) {
            seed = (long) item.number();
        } else if (key.startsWith("delay")) {
            longestDelay = Parser.isNumber(value.string) ? Math.max(0, item.number()) : 0;
        } else if (key.equals("t0")) {
            start = item.number();
        } else if (key.startsWith("meth")) {
            method = value;
        } else if (IGNORED.stream().noneMatch(key::startsWith)) {
            String hint = key.matches("length.*|[ln][xyz]")
                    ? "; a grid is given by size, its numbers of cells, and dx, their spacing"
                    : Names.didYouMean(key, OURS);
            warnings.add(item.name().place(), "passed over the unknown option '" + key + "'" + hint);
        }
    }

    private static String lower(LocatedText text) {
        return text.string.toLowerCase(Locale.ROOT);
    }

    private static double positive(ListItem item) {
        if (!(number(item) > 0)) {
            throw item.value().error(item.key() + " must be above 0");
        }
        return item.number();
    }

    private static int[] size(LocatedText value) {
        if (!lower(value).matches("[1-9]\\d{0,8}([x*][1-9]\\d{0,8}){0,2}")) {
            throw value.error("expected a size such as 400, 256x256 or 64x64x64");
        }
        return Stream.of(lower(value).split("[x*]", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private static Grid.Boundary boundary(LocatedText value) {
        return switch (lower(value).replaceAll("[-_]", "")) {
            case "noflux", "neumann" -> Grid.Boundary.NO_FLUX;
            case "periodic" -> Grid.Boundary.PERIODIC;
            case "fixed", "dirichlet" -> Grid.Boundary.FIXED;
            default -> throw value.error("the boundary is no-flux, periodic or fixed");
        };
    }

    private static Grid.Stencil stencil(LocatedText value) {
        return switch (value.string) {
            case "5" -> Grid.Stencil.FIVE_POINT;
            case "9" -> Grid.Stencil.NINE_POINT;
            default -> throw value.error("the stencil has 5 or 9 points");
        };
    }

    boolean isDiscrete() {
        return method != null && lower(method).startsWith("d");
    }

    boolean namesStepping() {
        return method != null || timeStep.isPresent();
    }

    boolean namesGrid() {
        return size.length > 0
                || spacing.isPresent()
                || boundary != null
                || stencil != null
                || !axisBoundaries.isEmpty();
    }

    Options options(boolean discrete) {
        Optional<Options.Method> known = Optional.ofNullable(method).flatMap(name -> methodNamed(lower(name)));
        OptionalDouble step = timeStep;
        if (discrete) {
            known = Optional.empty();
            step = OptionalDouble.of(1);
        } else if (method != null && known.isEmpty()) {
            step = OptionalDouble.empty();
            warnings.add(
                    method.place(),
                    "the method '" + method.string + "' is not available, so the file's meth and dt are passed over");
        }
        return new Options(step, total, known, this::grid);
    }

    private Grid grid(Grid usual) {
        Grid grid = size.length > 0 ? Grid.of(size) : usual;
        grid = spacing.isPresent() ? grid.withSpacing(spacing.getAsDouble()) : grid;
        grid = boundary != null ? grid.withBoundary(boundary) : grid;
        grid = grid.withBoundary(along(0, grid), along(1, grid), along(2, grid));
        return stencil != null ? grid.withStencil(stencil) : grid;
    }

    private Grid.Boundary along(int axis, Grid grid) {
        return axisBoundaries.getOrDefault(axis, grid.boundary(axis));
    }

    /** XPPAUT goes by the first letter. */
    private static Optional<Options.Method> methodNamed(String name) {
        if (name.startsWith("rush") || name.equals("rl")) {
            return Optional.of(Options.Method.RUSH_LARSEN);
        }
        return name.startsWith("r")
                ? Optional.of(Options.Method.RK4)
                : name.startsWith("e") ? Optional.of(Options.Method.EULER) : Optional.empty();
    }
}
