/** The error-controlled stiff integrator of one cell, with its discontinuities and events. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.adaptive;
