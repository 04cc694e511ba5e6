package org.abubu.internal.engine;

/** A press, a drag or a turn of the wheel, in the units of the public {@code Pointer}. */
public record PointerEvent(double x, double y, double z, double dx, double dy, double scroll, boolean secondary) {}
