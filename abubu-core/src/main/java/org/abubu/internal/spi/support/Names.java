package org.abubu.internal.spi.support;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks up the names that users type, and suggests the closest name for an unknown name. */
public final class Names {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_COMPARED = 200;

    private Names() {}

    /** Finds the exact name, or else the only one that differs in letter case alone. */
    public static Optional<String> find(String name, Collection<String> known) {
        if (known.contains(name)) {
            return Optional.of(name);
        }
        List<String> alike = known.stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** As {@link #find}, but an unknown name throws with a suggestion. {@code kind} is a word such as "parameter". */
    public static String require(String kind, String name, Collection<String> known) {
        return find(name, known).orElseThrow(() -> new IllegalArgumentException(unknown(kind, name, known)));
    }

    /**
     * As {@link #find}, for names that may have the form {@code component.name}. A name's last parts find the only known name
     * that ends in it. A name with a component also finds a known name that has no component.
     */
    public static Optional<String> findQualified(String name, Collection<String> known) {
        return find(name, known).or(() -> {
            Optional<String> plain = name.contains(".") ? find(bare(name), known) : Optional.empty();
            List<String> owners = owners(name, known);
            return plain.or(() -> owners.size() == 1 ? Optional.of(owners.get(0)) : Optional.empty());
        });
    }

    /**
     * As {@link #findQualified}, but an unknown name throws with a suggestion or with the components to choose from.
     */
    public static String requireQualified(String kind, String name, Collection<String> known) {
        return findQualified(name, known).orElseThrow(() -> {
            List<String> owners = owners(name, known);
            if (owners.size() > 1) {
                return new IllegalArgumentException(
                        "the " + kind + " '" + name + "' could be any of " + String.join(", ", owners));
            }
            String hint = didYouMean(name, known.stream().map(Names::bare).toList());
            return new IllegalArgumentException(
                    didYouMean(name, known).isEmpty() && !hint.isEmpty()
                            ? "unknown " + kind + " '" + name + "'" + hint
                            : unknown(kind, name, known));
        });
    }

    /** Returns whether a name is known or close to a known name, with or without the components. */
    public static boolean resembles(String name, Collection<String> known) {
        List<String> all =
                Stream.concat(known.stream(), known.stream().map(Names::bare)).toList();
        return findQualified(name, all).isPresent() || !didYouMean(name, all).isEmpty();
    }

    private static List<String> owners(String name, Collection<String> known) {
        List<String> exact = known.stream().filter(k -> bare(k).equals(name)).toList();
        List<String> direct = exact.isEmpty()
                ? known.stream().filter(k -> bare(k).equalsIgnoreCase(name)).toList()
                : exact;
        return direct.isEmpty()
                ? known.stream().filter(k -> k.endsWith("." + name)).toList()
                : direct;
    }

    private static String bare(String name) {
        return name.substring(name.indexOf('.') + 1);
    }

    /** Returns the message for an unknown name, with the closest name and the choices. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String hint = didYouMean(name, known);
        String start = "unknown " + kind + " '" + name + "'" + (hint.isEmpty() ? "." : hint);
        if (known.isEmpty()) {
            return start + " There are none.";
        }
        List<String> listed = known.stream().limit(MOST_LISTED).toList();
        String rest = known.size() > MOST_LISTED ? " and " + (known.size() - MOST_LISTED) + " more" : "";
        return start + " Choose from: " + String.join(", ", listed) + rest;
    }

    /** Returns "; did you mean 'x'?" for the closest name, or an empty string if none is close. */
    public static String didYouMean(String name, Collection<String> known) {
        if (name.length() > LONGEST_COMPARED) {
            return "";
        }
        String typed = name.toLowerCase(Locale.ROOT);
        int allowed = Math.min(typed.length() - 1, Math.max(1, (typed.length() + 1) / 3));
        String best = "";
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            if (candidate.equals(name) || candidate.length() > LONGEST_COMPARED) {
                continue;
            }
            String other = candidate.toLowerCase(Locale.ROOT);
            int distance = distance(typed, other);
            boolean close = distance <= allowed || (typed.length() >= 3 && other.startsWith(typed));
            if (close && distance < least) {
                best = candidate;
                least = distance;
            }
        }
        return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
    }

    /** Edit distance in which swapping two neighbours, the commonest slip, counts once. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
