package org.abubu.plot.internal.viewer;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.abubu.Window;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.ShellQuoting;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.ui.InputEvent;
import org.abubu.plot.internal.ui.InputQueue;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Repainter;
import org.abubu.plot.internal.ui.Screen;
import org.abubu.plot.internal.ui.Theme;
import org.abubu.plot.internal.ui.Ui;
import org.abubu.plot.internal.ui.UiCanvas;
import org.abubu.plot.internal.ui.Widgets;
import org.abubu.plot.internal.viewer.Notices.Topic;

/** The viewer's frames: take the input, step, draw, and sleep for whatever time is left. */
public final class ViewerLoop {
    private static final double PANEL_WIDTH = 300;
    private static final double STATUS_HEIGHT = 28;
    private static final double MARGIN = 12;
    private static final double SECONDS_BETWEEN_POLLS = 0.15;

    private final ViewerSetup setup;
    private final Window window;
    private final ViewerSession session;
    private final Screen screen;
    private final Repainter repainter;
    private final InputQueue input;
    private final RateMeter meter = new RateMeter();
    private final PictureArea pictureArea;
    private final Mouse mouse;
    private final Capture capture;
    private final Overlay overlay;
    private final ControlPanel controls;

    private Box picture = new Box(0, 0, 1, 1);
    private Box panel = picture;
    private Box status = picture;
    private double nextPoll;
    private double late;

    private ViewerLoop(Window window, ViewerSetup setup) throws IOException {
        this.setup = setup;
        this.window = window;
        input = new InputQueue(window);
        screen = new Screen(window);
        repainter = new Repainter(screen);
        session = new ViewerSession(window.gpu(), setup);
        pictureArea = new PictureArea(window.gpu(), session, setup);
        mouse = new Mouse(session, pictureArea);
        capture = new Capture(setup.title, session.notices);
        overlay = new Overlay(session, pictureArea, mouse, meter);
        controls = new ControlPanel(session, pictureArea, mouse, capture, this::command);
    }

    /** Shows a scenario until the window is closed or a signal comes, and returns how fast it ran. */
    public static RateMeter run(Window window, ViewerSetup setup, ShutdownDelay shutdown) throws IOException {
        ViewerLoop loop = new ViewerLoop(window, setup);
        try (Ui ui = new Ui(loop.input, loop.screen.scale())) {
            loop.frames(ui, shutdown);
        } finally {
            loop.capture.stop();
        }
        if (setup.savedOnClose != null && loop.session.hasLeftItsRun() && Files.isRegularFile(setup.savedOnClose)) {
            loop.session.notices.tell("kept " + setup.savedOnClose + ", since the run was started again");
            loop.capture.save(loop.session);
        } else if (setup.savedOnClose != null) {
            loop.session.save(setup.savedOnClose);
        }
        return loop.meter;
    }

    private void frames(Ui ui, ShutdownDelay shutdown) {
        draw(ui);
        while (window.isOpen() && !shutdown.isSignalled() && !(setup.closeAtEnd && session.isAtEnd())) {
            boolean changed = pollFiles() || session.notices.expire();
            if (changed || session.isRunning() || pictureArea.isAnimated() || input.await(0)) {
                frame(ui);
            } else {
                input.await(SECONDS_BETWEEN_POLLS);
            }
        }
    }

    private boolean pollFiles() {
        if (Pacer.now() < nextPoll) {
            return false;
        }
        nextPoll = Pacer.now() + SECONDS_BETWEEN_POLLS / 2;
        return session.reloadIfSaved(pictureArea.traces::disconnect);
    }

    private void frame(Ui ui) {
        double start = Pacer.now();
        for (InputEvent event = input.next(); event != null; event = input.next()) {
            dispatch(ui, event);
        }
        boolean running = session.isRunning();
        double work = session.work();
        long steps = running ? session.advance() : 0;
        double stepped = Pacer.now();
        draw(ui);
        session.pacer.drew(Pacer.now() - stepped);
        // After a late frame the next frames sleep less, so the average frame rate is kept.
        double period = session.pacer.period();
        double end = start + period - late;
        LockSupport.parkNanos((long) ((end - Pacer.now()) * 1e9));
        late = running ? Math.max(0, Math.min(2 * period, Pacer.now() - end)) : 0;
        if (running) {
            meter.frame(Pacer.now() - start, steps, Math.max(0, session.work() - work));
        }
    }

    private void dispatch(Ui ui, InputEvent event) {
        boolean typing = ui.isTyping();
        if (event instanceof InputEvent.Paste paste) {
            input.type(typing ? paste.text() : "");
            return;
        }
        boolean covered = ui.isChoosing();
        ui.pass(event, panel, this::layOut);
        mouse.handle(event, covered);
        if (!typing && event instanceof InputEvent.Typed typed) {
            command(Character.toLowerCase(typed.codePoint()));
        } else if (!typing && event instanceof InputEvent.Escape) {
            session.notices.dismiss();
        }
    }

    /** Carries out the command of a key. */
    private void command(int key) {
        switch (key) {
            case ' ' -> session.togglePause();
            case '.' -> session.singleStep();
            case 'r' -> session.reset();
            case 'f' -> pictureArea.shown.showNext();
            case 's' ->
                capture.screenshot(pictureArea.snapshot(screen), session.sim().describe());
            case 'v' -> {
                if (capture.isRecording()) {
                    capture.stop();
                } else {
                    capture.start(pictureArea.snapshot(screen));
                }
            }
            case 'c' -> printCommand();
            case 'k' -> capture.save(session);
            case 'l' -> capture.load(session);
            case '1', '2', '3', '4' -> mouse.tool = List.of(Mouse.Tool.values()).get(key - '1');
            default -> {}
        }
    }

    private void printCommand() {
        List<String> words =
                pictureArea.cutaway.amend(setup.command, session.sim().grid());
        words.addAll(session.options());
        words.addAll(pictureArea.shown.options(pictureArea.chart.view()));
        String line = ShellQuoting.join(words);
        System.out.println(line);
        input.copy(line);
        session.notices.flash(line.isEmpty() ? "Every setting is at its default" : "Printed and copied: " + line);
    }

    private void draw(Ui ui) {
        Box whole = screen.measure();
        double scale = screen.scale();
        int left = (int) Math.round(PANEL_WIDTH * scale);
        int margin = (int) Math.round(MARGIN * scale);
        int bottom = Math.max(1, whole.height() - (int) Math.round(STATUS_HEIGHT * scale));
        panel = new Box(margin, margin, left - margin, Math.max(1, bottom - margin));
        picture = new Box(left, 0, Math.max(1, whole.width() - left), bottom);
        status = new Box(0, bottom, whole.width(), whole.height() - bottom);
        session.notices.attempt(Topic.DRAWING, () -> {
            if (pictureArea.render(picture, scale) && capture.isRecording()) {
                capture.add(pictureArea.snapshot(screen));
            }
            overlay.read();
        });
        List<Layer> layers = new ArrayList<>(List.of(Layer.of(whole, Theme.PANEL)));
        layers.addAll(pictureArea.layers());
        Core.makeCurrent(window.gpu());
        ui.rescale(scale);
        ui.pass(null, panel, this::layOut);
        repainter.show(layers, pictureArea.takeChanges(), ui);
    }

    private void layOut(Widgets widgets, UiCanvas canvas) {
        controls.layOut(widgets);
        overlay.draw(canvas, picture, status, widgets.hint());
    }
}
