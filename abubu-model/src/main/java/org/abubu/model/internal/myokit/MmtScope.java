package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.expr.Place;
import org.jspecify.annotations.Nullable;

/** A component or a variable, either of which holds names. Only {@link MmtFile} changes it. */
sealed class MmtScope permits MmtVariable {
    final @Nullable MmtScope parent;
    final String name;

    /** With the names of its component and of the variables that it is nested in, as in {@code ina.m.alpha}. */
    final String fullName;

    /** A component's aliases are among these. */
    final Map<String, MmtVariable> members = new HashMap<>();

    MmtScope(@Nullable MmtScope parent, String name) {
        this.parent = parent;
        this.name = name;
        fullName = parent == null ? name : parent.fullName + "." + name;
    }

    MmtScope component() {
        return parent == null ? this : parent.component();
    }

    /** Looks for a name here, and then in each scope around this one. */
    Optional<MmtVariable> find(String wanted) {
        MmtVariable own = members.get(wanted);
        return own != null || parent == null ? Optional.ofNullable(own) : parent.find(wanted);
    }

    List<String> visibleNames() {
        List<String> names = parent == null ? new ArrayList<>() : parent.visibleNames();
        names.addAll(members.keySet());
        return names;
    }

    void add(String member, MmtVariable variable, Place place) {
        if (members.putIfAbsent(member, variable) != null) {
            throw place.error("'" + fullName + "' already has a variable or an alias named '" + member + "'");
        }
    }
}
