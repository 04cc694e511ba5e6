package org.abubu;

/**
 * The device has run out of memory, or its driver has reset it. Neither says anything about the model, and the same
 * work may succeed on another try.
 *
 * <p>If a new texture did not fit, the {@link Gpu} stays usable. Otherwise its textures have lost their contents, and
 * every later read throws this again: close the Gpu, open another, and go on from a checkpoint. Whatever was read
 * before is sound.
 */
public final class DeviceFailureException extends AbubuException {
    private static final long serialVersionUID = 1L;

    DeviceFailureException(String message) {
        super(message);
    }
}
