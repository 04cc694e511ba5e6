/** Compiles expressions to JVM bytecode, in float64. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.bytecode;
