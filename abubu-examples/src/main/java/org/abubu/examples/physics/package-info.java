/** Fluid flow and waves. */
@NullMarked
package org.abubu.examples.physics;

import org.jspecify.annotations.NullMarked;
