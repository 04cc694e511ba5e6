/** Controls in a window, through Nuklear. They know nothing of simulations. */
@org.jspecify.annotations.NullMarked
package org.abubu.plot.internal.ui;
