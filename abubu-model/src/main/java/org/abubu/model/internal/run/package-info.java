/** Chooses the back end, and declares a running model to its simulation. */
@NullMarked
package org.abubu.model.internal.run;

import org.jspecify.annotations.NullMarked;
