package org.abubu.internal.resource;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.abubu.internal.gl.Context;
import org.abubu.internal.spi.support.StepClock;
import org.jspecify.annotations.Nullable;

/** The state of a {@code Gpu}: the resources that it owns, and the context that it shares with its parent. */
public final class Scope {
    public final SharedContext shared;
    public final SharedTables tables;

    /** The clock of the simulation that this scope belongs to. */
    public @Nullable StepClock clock;

    final Set<Resource> resources = new LinkedHashSet<>();
    private final @Nullable Resource inParent;
    private boolean closed;

    /** Makes the root scope, which closes the context with itself. */
    public Scope(SharedContext shared) {
        this.shared = shared;
        tables = new SharedTables(this);
        inParent = null;
    }

    public Scope(Scope parent) {
        shared = parent.shared;
        tables = parent.tables;
        clock = parent.clock;
        inParent = new Resource(parent, "scope", this, this::close);
    }

    /** Throws if this is the wrong thread or the scope is closed. */
    public void check() {
        shared.checkThread();
        if (closed) {
            throw new IllegalStateException("this Gpu is closed");
        }
    }

    /** Checks the scope and makes its context current. */
    public Context enter() {
        check();
        return shared.enter();
    }

    /** Returns the objects of one type that the open resources of this scope and of its children stand for. */
    public <T> List<T> find(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Resource resource : resources) {
            if (type.isInstance(resource.value)) {
                found.add(type.cast(resource.value));
            }
            if (resource.value instanceof Scope child) {
                found.addAll(child.find(type));
            }
        }
        return found;
    }

    /** Frees the resources, newest first. */
    public void close() {
        if (closed) {
            return;
        }
        shared.checkThread();
        List<Resource> owned = new ArrayList<>(resources);
        Collections.reverse(owned);
        owned.forEach(Resource::close);
        closed = true;
        if (inParent != null) {
            inParent.close();
        } else {
            shared.close();
        }
    }
}
