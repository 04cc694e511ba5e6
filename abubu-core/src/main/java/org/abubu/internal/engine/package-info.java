/** Defines a scenario, starts it, steps it and notifies its observers. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.engine;
