package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.abubu.Grid;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.ui.Theme;
import org.abubu.plot.internal.ui.UiCanvas;
import org.abubu.sim.Simulation;

/** What is drawn around and over the picture: status, messages, markers and the brush. */
final class Overlay {
    private static final Pattern CARET = Pattern.compile("[ |]*\\^+ *");
    private static final int MOST_LINES = 14;

    private final ViewerSession session;
    private final PictureArea pictureArea;
    private final Mouse mouse;
    private final RateMeter meter;
    private String reading = "";

    Overlay(ViewerSession session, PictureArea pictureArea, Mouse mouse, RateMeter meter) {
        this.session = session;
        this.pictureArea = pictureArea;
        this.mouse = mouse;
        this.meter = meter;
    }

    /** Fetches the value under the cursor. This waits for the device, so it is done once a frame. */
    void read() {
        reading = "";
        Simulation sim = session.sim();
        mouse.cell().ifPresent(cell -> {
            String field = pictureArea.shown.field();
            String value = Traces.contains(sim.grid(), cell)
                    ? (field + " = " + ShortNumbers.of(sim.field(field).get(cell), 5) + " " + sim.unit(field)).strip()
                    : "no tissue";
            reading = sim.grid().cells() == 1 ? value : value + " at " + Traces.label(cell);
        });
    }

    void draw(UiCanvas canvas, Box picture, Box status, String hint) {
        markers(canvas);
        canvas.clip(picture);
        int top = picture.top() + canvas.px(8);
        for (String mistake : session.notices.mistakes()) {
            top = banner(canvas, picture, top, mistake, Theme.ALARM);
        }
        if (!session.notices.news().isEmpty()) {
            banner(canvas, picture, top, session.notices.news(), Theme.RAISED);
        }
        canvas.clip(status);
        int margin = canvas.px(12);
        String rates = rates();
        int split = status.right() - margin - canvas.width(rates);
        canvas.text(new Box(split, status.top(), status.right() - split, status.height()), rates, Theme.MUTED);
        String clock = clock();
        int start = Math.max(picture.left(), 2 * margin + canvas.width(clock));
        canvas.text(new Box(margin, status.top(), start - margin, status.height()), clock, Theme.TEXT);
        Box middle = new Box(start, status.top(), Math.max(0, split - margin - start), status.height());
        canvas.text(middle, hint.isEmpty() ? reading : hint, hint.isEmpty() ? Theme.TEXT : Theme.MUTED);
    }

    private String clock() {
        Simulation sim = session.sim();
        String steps = "step " + sim.steps();
        if (!sim.hasTime()) {
            return steps;
        }
        int decimals = (int) Math.max(0, Math.min(9, Math.ceil(-Math.log10(sim.timeStep()) - 1e-9)));
        String time = String.format(Locale.ROOT, "%." + decimals + "f", sim.time());
        return ("t = " + time + " " + sim.timeUnit()).strip() + "    " + steps;
    }

    private String rates() {
        if (!session.isRunning()) {
            return session.hasFailed() ? "stopped" : session.sim().isFinished() ? "finished" : "paused";
        }
        return meter.recentStepsPerFrame() + " steps/frame    " + Math.round(meter.recentFramesPerSecond())
                + " frames/s    " + ShortNumbers.rate(meter.recentWorkPerSecond()) + " " + session.workUnit() + "/s";
    }

    private void markers(UiCanvas canvas) {
        Box area = pictureArea.dataArea();
        Grid grid = session.sim().grid();
        canvas.clip(area);
        for (Marker marker : pictureArea.markers()) {
            canvas.disc(marker.x(), marker.y(), canvas.px(Marker.DISC_RADIUS), 0xffffff);
            canvas.disc(marker.x(), marker.y(), canvas.px(Marker.DOT_RADIUS), marker.color());
        }
        if (mouse.showsBrush()) {
            double radius = mouse.brush.radius * Math.max(grid.width(), grid.height()) / grid.width() * area.width();
            canvas.ring(mouse.x, mouse.y, radius + canvas.px(1), 0x000000);
            canvas.ring(mouse.x, mouse.y, radius, 0xffffff);
        }
    }

    /** Returns where the next banner may start. */
    private static int banner(UiCanvas canvas, Box picture, int top, String message, int color) {
        int margin = canvas.px(10);
        int pitch = canvas.px(19);
        int room = Math.max(canvas.px(40), picture.width() - 4 * margin);
        List<String> lines = wrap(canvas, message, room);
        int width = lines.stream().mapToInt(canvas::width).max().orElse(0);
        Box box = new Box(picture.left() + margin, top, width + 2 * margin, lines.size() * pitch + margin);
        canvas.fill(box, 5, color);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int left = box.left() + margin;
            if (i > 0 && CARET.matcher(line).matches()) {
                // The font is proportional, so the text is measured to put the caret under its character.
                String above = lines.get(i - 1) + " ".repeat(line.length());
                int column = line.indexOf('^');
                line = line.substring(column).strip();
                left += (canvas.width(above.substring(0, column))
                                + canvas.width(above.substring(0, column + 1))
                                - canvas.width("^"))
                        / 2;
            }
            canvas.text(new Box(left, top + margin / 2 + i * pitch, room + 1, pitch), line, 0xffffff);
        }
        return box.bottom() + margin / 2;
    }

    /** Breaks long lines at spaces. A line with a caret under it is left whole. */
    private static List<String> wrap(UiCanvas canvas, String message, int room) {
        List<String> given =
                message.replace('\t', ' ').lines().limit(MOST_LINES + 1).toList();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            String rest = given.get(i);
            boolean whole = CARET.matcher(rest).matches()
                    || (i + 1 < given.size() && CARET.matcher(given.get(i + 1)).matches());
            int fits = canvas.fitting(rest, room);
            while (!whole && fits > 0 && fits < rest.length() && lines.size() <= MOST_LINES) {
                int space = rest.lastIndexOf(' ', fits);
                int end = space > 0 ? space : fits;
                lines.add(rest.substring(0, end));
                rest = rest.substring(end).stripLeading();
                fits = canvas.fitting(rest, room);
            }
            lines.add(rest);
        }
        if (lines.size() > MOST_LINES) {
            lines.subList(MOST_LINES - 1, lines.size()).clear();
            lines.add("… (the rest is on standard error)");
        }
        return lines;
    }
}
