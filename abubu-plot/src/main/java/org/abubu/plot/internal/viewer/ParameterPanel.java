package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.ui.Theme;
import org.abubu.plot.internal.ui.Widgets;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;

/** The controls for a scenario's presets and parameters. */
final class ParameterPanel {
    /** With more parameters than this there is a search box, and named groups start folded. */
    private static final int MANY = 24;

    private final ViewerSession session;
    private final Map<String, Boolean> opened = new HashMap<>();

    /** Text that was refused stays in its box, so that the user can correct it. */
    private final Map<String, String> refused = new HashMap<>();

    /** The middles of sliders with no range, once a typed value has fallen outside them. */
    private final Map<String, Double> typical = new HashMap<>();

    /** The positions of sliders whose values are applied only when the button is released. */
    private final Map<String, Double> held = new HashMap<>();

    private String search = "";

    ParameterPanel(ViewerSession session) {
        this.session = session;
    }

    void layOut(Widgets ui) {
        List<Parameter> all = session.parameters();
        boolean many = all.size() > MANY;
        if (many) {
            ui.labelledRow("Find", 6.7);
            ui.hint("Type a part of a name, a group or a description, then Enter");
            ui.entry("find", search, search, true, text -> search = text.strip());
        }
        Map<String, List<Parameter>> groups = new LinkedHashMap<>();
        for (Parameter parameter : all) {
            if (!many || matches(parameter)) {
                groups.computeIfAbsent(parameter.group(), unused -> new ArrayList<>())
                        .add(parameter);
            }
        }
        groups.forEach((group, members) -> {
            boolean usually = !many || group.isEmpty() || groups.size() == 1 || !search.isEmpty();
            String key = search + "/" + group;
            boolean open = opened.getOrDefault(key, usually);
            String title = group.isEmpty() ? "Parameters" : group;
            if (ui.heading(open ? title : title + " (" + members.size() + ")", open)) {
                opened.put(key, !open);
            }
            if (open) {
                members.forEach(parameter -> control(ui, parameter));
            }
        });
    }

    private boolean matches(Parameter parameter) {
        String words = parameter.name() + " " + parameter.group() + " " + parameter.description();
        return words.toLowerCase(Locale.ROOT).contains(search.toLowerCase(Locale.ROOT));
    }

    void presets(Widgets ui) {
        List<String> names = session.presetNames();
        if (!names.isEmpty()) {
            Preset preset = session.preset();
            ui.labelledRow("Preset", 6.7);
            ui.hint("Starts again with the preset's values and grid");
            ui.choice(preset == null ? "default" : preset.name(), names, name -> {
                refused.clear();
                typical.clear();
                session.choosePreset(name);
            });
        }
    }

    private void control(Widgets ui, Parameter parameter) {
        String name = parameter.name();
        String value = session.sim().text(parameter);
        String hint = hint(parameter);
        boolean numeric = parameter.kind() == Parameter.Kind.REAL || parameter.kind() == Parameter.Kind.INTEGER;
        if (numeric) {
            ui.row(3.3, 4, 2.7);
        } else {
            ui.row(3.3, 6.7);
        }
        ui.hint(hint);
        String prefix = parameter.group() + ".";
        String label = name.startsWith(prefix) ? name.substring(prefix.length()) : name;
        if (ui.label(label, session.isChanged(parameter) ? Theme.CHANGED : Theme.TEXT)) {
            enter(parameter, session.startingValue(parameter));
        }
        ui.hint(hint);
        switch (parameter.kind()) {
            case REAL, INTEGER -> number(ui, parameter, value);
            case CHOICE -> ui.choice(value, parameter.choices(), choice -> enter(parameter, choice));
            case TOGGLE -> {
                boolean on = session.sim().get(parameter) != 0;
                if (ui.toggle(on)) {
                    enter(parameter, !on);
                }
            }
            case TEXT -> {
                String shown = refused.getOrDefault(name, value);
                ui.entry("=" + name, shown, shown, false, text -> enter(parameter, text));
            }
        }
    }

    private void enter(Parameter parameter, Object value) {
        refused.remove(parameter.name());
        if (!session.set(parameter, value) && parameter.kind() == Parameter.Kind.TEXT) {
            refused.put(parameter.name(), value.toString());
        }
    }

    private void number(Widgets ui, Parameter parameter, String text) {
        String name = parameter.name();
        double value = held.getOrDefault(name, session.sim().get(parameter));
        double start = session.startingValue(parameter) instanceof Double number ? number : value;
        SliderScale track = SliderScale.of(parameter, typical.getOrDefault(name, start));
        if (value < track.low() || value > track.high()) {
            typical.put(name, value);
            track = SliderScale.of(parameter, value);
        }
        SliderScale along = track;
        ui.slider(name, track.place(value), (place, released) -> {
            held.put(name, along.value(place));
            if (released || parameter.effect() != Parameter.Effect.REBUILDS) {
                held.remove(name);
                session.set(parameter, along.value(place));
            }
        });
        ui.entry("=" + name, ShortNumbers.of(value, 5), text, true, typed -> enter(parameter, typed));
    }

    private static String hint(Parameter parameter) {
        String range = parameter
                .range()
                .map(ends -> ", " + Numbers.text(ends[0]) + " to " + Numbers.text(ends[1]))
                .orElse("");
        return parameter.name()
                + (parameter.description().isEmpty() ? "" : ": " + parameter.description())
                + range
                + (parameter.effect() == Parameter.Effect.LIVE ? "" : " (restarts the run)");
    }
}
