package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Grid;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** How the user looks at a volume. These choices outlive the plot, which a reload or a change of field replaces. */
final class Cutaway {
    static final List<String> SIDES = List.of("none", "+x", "-x", "+y", "-y", "+z", "-z");

    boolean volume;
    double share = 0.5;
    boolean cameraMoved;

    private String side = "none";
    private boolean styleChosen;
    private boolean cutChosen;
    private boolean cutByOthers;
    private @Nullable Plot3D last;

    void setVolume(boolean seeThrough) {
        volume = seeThrough;
        styleChosen = true;
    }

    /** Returns the chosen side, unless the plot still has the cuts that it came with. */
    String label() {
        return cutByOthers ? "given" : side;
    }

    void setSide(String chosen) {
        side = chosen;
        cutChosen = true;
    }

    void setShare(double chosen) {
        share = chosen;
        setSide(side.equals("none") ? "-y" : side);
    }

    /** Applies what the user has chosen, and leaves the rest as the scenario made it. */
    void applyTo(Plot3D plot) {
        if (last != null && cameraMoved && !plot.equals(last)) {
            plot.camera(last.azimuth(), last.elevation()).zoom(last.zoom() / plot.zoom());
        }
        last = plot.draft(true);
        if (styleChosen) {
            plot.style(volume ? Plot3D.Style.VOLUME : Plot3D.Style.SURFACE);
        }
        volume = plot.style() == Plot3D.Style.VOLUME;
        cutByOthers = !cutChosen && plot.isCut();
        if (cutChosen) {
            plot.uncut();
        }
        if (!side.equals("none")) {
            double[] normal = new double[3];
            normal[side.charAt(1) - 'x'] = side.charAt(0) == '+' ? 1 : -1;
            plot.cut(normal[0], normal[1], normal[2], share);
        }
    }

    /** Returns a command whose options for a volume are replaced by the user's choices in the window. */
    List<String> amend(List<String> command, Grid grid) {
        List<String> words = new ArrayList<>(command);
        if (cameraMoved || grid.dimensions() < 3) {
            drop(words, "--camera"); // SheetStyle writes the camera of a sheet.
        }
        if (last != null && cameraMoved) {
            words.add("--camera=" + ShortNumbers.of(last.azimuth(), 4) + "," + ShortNumbers.of(last.elevation(), 4)
                    + "," + ShortNumbers.of(last.zoom(), 4));
        }
        if (cutChosen) {
            drop(words, "--cut");
            words.addAll(side.equals("none") ? List.of() : List.of("--cut=" + side + "=" + ShortNumbers.of(share, 4)));
        }
        if (styleChosen && !volume) {
            List.of("--opacity", "--filaments", "--filament-lag").forEach(option -> drop(words, option));
        } else if (styleChosen && !words.contains("--opacity") && !words.contains("--filaments")) {
            words.addAll(List.of("--opacity", "0.5"));
        }
        return words;
    }

    private static void drop(List<String> words, String option) {
        words.removeIf(word -> word.startsWith(option + "="));
        for (int at = words.indexOf(option); at >= 0; at = words.indexOf(option)) {
            boolean hasValue = at + 1 < words.size() && !words.get(at + 1).startsWith("--");
            words.subList(at, at + (hasValue ? 2 : 1)).clear();
        }
    }

    List<?> state() {
        return List.of(volume, side, share);
    }
}
