package org.abubu.internal.spi.support;

import java.util.function.LongConsumer;

/** A scenario's step that can be taken two at a time, which a simulation asks for when nothing looks in between. */
public interface PairedSteps extends LongConsumer {
    /** Takes this step and the next, with the very result of two single ones, or returns false and does nothing. */
    boolean acceptTwo(long step);
}
