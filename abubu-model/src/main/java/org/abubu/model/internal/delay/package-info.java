/** The history that delays read, and the passes that bring it to the loops on the CPU. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.delay;
