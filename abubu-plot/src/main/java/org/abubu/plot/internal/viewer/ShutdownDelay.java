package org.abubu.plot.internal.viewer;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds back the JVM's exit at Ctrl-C or SIGTERM, so that the window's own thread can first save what it has. */
public final class ShutdownDelay implements AutoCloseable {
    /** A step that never returns, or that calls System.exit itself, must not keep the process alive for good. */
    private static final long PATIENCE_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::awaitClose);
    private volatile boolean signalled;

    public ShutdownDelay() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean isSignalled() {
        return signalled;
    }

    private void awaitClose() {
        signalled = true;
        try {
            if (!closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                System.err.println("the window did not close in " + PATIENCE_SECONDS + " s; leaving without it");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            signalled = true;
        }
    }
}
