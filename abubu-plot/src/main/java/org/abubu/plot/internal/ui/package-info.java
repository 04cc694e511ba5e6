/** Controls in a window, through Nuklear. They know nothing of simulations. */
@NullMarked
package org.abubu.plot.internal.ui;

import org.jspecify.annotations.NullMarked;
