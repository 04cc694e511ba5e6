package org.abubu.internal.settings;

import java.util.Map;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Numbers;

/** Checks the names and numbers that a program gives to a simulation. */
public final class Checks {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.'-]*(@-?\\d+)?");

    private Checks() {}

    /** Accepts only a name that is safe in a command, a file's header and a control. It may end in a region's tag. */
    public static String name(String kind, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' cannot name a " + kind
                    + ": use letters, digits and underscores, and after the first also . ' and -");
        }
        return name;
    }

    public static <T> void putNew(Map<String, T> map, String kind, String name, T value) {
        if (map.putIfAbsent(name(kind, name), value) != null) {
            throw new IllegalArgumentException("there is already a " + kind + " named '" + name + "'");
        }
    }

    public static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be a positive number, not " + value);
        }
        return value;
    }

    public static double time(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("a time must be 0 or more, not " + Numbers.text(time));
        }
        return time;
    }
}
