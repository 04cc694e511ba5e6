package org.abubu.plot.internal.viewer;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.ui.Theme;
import org.abubu.plot.internal.ui.Widgets;
import org.abubu.sim.Parameter;
import org.abubu.view.Colormap;

/** The controls that every scenario gets, above those of its parameters. */
final class ControlPanel {
    private static final SliderScale SPEEDS = new SliderScale(1, 10_000, true, true);
    private static final String NO_LIMIT = "max";

    private final ViewerSession session;
    private final PictureArea pictureArea;
    private final Mouse mouse;
    private final Capture capture;
    private final IntConsumer command;
    private final ParameterPanel parameters;
    private boolean pictureOpen = true;

    /** {@code command} carries out the command of a key. */
    ControlPanel(ViewerSession session, PictureArea pictureArea, Mouse mouse, Capture capture, IntConsumer command) {
        this.session = session;
        this.pictureArea = pictureArea;
        this.mouse = mouse;
        this.capture = capture;
        this.command = command;
        parameters = new ParameterPanel(session);
    }

    void layOut(Widgets ui) {
        boolean waiting = session.isPaused() || session.hasFailed();
        ui.row(1, 1, 1);
        button(ui, waiting ? "Run" : "Pause", waiting, ' ', "Runs or pauses (Space)");
        button(ui, "Step", false, '.', "Pauses, and takes one step (full stop)");
        button(ui, "Reset", false, 'r', "Starts again with the present parameters (R)");
        ui.row(1, 1, 1);
        button(ui, "Screenshot", false, 's', "Saves the picture as a PNG file in the working folder (S)");
        boolean recording = capture.isRecording();
        button(ui, recording ? "Stop " + capture.frames() : "Record", recording, 'v', "Starts or ends an MP4 file (V)");
        button(ui, "Command", false, 'c', "Prints and copies the command line of the present settings (C)");
        ui.row(1, 1, 2);
        button(ui, "Save", false, 'k', "Saves the whole run as a checkpoint in the working folder (K)");
        button(ui, "Load", false, 'l', "Goes to the checkpoint that is named beside this, and pauses (L)");
        ui.hint("The checkpoint to load");
        ui.entry("checkpoint", capture.checkpoint, capture.checkpoint, false, name -> capture.checkpoint = name);
        ui.row(1, 1, 1, 1);
        for (Mouse.Tool tool : Mouse.Tool.values()) {
            ui.hint(tool.hint);
            if (ui.button(tool.label, tool == mouse.tool)) {
                mouse.tool = tool;
            }
        }
        speed(ui);
        ui.scrolling(() -> {
            brush(ui);
            parameters.presets(ui);
            if (ui.heading("Display", pictureOpen)) {
                pictureOpen = !pictureOpen;
            }
            if (pictureOpen) {
                picture(ui);
            }
            parameters.layOut(ui);
            for (int spare = 0; spare < 2; spare++) { // Room for the last list to drop into.
                ui.row(1);
                ui.label("", Theme.TEXT);
            }
        });
    }

    private void button(Widgets ui, String label, boolean chosen, char key, String hint) {
        ui.hint(hint);
        if (ui.button(label, chosen)) {
            command.accept(key);
        }
    }

    private void speed(Widgets ui) {
        Pacer pacer = session.pacer;
        String hint = "The most steps in a frame. Fewer are taken if the controls would lag";
        ui.row(3.3, 4, 2.7);
        ui.hint(hint);
        ui.label("Steps/frame", Theme.MUTED);
        ui.hint(hint);
        ui.slider(
                "speed",
                SPEEDS.place((double) pacer.wanted()),
                (place, released) -> pacer.want(place >= 1 ? Pacer.UNLIMITED : (long) SPEEDS.value(place)));
        String shown = pacer.wanted() == Pacer.UNLIMITED ? NO_LIMIT : Long.toString(pacer.wanted());
        Parameter check = Parameter.integer("steps_per_frame", 1).range(1, Pacer.UNLIMITED);
        ui.entry(
                "speed",
                shown,
                shown,
                true,
                text -> session.adjust(() -> pacer.want(
                        text.strip().equals(NO_LIMIT) ? Pacer.UNLIMITED : ((Double) check.parse(text)).longValue())));
    }

    private void number(Widgets ui, String name, double value, DoubleConsumer entered) {
        ui.entry(
                name,
                ShortNumbers.of(value, 3),
                Numbers.text(Numbers.round(value, 7)),
                true,
                text -> session.adjust(
                        () -> entered.accept((Double) Parameter.real(name, 0).parse(text))));
    }

    private void brush(Widgets ui) {
        Brush brush = mouse.brush;
        if (mouse.tool == Mouse.Tool.PAINT || mouse.tool == Mouse.Tool.WALL) {
            ui.labelledRow("Brush", 6.7);
            ui.slider("brush", Brush.SIZES.place(brush.radius), (place, up) -> brush.radius = Brush.SIZES.value(place));
        }
        if (mouse.tool == Mouse.Tool.PAINT) {
            ui.labelledRow("Paint value", 6.7);
            number(
                    ui,
                    "value",
                    Objects.requireNonNullElse(brush.value, pictureArea.shown.top()),
                    value -> brush.value = value);
        }
    }

    private void picture(Widgets ui) {
        ShownPlot shown = pictureArea.shown;
        Colouring colouring = shown.colouring;
        ui.labelledRow("Show", 6.7);
        ui.hint("The shown field or view (F for the next)");
        ui.choice(shown.choice(), shown.choices(), shown::show);
        style(ui, shown);
        boolean inColour =
                (session.sim().grid().dimensions() > 1 && !shown.isOneCell()) || pictureArea.chart.isSpaceTime();
        if (shown.hasColours() && inColour && shown.style() != SheetStyle.Kind.CHANNELS) {
            ui.labelledRow("Colours", 6.7);
            ui.choice(
                    colouring.colormap().name(),
                    Colormap.names(),
                    name -> session.adjust(() -> colouring.setColormap(Colormap.named(name))));
        }
        if (shown.hasColours()) {
            double[] range = colouring.range();
            ui.labelledRow("Range", 2.45, 2.45, 1.8);
            number(ui, "low", range[0], low -> colouring.setRange(low, range[1]));
            number(ui, "high", range[1], high -> colouring.setRange(range[0], high));
            ui.hint("Lets the range follow the values");
            if (ui.button("Auto", colouring.isAutomatic())) {
                session.adjust(colouring::toggleAutomatic);
            }
        }
        if (pictureArea.solid() != null) {
            solid(ui, pictureArea.cutaway);
        }
        List<String> charts = pictureArea.chart.choices();
        if (charts.size() > 1) {
            ui.labelledRow("Chart", 6.7);
            ui.choice(pictureArea.chart.choice(), charts, pictureArea.chart::show);
        }
        if (!pictureArea.traces.all().isEmpty() || pictureArea.chart.isShown()) {
            ui.labelledRow("Trace length", 4, 2.7);
            number(ui, "length", pictureArea.traces.length(), pictureArea.traces::setLength);
            ui.hint("Removes the probes");
            if (!pictureArea.traces.all().isEmpty() && ui.button("Clear", false)) {
                pictureArea.traces.all().forEach(pictureArea.traces::remove);
            }
        }
    }

    private void style(Widgets ui, ShownPlot shown) {
        List<SheetStyle.Kind> kinds = shown.styles();
        if (kinds.size() > 1) {
            List<String> labels = kinds.stream().map(kind -> kind.label).toList();
            ui.labelledRow("Style", 6.7);
            ui.hint("The field in colour, as heights that a drag turns, or in red with a second one in green");
            ui.choice(shown.style().label, labels, label -> shown.sheet.kind = kinds.get(labels.indexOf(label)));
        }
        if (shown.style() == SheetStyle.Kind.CHANNELS || pictureArea.chart.isPhasePlane()) {
            ui.labelledRow("Second field", 6.7);
            ui.hint("The field in green, and up the phase plane");
            ui.choice(shown.pair().get(1), shown.partners(), shown::pairWith);
        }
    }

    private void solid(Widgets ui, Cutaway cutaway) {
        ui.labelledRow("Style", 3.35, 3.35);
        if (ui.button("Surface", !cutaway.volume)) {
            cutaway.setVolume(false);
        }
        if (ui.button("Volume", cutaway.volume)) {
            cutaway.setVolume(true);
        }
        ui.labelledRow("Cut", 2.7, 4);
        ui.hint("Takes away the tissue on one side of a plane");
        ui.choice(cutaway.label(), Cutaway.SIDES, cutaway::setSide);
        ui.slider("cut", cutaway.share, (place, released) -> cutaway.setShare(place));
    }
}
