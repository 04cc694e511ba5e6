package org.abubu.internal.spi.support;

import java.util.function.LongConsumer;

/** A scenario's step function that can take several steps at once. A simulation uses that when no observer is due. */
public interface LeapingSteps extends LongConsumer {
    /** Takes from one to {@code most} steps, with the same result as single steps, and returns how many. */
    long leap(long step, long most);
}
