package org.abubu.cli.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.abubu.FibreRule;
import org.abubu.internal.spi.support.Names;
import org.jspecify.annotations.Nullable;

/** Parses a rule that {@code --fibres} gives, such as {@code endo=1,2:epi=3:angles=60,-60:axis=0,0,1}. */
final class FibreRules {
    private static final List<String> KEYS = List.of("endo", "epi", "angles", "axis");

    private FibreRules() {}

    static boolean isRule(String text) {
        return text.contains("=") && !text.toLowerCase(Locale.ROOT).endsWith(".npy");
    }

    static FibreRule parse(String text) {
        Map<String, String> parts = new HashMap<>();
        for (String part : text.split(":", -1)) {
            Map.Entry<String, String> entry = Arguments.assignment("--fibres", part);
            if (parts.put(Names.require("key of --fibres", entry.getKey(), KEYS), entry.getValue()) != null) {
                throw new IllegalArgumentException("--fibres has " + entry.getKey() + " twice");
            }
        }
        FibreRule rule = FibreRule.between(tags(parts.get("endo")), tags(parts.get("epi")));
        if (parts.containsKey("angles")) {
            double[] angles = Arguments.numbers("angles of --fibres", parts.get("angles"), 2, 2, "60,-60");
            rule = rule.withAngles(angles[0], angles[1]);
        }
        if (parts.containsKey("axis")) {
            double[] axis = Arguments.numbers("axis of --fibres", parts.get("axis"), 3, 3, "0,0,1");
            rule = rule.withLongAxis(axis[0], axis[1], axis[2]);
        }
        return rule;
    }

    private static Set<Integer> tags(@Nullable String list) {
        if (list == null || !list.matches(" *-?\\d{1,9}( *, *-?\\d{1,9})* *")) {
            throw new IllegalArgumentException(
                    "a rule in --fibres needs whole numbers as the tags of both surfaces, as in"
                            + " endo=1:epi=2 or endo=1,2:epi=3");
        }
        return Arrays.stream(list.split(",", -1))
                .map(tag -> Integer.valueOf(tag.strip()))
                .collect(Collectors.toSet());
    }
}
