/** The error-controlled stiff integrator of one cell, with its discontinuities and events. */
@NullMarked
package org.abubu.model.internal.adaptive;

import org.jspecify.annotations.NullMarked;
