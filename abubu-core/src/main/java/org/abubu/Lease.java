package org.abubu;

import org.abubu.internal.gl.Context;

/** A resource's place in its Gpu. Every public call goes through one, which checks the thread and that it is open. */
final class Lease {
    final Gpu gpu;
    final Object resource;

    private final String kind;
    private final Runnable free;
    private boolean closed;

    Lease(Gpu gpu, String kind, Object resource, Runnable free) {
        gpu.check();
        this.gpu = gpu;
        this.kind = kind;
        this.resource = resource;
        this.free = free;
        gpu.leases.add(this);
    }

    boolean isClosed() {
        return closed;
    }

    void check() {
        gpu.connection.checkThread();
        if (closed) {
            throw new IllegalStateException("this " + kind + " is closed, or the Gpu or scope that made it is");
        }
    }

    Context enter() {
        check();
        return gpu.connection.enter();
    }

    /** Scopes of one Gpu may share resources; separate Gpus may not. */
    void checkUsableOn(Gpu other, String role) {
        if (gpu.connection != other.connection) {
            throw new IllegalArgumentException(role + " is a " + kind + " of another Gpu");
        }
        if (closed) {
            throw new IllegalStateException(role + " is a " + kind + " that is closed");
        }
    }

    void close() {
        if (closed) {
            return;
        }
        gpu.connection.checkThread();
        closed = true;
        gpu.leases.remove(this);
        if (gpu.connection.isOpen()) {
            gpu.connection.enter();
        }
        free.run();
    }
}
