package org.abubu.plot.internal.viewer;

import java.util.List;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.ViewRequest;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * What the window shows at first. The names of views are the same as in a run without a window.
 *
 * @param own a view of the scenario's
 * @param kind one of {@link #KINDS}, a series, or an empty string
 * @param partner the second field of a kind that shows two
 */
record InitialView(
        @Nullable String own,
        @Nullable String field,
        String kind,
        @Nullable String partner) {
    static final String TRACE = "trace";
    static final String PHASE = "phase";
    static final String CHANNELS = "channels";
    static final String SPACE_TIME = "space-time";
    static final String SURFACE = "surface";
    static final String VOLUME = "volume";

    private static final List<String> KINDS = List.of(TRACE, PHASE, CHANNELS, SPACE_TIME, SURFACE, VOLUME);

    static InitialView of(ViewerSetup setup, Simulation sim) {
        List<String> fields = sim.fieldNames();
        String field = setup.field == null ? null : Names.require("field", setup.field, fields);
        if (setup.view == null) {
            return new InitialView(null, field, "", null);
        }
        ViewRequest request = new ViewRequest(
                setup.view, sim.views().keySet(), KINDS, sim.series().keySet(), fields);
        if (request.asked().equals("slice") && !request.isKnown()) {
            throw new IllegalArgumentException("a window has no view 'slice'; to look inside a volume, cut it");
        }
        String name = request.name();
        if (request.isOwn(field != null)) {
            return new InitialView(name, null, "", null);
        }
        List<String> listed = listed(name, request.listed(), fields);
        if (!KINDS.contains(name)) {
            return sim.series().containsKey(name)
                    ? new InitialView(null, field, name, null)
                    : new InitialView(null, name, "", null);
        }
        check(name, sim);
        return new InitialView(
                null,
                !listed.isEmpty() ? listed.get(0) : field != null ? field : fields.get(0),
                name,
                listed.size() > 1 ? listed.get(1) : null);
    }

    private static int fieldsOf(String kind) {
        return kind.equals(PHASE) || kind.equals(CHANNELS) ? 2 : kind.equals(TRACE) ? 1 : 0;
    }

    private static List<String> listed(String kind, List<String> names, List<String> fields) {
        boolean fits =
                names.size() == fieldsOf(kind) && names.stream().distinct().count() == names.size();
        if (!names.isEmpty() && !fits) {
            throw new IllegalArgumentException("in a window, the view '" + kind + "' takes "
                    + List.of("no list", "one field", "two different fields").get(fieldsOf(kind)) + ", not '"
                    + String.join(",", names) + "'");
        }
        return names.stream().map(name -> Names.require("field", name, fields)).toList();
    }

    private static void check(String kind, Simulation sim) {
        int dimensions = sim.grid().cells() == 1 ? 0 : sim.grid().dimensions();
        String needed = switch (kind) {
            case CHANNELS -> dimensions == 2 ? "" : "a sheet";
            case SPACE_TIME -> dimensions == 1 || dimensions == 2 ? "" : "a cable or a sheet";
            case SURFACE -> dimensions == 3 || SheetStyle.suits(sim.grid()) ? "" : "a sheet or a volume";
            case VOLUME -> dimensions == 3 ? "" : "a volume";
            default -> "";
        };
        if (!needed.isEmpty()) {
            throw new IllegalArgumentException(
                    "in a window, the view '" + kind + "' needs " + needed + ", not the grid " + sim.grid());
        }
        if (sim.fieldNames().size() < fieldsOf(kind)) {
            throw new IllegalArgumentException("the view '" + kind + "' needs two fields, and there is only "
                    + sim.fieldNames().get(0));
        }
    }
}
