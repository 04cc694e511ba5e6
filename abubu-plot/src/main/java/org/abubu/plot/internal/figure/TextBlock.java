package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;

/** A measured block of centred lines, in which {@code _{...}} is a subscript and {@code ^{...}} a superscript. */
record TextBlock(RenderContext context, Font font, int size, List<String> lines) {
    private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^{}\\n]*)\\}");
    private static final Pattern PIECE = Pattern.compile("[_^]\\{[^{}\\n]*\\}|.", Pattern.DOTALL);
    private static final int MOST_LINES = 3;
    private static final int MOST_CHARACTERS = 1000;
    private static final double LEADING = 1.25;
    private static final double SCRIPT_SIZE = 0.74;

    /** Makes one line, of a size in ems. */
    static TextBlock line(RenderContext context, String text, Font font, double ems) {
        return new TextBlock(context, font, context.px(ems), text.isEmpty() ? List.of() : List.of(text));
    }

    /** Fits text to a width: by breaking it into three lines at most, then by smaller type, then by an ellipsis. */
    static TextBlock wrapped(RenderContext context, String text, double ems, int room) {
        String clean = text.substring(0, Math.min(text.length(), MOST_CHARACTERS))
                .replaceAll("\\R", "\n")
                .replaceAll("[\\p{Cc}&&[^\\n]]", " ")
                .strip();
        TextBlock block = new TextBlock(context, Font.REGULAR, context.px(ems), new ArrayList<>());
        if (!block.fill(clean, room)) {
            block = new TextBlock(context, Font.REGULAR, Math.max(8, context.px(0.8 * ems)), new ArrayList<>());
            block.fill(clean, room);
        }
        return block;
    }

    /** Returns whether all of the text fitted. */
    private boolean fill(String text, int room) {
        String rest = text;
        while (!rest.isEmpty()) {
            int end = lineEnd(rest, room);
            if (end < rest.length() && lines.size() == MOST_LINES - 1) {
                lines.add(rest.substring(0, lineEnd(rest, room - size)).strip() + "…");
                return false;
            }
            lines.add(rest.substring(0, end).strip());
            rest = rest.substring(end).strip();
        }
        return true;
    }

    private int lineEnd(String text, int room) {
        int stop = text.indexOf('\n') < 0 ? text.length() : text.indexOf('\n');
        if (width(text.substring(0, stop)) <= room) {
            return stop;
        }
        int fits = 0;
        int space = 0;
        for (Matcher piece = PIECE.matcher(text).region(0, stop); piece.find(); fits = piece.end()) {
            space = piece.group().equals(" ") ? piece.start() : space;
            if (fits > 0 && width(text.substring(0, piece.end())) > room) {
                break;
            }
        }
        return space > 0 ? space : fits;
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Returns whether this is one character, perhaps with a subscript. */
    boolean isSymbol() {
        return lines.size() == 1 && lines.get(0).matches(".\\p{Mn}?(_\\{.{1,2}\\})?");
    }

    int width() {
        return lines.stream().mapToInt(this::width).max().orElse(0);
    }

    int height() {
        return lines.size() * lineHeight();
    }

    private int lineHeight() {
        return (int) Math.round(LEADING * size);
    }

    private int width(String line) {
        double width = 0;
        for (Run run : runs(line)) {
            width += context.canvas().textWidth(run.text(), font, run.size());
        }
        return (int) Math.ceil(width);
    }

    /** Characters of one size, {@code rise} pixels above the baseline. */
    private record Run(String text, int size, double rise) {}

    private List<Run> runs(String line) {
        List<Run> runs = new ArrayList<>();
        int done = 0;
        for (Matcher script = SCRIPT.matcher(line); script.find(); done = script.end()) {
            runs.add(new Run(line.substring(done, script.start()), size, 0));
            double rise = script.group(1).equals("^") ? 0.36 : -0.18;
            runs.add(new Run(script.group(2), (int) Math.round(SCRIPT_SIZE * size), rise * size));
        }
        runs.add(new Run(line.substring(done), size, 0));
        return runs;
    }

    /** Draws the block with its top left corner at a pixel. */
    void draw(int left, int top) {
        draw(left, top, false);
    }

    /** Draws the block reading upwards, in a box of {@link #height} by {@link #width} pixels. */
    void drawUpwards(int left, int top) {
        draw(left, top, true);
    }

    /** Draws the block so that a point of it, from (0, 0) at its top left to (1, 1), lies on a pixel. */
    void drawAt(double x, double y, double acrossShare, double downShare) {
        draw((int) Math.round(x - acrossShare * width()), (int) Math.round(y - downShare * height()));
    }

    private void draw(int left, int top, boolean upwards) {
        int whole = width();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int length = width(line);
            int indent = (whole - length) / 2;
            int down = i * lineHeight();
            context.written()
                    .add(new RenderContext.Written(
                            line,
                            upwards
                                    ? new Box(left + down, top + whole - indent - length, lineHeight(), length)
                                    : new Box(left + indent, top + down, length, lineHeight())));
            double along = indent;
            for (Run run : runs(line)) {
                double base = down + (lineHeight() + Font.CAP_HEIGHT * size) / 2 - run.rise();
                double x = left + (upwards ? base : along);
                double y = top + (upwards ? whole - along : base);
                context.canvas().text(run.text(), font, run.size(), x, y, upwards, context.ink());
                along += context.canvas().textWidth(run.text(), font, run.size());
            }
        }
    }
}
