/** Compiles expressions to JVM bytecode, in float64. */
@NullMarked
package org.abubu.model.internal.bytecode;

import org.jspecify.annotations.NullMarked;
