/** The reader of XPPAUT's .ode files, with our additions for partial differential equations. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.xppaut;
