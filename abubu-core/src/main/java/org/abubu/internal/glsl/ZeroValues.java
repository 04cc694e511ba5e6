package org.abubu.internal.glsl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The types that a shader has declared so far, and the code that sets a variable of one of them to 0. */
final class ZeroValues {
    /** A variable or a member. Its type is a single word. */
    record Slot(String type, String name, boolean array) {}

    /** Counts nested members, which can double at each level. */
    private static final int MOST_MEMBERS = 200;

    private static final Pattern BASIC = Pattern.compile("float|u?int|bool|[iub]?vec[234]|mat[234](x[234])?");

    private final Map<String, List<Slot>> structs = new HashMap<>();
    private final Map<String, Boolean> macros = new HashMap<>();
    private final Map<String, Integer> sizes = new HashMap<>();

    /** Notes a macro, which counts as a type if each of its definitions is a basic type. */
    void define(String macro, String body) {
        macros.merge(macro, isBasic(body), Boolean::logicalAnd);
    }

    /** Notes a struct. If it has two definitions, or members that are uncertain, its variables are left alone. */
    void struct(String name, List<Slot> members, boolean certain) {
        int size = members.stream()
                .mapToInt(member -> 1 + sizes.getOrDefault(member.type, 0))
                .sum();
        if (sizes.put(name, Math.min(size, MOST_MEMBERS)) == null && certain && size < MOST_MEMBERS) {
            structs.put(name, members);
        } else {
            structs.remove(name);
        }
    }

    boolean isBasic(String type) {
        return BASIC.matcher(type).matches() || macros.getOrDefault(type, false);
    }

    boolean isType(String word) {
        return isBasic(word) || structs.containsKey(word);
    }

    String statements(Slot slot) {
        return statements(slot.type, slot.name, slot.array, 0);
    }

    private String statements(String type, String place, boolean array, int depth) {
        if (array) {
            String i = "abubu_i" + depth;
            return " for (int %1$s = 0; %1$s < %2$s.length(); %1$s++) {%3$s }"
                    .formatted(i, place, statements(type, place + "[" + i + "]", false, depth + 1));
        }
        if (isBasic(type)) {
            return " " + place + " = " + type + "(0);";
        }
        return structs.getOrDefault(type, List.of()).stream()
                .map(member -> statements(member.type, place + "." + member.name, member.array, depth))
                .collect(Collectors.joining());
    }
}
