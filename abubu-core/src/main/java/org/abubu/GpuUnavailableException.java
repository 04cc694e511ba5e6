package org.abubu;

/**
 * No OpenGL 3.3 context could be opened, or the device lacks the compute shaders that were asked for. The message says
 * what was tried, and the remedy.
 */
public final class GpuUnavailableException extends AbubuException {
    private static final long serialVersionUID = 1L;

    GpuUnavailableException(String message) {
        super(message);
    }
}
