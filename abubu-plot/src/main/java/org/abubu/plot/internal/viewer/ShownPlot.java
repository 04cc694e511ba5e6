package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.abubu.Field;
import org.abubu.plot.internal.viewer.Notices.Topic;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** The view or the field that the window shows. It is found again by name after each rebuild of the simulation. */
final class ShownPlot {
    /** Marks a field that has the name of a view. No name holds a space. */
    private static final String AS_FIELD = " (field)";

    /** A plot, the field that it colours if there is such a field, and the plot's original colormap and range. */
    private record Entry(Plot plot, @Nullable Field values, Colormap colormap, Optional<double[]> range) {}

    final Colouring colouring = new Colouring();
    final SheetStyle sheet;

    private final ViewerSession session;
    private final ViewerSetup setup;
    private final Map<String, Entry> entries = new HashMap<>();
    private String choice;
    private String partner;
    private String field = "";
    private @Nullable Object definition;
    private @Nullable Entry present;

    ShownPlot(ViewerSession session, ViewerSetup setup, InitialView initial) {
        this.session = session;
        this.setup = setup;
        sheet = new SheetStyle(initial, setup, session.sim().grid());
        choice = initial.own() != null ? initial.own() : initial.field() != null ? label(initial.field()) : "";
        partner = Objects.requireNonNullElse(initial.partner(), "");
        if (!hasColours() && (setup.colormap != null || setup.range != null)) {
            throw new IllegalArgumentException("the view '" + choice
                    + "' has colours of its own; to choose a colormap or a range, show a field such as " + field);
        }
        if (setup.colormap != null && style() == SheetStyle.Kind.CHANNELS) {
            throw new IllegalArgumentException("the view 'channels' is in red and green, and takes no colormap");
        }
        if (setup.colormap != null) {
            colouring.setColormap(setup.colormap);
        }
        if (setup.range != null && setup.range.length == 2) {
            colouring.setRange(setup.range[0], setup.range[1]);
        } else if (setup.range != null && !colouring.isAutomatic()) {
            colouring.toggleAutomatic();
        }
        if (setup.range != null && style() == SheetStyle.Kind.CHANNELS) {
            colouring.shareRange(partnerLabel());
        }
    }

    private String label(String fieldName) {
        return session.sim().views().containsKey(fieldName) ? fieldName + AS_FIELD : fieldName;
    }

    List<String> choices() {
        List<String> names = new ArrayList<>(session.sim().views().keySet());
        session.sim().fieldNames().forEach(name -> names.add(label(name)));
        return names;
    }

    String choice() {
        entry();
        return choice;
    }

    void show(String chosen) {
        choice = chosen;
        present = null;
    }

    void showNext() {
        List<String> all = choices();
        show(all.get((all.indexOf(choice) + 1) % all.size()));
    }

    /** Returns the scenario's view, or the viewer's own plot of the field. */
    Plot plot() {
        return entry().plot();
    }

    boolean isField() {
        entry();
        return !isView();
    }

    /** A single cell has nothing to show but its trace. */
    boolean isOneCell() {
        return isField() && session.sim().grid().cells() == 1;
    }

    /** Returns the styles that suit the shown plot. */
    List<SheetStyle.Kind> styles() {
        boolean fieldOfSheet = isField() && SheetStyle.suits(session.sim().grid());
        return List.of(SheetStyle.Kind.values()).subList(0, fieldOfSheet ? 1 + pair().size() : 1);
    }

    SheetStyle.Kind style() {
        return styles().contains(sheet.kind) ? sheet.kind : SheetStyle.Kind.FLAT;
    }

    /** Returns the fields that could go with the shown field, in two channels or a phase plane. */
    List<String> partners() {
        String own = field();
        return session.sim().fieldNames().stream()
                .filter(name -> !name.equals(own))
                .toList();
    }

    void pairWith(String chosen) {
        partner = chosen;
    }

    /** Returns the shown field, and its partner if there is another field. */
    List<String> pair() {
        List<String> others = partners();
        return others.isEmpty() ? List.of(field) : List.of(field, others.contains(partner) ? partner : others.get(0));
    }

    /** Returns the plot of a sheet's second field, with that field's range. */
    Plot2D partnerPlot() {
        Entry entry = entries.computeIfAbsent(partnerLabel(), this::make);
        return Colouring.withRange((Plot2D) entry.plot(), colouring.rangeOf(partnerLabel(), entry.range()));
    }

    private String partnerLabel() {
        return label(pair().get(1));
    }

    /** Returns whether the colormap and the range apply to the shown plot. */
    boolean hasColours() {
        return entry().values() != null;
    }

    /** Returns the shown field. For a view that shows no single field, returns the first field. */
    String field() {
        entry();
        return field;
    }

    private Entry entry() {
        Simulation sim = session.sim();
        if (!sim.gpu().equals(definition)) {
            entries.clear();
            present = null;
        }
        if (present == null) {
            choice = choices().contains(choice) ? choice : choices().get(0);
            Entry entry = entries.computeIfAbsent(choice, this::make);
            field = sim.fieldNames().stream()
                    .filter(name -> label(name).equals(choice)
                            || (isView() && sim.field(name).equals(entry.values())))
                    .findFirst()
                    .orElse(sim.fieldNames().get(0));
            colouring.follow(choice, entry.colormap(), entry.range());
            definition = sim.gpu();
            present = entry;
        }
        return present;
    }

    private boolean isView() {
        return session.sim().views().containsKey(choice);
    }

    private Entry make(String label) {
        Simulation sim = session.sim();
        Plot plot = sim.views().get(label);
        if (plot == null) {
            String name = label.replace(AS_FIELD, "");
            plot = sim.grid().dimensions() == 3 ? sim.plot3D(name) : sim.plot(name);
        }
        if (plot instanceof Plot3D solid) {
            if (setup.camera != null) {
                solid.camera(setup.camera[0], setup.camera[1]);
            }
            if (definition == null) {
                setup.onVolume.accept(sim, solid);
            } else {
                session.notices.attempt(Topic.CONTROL, () -> setup.onVolume.accept(sim, solid));
            }
            Optional<double[]> range = solid.hasAutoRange() ? Optional.empty() : Optional.of(solid.range());
            return new Entry(solid, solid.field(), solid.colormap(), range);
        }
        if (plot instanceof Plot2D flat) {
            Optional<double[]> range = flat.hasAutoRange() ? Optional.empty() : Optional.of(flat.range());
            return new Entry(flat, flat.field(), flat.colormap(), range);
        }
        return new Entry(plot, null, Colormap.VIRIDIS, Optional.empty());
    }

    /** Returns the value at the top of the colours, or 1 if the view has its own. */
    double top() {
        return hasColours() ? colouring.range()[1] : 1;
    }

    /** Gives the plot its present colours, and returns them. */
    List<?> colour() {
        Field values = entry().values();
        if (values == null) {
            return List.of();
        }
        double[] range = colouring.measure(values);
        if (plot() instanceof Plot3D solid) {
            solid.colormap(colouring.colormap()).range(range[0], range[1]);
        } else if (plot() instanceof Plot2D flat) {
            flat.colormap(colouring.colormap()).range(range[0], range[1]);
        }
        return List.of(colouring.colormap(), range[0], range[1]);
    }

    /** Returns the command's options for this picture. The command takes one view, which may be the chart's. */
    List<String> options(Optional<String> chart) {
        List<String> words = new ArrayList<>();
        boolean first = choice().equals(choices().get(0));
        if (isField() && !first) {
            words.addAll(List.of("--field", field));
        }
        Optional<String> view = switch (style()) {
            case SURFACE -> Optional.of(InitialView.SURFACE);
            case CHANNELS -> Optional.of(InitialView.CHANNELS + "=" + String.join(",", pair()));
            case FLAT ->
                isField() || (first && chart.isPresent())
                        ? chart
                        : Optional.of(choice).filter(own -> !first);
        };
        view.ifPresent(name -> words.addAll(List.of("--view", name)));
        words.addAll(style() == SheetStyle.Kind.SURFACE ? sheet.cameraOption() : List.of());
        List<String> range = colouring.rangeOption(choice);
        if (style() == SheetStyle.Kind.CHANNELS) {
            // The command has one range for both.
            words.addAll(range.equals(colouring.rangeOption(partnerLabel())) ? range : List.of());
        } else if (hasColours()) {
            words.addAll(colouring.colormapOption());
            words.addAll(range);
        }
        return words;
    }
}
