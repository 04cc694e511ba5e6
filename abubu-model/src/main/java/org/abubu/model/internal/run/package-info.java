/** Runs a compiled model as a scenario, on the device or on the host. */
@NullMarked
package org.abubu.model.internal.run;

import org.jspecify.annotations.NullMarked;
