package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.figure.RenderContext.Written;

/** A figure's pixels and text, to be read as a person would: by finding a tick's label and looking along from it. */
final class Rendering {
    static final int WHITE = 0xffffff;

    final int width;
    final int height;
    final Box area;
    final List<Written> written;
    private final int[] pixels;

    Rendering(Figure figure, int width, int height) {
        this.width = width;
        this.height = height;
        try (Picture picture = figure.render(width, height)) {
            pixels = picture.read();
        }
        int[] data = figure.dataArea();
        area = new Box(data[0], data[1], data[2], data[3]);
        written = figure.renderer.written();
    }

    /** Counts from the top left. */
    int pixel(double x, double y) {
        return pixels[(height - 1 - (int) y) * width + (int) x] & WHITE;
    }

    int at(double across, double up) {
        return pixel(area.x(across), area.y(up));
    }

    List<String> texts() {
        return written.stream().map(Written::text).toList();
    }

    Box box(String text) {
        return written.stream()
                .filter(line -> line.text().equals(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no '" + text + "' in " + texts()))
                .box();
    }

    List<Written> below() {
        return written.stream()
                .filter(line -> line.box().top() >= area.bottom())
                .toList();
    }

    List<Written> left() {
        return written.stream()
                .filter(line -> line.box().right() < area.left() && line.box().top() < area.bottom())
                .toList();
    }

    List<Written> right() {
        return written.stream().filter(line -> line.box().left() > area.right()).toList();
    }

    /** Returns the pixel column of a label under the data area. */
    double xOf(String tick) {
        return find(below(), tick).x(0.5);
    }

    double yOf(String tick) {
        return find(left(), tick).y(0.5);
    }

    static Box find(List<Written> lines, String text) {
        return lines.stream()
                .filter(line -> line.text().equals(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no '" + text + "' in " + lines))
                .box();
    }

    long count(Box box, int color) {
        long count = 0;
        for (int y = box.top(); y < box.bottom(); y++) {
            for (int x = box.left(); x < box.right(); x++) {
                count += pixel(x, y) == color ? 1 : 0;
            }
        }
        return count;
    }

    boolean hasNear(double x, double y, int color) {
        return count(new Box((int) x - 2, (int) y - 2, 5, 5), color) > 0;
    }

    /** All text has ink, lies inside the picture and clear of other text, and nothing touches the picture's edge. */
    void assertTidy() {
        String size = width + " x " + height + ": ";
        for (int i = 0; i < written.size(); i++) {
            Box a = written.get(i).box();
            assertThat(a.left() >= 0 && a.top() >= 0 && a.right() <= width && a.bottom() <= height)
                    .as("%s%s is inside", size, written.get(i))
                    .isTrue();
            assertThat(count(a, WHITE))
                    .as("%s%s has ink", size, written.get(i))
                    .isLessThan((long) a.width() * a.height());
            for (Written other : written.subList(0, i)) {
                assertThat(overlap(a, other.box()))
                        .as("%s%s overlaps %s", size, written.get(i), other)
                        .isFalse();
            }
        }
        long edges = count(new Box(0, 0, width, 1), WHITE)
                + count(new Box(0, height - 1, width, 1), WHITE)
                + count(new Box(0, 0, 1, height), WHITE)
                + count(new Box(width - 1, 0, 1, height), WHITE);
        assertThat(edges).as("%swhite pixels on the edge", size).isEqualTo(2L * (width + height));
    }

    static boolean overlap(Box a, Box b) {
        return a.left() < b.right() && b.left() < a.right() && a.top() < b.bottom() && b.top() < a.bottom();
    }
}
