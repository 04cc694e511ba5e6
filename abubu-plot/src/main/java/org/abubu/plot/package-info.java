/** Figures, video and the interactive viewer. */
@NullMarked
package org.abubu.plot;

import org.jspecify.annotations.NullMarked;
