package org.abubu.internal.context;

/** A platform's handle on one OpenGL 3.3 core context. */
interface NativeContext {
    /** A way of opening a context did not work; the message says why. */
    final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unavailable(String message) {
            super(message);
        }
    }

    void makeCurrent();

    void release();

    /** Frees the context, which is not current. */
    void destroy();
}
