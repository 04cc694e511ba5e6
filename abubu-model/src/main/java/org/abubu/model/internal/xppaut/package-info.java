/** The reader of XPPAUT's .ode files, with our additions for partial differential equations. */
@NullMarked
package org.abubu.model.internal.xppaut;

import org.jspecify.annotations.NullMarked;
