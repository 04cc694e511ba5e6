package org.abubu.model.internal.system;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.abubu.model.internal.expr.Place;

/** Collects a reader's warnings. It drops repeats, and limits their number so that they do not bury other messages. */
public final class Warnings {
    private static final int MOST = 20;
    private static final int LONGEST = 400;

    private final Set<String> all = new LinkedHashSet<>();

    public void add(Place place, String remark) {
        String warning = place.warning(remark.length() > LONGEST ? remark.substring(0, LONGEST) + "..." : remark);
        all.add(warning.replaceAll("\\p{Cntrl}", " "));
    }

    public List<String> list() {
        List<String> shown = new ArrayList<>(all.stream().limit(MOST).toList());
        if (all.size() > MOST) {
            shown.add("and " + (all.size() - MOST) + " more warnings");
        }
        return shown;
    }
}
