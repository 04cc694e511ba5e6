/** Finds beats and the speeds of fronts, on the host. */
@NullMarked
package org.abubu.model.internal.measure;

import org.jspecify.annotations.NullMarked;
