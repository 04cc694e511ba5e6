package org.abubu.internal.context;

/** A platform's handle on one OpenGL 3.3 core context. An implementation that cannot open one throws the reason. */
interface NativeContext {

    /** Returns false if the platform has lost the context. */
    boolean makeCurrent();

    void release();

    /** Frees the context, which is not current. */
    void destroy();
}
