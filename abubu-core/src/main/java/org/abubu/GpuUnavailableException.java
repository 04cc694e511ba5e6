package org.abubu;

/** No OpenGL 3.3 context could be opened. The message lists each back end that was tried, and the remedy. */
public final class GpuUnavailableException extends AbubuException {
    private static final long serialVersionUID = 1L;

    GpuUnavailableException(String message) {
        super(message);
    }
}
