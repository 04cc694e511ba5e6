package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.internal.spi.support.Names;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * What the window shows at first, read from the names that a headless picture has.
 *
 * @param own a view of the scenario's
 * @param kind one of {@link #KINDS}, a series, or an empty string
 * @param partner the second field of a kind that shows two
 */
record Opening(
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

    static Opening of(Setup setup, Simulation sim) {
        List<String> fields = sim.fieldNames();
        String field = setup.field == null ? null : Names.require("field", setup.field, fields);
        if (setup.view == null) {
            return new Opening(null, field, "", null);
        }
        List<String> known = new ArrayList<>(sim.views().keySet());
        known.addAll(KINDS);
        known.addAll(sim.series().keySet());
        known.addAll(fields);
        String[] parts = setup.view.split("=", 2);
        if (parts[0].equals("slice") && !known.contains("slice")) {
            throw new IllegalArgumentException("a window has no view 'slice'; to look inside a volume, cut it");
        }
        String name = Names.require(
                "view", parts[0].strip(), known.stream().distinct().toList());
        if (parts.length == 1 && sim.views().containsKey(name) && (field == null || !KINDS.contains(name))) {
            return new Opening(name, null, "", null);
        }
        List<String> listed = parts.length == 1 ? List.of() : listed(name, parts[1], fields);
        if (!KINDS.contains(name)) {
            return sim.series().containsKey(name)
                    ? new Opening(null, field, name, null)
                    : new Opening(null, name, "", null);
        }
        check(name, sim);
        return new Opening(
                null,
                !listed.isEmpty() ? listed.get(0) : field != null ? field : fields.get(0),
                name,
                listed.size() > 1 ? listed.get(1) : null);
    }

    private static int fieldsOf(String kind) {
        return kind.equals(PHASE) || kind.equals(CHANNELS) ? 2 : kind.equals(TRACE) ? 1 : 0;
    }

    private static List<String> listed(String kind, String list, List<String> fields) {
        String[] names = list.split(",", -1);
        if (Arrays.stream(names).map(String::strip).distinct().count() != names.length
                || names.length != fieldsOf(kind)) {
            throw new IllegalArgumentException("in a window, the view '" + kind + "' takes "
                    + List.of("no list", "one field", "two different fields").get(fieldsOf(kind)) + ", not '" + list
                    + "'");
        }
        return Arrays.stream(names)
                .map(name -> Names.require("field", name.strip(), fields))
                .toList();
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
