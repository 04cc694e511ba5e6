package org.abubu.internal.spi.support;

import java.util.function.LongConsumer;

/** A scenario's step that can be taken several at a time, which a simulation asks for when nothing looks in between. */
public interface LeapingSteps extends LongConsumer {
    /** Takes from one to {@code most} steps, with the very result of single ones, and returns how many. */
    long leap(long step, long most);
}
