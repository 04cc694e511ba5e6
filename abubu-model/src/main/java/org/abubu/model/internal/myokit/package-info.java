/** Reads Myokit's .mmt files. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.myokit;
