/** The interactive viewer. */
@NullMarked
package org.abubu.plot.internal.viewer;

import org.jspecify.annotations.NullMarked;
