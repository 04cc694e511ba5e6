package org.abubu.model.internal.run;

/** What every kind of {@link Stepper} works with. */
record Parts(Problems problems, Pacing pacing, Backend backend, Programs programs, long seed) {}
