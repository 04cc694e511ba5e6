package org.abubu;

import org.jspecify.annotations.Nullable;

/**
 * A failure of the device, of a source file or of a run. Misuse of the API is an {@link IllegalArgumentException} or
 * an {@link IllegalStateException} instead.
 */
public class AbubuException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that says what went wrong, where, and what to do. */
    public AbubuException(String message) {
        super(message);
    }

    /** Takes the message and the failure behind it. */
    public AbubuException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
