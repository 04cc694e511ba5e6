/** Compiles formulas to JVM loops over arrays, in a scalar and a vector form that give the same bits. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.loops;
