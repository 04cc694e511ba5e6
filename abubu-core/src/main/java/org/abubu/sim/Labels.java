package org.abubu.sim;

import java.util.Map;
import java.util.regex.Pattern;

/** Checks the names that end up in commands, file headers and controls. */
final class Labels {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.'-]*");

    private Labels() {}

    static String checked(String kind, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' cannot name a " + kind
                    + ": use letters, digits and underscores, and after the first also . ' and -");
        }
        return name;
    }

    static <T> void putNew(Map<String, T> map, String kind, String name, T value) {
        if (map.putIfAbsent(checked(kind, name), value) != null) {
            throw new IllegalArgumentException("there is already a " + kind + " named '" + name + "'");
        }
    }

    static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be a positive number, not " + value);
        }
        return value;
    }
}
