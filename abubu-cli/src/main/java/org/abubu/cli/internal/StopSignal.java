package org.abubu.cli.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CountDownLatch;

/** Notices Ctrl-C and SIGTERM, and can hold the process until the run has saved its work and closed this. */
final class StopSignal implements Closeable {
    private final Closeable claims;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::onSignal);
    private volatile boolean delays;
    private volatile boolean signalled;

    /** The claims are released however the process ends. */
    StopSignal(Closeable claims) {
        this.claims = claims;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    void delayExit(boolean wanted) {
        delays = wanted;
    }

    boolean hasCome() {
        return signalled;
    }

    private void onSignal() {
        signalled = true;
        try (claims) {
            if (delays) {
                closed.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (claims) {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            signalled = true;
        } finally {
            closed.countDown();
        }
    }
}
