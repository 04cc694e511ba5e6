/** Chooses the back end, and declares a running model to its simulation. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.run;
