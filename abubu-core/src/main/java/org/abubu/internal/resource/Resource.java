package org.abubu.internal.resource;

import org.abubu.internal.gl.Context;

/** Something that a scope frees when it closes. Each public call checks its thread, and that it is open. */
public final class Resource {
    public final Scope scope;
    final Object value;

    private final String kind;
    private final Runnable free;
    private boolean closed;

    /** Messages call the resource {@code kind}, and {@link Scope#find} returns {@code value} for it. */
    public Resource(Scope scope, String kind, Object value, Runnable free) {
        scope.check();
        this.scope = scope;
        this.kind = kind;
        this.value = value;
        this.free = free;
        scope.resources.add(this);
    }

    public boolean isClosed() {
        return closed;
    }

    public void check() {
        scope.shared.checkThread();
        if (closed) {
            throw new IllegalStateException(
                    "this " + kind + " is closed, or the Gpu, scope or Simulation that made it is");
        }
    }

    public Context enter() {
        check();
        return scope.shared.enter();
    }

    /** Scopes of one Gpu may share resources; separate Gpus may not. */
    public void checkUsableOn(Scope other, String role) {
        if (scope.shared != other.shared) {
            throw new IllegalArgumentException(role + " is a " + kind + " of another Gpu");
        }
        if (closed) {
            throw new IllegalStateException(role + " is a " + kind + " that is closed");
        }
    }

    public void close() {
        if (closed) {
            return;
        }
        scope.shared.checkThread();
        closed = true;
        scope.resources.remove(this);
        if (scope.shared.isOpen()) {
            scope.shared.enter();
        }
        free.run();
    }
}
